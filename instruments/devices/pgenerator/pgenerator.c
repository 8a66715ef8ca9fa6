/* PGenerator on a Raspberry Pi, as a generator. */
#include "instruments/devices/pgenerator/protocol.h"
#include "instruments/driver/dialog.h"
#include "instruments/driver/picture.h"

#include <string.h>

#define MAX_PIXELS 4096
#define RESTART_MS 2000

typedef struct
{
  PpDialog dialog;
  gboolean may_scale;

  int width, height;  /* of its mode */
  gboolean depth_set; /* since connecting */

  /* A depth reads back as soon as it is set, so after a fault only this tells that it is not in effect. */
  gboolean owes_restart;
} PGenerator;

/* The reply without its end. It starts with OK or is ERR. */
static char *
ask (PGenerator *self, const char *request, GCancellable *cancellable, GError **error)
{
  g_autofree char *command = g_strconcat (request, PGENERATOR_END, NULL);
  g_autofree char *line = pp_dialog_ask (&self->dialog, command, cancellable, error);

  if (line == NULL)
    return NULL;
  if (!g_regex_match_simple ("^(OK(:[ -~]*)?|ERR)\\x02$", line, G_REGEX_RAW, 0))
    {
      pp_dialog_fail_garbled (line, error);
      return NULL;
    }
  return g_strndup (line, strlen (line) - 1);
}

/* `what` names the request for the operator, and `expected` is an expression for its reply. */
static gboolean
order (PGenerator *self, const char *what, const char *request, const char *expected,
       GCancellable *cancellable, GError **error)
{
  g_autofree char *reply = ask (self, request, cancellable, error);

  if (reply == NULL)
    return FALSE;
  if (g_str_equal (reply, "ERR"))
    return pp_fail (error, PP_ERROR_DEVICE,
                    "refused %s. Check its version, and its keys in the station file.", what);
  return g_regex_match_simple (expected, reply, 0, 0) || pp_dialog_fail_garbled (reply, error);
}

/* `*bits` is 0 if it does not say. */
static gboolean
read_depth (PGenerator *self, guint64 *bits, GCancellable *cancellable, GError **error)
{
  g_autofree char *reply = ask (self, "CMD:GET_PGENERATOR_CONF_MAX_BPC", cancellable, error);

  *bits = 0;
  if (reply != NULL && g_str_has_prefix (reply, "OK:"))
    g_ascii_string_to_unsigned (reply + 3, 10, 0, 16, bits, NULL);
  return reply != NULL;
}

static gboolean
ensure_depth (PGenerator *self, GCancellable *cancellable, GError **error)
{
  guint64 bits = 0;

  if (self->dialog.device.instrument.can.bits == 8)
    return TRUE;
  if (!read_depth (self, &bits, cancellable, error))
    return FALSE;
  self->owes_restart |= bits < 10;
  if (self->owes_restart
      && !(order (self, "10 bits", "CMD:SET_PGENERATOR_CONF_MAX_BPC:10", "^OK", cancellable, error)
           && order (self, "to restart its renderer", "RESTARTPGENERATOR:", "^OK", cancellable, error)
           && pp_clock_wait_ms (self->dialog.device.link->clock, RESTART_MS, cancellable, error)
           && read_depth (self, &bits, cancellable, error)))
    return FALSE;
  self->owes_restart = FALSE;
  return bits >= 10
         || pp_fail (
           error, PP_ERROR_DEVICE,
           "does not send 10 bits. Choose a mode that can, or write 'bits = 8' in the station file.");
}

static gboolean
pgenerator_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  PGenerator *self = (PGenerator *) instrument;
  const PpGreeting *greeting =
    PP_TEXT_GREETING ("CMD:GET_RESOLUTION" PGENERATOR_END, "OK:([1-9]\\d{2,3})x([1-9]\\d{2,3})\\x02\\r");
  g_auto (GStrv) mode = pp_dialog_greet (&self->dialog, greeting, cancellable, error);
  g_autofree char *version =
    mode != NULL ? ask (self, "CMD:GET_PGENERATOR_VERSION", cancellable, error) : NULL;

  if (version == NULL)
    return FALSE;
  self->depth_set = FALSE;
  self->width = (int) g_ascii_strtoll (mode[1], NULL, 10);
  self->height = (int) g_ascii_strtoll (mode[2], NULL, 10);
  pp_device_set_identity (
    &self->dialog.device,
    g_strdup_printf ("PGenerator %s, %d x %d, %d bits",
                     g_str_has_prefix (version, "OK:") ? version + 3 : "of unknown version", self->width,
                     self->height, instrument->can.bits));
  return TRUE;
}

static gboolean
is_in_range (PpRgb color, int bits)
{
  return MIN (MIN (color.red, color.green), color.blue) >= 0
         && MAX (MAX (color.red, color.green), color.blue) <= pp_full_code (bits);
}

static gboolean
check_picture (const PGenerator *self, const PpPicture *picture, GError **error)
{
  if (picture->stripes)
    return pp_fail (error, PP_ERROR_UNSUPPORTED, "cannot draw stripes. Leave that item out of the plan.");

  /* It would acknowledge such a code, and draw nothing. */
  if (!is_in_range (picture->background, picture->bits) || !is_in_range (picture->box_color, picture->bits))
    return pp_fail (error, PP_ERROR_UNSUPPORTED, "was asked for a code beyond %d bits. Check the model file.",
                    picture->bits);
  return self->may_scale || (picture->signal_width == self->width && picture->signal_height == self->height)
         || pp_fail (
           error, PP_ERROR_UNSUPPORTED,
           "sends %d x %d pixels, and the panel takes %d x %d. Change its mode, or if a scaler lies "
           "between them, write 'scale = yes' in the station file.",
           self->width, self->height, picture->signal_width, picture->signal_height);
}

static gboolean
pgenerator_show (PpInstrument *instrument, const PpPicture *wanted, GCancellable *cancellable, GError **error)
{
  PGenerator *self = (PGenerator *) instrument;

  if (!check_picture (self, wanted, error))
    return FALSE;

  PpPicture rounded = pp_picture_with_bits (wanted, instrument->can.bits);
  PpPicture picture = pp_picture_with_size (&rounded, self->width, self->height);
  PpPixelRect rect = picture.has_box ? picture.box : picture.active;
  PpRgb inside = picture.has_box ? picture.box_color : picture.background;
  PpRgb outside = picture.has_box ? picture.background : pp_rgb_gray (0);
  g_autofree char *request = g_strdup_printf (
    "RGB=RECTANGLE%dbit;%d,%d;100;%d,%d,%d;%d,%d,%d;%d,%d", picture.bits, rect.width, rect.height, inside.red,
    inside.green, inside.blue, outside.red, outside.green, outside.blue, rect.x, rect.y);

  self->depth_set = self->depth_set || ensure_depth (self, cancellable, error);
  return self->depth_set && order (self, "the picture", request, "^OK$", cancellable, error);
}

static gboolean
pgenerator_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  static const char *const depths[] = { "8", "10", NULL };
  PGenerator *self = (PGenerator *) device;
  int depth = 1;

  if (!pp_ini_get_choice (group, "bits", depths, &depth, error))
    return FALSE;
  device->instrument.can = (PpCapabilities){ .max_signal_pixels = MAX_PIXELS, .bits = 8 + 2 * depth };
  return pp_ini_get_boolean (group, "scale", &self->may_scale, error)
         && pp_device_read_timeout (group, PP_PGENERATOR_TIMEOUT_MS, &self->dialog.timeout_ms, error);
}

static const PpGeneratorRole generator_role = { pgenerator_show };

static const PpInstrumentClass pgenerator_class = { pgenerator_connect, pp_device_disconnect, pp_device_clear,
                                                    .generator = &generator_role };

const PpDriver pp_pgenerator_driver = {
  .name = "pgenerator",
  .class = &pgenerator_class,
  .size = sizeof (PGenerator),
  .line = { 921600, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = pgenerator_configure,
  .emulate = pp_pgenerator_emulator_new,
  .voice = "^(ERR|OK.*)\\x02\\r",
};
