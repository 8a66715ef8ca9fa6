#include "instruments/devices/admesy/asteria-emulator.h"
#include "instruments/emulation/emulator-link.h"
#include "tests/instruments/support/rig.h"

#define COMMAND ":SAMPLE:Y 2,0\n"
#define ZERO "\0\0\0\0"
#define INTERVAL "\x40\xA3\x43\xEB"
#define SAMPLES "\x42\xC8\x00\x00\xBE\x0A\x0D\x0A"
#define CAPTURE_SIZE 20

static Rig *
new_connected (const char *keys)
{
  Rig *rig = rig_new_scripted ("admesy-asteria", keys);

  script_expect (rig->link, ":*IDN?\n", "Admesy B.V. Asteria\r\n");
  assert_true (rig_connect (rig));
  assert_string_equal (rig->instrument->identity, "Admesy B.V. Asteria");
  return rig;
}

/* Returns whether it was clipped. */
static gboolean
assert_captures (Rig *rig)
{
  g_autoptr (PpWaveform) waveform = rig_capture (rig, 2);

  assert_no_error (rig->error);
  assert_near (waveform->samples[0], 100, 0);
  assert_near (waveform->samples[1], -0.1348154, 1e-7);
  assert_near (waveform->sample_rate_hz, 196000, 0);
  return waveform->clipped;
}

static void
only_a_word_of_exactly_one_means_clipped (void **state)
{
  static const struct
  {
    const char *reply, *keys;
    gboolean clipped;
  } cases[] = {
    { INTERVAL ZERO ZERO SAMPLES, "", FALSE },
    { INTERVAL "\x3F\x80\0\0" ZERO SAMPLES, "", TRUE },
    { INTERVAL "\0\0\0\1" ZERO SAMPLES, "", TRUE },
    { INTERVAL "\0\0\0\1" ZERO SAMPLES, "clip-flag = no", FALSE },
    { INTERVAL "\xFF\xFF\xFF\xFF\x3F\x80\0\0" SAMPLES, "", FALSE },
    { ZERO "\0\0\0\2" ZERO SAMPLES, "", FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Rig) rig = new_connected (cases[i].keys);

      script_expect_bytes (rig->link, COMMAND, cases[i].reply, CAPTURE_SIZE);
      assert_int_equal (assert_captures (rig), cases[i].clipped);
    }
}

static void
trailing_bytes_do_no_harm_whenever_they_come (void **state)
{
  static const struct
  {
    const char *bytes;
    gsize size;
  } replies[] = {
#define REPLY(bytes) { bytes, sizeof (bytes) - 1 }
    REPLY (INTERVAL ZERO ZERO SAMPLES "\n"),
    REPLY (INTERVAL ZERO ZERO SAMPLES),
    REPLY ("\n" INTERVAL ZERO ZERO SAMPLES),
    REPLY ("\0" INTERVAL ZERO ZERO SAMPLES "\r"),
    REPLY ("\r\n\x40\xA3\x44\x00" ZERO ZERO SAMPLES "\0\0\0\0"),
    REPLY (INTERVAL ZERO ZERO SAMPLES),
  };
  g_autoptr (Rig) rig = new_connected ("");

  for (gsize i = 0; i < G_N_ELEMENTS (replies); i++)
    {
      script_expect_bytes (rig->link, COMMAND, replies[i].bytes, replies[i].size);
      assert_false (assert_captures (rig));
    }
}

static void
what_is_not_a_capture_is_refused (void **state)
{
  static const char *const replies[] = {
    INTERVAL ZERO ZERO "\x42\xC8\0\0\x7F\xC0\0\0",
    INTERVAL ZERO ZERO "\x42\xC8\0\0\xC8\x42\0\0\0\0\0\0\0\0\0\0\0",
    "Admesy B.V. Asteria\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (replies); i++)
    {
      g_autoptr (Rig) rig = new_connected ("");

      script_expect_bytes (rig->link, COMMAND, replies[i], i == 1 ? CAPTURE_SIZE + 9 : CAPTURE_SIZE);
      assert_null (rig_capture (rig, 2));
      assert_failed_with (rig, PP_ERROR_PROTOCOL, "garbled");
    }
}

static void
another_model_is_refused_by_its_name (void **state)
{
  g_autoptr (Rig) rig = rig_new_scripted ("admesy-asteria", "");

  script_expect (rig->link, ":*IDN?\n", "Admesy Brontes-LL\n");
  assert_false (rig_connect (rig));
  assert_error_says (rig->error, "Brontes-LL");
}

static void
a_capture_is_one_exchange_and_its_start_does_not_wait (void **state)
{
  g_autoptr (Rig) rig = rig_new ("admesy-asteria", "");
  const PpWaveformRole *role = rig->driver->class->waveform;

  assert_true (rig_connect (rig));

  gint64 start_us = pp_clock_now_us (rig->clock);

  pp_asteria_emulator_set_full_scale (rig->emulator, 99000);
  assert_true (role->start_capture (rig->instrument, 100000, NULL, NULL));
  assert_int_equal (pp_clock_now_us (rig->clock), start_us);

  /* The light is looked at only once the span has passed. */
  rig->sensor.color.Y = 7;

  g_autoptr (PpWaveform) waveform = role->finish_capture (rig->instrument, NULL, NULL);

  assert_near (pp_clock_now_us (rig->clock) - start_us, 1e6 * 100000 / 196000, 1);
  assert_near (waveform->samples[0], 7, 0);
  assert_near (waveform->samples[99999], 99000, 0);
  assert_true (waveform->clipped);
  assert_int_equal (pp_emulator_count_exchanges (rig->emulator), 2);
  assert_null (rig_capture (rig, 100001));
  assert_failed_with (rig, PP_ERROR_UNSUPPORTED, "1 to 100000");
}

static void
a_capture_left_by_an_earlier_program_is_skipped (void **state)
{
  g_autoptr (Rig) rig = rig_new ("admesy-asteria", "");

  assert_true (rig_connect (rig));
  assert_true (rig->driver->class->waveform->start_capture (rig->instrument, 100000, NULL, NULL));
  rig_attach (rig, pp_emulator_link_new (rig->emulator, rig->clock), "");
  assert_works (rig, 300);
  assert_string_equal (rig->instrument->identity, "Admesy Asteria, emulated");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (only_a_word_of_exactly_one_means_clipped),
    cmocka_unit_test (trailing_bytes_do_no_harm_whenever_they_come),
    cmocka_unit_test (what_is_not_a_capture_is_refused),
    cmocka_unit_test (another_model_is_refused_by_its_name),
    cmocka_unit_test (a_capture_is_one_exchange_and_its_start_does_not_wait),
    cmocka_unit_test (a_capture_left_by_an_earlier_program_is_skipped),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
