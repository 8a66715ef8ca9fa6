/* Every driver against its emulator, with one reply spliced. The input's first bytes choose the driver, the
 * reply, and the part of it to cut; the rest takes that part's place. */
#include "instruments/driver/driver.h"
#include "instruments/emulation/emulator-link.h"
#include "instruments/virtual/sensor.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sample-model.h"

enum
{
  DRIVER,
  REPLY,
  OFFSET,
  CUT,
  HEADER_BYTES,
};

#define MAX_REPLIES 40

typedef struct
{
  PpLink link;
  PpLink *sound;
  const uint8_t *input;
  gsize size;
  int replies;
} SplicingLink;

static gboolean
open_sound (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  return pp_link_open (((SplicingLink *) link)->sound, cancellable, error);
}

static gboolean
send_on (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
         GError **error)
{
  return pp_link_send_bytes (((SplicingLink *) link)->sound, bytes, size, cancellable, error);
}

static gboolean
receive_spliced (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  SplicingLink *self = (SplicingLink *) link;
  GByteArray *reply = self->sound->input;
  gboolean arrived = FALSE;

  if (!pp_link_receive (self->sound, expected, deadline_us, &arrived, cancellable, error))
    return FALSE;
  if (arrived && self->replies++ == self->input[REPLY] % MAX_REPLIES)
    {
      guint kept = MIN (self->input[OFFSET], reply->len);

      g_byte_array_append (link->input, reply->data, kept);
      g_byte_array_append (link->input, self->input + HEADER_BYTES, (guint) (self->size - HEADER_BYTES));
      pp_link_consume (self->sound, MIN (kept + self->input[CUT], reply->len));
    }
  g_byte_array_append (link->input, reply->data, reply->len);
  pp_link_consume (self->sound, reply->len);
  return TRUE;
}

static void
clear_splicing (PpLink *link)
{
  pp_link_free (((SplicingLink *) link)->sound);
}

static PpLink *
new_splicing_link (PpEmulator *emulator, PpClock *clock, const uint8_t *input, gsize size)
{
  static const PpLinkClass class = {
    .open = open_sound, .send = send_on, .receive = receive_spliced, .clear = clear_splicing
  };
  SplicingLink *self = pp_link_new (&class, sizeof *self, "virtual:", clock);

  self->sound = pp_emulator_link_new (emulator, clock);
  self->input = input;
  self->size = size;
  return &self->link;
}

static gboolean
use_meter (PpInstrument *meter, GError **error)
{
  const PpMeterRole *role = meter->class->meter;
  PpMeterReading reading = { 0 };
  gboolean needs_zero = FALSE;

  if ((role->prepare != NULL && !role->prepare (meter, &needs_zero, NULL, error))
      || (needs_zero && !(role->start_zero (meter, NULL, error) && role->finish_zero (meter, NULL, error)))
      || !role->start_reading (meter, NULL, error) || !role->finish_reading (meter, &reading, NULL, error))
    return FALSE;
  g_assert_true (isfinite (reading.xyz.X) && isfinite (reading.xyz.Y) && isfinite (reading.xyz.Z));
  return TRUE;
}

static gboolean
use_waveform_meter (PpInstrument *meter, GError **error)
{
  const PpWaveformRole *role = meter->class->waveform;
  g_autoptr (PpWaveform) waveform =
    role->start_capture (meter, MIN (meter->can.max_samples, 100), NULL, error)
      ? role->finish_capture (meter, NULL, error)
      : NULL;

  g_assert_true (waveform == NULL || (waveform->sample_rate_hz > 0 && isfinite (waveform->sample_rate_hz)));
  for (gsize i = 0; waveform != NULL && i < waveform->n_samples; i++)
    g_assert_true (isfinite (waveform->samples[i]));
  return waveform != NULL;
}

static void
use (PpInstrument *instrument, const PpPicture *picture)
{
  const PpInstrumentClass *class = instrument->class;
  g_autoptr (GError) error = NULL;
  gboolean worked =
    pp_instrument_connect (instrument, NULL, &error)
    && (class->generator == NULL || class->generator->show (instrument, picture, NULL, &error))
    && (class->meter == NULL || use_meter (instrument, &error))
    && (class->waveform == NULL || use_waveform_meter (instrument, &error));

  g_assert_true (worked == (error == NULL));
  g_assert_true (worked || g_utf8_validate (error->message, -1, NULL));
  g_assert_true (instrument->identity == NULL || g_utf8_validate (instrument->identity, -1, NULL));
  pp_instrument_disconnect (instrument);
}

static const PpDriver *
choose_driver (guint8 choice)
{
  guint count = 0;

  while (pp_driver_list ()[count] != NULL)
    count++;
  return pp_driver_list ()[choice % MAX (count, 1)];
}

typedef struct
{
  PpModel *model;
  PpClock *clock;
  PpVirtualPanel *panel;
} Scene;

/* Made once: fitting a panel's spectra takes far longer than a dialog. */
static const Scene *
get_scene (void)
{
  static Scene scene;
  PpUnit unit;

  if (scene.model != NULL)
    return &scene;
  scene.model = new_sample_model ();
  pp_unit_init (&unit, scene.model, "good", NULL);
  scene.clock = pp_clock_new_simulated ();
  scene.panel = pp_virtual_panel_new (scene.model, &unit);
  return &scene;
}

static PpInstrument *
create (const PpDriver *driver, PpEmulator *emulator, const uint8_t *input, gsize size)
{
  g_autofree char *text = g_strconcat ("[device]\n", driver->emulator_keys, NULL);
  g_autoptr (PpIni) keys = pp_ini_parse (FUZZ_NAME, text, NULL);
  g_autoptr (GError) error = NULL;
  PpLink *link = new_splicing_link (emulator, get_scene ()->clock, input, size);
  PpInstrument *instrument = pp_driver_create (driver, "Device", link, keys->groups->pdata[0], &error);

  g_assert_no_error (error);
  return instrument;
}

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  const PpDriver *driver = size >= HEADER_BYTES ? choose_driver (bytes[DRIVER]) : NULL;

  if (driver == NULL || driver->emulate == NULL)
    return 0;

  const PpModel *model = get_scene ()->model;
  PpClock *clock = get_scene ()->clock;
  PpVirtualPanel *panel = get_scene ()->panel;
  g_autoptr (PpSensor) sensor = pp_sensor_new (panel, PP_CENTER, 1);
  g_autoptr (PpEmulator) emulator = driver->emulate (&(PpEmulatorSetup){ clock, panel, sensor });
  g_autoptr (PpInstrument) instrument = create (driver, emulator, bytes, size);
  PpPattern marker = pp_geometry_marker (&model->geometry, PP_CENTER);
  PpPicture picture = pp_geometry_place (&model->geometry, &marker);

  use (instrument, &picture);
  return 0;
}
