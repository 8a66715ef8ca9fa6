/* The K-10's flicker stream, as a waveform meter. */
#include "instruments/devices/klein-k10/klein-k10.h"

#include <string.h>

#define PACKET_MS (1000.0 * K10_PACKET_SAMPLES / K10_STREAM_HZ)
#define RANGING_TRIES 4

/* The first stream after power-up has a glitch at 0.4 s. */
#define WARM_UP_PACKETS 4

typedef struct
{
  guint8 reading[K10_PACKET_SAMPLES]; /* the side bytes */
  guint counts[K10_PACKET_SAMPLES];
} Packet;

static gboolean
read_packet (PpK10 *self, Packet *packet, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;

  /* If this fails, packets that were held up come before the answer to the next greeting. */
  self->dialog.wait = pp_link_start_wait (link, 3 * self->dialog.timeout_ms);
  if (!pp_link_fill (link, K10_PACKET_SIZE, pp_link_start_wait (link, self->dialog.timeout_ms), cancellable,
                     error))
    return FALSE;
  for (gsize i = 0; i < K10_PACKET_SAMPLES; i++)
    {
      packet->reading[i] = link->input->data[3 * i];
      packet->counts[i] = pp_k10_word (link->input->data + 3 * i + 1);
    }

  /* A packet that lost bytes ends in the next one's, so its fixed characters show the loss. */
  if (memcmp (packet->reading, "T2", K10_ECHO_SIZE) != 0
      || packet->reading[K10_READING_SIZE - K10_TRAILER_SIZE] != '<'
      || memcmp (packet->reading + K10_READING_SIZE - 1, ">_________________",
                 K10_PACKET_SAMPLES - K10_READING_SIZE + 1)
           != 0)
    return pp_link_fail_garbled (link->input->data, K10_PACKET_SIZE, error);
  pp_link_consume (link, K10_PACKET_SIZE);
  return pp_k10_check_status (self, packet->reading, error);
}

/* A packet ends in a sample, so only the start of the next shows that the last one was whole. */
static gboolean
see_next_packet_begin (PpK10 *self, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;

  if (!pp_link_fill (link, 4, pp_link_start_wait (link, self->dialog.timeout_ms), cancellable, error))
    return FALSE;
  return (link->input->data[0] == 'T' && link->input->data[3] == '2')
         || pp_link_fail_garbled (link->input->data, 4, error);
}

/* Lets it find the range for this light, and holds it there. */
static gboolean
hold_range (PpK10 *self, GCancellable *cancellable, GError **error)
{
  const GByteArray *input = self->dialog.device.link->input;

  for (int i = 0; i < RANGING_TRIES && (i == 0 || input->data[K10_READING_SIZE - 2] != '0'); i++)
    if (!pp_k10_ask (self, "N5", K10_READING_SIZE, cancellable, error))
      return FALSE;

  const char range[] = { 'J', (char) ('0' + pp_k10_green_range (input->data[K10_RANGE_AT])), '\0' };

  return pp_k10_ask (self, "J7", K10_EMPTY_SIZE, cancellable, error)
         && pp_k10_ask (self, range, K10_EMPTY_SIZE, cancellable, error);
}

gboolean
pp_k10_start_stream (PpInstrument *instrument, gsize n_samples, GCancellable *cancellable, GError **error)
{
  PpK10 *self = (PpK10 *) instrument;
  Packet unwanted;

  if (!self->can_stream)
    return pp_fail (error, PP_ERROR_UNSUPPORTED,
                    "is a KV model, which records no waveforms. Use another meter.");
  if (!(self->prepared || pp_k10_make_ready (self, cancellable, error))
      || !hold_range (self, cancellable, error)
      || !pp_dialog_send (&self->dialog, "T2\r", cancellable, error))
    return FALSE;
  for (int i = 0; i < WARM_UP_PACKETS && !self->has_streamed; i++)
    if (!read_packet (self, &unwanted, cancellable, error))
      return FALSE;
  self->has_streamed = TRUE;
  self->n_samples = pp_link_choose (self->dialog.device.link, n_samples);
  return TRUE;
}

/* Any command ends the stream. How much of a packet or of a reply then follows is not known. */
static gboolean
stop_stream (PpK10 *self, GCancellable *cancellable, GError **error)
{
  return pp_dialog_send (&self->dialog, "N5\r", cancellable, error)
         && pp_link_receive_until_quiet (self->dialog.device.link, 3 * PACKET_MS, cancellable, error)
         && pp_k10_ask (self, "J8", K10_EMPTY_SIZE, cancellable, error);
}

/* Fills it with counts, and sets `*scale` to the cd/m2 of one count. */
static gboolean
read_counts (PpK10 *self, PpWaveform *waveform, double *scale, GCancellable *cancellable, GError **error)
{
  double luminance_sum = 0;
  double count_sum = 0;
  int range = 0;

  for (gsize first = 0; first < waveform->n_samples; first += K10_PACKET_SAMPLES)
    {
      Packet packet;

      if (!read_packet (self, &packet, cancellable, error))
        return FALSE;
      if (first > 0 && pp_k10_green_range (packet.reading[K10_RANGE_AT]) != range)
        return pp_fail (error, PP_ERROR_DEVICE, "changed its range during a recording. Test again.");
      range = pp_k10_green_range (packet.reading[K10_RANGE_AT]);
      luminance_sum += pp_k10_parse_xyz (self, packet.reading).Y;
      for (gsize i = 0; i < K10_PACKET_SAMPLES; i++)
        {
          count_sum += packet.counts[i];
          waveform->clipped |= packet.counts[i] > K10_MAX_COUNT;
          if (first + i < waveform->n_samples)
            waveform->samples[first + i] = (float) packet.counts[i];
        }
    }
  *scale = count_sum > 0 ? luminance_sum * K10_PACKET_SAMPLES / count_sum : 0;
  return TRUE;
}

PpWaveform *
pp_k10_finish_stream (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PpK10 *self = (PpK10 *) instrument;
  g_autoptr (PpWaveform) waveform = pp_waveform_new (self->n_samples, K10_STREAM_HZ);
  double scale = 0;

  if (!read_counts (self, waveform, &scale, cancellable, error)
      || !see_next_packet_begin (self, cancellable, error) || !stop_stream (self, cancellable, error))
    return NULL;
  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] *= (float) scale;
  return g_steal_pointer (&waveform);
}
