/* Little-endian: a version byte, a byte of flags, the number of samples (16 bits), then as doubles the sample
 * rate, the time of the first sample, the value of code 0 and the value of one count, then a 16-bit code for
 * each sample, and last, if a flag says so, the new level that the edge was timed to, as a double. */
#include "core/waveform/packed.h"

#include "core/base/error.h"
#include "core/waveform/response.h"
#include "core/waveform/signal/levels.h"

#include <math.h>
#include <string.h>

enum
{
  VERSION = 1,
  FLAG_CLIPPED = 1,
  FLAG_LEVEL = 2,
  HEADER_SIZE = 36,
  NOT_FINITE_CODE = G_MAXUINT16,
  HIGHEST_CODE = G_MAXUINT16 - 1,

  MAX_STEADY_SAMPLES = 4096,
};

static void
put (GByteArray *bytes, guint64 value, guint size)
{
  guint64 little_endian = GUINT64_TO_LE (value);

  g_byte_array_append (bytes, (const guint8 *) &little_endian, size);
}

static void
put_double (GByteArray *bytes, double value)
{
  guint64 bits;

  memcpy (&bits, &value, sizeof bits);
  put (bytes, bits, sizeof bits);
}

static guint64
take (const guint8 **cursor, gsize size)
{
  guint64 little_endian = 0;

  memcpy (&little_endian, *cursor, size);
  *cursor += size;
  return GUINT64_FROM_LE (little_endian);
}

static double
take_double (const guint8 **cursor)
{
  guint64 bits = take (cursor, sizeof bits);
  double value;

  memcpy (&value, &bits, sizeof value);
  return value;
}

static PpSampleRange
finite_range (const PpWaveform *waveform)
{
  PpSampleRange range = { .low = INFINITY, .high = -INFINITY };

  for (gsize i = 0; i < waveform->n_samples; i++)
    if (isfinite (waveform->samples[i]))
      {
        range.low = fmin (range.low, waveform->samples[i]);
        range.high = fmax (range.high, waveform->samples[i]);
      }
  return range.low <= range.high ? range : (PpSampleRange){ 0 };
}

static PpWaveform *
samples_to_keep (const PpWaveform *waveform, const PpEdge *edge)
{
  if (edge == NULL)
    return pp_waveform_decimate (waveform, pp_waveform_block_for (waveform, MAX_STEADY_SAMPLES));
  return pp_response_condense (waveform, edge);
}

GBytes *
pp_waveform_pack (const PpWaveform *waveform, const PpEdge *edge)
{
  g_autoptr (PpWaveform) kept = samples_to_keep (waveform, edge);
  PpSampleRange range = finite_range (kept);
  double count = (range.high - range.low) / HIGHEST_CODE;
  /* Averaging hides a rail. */
  gboolean clipped = waveform->clipped || (edge != NULL && edge->quality == PP_EDGE_CLIPPED);
  gboolean with_level = edge != NULL && edge->level_after_given;
  GByteArray *bytes = g_byte_array_new ();

  put (bytes, VERSION, 1);
  put (bytes, (clipped ? FLAG_CLIPPED : 0) | (with_level ? FLAG_LEVEL : 0), 1);
  put (bytes, kept->n_samples, 2);
  put_double (bytes, kept->sample_rate_hz);
  put_double (bytes, kept->start_s);
  put_double (bytes, range.low);
  put_double (bytes, count);
  for (gsize i = 0; i < kept->n_samples; i++)
    if (isfinite (kept->samples[i]))
      put (bytes, count > 0 ? (guint64) lround ((kept->samples[i] - range.low) / count) : 0, 2);
    else
      put (bytes, NOT_FINITE_CODE, 2);
  if (with_level)
    put_double (bytes, edge->level_after);
  return g_byte_array_free_to_bytes (bytes);
}

static gboolean
check_layout (const guint8 *cursor, gsize size, GError **error)
{
  if (size > 0 && cursor[0] != VERSION)
    return pp_fail (error, PP_ERROR_STORE,
                    "A stored waveform has format %u, which this version cannot read. Update Panelproof.",
                    cursor[0]);
  if (size < HEADER_SIZE
      || size
           != HEADER_SIZE + 2 * (cursor[2] + 256 * (gsize) cursor[3])
                + (cursor[1] & FLAG_LEVEL ? sizeof (double) : 0))
    return pp_fail (error, PP_ERROR_STORE,
                    "A stored waveform is damaged: its length is wrong. Restore the database from a backup.");
  return TRUE;
}

PpWaveform *
pp_waveform_unpack (GBytes *packed, GError **error)
{
  gsize size;
  const guint8 *cursor = g_bytes_get_data (packed, &size);

  if (!check_layout (cursor, size, error))
    return NULL;
  cursor++;

  guint64 flags = take (&cursor, 1);
  gsize n_samples = take (&cursor, 2);
  PpWaveform *waveform = pp_waveform_new (n_samples, take_double (&cursor));

  waveform->clipped = (flags & FLAG_CLIPPED) != 0;
  waveform->start_s = take_double (&cursor);

  double low = take_double (&cursor);
  double count = take_double (&cursor);

  if (!(waveform->sample_rate_hz > 0) || !isfinite (waveform->sample_rate_hz)
      || !isfinite (waveform->start_s))
    {
      pp_waveform_free (waveform);
      pp_fail (error, PP_ERROR_STORE, "A stored waveform is damaged: its time base is no number.");
      return NULL;
    }
  for (gsize i = 0; i < n_samples; i++)
    {
      guint64 code = take (&cursor, 2);

      waveform->samples[i] = code == NOT_FINITE_CODE ? NAN : (float) (low + count * (double) code);
    }
  return waveform;
}

gboolean
pp_waveform_retime (GBytes *packed, PpThresholds thresholds, PpEdge *edge, GError **error)
{
  g_autoptr (PpWaveform) waveform = pp_waveform_unpack (packed, error);

  if (waveform == NULL)
    return FALSE;

  const guint8 *bytes = g_bytes_get_data (packed, NULL);
  const guint8 *cursor = bytes + HEADER_SIZE + 2 * waveform->n_samples;

  *edge =
    pp_response_time_step_to (waveform, thresholds, bytes[1] & FLAG_LEVEL ? take_double (&cursor) : NAN);
  return TRUE;
}
