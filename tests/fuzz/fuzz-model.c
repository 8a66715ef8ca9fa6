#include "core/items/method.h"
#include "panels/model-file.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpIni) ini = pp_ini_parse_bytes (FUZZ_NAME, bytes, size, &error);
  g_autoptr (PpModel) model = ini != NULL ? pp_model_file_read (ini, &error) : NULL;
  g_autoptr (PpMeasurements) requests = pp_measurements_new ();

  if (!check_outcome (model != NULL, &error))
    return 0;
  for (guint i = 0; i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      g_assert_false (spec->limits.min > spec->limits.max);
      pp_method_request (model, spec, requests);
    }
  for (guint i = 0; i < requests->readings->len; i++)
    {
      const PpReading *request = requests->readings->pdata[i];
      PpPicture picture = pp_geometry_place (&model->geometry, &request->pattern);

      g_assert_true (request->point.x >= 0 && request->point.x <= 1 && request->point.y >= 0
                     && request->point.y <= 1);
      g_assert_true (picture.active.x + picture.active.width <= picture.signal_width
                     && picture.active.y + picture.active.height <= picture.signal_height);
    }
  return 0;
}
