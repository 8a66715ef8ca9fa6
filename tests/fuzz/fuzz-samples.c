/* The analyses of light, on any shape of samples. The first byte says how long each of the others lasts. */
#include "core/waveform/flicker.h"
#include "core/waveform/packed.h"
#include "core/waveform/response.h"
#include "tests/fuzz/fuzz.h"

#include <math.h>

#define MAX_REPEATS 16

static void
check_edge (const PpWaveform *waveform, const PpEdge *edge)
{
  double length_ms = 1000 * (double) waveform->n_samples / waveform->sample_rate_hz;

  g_assert_true (edge->quality != PP_EDGE_GOOD || (edge->time_ms > 0 && edge->time_ms <= length_ms));
}

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  if (size < 2)
    return 0;

  gsize repeats = 1 + bytes[0] % MAX_REPEATS;
  g_autoptr (PpWaveform) waveform = pp_waveform_new ((size - 1) * repeats, 1000 * (double) repeats);
  PpFlicker flicker;

  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      uint8_t count = bytes[1 + i / repeats];

      waveform->samples[i] = count;
    }

  PpEdge step = pp_response_time_step_to (waveform, PP_THRESHOLDS_10_90, bytes[size - 1]);
  g_autoptr (PpResponse) response = pp_response_analyze (waveform, PP_THRESHOLDS_10_90);

  check_edge (waveform, &step);
  for (guint i = 0; i < response->edges->len; i++)
    check_edge (waveform, &g_array_index (response->edges, PpEdge, i));
  g_bytes_unref (pp_waveform_pack (waveform, &step));
  pp_flicker_analyze (waveform, &flicker, NULL);
  return 0;
}
