#include "core/waveform/flicker.h"

#include "core/base/error.h"

gboolean
pp_flicker_analyze (const PpWaveform *waveform, PpFlicker *flicker, GError **error)
{
  return pp_fail (error, PP_ERROR_UNSUPPORTED, "This version does not measure flicker.");
}
