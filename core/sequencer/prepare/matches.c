#include "core/sequencer/prepare/matches.h"

char *
pp_matching_describe_source (const char *reference, const char *identity)
{
  return g_strdup_printf ("matched to '%s', %s", reference, identity);
}

static gboolean
is_matched_to (const PpProbeCorrection *correction, const char *probe)
{
  g_autofree char *start = pp_matching_describe_source (probe, "");

  return g_str_has_prefix (correction->source, start);
}

gboolean
pp_matching_is_reference (const GPtrArray *corrections, const char *probe)
{
  for (guint i = 0; corrections != NULL && i < corrections->len; i++)
    if (is_matched_to (corrections->pdata[i], probe))
      return TRUE;
  return FALSE;
}

/* A probe that has just served as the reference stays as it is, whatever it was once matched to. */
static gboolean
is_settled (const GPtrArray *changes, const char *probe)
{
  return pp_matching_is_reference (changes, probe) || pp_probe_correction_find (changes, probe) != NULL;
}

static void
add_followers (const GPtrArray *before, const PpProbeCorrection *leader, GPtrArray *changes)
{
  const PpProbeCorrection *old = pp_probe_correction_find (before, leader->probe);
  PpCorrection undo = old != NULL ? pp_correction_invert (&old->matrix) : PP_CORRECTION_IDENTITY;
  PpCorrection step = leader->removed ? undo : pp_correction_compose (&undo, &leader->matrix);

  for (guint i = 0; i < before->len; i++)
    {
      const PpProbeCorrection *follower = before->pdata[i];
      g_autofree char *same_instrument = pp_matching_describe_source (leader->probe, leader->identity);

      /* A match holds for the instrument that it was made with, not for another that took its name. */
      if (leader->identity[0] != '\0' && !g_str_equal (follower->source, same_instrument))
        continue;
      if (is_matched_to (follower, leader->probe) && !is_settled (changes, follower->probe))
        g_ptr_array_add (changes,
                         pp_probe_correction_new (follower->probe, follower->identity, follower->source,
                                                  pp_correction_compose (&follower->matrix, &step)));
    }
}

gboolean
pp_matching_store (PpStore *store, const PpScope *scope, GPtrArray *changes, GError **error)
{
  g_autoptr (GPtrArray) before = pp_store_list_corrections (store, scope, error);

  if (before == NULL)
    return FALSE;
  for (guint i = 0; i < changes->len; i++)
    add_followers (before, changes->pdata[i], changes);
  return pp_store_add_corrections (store, scope, changes, error);
}
