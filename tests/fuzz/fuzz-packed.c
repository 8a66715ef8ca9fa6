#include "core/waveform/packed.h"
#include "tests/fuzz/fuzz.h"

/* Random bytes are hardly ever a packed waveform, so the input also serves as damage to a sound one. */
static GBytes *
pack_and_damage (const uint8_t *bytes, size_t size)
{
  g_autoptr (PpWaveform) waveform = pp_waveform_new (64, 1000);
  gsize length = 0;

  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] = (float) (i * i);

  guint8 *packed = g_bytes_unref_to_data (pp_waveform_pack (waveform, NULL), &length);

  for (gsize i = 0; i + 1 < size; i += 2)
    packed[bytes[i] % length] = bytes[i + 1];
  return g_bytes_new_take (packed, length);
}

static void
unpack (GBytes *taken)
{
  g_autoptr (GBytes) packed = taken;
  g_autoptr (GError) error = NULL;
  g_autoptr (PpWaveform) waveform = pp_waveform_unpack (packed, &error);
  PpEdge edge;

  g_assert_true ((waveform == NULL) != (error == NULL));
  if (waveform == NULL)
    return;
  g_assert_true (waveform->sample_rate_hz > 0);
  g_assert_true (pp_waveform_retime (packed, PP_THRESHOLDS_10_90, &edge, NULL));
}

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  unpack (g_bytes_new (bytes, size));
  unpack (pack_and_damage (bytes, size));
  return 0;
}
