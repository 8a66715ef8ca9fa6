#include "core/settings/settings.h"

#include "core/settings/config-file.h"
#include "core/settings/ini-edit.h"
#include "core/settings/setting.h"

char *
pp_settings_build_path (const char *name)
{
  return g_build_filename (g_get_user_config_dir (), "panelproof", name, NULL);
}

PpSettings *
pp_settings_new (void)
{
  PpSettings *self = g_new0 (PpSettings, 1);

  for (const PpSetting *setting = pp_setting_table (); setting->key != NULL; setting++)
    pp_setting_parse (setting, setting->fallback, self, NULL);
  return self;
}

PpSettings *
pp_settings_copy (const PpSettings *self)
{
  PpSettings *copy = g_memdup2 (self, sizeof *self);

  for (const PpSetting *setting = pp_setting_table (); setting->key != NULL; setting++)
    {
      char **text = pp_setting_locate_text (setting, copy);

      if (text != NULL)
        *text = g_strdup (*text);
    }
  return copy;
}

void
pp_settings_free (PpSettings *self)
{
  for (const PpSetting *setting = pp_setting_table (); self != NULL && setting->key != NULL; setting++)
    {
      char **text = pp_setting_locate_text (setting, self);

      if (text != NULL)
        g_free (*text);
    }
  g_free (self);
}

static gboolean
read_group (PpSettings *self, PpIniGroup *group, GError **error)
{
  g_autofree char *title = pp_ini_edit_get_title (group);
  gboolean known = FALSE;

  for (const PpSetting *setting = pp_setting_table (); setting->key != NULL; setting++)
    if (g_str_equal (setting->group, title))
      {
        known = TRUE;
        if (!pp_setting_read (setting, group, self, error))
          return FALSE;
      }
  if (!known)
    return pp_ini_fail (
      group, NULL, error,
      "Unknown group [%s]. The groups are: station, last, testing, printing, report, factory.", title);
  if (!pp_ini_check_unknown_keys (group, error))
    return FALSE;
  return self->station != PP_STATION_FILE || self->station_file != NULL
         || pp_ini_require (group, "file", error);
}

PpSettings *
pp_settings_read (PpIni *ini, GError **error)
{
  g_autoptr (PpSettings) self = pp_settings_new ();

  for (guint i = 0; i < ini->groups->len; i++)
    if (!read_group (self, ini->groups->pdata[i], error))
      return NULL;
  return g_steal_pointer (&self);
}

static PpSettings *
parse (const char *path, const char *text, GError **error)
{
  g_autoptr (PpIni) ini = pp_ini_parse (path, text, error);

  return ini != NULL ? pp_settings_read (ini, error) : NULL;
}

char *
pp_settings_format (const PpSettings *self)
{
  GString *text = g_string_new (NULL);

  for (const PpSetting *setting = pp_setting_table (); setting->key != NULL; setting++)
    {
      g_autofree char *value = pp_setting_format (setting, self);

      pp_ini_edit_set (text, setting->group, setting->key, *value != '\0' ? value : NULL, NULL);
    }
  return g_string_free (text, FALSE);
}

gboolean
pp_settings_apply_changes (PpSettings *self, const PpSettings *before, const PpSettings *after,
                           GError **error)
{
  for (const PpSetting *setting = pp_setting_table (); setting->key != NULL; setting++)
    {
      g_autofree char *value = pp_setting_format_if_changed (setting, before, after);

      if (value != NULL && !pp_setting_parse (setting, value, self, error))
        return FALSE;
    }
  return TRUE;
}

static char *
resolve (const char *path)
{
  return path != NULL ? g_strdup (path) : pp_settings_build_path ("settings.ini");
}

PpSettings *
pp_settings_load (const char *path, GError **error)
{
  g_autofree char *file = resolve (path);
  g_autofree char *text = pp_config_file_load (file, error);

  return text != NULL ? parse (file, text, error) : NULL;
}

static gboolean
write_differences (GString *text, const PpSettings *self, const PpSettings *before, GError **error)
{
  for (const PpSetting *setting = pp_setting_table (); setting->key != NULL; setting++)
    {
      g_autofree char *value = pp_setting_format_if_changed (setting, before, self);

      if (value != NULL
          && !pp_ini_edit_set (text, setting->group, setting->key, *value != '\0' ? value : NULL, error))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_settings_save_changes (const PpSettings *self, const PpSettings *before, const char *path, GError **error)
{
  g_autofree char *file = resolve (path);
  g_autoptr (PpConfigLock) lock = pp_config_lock_new (file, error);
  g_autofree char *old_text = lock != NULL ? pp_config_file_load (file, error) : NULL;
  g_autoptr (PpSettings) saved = old_text != NULL ? parse (file, old_text, error) : NULL;
  g_autoptr (GString) text = g_string_new (old_text);

  if (saved == NULL || !write_differences (text, self, before, error))
    return FALSE;

  /* What could not be loaded again must not be written. */
  g_autoptr (PpSettings) reread = parse (file, text->str, error);

  return reread != NULL
         && (g_str_equal (text->str, old_text) || pp_config_file_save (file, text->str, 0644, error));
}

GDateTime *
pp_settings_find_shift_start (const PpSettings *self, GDateTime *time)
{
  const PpShiftStarts *starts = &self->shift_starts;
  int now_minutes = 60 * g_date_time_get_hour (time) + g_date_time_get_minute (time);
  int begun = 0;

  while (begun < starts->count && starts->minutes[begun] <= now_minutes)
    begun++;

  int minutes = starts->minutes[(begun > 0 ? begun : starts->count) - 1];
  g_autoptr (GDateTime) day = g_date_time_add_days (time, begun > 0 ? 0 : -1);

  return g_date_time_new (g_date_time_get_timezone (time), g_date_time_get_year (day),
                          g_date_time_get_month (day), g_date_time_get_day_of_month (day), minutes / 60,
                          minutes % 60, 0);
}
