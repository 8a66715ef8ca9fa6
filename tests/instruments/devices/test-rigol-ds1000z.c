/* The identity is a real DS1054Z's, and the preamble is the example of the ds1054z library. */
#include "instruments/devices/rigol-ds1000z/memory.h"
#include "tests/instruments/support/rig.h"

#define PREAMBLE "0,0,1200,1,2.000000e-05,-1.456000e-02,0,4.000000e-02,-75,127\n"
#define PREAMBLE_FROM_TRIGGER "0,2,1200,1,2.000000e-05,0.000000e+00,0,4.000000e-02,-75,127\n"

static Rig *
new_stopped (const char *preamble)
{
  Rig *rig = rig_new_scripted ("rigol-ds1000z", "");

  script_expect (rig->link, "*IDN?\n", "RIGOL TECHNOLOGIES,DS1054Z,DS1ZA220100107,00.04.04.SP4\n");
  script_expect (rig->link, ":WAV:SOUR CHAN1\n", "");
  script_expect (rig->link, ":WAV:MODE RAW\n", "");
  script_expect (rig->link, ":WAV:FORM BYTE\n", "");
  script_expect (rig->link, ":WAV:PRE?\n", preamble);
  assert_true (rig_connect (rig));
  return rig;
}

static void
expect_block (Rig *rig, const char *start, const char *stop, const char *block)
{
  script_expect (rig->link, start, "");
  script_expect (rig->link, stop, "");
  script_expect (rig->link, ":WAV:DATA?\n", block);
}

static PpWaveform *
read_points (Rig *rig, int count)
{
  return pp_ds1000z_read_memory ((PpDialog *) rig->instrument, 1, count * 2e-5, 10000, NULL, &rig->error);
}

static void
codes_after_the_trigger_become_volts (void **state)
{
  static const double volts[] = { 0, 0.04, 3.6, 3.64 };
  g_autoptr (Rig) rig = new_stopped (PREAMBLE);
  g_autofree char *before_trigger = g_strnfill (728, '\n');
  g_autofree char *block = g_strconcat ("#9000000732", before_trigger, "\x34\x35\x8E\x8F\n", NULL);

  expect_block (rig, ":WAV:STAR 1\n", ":WAV:STOP 732\n", block);

  g_autoptr (PpWaveform) waveform = read_points (rig, 4);

  assert_no_error (rig->error);
  assert_string_equal (rig->instrument->identity,
                       "Rigol DS1054Z, serial DS1ZA220100107, firmware 00.04.04.SP4");
  assert_near (waveform->sample_rate_hz, 50000, 1e-6);
  assert_true (waveform->n_samples == 4 && !waveform->clipped);
  for (gsize i = 0; i < G_N_ELEMENTS (volts); i++)
    assert_near (waveform->samples[i], volts[i], 1e-6);
}

static void
a_short_block_is_continued (void **state)
{
  g_autoptr (Rig) rig = new_stopped (PREAMBLE_FROM_TRIGGER);

  expect_block (rig, ":WAV:STAR 1\n", ":WAV:STOP 4\n", "#9000000003\x34\x35\x8E\n");
  expect_block (rig, ":WAV:STAR 4\n", ":WAV:STOP 4\n", "#9000000001\xFF\n");

  g_autoptr (PpWaveform) waveform = read_points (rig, 4);

  assert_no_error (rig->error);
  assert_near (waveform->samples[3], 8.12, 1e-6);
  assert_true (waveform->clipped);
}

static void
an_empty_block_or_too_few_points_give_no_waveform (void **state)
{
  g_autoptr (Rig) empty = new_stopped (PREAMBLE_FROM_TRIGGER);
  g_autoptr (Rig) screen_only = new_stopped (PREAMBLE_FROM_TRIGGER);

  expect_block (empty, ":WAV:STAR 1\n", ":WAV:STOP 4\n", "#9000000000\n");
  assert_null (read_points (empty, 4));
  assert_failed_with (empty, PP_ERROR_DEVICE, "empty recording");
  assert_null (read_points (screen_only, 5000));
  assert_failed_with (screen_only, PP_ERROR_DEVICE, "memory depth");
}

static void
another_rigol_is_named (void **state)
{
  g_autoptr (Rig) rig = rig_new_scripted ("rigol-ds1000z", "");

  script_expect (rig->link, "*IDN?\n", "RIGOL TECHNOLOGIES,DP832,DP8A1,00.01.14\n");
  assert_false (rig_connect (rig));
  assert_failed_with (rig, PP_ERROR_PROTOCOL, "DP832, not a DS1000Z");
}

static void
assert_ranges_again (Rig *rig, const char *reason)
{
  assert_null (rig_capture (rig, 100));
  assert_failed_with (rig, PP_ERROR_RANGE, reason);
}

static void
the_range_follows_the_light (void **state)
{
  g_autoptr (Rig) rig = rig_new ("rigol-ds1000z", "");

  rig->sensor.color.Y = 1.3;
  assert_ranges_again (rig, "finer range");

  g_autoptr (PpWaveform) dim = rig_capture (rig, 100);

  assert_near (pp_waveform_mean (dim), 0.0065, 0.0005);
  rig->sensor.color.Y = 2000;
  assert_ranges_again (rig, "outside its range");
  assert_ranges_again (rig, "finer range");

  g_autoptr (PpWaveform) bright = rig_capture (rig, 100);

  assert_near (pp_waveform_mean (bright), 10, 0.02);
}

static void
a_coupling_changed_on_its_front_panel_gives_no_waveform (void **state)
{
  g_autoptr (Rig) rig = rig_new ("rigol-ds1000z", "");
  const char *knob = ":CHAN1:COUP AC\n";

  assert_works (rig, 100);
  pp_emulator_feed (rig->emulator, (const guint8 *) knob, strlen (knob));
  assert_null (rig_capture (rig, 100));
  assert_failed_with (rig, PP_ERROR_DEVICE, "AC, not DC");
  assert_works (rig, 100);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (codes_after_the_trigger_become_volts),
    cmocka_unit_test (a_short_block_is_continued),
    cmocka_unit_test (an_empty_block_or_too_few_points_give_no_waveform),
    cmocka_unit_test (another_rigol_is_named),
    cmocka_unit_test (the_range_follows_the_light),
    cmocka_unit_test (a_coupling_changed_on_its_front_panel_gives_no_waveform),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
