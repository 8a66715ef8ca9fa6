#include "ui/setup/guided/correction-steps.h"

#include "core/color/files/ccmx.h"

#include <glib/gi18n.h>

static char *
describe_correction (const PpProbeCorrection *correction)
{
  if (correction == NULL || correction->removed)
    return NULL;

  GString *text = g_string_new (correction->source);

  for (int i = 0; i < 9; i++)
    g_string_append_printf (text, "%s %s", i % 3 == 0 ? ";" : "",
                            pp_number_fixed (correction->matrix.m[i / 3][i % 3], 5).text);
  return g_string_free (text, FALSE);
}

typedef GPtrArray *(*Corrector) (const PpJobContext *context, const PpStepOrder *order,
                                 const GPtrArray *in_force, GError **error);

static gboolean
change_corrections (const PpJobContext *context, const PpStepOrder *order, Corrector correct, GError **error)
{
  PpScope scope = pp_step_get_scope (context, order);
  g_autoptr (GPtrArray) before =
    pp_step_check_log (order, error) ? pp_store_list_corrections (context->store, &scope, error) : NULL;
  g_autoptr (GPtrArray) made = before != NULL ? correct (context, order, before, error) : NULL;

  for (guint i = 0; made != NULL && i < made->len; i++)
    {
      const PpProbeCorrection *correction = made->pdata[i];
      g_autofree char *what = g_strdup_printf ("correction of probe %s", correction->probe);
      g_autofree char *old_value = describe_correction (pp_probe_correction_find (before, correction->probe));
      g_autofree char *new_value = describe_correction (correction);

      pp_step_send_note (context->job, PP_STEP_GOOD, correction->probe,
                         correction->removed ? _ ("Its correction is removed.") : correction->source);
      if (!pp_step_log_change (context, order, what, old_value, new_value, error))
        return FALSE;
    }
  return made != NULL;
}

static GPtrArray *
match (const PpJobContext *context, const PpStepOrder *order, const GPtrArray *in_force, GError **error)
{
  return pp_station_match_probes (context->station, context->store,
                                  &(PpMatchOrder){ order->model, order->reference, order->probe },
                                  context->observer, context->cancellable, error);
}

static GPtrArray *
corrections_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
}

static GPtrArray *
import (const PpJobContext *context, const PpStepOrder *order, const GPtrArray *in_force, GError **error)
{
  g_autoptr (PpCcmx) ccmx = pp_ccmx_load (order->path, error);
  g_autoptr (GPtrArray) made = corrections_new ();
  g_autofree char *name = g_filename_display_basename (order->path);
  g_autofree char *source = g_strconcat ("imported from ", name, NULL);
  PpScope scope = pp_step_get_scope (context, order);

  if (ccmx == NULL)
    return NULL;
  g_ptr_array_add (made, pp_probe_correction_new (order->probe, "", source, ccmx->correction));
  return pp_matching_store (context->store, &scope, made, error) ? g_steal_pointer (&made) : NULL;
}

static GPtrArray *
remove_in_force (const PpJobContext *context, const PpStepOrder *order, const GPtrArray *in_force,
                 GError **error)
{
  g_autoptr (GPtrArray) made = corrections_new ();
  PpScope scope = pp_step_get_scope (context, order);

  for (guint i = 0; i < in_force->len; i++)
    {
      const PpProbeCorrection *old = in_force->pdata[i];

      if (order->probe == NULL || g_str_equal (order->probe, old->probe))
        g_ptr_array_add (made, pp_probe_correction_new_removal (old));
    }
  return pp_matching_store (context->store, &scope, made, error) ? g_steal_pointer (&made) : NULL;
}

gboolean
pp_step_match_probes (const PpJobContext *context, gpointer order, GError **error)
{
  return change_corrections (context, order, match, error);
}

gboolean
pp_step_import_correction (const PpJobContext *context, gpointer order, GError **error)
{
  return change_corrections (context, order, import, error);
}

gboolean
pp_step_remove_corrections (const PpJobContext *context, gpointer order, GError **error)
{
  return change_corrections (context, order, remove_in_force, error);
}
