#include "core/waveform/packed.h"

#include "core/base/error.h"

#include <string.h>

enum
{
  MAX_POINTS = 560,
};

GBytes *
pp_waveform_pack (const PpWaveform *waveform, const PpEdge *edge)
{
  gsize block = waveform->n_samples / MAX_POINTS + 1;
  gsize n = waveform->n_samples / block;
  float *values = g_new (float, n + 2);

  values[0] = (float) (waveform->sample_rate_hz / (double) block);
  values[1] = (float) waveform->start_s;
  for (gsize i = 0; i < n; i++)
    values[i + 2] = (float) pp_waveform_mean (
      &(PpWaveform){ .samples = waveform->samples + i * block, .n_samples = block });
  return g_bytes_new_take (values, (n + 2) * sizeof (float));
}

PpWaveform *
pp_waveform_unpack (GBytes *packed, GError **error)
{
  gsize size;
  const float *values = g_bytes_get_data (packed, &size);

  if (size < 2 * sizeof (float))
    {
      pp_fail (error, PP_ERROR_STORE, "The stored waveform is cut short.");
      return NULL;
    }

  PpWaveform *waveform = pp_waveform_new (size / sizeof (float) - 2, values[0]);

  waveform->start_s = values[1];
  memcpy (waveform->samples, values + 2, waveform->n_samples * sizeof (float));
  return waveform;
}
