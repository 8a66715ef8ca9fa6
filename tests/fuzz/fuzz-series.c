#include "core/statistics/series.h"
#include "tests/fuzz/as-file.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = as_file (bytes, size);
  g_autoptr (PpSeries) series = pp_series_read (path, "value", "part", &error);

  if (check_file_outcome (series != NULL, &error))
    g_assert_true (series->values->len == series->origins->len);
  g_clear_error (&error);

  g_autoptr (PpSeries) study = pp_series_read_study (path, &error);

  if (check_file_outcome (study != NULL, &error))
    g_assert_true (study->values->len == study->origins->len);
  return 0;
}
