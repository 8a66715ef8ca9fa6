#include "core/bench/conoscope.h"
#include "tests/fuzz/as-file.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = as_file (bytes, size);
  g_autoptr (PpMeasurements) measurements = pp_measurements_new ();

  for (PpCurveKind kind = PP_CURVE_LEFT; kind <= PP_CURVE_DOWN; kind++)
    pp_measurements_curve (measurements, kind);
  if (!check_file_outcome (pp_conoscope_read (path, measurements, &error), &error))
    g_assert_true (measurements->curve_points->len == 0);
  for (guint i = 0; i < measurements->curve_points->len; i++)
    {
      const PpCurvePoint *point = measurements->curve_points->pdata[i];

      g_assert_true (point->x >= 0 && point->x <= 90 && point->y > 0 && isfinite (point->y));
    }
  return 0;
}
