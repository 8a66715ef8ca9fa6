#include "instruments/devices/konica-minolta/settings.h"

gboolean
pp_km_read_keys (PpIniGroup *group, const PpKmChoices *choices, PpKmKeys *keys, GError **error)
{
  gboolean sync_is_number = g_ascii_isdigit (pp_ini_get_text (group, "sync", "")[0]);

  *keys = (PpKmKeys){ -1, -1, -1, -1 };
  return (sync_is_number ? pp_ini_get_number (group, "sync", choices->min_sync_hz, choices->max_sync_hz,
                                              &keys->sync_hz, error)
                         : pp_ini_get_choice (group, "sync", choices->syncs, &keys->sync, error))
         && pp_ini_get_choice (group, "speed", choices->speeds, &keys->speed, error)
         && pp_ini_get_int (group, "channel", 0, choices->max_channel, &keys->channel, error);
}

void
pp_km_add_setting (PpKmMeter *self, const char *format, ...)
{
  va_list arguments;

  g_assert (self->n_settings < G_N_ELEMENTS (self->settings));
  va_start (arguments, format);
  g_vsnprintf (self->settings[self->n_settings++], sizeof self->settings[0], format, arguments);
  va_end (arguments);
}

gboolean
pp_km_send_settings (PpKmMeter *self, GCancellable *cancellable, GError **error)
{
  for (guint i = 0; i < self->n_settings; i++)
    if (!pp_km_query (self, self->settings[i], 0, NULL, cancellable, error))
      return FALSE;
  return TRUE;
}
