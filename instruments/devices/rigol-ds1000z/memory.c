#include "instruments/devices/rigol-ds1000z/memory.h"

#include "instruments/devices/rigol-ds1000z/protocol.h"

#include <math.h>

#define MAX_POINTS 1200000
#define MAX_SAMPLES 20000

typedef struct
{
  double fields[DS1000Z_PREAMBLE_FIELDS];
  gsize first; /* the point at the trigger, from 0 */
  gsize count;
} Preamble;

static gboolean
read_preamble (PpDialog *scope, int channel, Preamble *preamble, GCancellable *cancellable, GError **error)
{
  g_autofree char *source = g_strdup_printf (":WAV:SOUR CHAN%d\n", channel);

  if (!pp_dialog_send (scope, source, cancellable, error)
      || !pp_dialog_send (scope, ":WAV:MODE RAW\n", cancellable, error)
      || !pp_dialog_send (scope, ":WAV:FORM BYTE\n", cancellable, error))
    return FALSE;

  g_autofree char *line = pp_dialog_ask (scope, ":WAV:PRE?\n", cancellable, error);
  const double *fields = preamble->fields;

  if (line == NULL)
    return FALSE;

  /* The reference is near the middle of a byte, unless its digits were cut off. */
  return (pp_dialog_parse_numbers (line, preamble->fields, DS1000Z_PREAMBLE_FIELDS)
          && fields[DS1000Z_FORMAT] == 0 && fields[DS1000Z_X_INCREMENT] > 0 && fields[DS1000Z_Y_INCREMENT] > 0
          && fabs (fields[DS1000Z_Y_REFERENCE] - DS1000Z_MAX_CODE / 2.0) < 50)
         || pp_dialog_fail_garbled (line, error);
}

/* Some firmware ignores the depth that was set, and some gives the screen's points with the memory's
 * interval. */
static gboolean
choose_points (Preamble *preamble, double duration_s, double least_rate_hz, GError **error)
{
  double interval_s = preamble->fields[DS1000Z_X_INCREMENT];
  double first = fmax (round (-preamble->fields[DS1000Z_X_ORIGIN] / interval_s), 0);
  double count = fmax (round (duration_s / interval_s), 1);

  if (interval_s * least_rate_hz > 1.001
      || first + count > fmin (preamble->fields[DS1000Z_POINTS], MAX_POINTS))
    return pp_fail (error, PP_ERROR_DEVICE,
                    "holds a recording that is not the one asked for. Set its memory depth to 12k points by "
                    "hand, or update its firmware.");
  preamble->first = (gsize) first;
  preamble->count = (gsize) count;
  return TRUE;
}

/* Leaves the block's bytes at the start of the input. It may hold fewer than `wanted`. */
static gboolean
read_block (PpDialog *scope, gsize wanted, gsize *size, GCancellable *cancellable, GError **error)
{
  PpLink *link = scope->device.link;
  gboolean arrived = FALSE;

  /* Over USB the whole block must be asked for at once. */
  if (!pp_dialog_send (scope, ":WAV:DATA?\n", cancellable, error)
      || !pp_link_receive (link, PP_BLOCK_HEADER_SIZE + wanted + 1, scope->wait.deadline_us, &arrived,
                           cancellable, error)
      || !pp_dialog_fill (scope, PP_BLOCK_HEADER_SIZE, cancellable, error))
    return FALSE;
  if (!pp_link_parse_block_header (link->input->data, wanted, size))
    return pp_link_fail_garbled (link->input->data, PP_BLOCK_HEADER_SIZE, error);
  pp_link_consume (link, PP_BLOCK_HEADER_SIZE);
  if (!pp_dialog_fill (scope, *size + 1, cancellable, error))
    return FALSE;
  if (link->input->data[*size] != '\n')
    return pp_link_fail_garbled (link->input->data, link->input->len, error);
  return *size > 0
         || pp_fail (error, PP_ERROR_DEVICE,
                     "sent an empty recording. Leave its front panel alone, and test again.");
}

/* It reads from the first point, so that an earlier capture's start cannot shift this one's. */
static GByteArray *
read_codes (PpDialog *scope, gsize count, GCancellable *cancellable, GError **error)
{
  g_autoptr (GByteArray) codes = g_byte_array_new ();

  while (codes->len < count)
    {
      gsize wanted = MIN (count - codes->len, DS1000Z_MAX_CHUNK);
      g_autofree char *start = g_strdup_printf (":WAV:STAR %u\n", codes->len + 1);
      g_autofree char *stop = g_strdup_printf (":WAV:STOP %" G_GSIZE_FORMAT "\n", codes->len + wanted);
      gsize size = 0;

      if (!pp_dialog_send (scope, start, cancellable, error)
          || !pp_dialog_send (scope, stop, cancellable, error)
          || !read_block (scope, wanted, &size, cancellable, error))
        return NULL;
      g_byte_array_append (codes, scope->device.link->input->data, (guint) size);
    }
  return g_steal_pointer (&codes);
}

static PpWaveform *
convert (const Preamble *preamble, const guint8 *codes)
{
  const double *fields = preamble->fields;
  g_autoptr (PpWaveform) volts = pp_waveform_new (preamble->count, 1 / fields[DS1000Z_X_INCREMENT]);
  gboolean clipped = FALSE;

  for (gsize i = 0; i < volts->n_samples; i++)
    {
      guint8 code = codes[preamble->first + i];

      clipped |= code == 0 || code == DS1000Z_MAX_CODE;
      volts->samples[i] = (float) ((code - fields[DS1000Z_Y_ORIGIN] - fields[DS1000Z_Y_REFERENCE])
                                   * fields[DS1000Z_Y_INCREMENT]);
    }

  PpWaveform *result = pp_waveform_decimate (volts, pp_waveform_block_for (volts, MAX_SAMPLES));

  result->clipped = clipped;
  return result;
}

PpWaveform *
pp_ds1000z_read_memory (PpDialog *scope, int channel, double duration_s, double least_rate_hz,
                        GCancellable *cancellable, GError **error)
{
  Preamble preamble = { 0 };

  if (!read_preamble (scope, channel, &preamble, cancellable, error)
      || !choose_points (&preamble, duration_s, least_rate_hz, error))
    return NULL;

  g_autoptr (GByteArray) codes = read_codes (scope, preamble.first + preamble.count, cancellable, error);

  return codes != NULL ? convert (&preamble, codes->data) : NULL;
}
