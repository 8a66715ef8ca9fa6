#include "ui/test/unit/sounds.h"

#include <canberra.h>
#include <gdk/gdk.h>
#include <glib/gstdio.h>
#include <math.h>

#define RATE_HZ 22050
#define FADE_MS 8.0 /* or each note clicks */
#define LOUDNESS 0.6
#define RETRY_MINUTES 5 /* with no sound card, each try fills the log */

typedef struct
{
  int pitch_hz; /* 0 for a rest */
  int duration_ms;
} Note;

#define MAX_NOTES 5

static const Note tunes[][MAX_NOTES] = {
  [PP_SOUND_PASS] = { { 880, 110 }, { 1320, 200 } },
  [PP_SOUND_FAIL] = { { 330, 280 }, { 0, 40 }, { 220, 520 } },
  [PP_SOUND_ERROR] = { { 660, 110 }, { 0, 80 }, { 660, 110 }, { 0, 80 }, { 660, 110 } },
  [PP_SOUND_PROMPT] = { { 1100, 60 } },
};

/* Opening a sound device can take long, so all of it happens on one thread. */
struct PpSounds
{
  GThreadPool *player;
  ca_context *context;
  gint64 next_try_us;
};

static void
append_number (GByteArray *bytes, guint32 number, guint size)
{
  guint32 little_endian = GUINT32_TO_LE (number);

  g_byte_array_append (bytes, (const guint8 *) &little_endian, size);
}

static void
append_note (GByteArray *bytes, Note note)
{
  for (int i = 0; i < note.duration_ms * RATE_HZ / 1000; i++)
    {
      double time_ms = 1000.0 * i / RATE_HZ;
      double fade = fmin (1, fmin (time_ms, note.duration_ms - time_ms) / FADE_MS);
      double phase = 2 * G_PI * note.pitch_hz * time_ms / 1000;
      /* The overtone carries a low note through a small loudspeaker. */
      double level = LOUDNESS * fade * (sin (phase) + sin (3 * phase) / 3);

      append_number (bytes, (guint32) lround (G_MAXINT16 * level), 2);
    }
}

/* One channel of 16 bits. */
static GByteArray *
build_wav (PpSound sound)
{
  g_autoptr (GByteArray) samples = g_byte_array_new ();
  GByteArray *wav = g_byte_array_new ();

  for (int i = 0; i < MAX_NOTES; i++)
    append_note (samples, tunes[sound][i]);
  g_byte_array_append (wav, (const guint8 *) "RIFF", 4);
  append_number (wav, 36 + samples->len, 4);
  g_byte_array_append (wav, (const guint8 *) "WAVEfmt ", 8);
  append_number (wav, 16, 4); /* bytes of format */
  append_number (wav, 1, 2);  /* PCM */
  append_number (wav, 1, 2);  /* channels */
  append_number (wav, RATE_HZ, 4);
  append_number (wav, 2 * RATE_HZ, 4);
  append_number (wav, 2, 2); /* bytes in a sample */
  append_number (wav, 16, 2);
  g_byte_array_append (wav, (const guint8 *) "data", 4);
  append_number (wav, samples->len, 4);
  return g_byte_array_append (wav, samples->data, samples->len);
}

/* libcanberra plays only files. It has opened this one by the time that it returns. */
static gboolean
play_tune (PpSounds *self, PpSound sound)
{
  g_autoptr (GByteArray) wav = build_wav (sound);
  g_autoptr (GFileIOStream) stream = NULL;
  g_autoptr (GFile) file = g_file_new_tmp ("panelproof-XXXXXX.wav", &stream, NULL);

  if (file == NULL)
    return FALSE;

  gboolean played = g_output_stream_write_all (g_io_stream_get_output_stream (G_IO_STREAM (stream)),
                                               wav->data, wav->len, NULL, NULL, NULL)
                    && ca_context_play (self->context, 0, CA_PROP_MEDIA_FILENAME, g_file_peek_path (file),
                                        CA_PROP_CANBERRA_CACHE_CONTROL, "never", NULL)
                         == CA_SUCCESS;

  g_file_delete (file, NULL, NULL);
  return played;
}

static gboolean
ring_bell (gpointer user_data)
{
  gdk_display_beep (gdk_display_get_default ());
  return G_SOURCE_REMOVE;
}

static void
play (gpointer data, gpointer user_data)
{
  PpSounds *self = user_data;
  PpSound sound = (PpSound) (GPOINTER_TO_UINT (data) - 1);
  gboolean is_due = g_get_monotonic_time () >= self->next_try_us;

  if (is_due && (self->context != NULL || ca_context_create (&self->context) == CA_SUCCESS)
      && play_tune (self, sound))
    return;
  if (is_due)
    self->next_try_us = g_get_monotonic_time () + RETRY_MINUTES * G_TIME_SPAN_MINUTE;
  if (sound == PP_SOUND_FAIL || sound == PP_SOUND_ERROR)
    g_idle_add (ring_bell, NULL);
}

void
pp_sounds_play (PpSounds *self, PpSound sound)
{
  /* A sound that comes late would be taken for the next unit's. */
  if (g_thread_pool_unprocessed (self->player) == 0)
    g_thread_pool_push (self->player, GUINT_TO_POINTER (sound + 1), NULL);
}

PpSounds *
pp_sounds_new (void)
{
  PpSounds *self = g_new0 (PpSounds, 1);

  self->player = g_thread_pool_new (play, self, 1, FALSE, NULL);
  return self;
}

/* The context is left to the end of the process. Destroying it unloads the driver under a sound that still
 * plays, which crashes. */
void
pp_sounds_free (PpSounds *self)
{
  g_thread_pool_free (self->player, TRUE, TRUE);
  g_free (self);
}
