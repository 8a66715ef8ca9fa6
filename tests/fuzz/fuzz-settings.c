#include "core/settings/settings.h"
#include "tests/fuzz/as-file.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = as_file (bytes, size);
  g_autoptr (PpSettings) settings = pp_settings_load (path, &error);

  if (!check_file_outcome (settings != NULL, &error))
    return 0;

  g_autoptr (GDateTime) now = g_date_time_new_utc (2026, 3, 1, 5, 30, 0);
  g_autoptr (GDateTime) start = pp_settings_find_shift_start (settings, now);

  g_assert_true (settings->shift_starts.count >= 1 && settings->shift_starts.count <= PP_MAX_SHIFTS);
  g_assert_true (settings->station != PP_STATION_FILE || settings->station_file != NULL);
  g_assert_true (g_date_time_compare (start, now) <= 0);
  return 0;
}
