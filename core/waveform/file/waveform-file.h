/* Recordings of light as text: plain tables, and the exports of Rigol, Siglent, Tektronix and Keysight
 * scopes. */
#pragma once

#include "core/text/text.h"
#include "core/waveform/waveform.h"

#define PP_WAVEFORM_FILE_MAX_BYTES PP_MIB (4096)
#define PP_WAVEFORM_FILE_MAX_SAMPLES 100000000

typedef struct
{
  guint column;          /* 1, or 0, for the first signal column after time */
  double sample_rate_hz; /* 0 takes it from the file; otherwise the file's time stamps are ignored */
} PpWaveformFileOptions;

/* `options` may be NULL. The waveform has at least two samples, all finite. */
PpWaveform *pp_waveform_file_load (const char *path, const PpWaveformFileOptions *options, GError **error);
PpWaveform *pp_waveform_file_parse (const char *name, const void *bytes, gsize size,
                                    const PpWaveformFileOptions *options, GError **error);
