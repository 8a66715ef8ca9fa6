#include "instruments/devices/astro-vg/astro-vg.h"

#include "instruments/devices/astro-vg/protocol.h"
#include "instruments/driver/dialog.h"
#include "instruments/driver/picture.h"

#include <string.h>

#define GREETING_TRIES 3
#define GREETING_TIMEOUT_MS 300
#define QUIET_MS 40
#define PROGRAM_TIMEOUT_MS 10000
#define PROGRAM_SETTLE_MS 1000
#define MAX_REPLY_SIZE 32

/* What the generator draws: one window on a raster. */
typedef struct
{
  int bits;
  PpRgb raster;
  PpPixelRect window;
  PpRgb color;
} Scene;

typedef struct
{
  PpDialog dialog;
  int program; /* or 0 */
  double pause_ms;

  gboolean scene_known;
  Scene scene;

  /* Commands that have had no reply yet. It outlives the connection, as the reply may. */
  guint n_owed;
} AstroVg;

/* The size of the reply that `input` starts with, or 0 while it is incomplete. */
static gsize
measure_reply (const GByteArray *input)
{
  if (input->len == 0)
    return 0;
  if (input->data[0] != VG_STX[0])
    return 1;

  const guint8 *end = memchr (input->data, VG_ETX[0], input->len);

  if (end != NULL)
    return (gsize) (end - input->data) + 1;
  return input->len < MAX_REPLY_SIZE ? 0 : input->len;
}

static GString *
read_reply (AstroVg *self, PpWait wait, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;
  gsize size = 0;

  while ((size = measure_reply (link->input)) == 0)
    if (!pp_link_fill (link, link->input->len + 1, wait, cancellable, error))
      return NULL;

  GString *reply = g_string_new_len ((const char *) link->input->data, (gssize) size);

  pp_link_consume (link, size);
  return reply;
}

static gboolean
is_ack (const GString *reply)
{
  return g_str_equal (reply->str, VG_ACK) || g_str_equal (reply->str, VG_STX VG_ACK VG_ETX);
}

static gboolean
is_refusal (const GString *reply)
{
  return g_str_equal (reply->str, VG_NAK) || g_str_equal (reply->str, VG_STX VG_NAK VG_ETX)
         || g_str_has_prefix (reply->str, VG_STX VG_ESTS);
}

/* The code is either two digits or one byte. Returns -1 if there is none. */
static int
parse_error_code (const GString *reply)
{
  const char *code = reply->str + 2;

  if (reply->len == 5 && g_ascii_isdigit (code[0]) && g_ascii_isdigit (code[1]))
    return 10 * (code[0] - '0') + (code[1] - '0');
  return reply->len == 4 ? (guint8) code[0] : -1;
}

static gboolean
explain_refusal (const GString *reply, const char *what, GError **error)
{
  int code = parse_error_code (reply);
  g_autofree char *detail = code >= 0 ? g_strdup_printf (" with error %d", code) : g_strdup ("");

  return pp_fail (error, PP_ERROR_DEVICE,
                  "refused %s%s. Check that it runs a timing program that suits the panel.", what, detail);
}

/* `what` names the command for the operator. */
static gboolean
exchange (AstroVg *self, const char *what, const char *command, double timeout_ms, GCancellable *cancellable,
          GError **error)
{
  PpLink *link = self->dialog.device.link;
  g_autofree char *frame = g_strconcat (VG_STX, command, VG_ETX, NULL);

  if (!pp_dialog_send (&self->dialog, frame, cancellable, error))
    return FALSE;
  self->n_owed++;

  g_autoptr (GString) reply = read_reply (self, pp_link_start_wait (link, timeout_ms), cancellable, error);

  if (reply == NULL)
    return FALSE;
  if (!is_ack (reply) && !is_refusal (reply))
    return pp_link_fail_garbled (reply->str, reply->len, error);
  self->n_owed--;
  if (is_refusal (reply))
    return explain_refusal (reply, what, error);
  return pp_clock_wait_ms (link->clock, self->pause_ms, cancellable, error);
}

/* Reads replies until all that are owed have come, or none has for `timeout_ms`. */
static gboolean
collect_owed (AstroVg *self, double timeout_ms, gboolean *acknowledged, GCancellable *cancellable,
              GError **error)
{
  PpLink *link = self->dialog.device.link;
  PpWait wait = pp_link_start_wait (link, timeout_ms);
  g_autoptr (GString) noise = g_string_new (NULL);
  g_autoptr (GError) cause = NULL;

  while (self->n_owed > 0 && noise->len < MAX_REPLY_SIZE)
    {
      g_autoptr (GString) reply = read_reply (self, wait, cancellable, &cause);

      if (reply == NULL)
        break;
      if (is_ack (reply) || is_refusal (reply))
        {
          self->n_owed--;
          *acknowledged |= is_ack (reply);
          wait = pp_link_start_wait (link, timeout_ms);
        }
      else
        g_string_append_len (noise, reply->str, (gssize) reply->len);
    }
  if (cause != NULL && !g_error_matches (cause, PP_ERROR, PP_ERROR_TIMEOUT))
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
  return *acknowledged || noise->len == 0 || pp_link_fail_garbled (noise->str, noise->len, error);
}

/* All acknowledgements look alike and there is no query to tell them by, so they are counted. One that never
 * comes is written off after a whole time-out of silence. */
static gboolean
greet (AstroVg *self, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;
  gboolean acknowledged = FALSE;

  for (int i = 0; i < GREETING_TRIES && !acknowledged; i++)
    {
      if (!pp_link_send (link, VG_ENQ, cancellable, error))
        return FALSE;
      self->n_owed++;
      if (!collect_owed (self, MIN (GREETING_TIMEOUT_MS, self->dialog.timeout_ms), &acknowledged, cancellable,
                         error))
        return FALSE;
    }
  if (!collect_owed (self, self->dialog.timeout_ms, &acknowledged, cancellable, error))
    return FALSE;
  if (!acknowledged)
    return pp_link_fail_timeout (link, pp_link_start_wait (link, self->dialog.timeout_ms), error);
  self->n_owed = 0;

  /* The count misses what an earlier program was owed. */
  return pp_link_receive_until_quiet (link, QUIET_MS, cancellable, error);
}

static gboolean
load_program (AstroVg *self, GCancellable *cancellable, GError **error)
{
  g_autofree char *what = g_strdup_printf ("program %d", self->program);
  g_autofree char *command = g_strdup_printf (VG_EXPDN4 "%d,0", self->program);

  return exchange (self, what, command, MAX (self->dialog.timeout_ms, PROGRAM_TIMEOUT_MS), cancellable, error)
         && pp_clock_wait_ms (self->dialog.device.link->clock, PROGRAM_SETTLE_MS, cancellable, error);
}

static gboolean
astro_vg_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  AstroVg *self = (AstroVg *) instrument;

  self->scene_known = FALSE;
  if (!pp_link_open (self->dialog.device.link, cancellable, error) || !greet (self, cancellable, error)
      || (self->program != 0 && !load_program (self, cancellable, error)))
    return FALSE;
  pp_device_set_identity (&self->dialog.device,
                          self->program != 0 ? g_strdup_printf ("Astrodesign VG, program %d", self->program)
                                             : g_strdup ("Astrodesign VG"));
  return TRUE;
}

static void
astro_vg_disconnect (PpInstrument *instrument)
{
  pp_link_close_after (((PpDevice *) instrument)->link, VG_EOT);
}

static gboolean
draw (AstroVg *self, const char *what, const char *command, GCancellable *cancellable, GError **error)
{
  return exchange (self, what, command, self->dialog.timeout_ms, cancellable, error);
}

static char *
format_color (const char *start, PpRgb color, int bits)
{
  return g_strdup_printf ("%s%d,%d,%d,%d", start, color.red, color.green, color.blue, bits);
}

static gboolean
draw_raster (AstroVg *self, const Scene *scene, GCancellable *cancellable, GError **error)
{
  g_autofree char *color = format_color (VG_SPT4 "9999,1,", scene->raster, scene->bits);
  const char *const commands[] = { color, VG_SPT4 "9999,18,0,0,0,8", VG_SPTS4 "9999,0,1,2,10",
                                   VG_EXPDN4 "9999,0" };

  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    if (!draw (self, "the background", commands[i], cancellable, error))
      return FALSE;
  return TRUE;
}

/* A raster survives ALLCLR4, so one that is not known to be black is drawn again, in black if need be. */
static gboolean
draw_layout (AstroVg *self, const Scene *scene, gboolean on_black, GCancellable *cancellable, GError **error)
{
  const PpPixelRect *r = &scene->window;
  g_autofree char *window =
    g_strdup_printf (VG_WINDOW4 "%d,%d,%d,%d", r->x, r->y, r->x + r->width - 1, r->y + r->height - 1);

  return draw (self, "to clear the picture", VG_ALLCLR4, cancellable, error)
         && (on_black || draw_raster (self, scene, cancellable, error))
         && draw (self, "the window", window, cancellable, error);
}

static gboolean
astro_vg_show (PpInstrument *instrument, const PpPicture *wanted, GCancellable *cancellable, GError **error)
{
  AstroVg *self = (AstroVg *) instrument;
  const Scene *old = &self->scene;
  PpPicture picture = pp_picture_with_bits (wanted, MAX (wanted->bits, VG_MIN_BITS));
  Scene scene = picture.has_box
                  ? (Scene){ picture.bits, picture.background, picture.box, picture.box_color }
                  : (Scene){ picture.bits, pp_rgb_gray (0), picture.active, picture.background };
  gboolean same_raster =
    self->scene_known && old->bits == scene.bits && pp_rgb_equal (old->raster, scene.raster);
  gboolean same_layout = same_raster && memcmp (&old->window, &scene.window, sizeof scene.window) == 0;
  gboolean on_black = same_raster && pp_rgb_equal (scene.raster, pp_rgb_gray (0));
  g_autofree char *color = format_color (VG_WINDOW_COLOR, scene.color, scene.bits);

  if (same_layout && pp_rgb_equal (old->color, scene.color))
    return TRUE;
  self->scene = scene;
  self->scene_known = (same_layout || draw_layout (self, &scene, on_black, cancellable, error))
                      && draw (self, "the window's color", color, cancellable, error)
                      && draw (self, "to show the picture", VG_EXPDN4 "0,0", cancellable, error);
  return self->scene_known;
}

/* After a restart it goes on acknowledging, and shows a built-in picture with no window in it. */
static void
astro_vg_forget (PpInstrument *instrument)
{
  ((AstroVg *) instrument)->scene_known = FALSE;
}

static gboolean
astro_vg_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  AstroVg *self = (AstroVg *) device;

  device->instrument.can.max_signal_pixels = VG_MAX_PIXELS;
  return pp_ini_get_int (group, "program", 1, 9999, &self->program, error)
         && pp_ini_get_number (group, "pause-ms", 0, 2000, &self->pause_ms, error)
         && pp_device_read_timeout (group, PP_ASTRO_VG_TIMEOUT_MS, &self->dialog.timeout_ms, error);
}

static const PpGeneratorRole generator_role = { astro_vg_show, .forget = astro_vg_forget };

static const PpInstrumentClass astro_vg_class = { astro_vg_connect, astro_vg_disconnect, pp_device_clear,
                                                  .generator = &generator_role };

const PpDriver pp_astro_vg_driver = {
  .name = "astro-vg",
  .class = &astro_vg_class,
  .size = sizeof (AstroVg),
  .line = { 38400, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = astro_vg_configure,
  .emulate = pp_astro_vg_emulator_new,
  .voice = "^\\x02?[\\x06\\x15]\\x03?$",
};
