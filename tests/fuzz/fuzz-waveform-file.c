#include "core/waveform/file/waveform-file.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  PpWaveformFileOptions options = { .column = size % 3, .sample_rate_hz = size % 7 == 0 ? 1000 : 0 };
  g_autoptr (PpWaveform) waveform = pp_waveform_file_parse (FUZZ_NAME, bytes, size, &options, &error);

  if (check_outcome (waveform != NULL, &error))
    g_assert_true (waveform->n_samples >= 2 && waveform->sample_rate_hz > 0
                   && isfinite (waveform->sample_rate_hz) && isfinite (waveform->start_s)
                   && isfinite (pp_waveform_mean (waveform)));
  return 0;
}
