#include "instruments/devices/admesy/asteria-emulator.h"

#include "instruments/devices/admesy/asteria.h"
#include "instruments/driver/single.h"
#include "instruments/emulation/device.h"

#include <math.h>
#include <string.h>

typedef struct
{
  PpEmulator emulator;
  float full_scale_cd_m2;
  gint64 start_us;
  gsize n_samples;
} Asteria;

static void
finish_capture (PpEmulator *emulator)
{
  Asteria *self = (Asteria *) emulator;
  gsize n_words = PP_ASTERIA_HEADER_WORDS + self->n_samples;
  g_autofree float *samples = g_new0 (float, self->n_samples);
  g_autofree guint32 *words = g_new0 (guint32, n_words);
  gboolean clipped = FALSE;

  pp_sensor_record (emulator->setup.sensor, self->start_us, PP_ASTERIA_EMULATOR_RATE_HZ, samples,
                    self->n_samples);
  for (gsize i = 0; i < self->n_samples; i++)
    {
      clipped |= samples[i] > self->full_scale_cd_m2;
      words[PP_ASTERIA_HEADER_WORDS + i] =
        g_htonl (pp_single_to_word (MIN (samples[i], self->full_scale_cd_m2)));
    }
  words[0] = g_htonl (pp_single_to_word (1e6 / PP_ASTERIA_EMULATOR_RATE_HZ));
  words[1] = g_htonl (pp_single_to_word (clipped));
  pp_emulator_reply (emulator, words, n_words * sizeof *words);
}

/* Like the meter, it says nothing to a command that it does not know. */
static void
asteria_handle (PpEmulator *emulator, const char *line)
{
  Asteria *self = (Asteria *) emulator;
  g_autofree char *command = g_strchomp (g_ascii_strup (line, -1));
  int numbers[2];

  if (g_str_equal (command, ":*IDN?"))
    pp_emulator_reply_text (emulator, "Admesy Asteria, emulated\n");
  else if ((g_str_has_prefix (command, ":SAMPLE:Y ") || g_str_has_prefix (command, ":SAMP:Y "))
           && pp_emulator_parse_numbers (strchr (command, ' ') + 1, numbers, 2) == 2 && numbers[0] > 0
           && numbers[0] <= PP_ASTERIA_MAX_SAMPLES)
    {
      self->start_us = emulator->time_us;
      self->n_samples = (gsize) numbers[0];
      pp_emulator_defer (emulator, 1000.0 * numbers[0] / PP_ASTERIA_EMULATOR_RATE_HZ, finish_capture);
    }
}

static const PpEmulatorClass asteria_class = {
  .size = sizeof (Asteria),
  .command_ends = "\n",
  .ignored = "\r\n",
  .timeout_ms = PP_ASTERIA_TIMEOUT_MS,
  .handle = asteria_handle,
};

PpEmulator *
pp_asteria_emulator_new (const PpEmulatorSetup *setup)
{
  PpEmulator *emulator = pp_emulator_new (&asteria_class, setup);

  pp_asteria_emulator_set_full_scale (emulator, INFINITY);
  return emulator;
}

void
pp_asteria_emulator_set_full_scale (PpEmulator *emulator, double max_cd_m2)
{
  g_assert (emulator->class == &asteria_class);
  ((Asteria *) emulator)->full_scale_cd_m2 = (float) max_cd_m2;
}
