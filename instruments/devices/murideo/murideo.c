/* The Murideo SEVEN-G, as a generator. */
#include "instruments/devices/murideo/protocol.h"
#include "instruments/driver/dialog.h"
#include "instruments/driver/picture.h"

#include <math.h>

#define MAX_PIXELS 7680
#define RETRAIN_MS 1000 /* for the HDMI link, after a change of its format */
#define MAX_SKIPPED_SIZE 4096
#define KEEP_TIMING (-1)

/* A window's edges may lie this share of the signal from where they are wanted. */
#define EDGE_TOLERANCE 0.005

typedef struct
{
  PpDialog dialog;
  int wanted_timing;
  gboolean format_set; /* for this unit */
} Murideo;

static gboolean
answers (const guint8 *frame, gsize size, guint keyword)
{
  guint answered = pp_murideo_word (frame + MURIDEO_KEYWORD_AT);

  if (keyword >= MURIDEO_READ)
    return answered == keyword && size > MURIDEO_EMPTY_SIZE;
  return answered == MURIDEO_DONE && size == MURIDEO_EMPTY_SIZE + 3
         && pp_murideo_word (frame + MURIDEO_DATA_AT) == keyword;
}

/* Skips noise, and frames that were not asked for. `*result` is a read's value, or a setting's status. */
static gboolean
await_answer (Murideo *self, guint keyword, guint8 *result, GCancellable *cancellable, GError **error)
{
  const GByteArray *input = self->dialog.device.link->input;

  for (gsize start = 0; start < MAX_SKIPPED_SIZE;)
    {
      if (!pp_dialog_fill (&self->dialog, start + 1, cancellable, error))
        return FALSE;

      const guint8 *frame = input->data + start;
      gsize size = pp_murideo_frame_size (MURIDEO_FROM_DEVICE, frame, input->len - start);

      if (start + size > input->len)
        {
          if (!pp_dialog_fill (&self->dialog, start + size, cancellable, error))
            return FALSE;
        }
      else if (size == 0 || !pp_murideo_frame_adds_up (frame, size))
        start++;
      else if (!answers (frame, size, keyword))
        start += size;
      else
        {
          *result = frame[MURIDEO_DATA_AT + (keyword >= MURIDEO_READ ? 0 : 2)];
          return TRUE;
        }
    }
  return pp_link_fail_garbled (input->data, input->len, error);
}

static gboolean
exchange (Murideo *self, guint keyword, const guint8 *data, gsize size, guint8 *result,
          GCancellable *cancellable, GError **error)
{
  g_autoptr (GByteArray) frame = pp_murideo_frame_new (MURIDEO_FROM_HOST, keyword, data, size);

  return pp_dialog_send_bytes (&self->dialog, frame->data, frame->len, cancellable, error)
         && await_answer (self, keyword, result, cancellable, error);
}

/* `what` names the command for the operator. */
static gboolean
set (Murideo *self, const char *what, guint keyword, const guint8 *data, gsize size,
     GCancellable *cancellable, GError **error)
{
  guint8 status = 0;

  return exchange (self, keyword, data, size, &status, cancellable, error)
         && (status == 0
             || pp_fail (
               error, PP_ERROR_DEVICE,
               "refused %s with status %d. Check that it is a SEVEN-G, and its keys in the station file.",
               what, status));
}

static gboolean
change_format (Murideo *self, const char *what, guint keyword, guint8 value, GCancellable *cancellable,
               GError **error)
{
  return set (self, what, keyword, &value, 1, cancellable, error)
         && pp_clock_wait_ms (self->dialog.device.link->clock, RETRAIN_MS, cancellable, error);
}

static guint8
depth_code (const Murideo *self)
{
  return (guint8) ((self->dialog.device.instrument.can.bits - 8) / 2);
}

static gboolean
read_format (Murideo *self, guint8 *space, guint8 *depth, GCancellable *cancellable, GError **error)
{
  return exchange (self, MURIDEO_READ + MURIDEO_COLOR_SPACE, NULL, 0, space, cancellable, error)
         && exchange (self, MURIDEO_READ + MURIDEO_DEPTH, NULL, 0, depth, cancellable, error);
}

/* Both are read back last, since a link that is too slow for one may give up the other. */
static gboolean
ensure_format (Murideo *self, GCancellable *cancellable, GError **error)
{
  guint8 space = 0;
  guint8 depth = 0;

  if (!read_format (self, &space, &depth, cancellable, error))
    return FALSE;
  if (space == MURIDEO_RGB_FULL && depth == depth_code (self))
    return TRUE;
  if (!set (self, "full-range RGB", MURIDEO_COLOR_SPACE, &(guint8){ MURIDEO_RGB_FULL }, 1, cancellable, error)
      || !change_format (self, "the bit depth", MURIDEO_DEPTH, depth_code (self), cancellable, error)
      || !read_format (self, &space, &depth, cancellable, error))
    return FALSE;
  return (space == MURIDEO_RGB_FULL && depth == depth_code (self))
         || pp_fail (
           error, PP_ERROR_DEVICE,
           "does not send full-range RGB of %d bits at this timing. Choose a slower timing, or write "
           "'bits = 8' in the station file.",
           self->dialog.device.instrument.can.bits);
}

static gboolean
murideo_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Murideo *self = (Murideo *) instrument;
  g_autoptr (GByteArray) question =
    pp_murideo_frame_new (MURIDEO_FROM_HOST, MURIDEO_READ + MURIDEO_TIMING, NULL, 0);
  PpGreeting greeting = { question->data, question->len, "\\xAB\\x00\\x00.{4}\\x61\\x80(.)." };
  g_auto (GStrv) answer = pp_dialog_greet (&self->dialog, &greeting, cancellable, error);

  self->format_set = FALSE;
  if (answer == NULL)
    return FALSE;

  int timing = (guint8) answer[1][0];

  if (self->wanted_timing != KEEP_TIMING && timing != self->wanted_timing)
    {
      timing = self->wanted_timing;
      if (!change_format (self, "the timing", MURIDEO_TIMING, (guint8) timing, cancellable, error))
        return FALSE;
    }
  pp_device_set_identity (&self->dialog.device,
                          g_strdup_printf ("Murideo, timing %d, %d bits", timing, instrument->can.bits));
  return TRUE;
}

static gboolean
is_centered (int start, int extent, int signal_extent, double share)
{
  double margin = (1 - share) / 2;

  return fabs ((double) start / signal_extent - margin) <= EDGE_TOLERANCE
         && fabs ((double) (signal_extent - start - extent) / signal_extent - margin) <= EDGE_TOLERANCE;
}

/* In percent of the area, or 0 if it cannot draw that box. */
static guint8
size_window (const PpPicture *picture)
{
  const PpPixelRect *box = &picture->box;
  double percent = round (100.0 * box->width / picture->signal_width * box->height / picture->signal_height);
  double share = sqrt (percent / 100);

  return is_centered (box->x, box->width, picture->signal_width, share)
             && is_centered (box->y, box->height, picture->signal_height, share)
           ? (guint8) percent
           : 0;
}

static void
put_color (guint8 *bytes, PpRgb color)
{
  const int codes[] = { color.red, color.green, color.blue };

  for (gsize i = 0; i < G_N_ELEMENTS (codes); i++)
    {
      bytes[2 * i] = (guint8) codes[i];
      bytes[2 * i + 1] = (guint8) (codes[i] >> 8);
    }
}

static gboolean
murideo_show (PpInstrument *instrument, const PpPicture *wanted, GCancellable *cancellable, GError **error)
{
  Murideo *self = (Murideo *) instrument;
  PpPicture picture = pp_picture_with_bits (wanted, instrument->can.bits);
  guint8 patch[MURIDEO_PATCH_SIZE] = { [MURIDEO_PATCH_PERCENT_AT] =
                                         picture.has_box ? size_window (&picture) : 100,
                                       [MURIDEO_PATCH_DEPTH_AT] = depth_code (self),
                                       [MURIDEO_PATCH_RANGE_AT] = MURIDEO_RGB_FULL };

  if (picture.stripes || patch[MURIDEO_PATCH_PERCENT_AT] == 0)
    return pp_fail (
      error, PP_ERROR_UNSUPPORTED,
      "draws only one window, centered in its signal and of the same shape. Use another generator, "
      "or a plan without this pattern.");
  put_color (patch, picture.has_box ? picture.box_color : picture.background);
  put_color (patch + 6, picture.background);
  self->format_set = self->format_set || ensure_format (self, cancellable, error);
  return self->format_set
         && set (self, "the picture", MURIDEO_PATCH, patch, sizeof patch, cancellable, error);
}

/* After a restart it may be back at 8 bits, and round every code without a word. */
static void
murideo_forget (PpInstrument *instrument)
{
  ((Murideo *) instrument)->format_set = FALSE;
}

static gboolean
murideo_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  static const char *const depths[] = { "8", "10", "12", NULL };
  Murideo *self = (Murideo *) device;
  int depth = 1;

  self->wanted_timing = KEEP_TIMING;
  if (!pp_ini_get_choice (group, "bits", depths, &depth, error))
    return FALSE;
  device->instrument.can = (PpCapabilities){ .max_signal_pixels = MAX_PIXELS,
                                             .windows = PP_WINDOWS_CENTERED,
                                             .bits = 8 + 2 * depth };
  return pp_ini_get_int (group, "timing", 0, 255, &self->wanted_timing, error)
         && pp_device_read_timeout (group, PP_MURIDEO_TIMEOUT_MS, &self->dialog.timeout_ms, error);
}

static const PpGeneratorRole generator_role = { murideo_show, .forget = murideo_forget };

static const PpInstrumentClass murideo_class = { murideo_connect, pp_device_disconnect, pp_device_clear,
                                                 .generator = &generator_role };

const PpDriver pp_murideo_driver = {
  .name = "murideo",
  .class = &murideo_class,
  .size = sizeof (Murideo),
  .line = { 115200, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = murideo_configure,
  .emulate = pp_murideo_emulator_new,
  .voice = "^\\xAB\\x00\\x00",
};
