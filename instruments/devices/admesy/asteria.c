#include "instruments/devices/admesy/asteria.h"

#include "instruments/devices/admesy/asteria-emulator.h"
#include "instruments/devices/admesy/identity.h"
#include "instruments/driver/dialog.h"
#include "instruments/driver/single.h"
#include "instruments/links/usbtmc.h"

#include <math.h>

#define VENDOR_ID 0x23CF
#define PRODUCT_ID 0x1060

#define WORD_SIZE ((gsize) 4)
#define HEADER_SIZE (PP_ASTERIA_HEADER_WORDS * WORD_SIZE)
#define MAX_TRAILER_SIZE 8
#define MAX_IDENTITY_SIZE 256
#define IDENTITY_TRIES 4
#define QUIET_MS 40

/* Bytes that are out of step read as numbers of every size; light does not. */
#define MAX_PLAUSIBLE_SAMPLE 1e9

typedef struct
{
  PpDialog dialog;
  gboolean trust_clip_flag;

  gsize n_samples;
  gboolean has_interval; /* since connecting */
  guint32 interval_word;
} Asteria;

static gboolean
is_identity (const char *text, gsize size)
{
  for (gsize i = 0; i < size; i++)
    if (!g_ascii_isprint (text[i]))
      return FALSE;
  return size > 0 && size <= MAX_IDENTITY_SIZE;
}

/* `*identity` stays NULL if anything but one line of text came. */
static gboolean
ask_identity (Asteria *self, char **identity, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;
  double busy_ms = (double) MAX (self->dialog.wait.deadline_us - pp_clock_now_us (link->clock), 0) / 1000;
  PpWait wait = pp_link_start_wait (link, MAX (self->dialog.timeout_ms, busy_ms));
  gboolean arrived = FALSE;

  if (!pp_link_discard (link, cancellable, error)
      || !pp_link_send (link, PP_ADMESY_ASK_IDENTITY, cancellable, error)
      || !pp_link_receive (link, MAX_IDENTITY_SIZE, wait.deadline_us, &arrived, cancellable, error))
    return FALSE;
  if (!arrived)
    return pp_link_fail_timeout (link, wait, error);
  if (!pp_link_receive_until_quiet (link, QUIET_MS, cancellable, error))
    return FALSE;

  const char *text = (const char *) link->input->data;
  gsize size = link->input->len;

  while (size > 0 && (text[size - 1] == '\0' || g_ascii_isspace (text[size - 1])))
    size--;
  if (is_identity (text, size))
    *identity = g_strndup (text, size);
  return TRUE;
}

static gboolean
names_another_model (const char *identity)
{
  return g_regex_match_simple ("^(?!.*asteria).*\\b(brontes|hyperion|mse|pcm2x|prometheus)\\b", identity,
                               G_REGEX_CASELESS, 0);
}

/* A capture that nobody collected may come first, so it asks until the identity comes alone. */
static gboolean
asteria_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Asteria *self = (Asteria *) instrument;
  PpLink *link = self->dialog.device.link;
  g_autofree char *identity = NULL;

  self->has_interval = FALSE;
  if (!pp_link_open (link, cancellable, error))
    return FALSE;
  for (int i = 0; i < IDENTITY_TRIES && identity == NULL; i++)
    if (!ask_identity (self, &identity, cancellable, error))
      return FALSE;
  if (identity == NULL)
    return pp_link_fail_garbled (link->input->data, link->input->len, error);
  if (pp_admesy_identity_is_foreign (identity))
    return pp_fail (error, PP_ERROR_PROTOCOL,
                    "answered \"%s\", so it is no Asteria. Check its link in the station file.", identity);
  if (names_another_model (identity))
    return pp_fail (error, PP_ERROR_PROTOCOL,
                    "is \"%s\", whose waveforms are laid out unlike an Asteria's. Connect an Asteria.",
                    identity);
  pp_device_set_identity (&self->dialog.device, g_steal_pointer (&identity));
  return TRUE;
}

static gboolean
asteria_start_capture (PpInstrument *instrument, gsize wanted, GCancellable *cancellable, GError **error)
{
  Asteria *self = (Asteria *) instrument;
  gsize n_samples = pp_link_choose (self->dialog.device.link, wanted);
  g_autofree char *command = g_strdup_printf (":SAMPLE:Y %" G_GSIZE_FORMAT ",0\n", n_samples);

  if (n_samples == 0 || n_samples > PP_ASTERIA_MAX_SAMPLES)
    return pp_fail (error, PP_ERROR_UNSUPPORTED, "takes 1 to %d samples, not %" G_GSIZE_FORMAT ".",
                    PP_ASTERIA_MAX_SAMPLES, n_samples);
  if (!pp_dialog_send (&self->dialog, command, cancellable, error))
    return FALSE;
  self->n_samples = n_samples;
  pp_dialog_allow (&self->dialog, 1000 * (double) n_samples / instrument->can.sample_rate_hz);
  return TRUE;
}

/* How many bytes at the start of the input still belong to the capture before. The sample interval that a
 * capture starts with is the best landmark. As a float it never starts like a line end. */
static gsize
measure_trailer (const Asteria *self)
{
  const guint8 *bytes = self->dialog.device.link->input->data;
  gsize size = 0;

  for (gsize offset = 0; self->has_interval && offset <= MAX_TRAILER_SIZE; offset++)
    if (pp_single_read_word (bytes + offset) == self->interval_word)
      return offset;
  while (size < MAX_TRAILER_SIZE && (bytes[size] == '\n' || bytes[size] == '\r'))
    size++;
  return size;
}

static gboolean
receive_capture (Asteria *self, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;
  gsize size = HEADER_SIZE + WORD_SIZE * self->n_samples;

  if (!pp_dialog_fill (&self->dialog, size, cancellable, error))
    return FALSE;
  if (!link->class->polled)
    pp_link_consume (link, measure_trailer (self));
  if (!pp_dialog_fill (&self->dialog, size, cancellable, error))
    return FALSE;
  self->dialog.wait.deadline_us = 0;

  /* An identity that was asked for twice is answered twice. */
  if (link->input->len > size + MAX_TRAILER_SIZE
      || is_identity ((const char *) link->input->data, HEADER_SIZE))
    return pp_link_fail_garbled (link->input->data, link->input->len, error);
  return TRUE;
}

static PpWaveform *
asteria_finish_capture (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Asteria *self = (Asteria *) instrument;

  if (!receive_capture (self, cancellable, error))
    return NULL;

  const GByteArray *input = self->dialog.device.link->input;
  guint32 clip_word = pp_single_read_word (input->data + WORD_SIZE);
  g_autoptr (PpWaveform) waveform = pp_waveform_new (self->n_samples, instrument->can.sample_rate_hz);

  for (gsize i = 0; i < self->n_samples; i++)
    {
      waveform->samples[i] =
        pp_single_from_word (pp_single_read_word (input->data + HEADER_SIZE + WORD_SIZE * i));
      if (!(fabsf (waveform->samples[i]) < MAX_PLAUSIBLE_SAMPLE))
        {
          pp_link_fail_garbled (input->data, HEADER_SIZE + WORD_SIZE, error);
          return NULL;
        }
    }
  waveform->clipped = self->trust_clip_flag && (clip_word == 1 || clip_word == pp_single_to_word (1));
  self->interval_word = pp_single_read_word (input->data);
  self->has_interval = TRUE;
  return g_steal_pointer (&waveform);
}

static gboolean
asteria_configure (PpDevice *device, PpIniGroup *group, GError **error)
{
  Asteria *self = (Asteria *) device;
  PpCapabilities *can = &device->instrument.can;
  const PpUsbId *id = pp_usbtmc_link_get_id (device->link);

  if (id != NULL && (id->vendor != VENDOR_ID || id->product != PRODUCT_ID))
    return pp_ini_fail (group, "link", error,
                        "An Asteria is usb:%04x:%04x. Other models lay their waveforms out differently.",
                        VENDOR_ID, PRODUCT_ID);
  can->max_samples = PP_ASTERIA_MAX_SAMPLES;
  can->samples_in_cd_m2 = TRUE;
  self->trust_clip_flag = TRUE;
  if (!pp_ini_get_number (group, "sample-rate", 1000, 1e7, &can->sample_rate_hz, error)
      || !pp_ini_get_boolean (group, "clip-flag", &self->trust_clip_flag, error)
      || !pp_device_read_timeout (group, PP_ASTERIA_TIMEOUT_MS, &self->dialog.timeout_ms, error))
    return FALSE;
  return can->sample_rate_hz > 0
         || pp_ini_fail (group, NULL, error,
                         "The Asteria needs 'sample-rate', in samples a second, because its time base is "
                         "unconfirmed. 196000 is the likely value.");
}

static const PpWaveformRole waveform_role = { asteria_start_capture, asteria_finish_capture };

static const PpInstrumentClass asteria_class = { asteria_connect, pp_device_disconnect, pp_device_clear,
                                                 .waveform = &waveform_role };

const PpDriver pp_asteria_driver = {
  .name = "admesy-asteria",
  .class = &asteria_class,
  .size = sizeof (Asteria),
  .line = { 115200, 8, PP_PARITY_NONE, 1, .rts_cts = FALSE },
  .configure = asteria_configure,
  .emulate = pp_asteria_emulator_new,
  .emulator_keys = "sample-rate = " G_STRINGIFY (PP_ASTERIA_EMULATOR_RATE_HZ) "\n",
  .usb_ids = "23cf:1060",
  .voice = PP_ADMESY_VOICE,
};
