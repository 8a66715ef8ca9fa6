#include "instruments/devices/screen/screen.h"

#include "instruments/driver/picture.h"

#define MAX_PIXELS 16384

typedef struct
{
  PpDevice device;
  char *wanted_output;

  PpScreenHost host;
  gpointer user_data;
  gboolean is_open;
  PpScreenOutput output;
} Screen;

static void
screen_disconnect (PpInstrument *instrument)
{
  Screen *self = (Screen *) instrument;

  if (self->is_open)
    self->host.close (self->user_data);
  self->is_open = FALSE;
}

static gboolean
screen_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Screen *self = (Screen *) instrument;

  if (self->host.open == NULL)
    return pp_fail (error, PP_ERROR_UNSUPPORTED,
                    "draws in a window, which panelproof-cli does not have. Test with the program "
                    "panelproof, or use another generator.");
  screen_disconnect (instrument);
  self->is_open = self->host.open (self->wanted_output, &self->output, self->user_data, cancellable, error);
  if (!self->is_open)
    return FALSE;
  if (self->output.width < 1 || self->output.height < 1)
    return pp_fail (error, PP_ERROR_DEVICE, "has an output that is off. Turn it on in the display settings.");
  pp_device_set_identity (&self->device,
                          g_strdup_printf ("Output %s, %d x %d, %d bits", self->output.name,
                                           self->output.width, self->output.height, self->host.bits));
  return TRUE;
}

static gboolean
screen_show (PpInstrument *instrument, const PpPicture *picture, GCancellable *cancellable, GError **error)
{
  Screen *self = (Screen *) instrument;
  PpPicture rounded = pp_picture_with_bits (picture, self->host.bits);
  PpPicture fitted = pp_picture_with_size (&rounded, self->output.width, self->output.height);

  if (picture->stripes)
    return pp_fail (error, PP_ERROR_UNSUPPORTED, "cannot draw stripes. Leave that item out of the plan.");
  return self->host.show (&fitted, self->user_data, cancellable, error);
}

static void
screen_clear (PpInstrument *instrument)
{
  g_free (((Screen *) instrument)->wanted_output);
}

static gboolean
screen_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  g_auto (GStrv) words = pp_ini_get_words (group, "output");

  if (words != NULL && words[0] != NULL)
    ((Screen *) device)->wanted_output = g_strjoinv (" ", words);
  device->instrument.can.max_signal_pixels = MAX_PIXELS;
  device->instrument.can.bits = 8;

  /* A desktop does not promise when, or in how many frames, a window's new contents appear. */
  device->instrument.can.slow_steps = TRUE;
  return TRUE;
}

static const PpGeneratorRole generator_role = { screen_show };

static const PpInstrumentClass screen_class = { screen_connect, screen_disconnect, screen_clear,
                                                .generator = &generator_role };

gboolean
pp_screen_attach (PpBench *bench, const PpScreenHost *host, gpointer user_data)
{
  Screen *self = (Screen *) bench->generator;

  if (bench->generator == NULL || bench->generator->class != &screen_class)
    return FALSE;
  pp_instrument_disconnect (bench->generator);
  self->host = *host;
  self->user_data = user_data;
  bench->generator->can.bits = host->bits;
  return TRUE;
}

const PpDriver pp_screen_driver = {
  .name = "screen",
  .class = &screen_class,
  .size = sizeof (Screen),
  .configure = screen_configure,
  .linkless = TRUE,
};
