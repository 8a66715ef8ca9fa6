/* The part of ini.h that notes which keys were asked for, and refuses missing and unknown ones. */
#include "core/text/ini.h"

#include "core/text/spelling.h"
#include "core/text/text.h"

static gboolean
is_known (const PpIniGroup *group, const char *key)
{
  return g_ptr_array_find_with_equal_func (group->known_keys, key, g_str_equal, NULL);
}

const PpIniEntry *
pp_ini_get_entry (PpIniGroup *group, const char *key)
{
  if (group == NULL)
    return NULL;

  g_autofree char *normal = pp_ini_normalize (key);

  if (!is_known (group, normal))
    g_ptr_array_add (group->known_keys, g_strdup (normal));
  return pp_ini_find_entry (group, normal);
}

gboolean
pp_ini_fail (const PpIniGroup *group, const char *key, GError **error, const char *format, ...)
{
  const PpIniEntry *entry = key != NULL ? pp_ini_find_entry (group, key) : NULL;
  va_list arguments;

  va_start (arguments, format);
  pp_text_fail_valist (group->path, entry != NULL ? entry->line : group->line, error, format, arguments);
  va_end (arguments);
  return FALSE;
}

gboolean
pp_ini_require (PpIniGroup *group, const char *key, GError **error)
{
  const PpIniEntry *entry = pp_ini_get_entry (group, key);
  const char *wanted[] = { key, NULL };

  if (entry != NULL)
    return *entry->value != '\0' || pp_ini_fail (group, key, error, "'%s' has no value.", key);
  for (guint i = 0; i < group->entries->len; i++)
    {
      entry = group->entries->pdata[i];
      if (!is_known (group, entry->key) && pp_spelling_suggest (entry->key, wanted) != NULL)
        return pp_ini_fail (group, entry->key, error, "[%s] needs '%s', but has '%s'. Did you mean '%s'?",
                            group->kind, key, entry->key, key);
    }
  return pp_ini_fail (group, NULL, error, "[%s] needs a line '%s = ...'.", group->kind, key);
}

static gboolean
refuse_unknown_key (const PpIniGroup *group, const char *key, GError **error)
{
  if (group->known_keys->len == 0)
    return pp_ini_fail (group, key, error, "Unknown key '%s': [%s] takes none.", key, group->kind);

  const char *meant = pp_spelling_suggest (key, (const char *const *) group->known_keys->pdata);
  g_autofree char *known = g_strjoinv (", ", (char **) group->known_keys->pdata);

  if (meant != NULL)
    return pp_ini_fail (group, key, error, "Unknown key '%s' in [%s]. Did you mean '%s'?", key, group->kind,
                        meant);
  return pp_ini_fail (group, key, error, "Unknown key '%s' in [%s]. Its keys are: %s.", key, group->kind,
                      known);
}

gboolean
pp_ini_check_unknown_keys (const PpIniGroup *group, GError **error)
{
  for (guint i = 0; group != NULL && i < group->entries->len; i++)
    {
      const PpIniEntry *entry = group->entries->pdata[i];

      if (!is_known (group, entry->key))
        return refuse_unknown_key (group, entry->key, error);
    }
  return TRUE;
}
