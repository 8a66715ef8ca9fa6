/* The CR-100, with the replies that its manual prints, and Admesy's colorimeters. */
#include "tests/instruments/rig.h"

static void
expect_setting (Rig *rig, const char *command)
{
  script_expect (rig->link, command, "OK:0:Setting:No errors\r\n");
}

static Rig *
cr100_connected (const char *role, const char *keys)
{
  Rig *rig = rig_new_scripted (role, keys);

  script_expect (rig->link, "RC Model\n", "OK:0:RC Model:CR-100\r\n");
  script_expect (rig->link, "RC ID\n", "OK:0:RC ID:A00102\n");
  script_expect (rig->link, "RC Firmware\n", "OK:0:RC Firmware:1.04\r\n");
  return rig;
}

static Rig *
cr100_for_color (const char *keys)
{
  Rig *rig = cr100_connected ("cr-100", keys);

  script_expect (rig->link, "SM Mode 0\n", "ER:-500:SM Mode:Invalid command\r\n");
  expect_setting (rig, "SM RangeMode 0\n");
  expect_setting (rig, "SM ExposureMode 0\n");
  expect_setting (rig, "SM ExposureX 1\n");
  return rig;
}

static void
expect_reading (Rig *rig, const char *reply_to_m)
{
  script_expect (rig->link, "M\n", reply_to_m);
  script_expect (rig->link, "RM XYZ\n", "OK:0:RM XYZ:1.737e+00,1.685e+00,1.830e+00\r\n");
}

static void
cr100_reads_the_manuals_color_and_never_the_one_before_an_error (void **state)
{
  g_autoptr (Rig) rig = cr100_for_color ("");

  expect_reading (rig, "OK:0:M:No errors\r\n");
  script_expect (rig->link, "M\n", "ER:-305:M:Light intensity too low or unmeasurable\r\n");
  expect_reading (rig, "OK:103:M:Weak sync\r\n");
  script_expect (rig->link, "M\n", "ER:-331:M:Hardware malfunction\r\n");
  assert_true (rig_read (rig) && rig->reading.warning == NULL);
  assert_string_equal (rig->instrument->identity,
                       "Colorimetry Research CR-100, serial A00102, firmware 1.04");
  assert_near (rig->reading.xyz.X, 1.737, 0);
  assert_near (rig->reading.xyz.Y, 1.685, 0);
  assert_near (rig->reading.xyz.Z, 1.830, 0);
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_RANGE, "Light intensity too low");
  assert_true (rig_read (rig));
  assert_contains (rig->reading.warning, "sync");
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_DEVICE, "error -331");
}

static void
cr100_takes_the_number_of_a_sync_mode_from_its_list (void **state)
{
  g_autoptr (Rig) rig = cr100_for_color ("sync = 59.94");

  script_expect (rig->link, "RC SyncMode\n", "OK:0:RC SyncMode:3\r\n0,None\r\n7,Manual\r\n1,Auto\r\n");
  expect_setting (rig, "SM SyncMode 7\n");
  expect_setting (rig, "SM SyncFreq 59.94\n");
  expect_reading (rig, "OK:0:M:No errors\r\n");
  assert_true (rig_read (rig) && script_is_finished (rig->link));
}

static void
cr100_gives_a_waveform_the_rate_that_it_reports (void **state)
{
  g_autoptr (Rig) rig = cr100_connected ("cr-100 waveform", "sample-rate = 220");

  expect_setting (rig, "SM Mode 2\n");
  expect_setting (rig, "SM RangeMode 0\n");
  script_expect (rig->link, "SM SamplingRate 220\n", "OK:0:SamplingRate:No errors\r\n");
  script_expect (rig->link, "M\n", "OK:0:M:No errors\r\n");
  script_expect (rig->link, "RM TemporalY\n",
                 "OK:0:RM TemporalY:219.5,3\r\n1.838e+00\r\n1.840e+00\r\n1.841e+00\r\n");

  g_autoptr (PpWaveform) waveform = rig_capture (rig, 100);

  assert_no_error (rig->error);
  assert_int_equal (waveform->n_samples, 3);
  assert_near (waveform->sample_rate_hz, 219.5, 0);
  assert_near (waveform->samples[0], 1.838, 1e-6);
}

static void
one_meter_changes_between_color_and_waveforms (void **state)
{
  static const char *const drivers[] = { "cr-100", "klein-k10" };

  for (gsize i = 0; i < G_N_ELEMENTS (drivers); i++)
    {
      g_autoptr (Rig) rig = rig_new (drivers[i], "");

      for (int level = 10; level < 1000; level *= 3)
        {
          assert_works (rig, level);
          rig->records = !rig->records;
        }
    }
}

static void
admesy_sends_its_keys_and_reads_the_sheets_example (void **state)
{
  g_autoptr (Rig) rig =
    rig_new_scripted ("admesy", "gain = 2\naverage = 3\nmatrix = small\nauto-range = yes");

  script_expect (rig->link, ":*IDN?\n", "1.0,1.0,1.0,0,0\nAdmesy B.V. PCM2X\n");
  script_expect (rig->link, ":SENSE:AVERAGE 3\n", "");
  script_expect (rig->link, ":SENSE:GAIN 2\n", "");
  script_expect (rig->link, ":SENSE:AUTORANGE 1\n", "");
  script_expect (rig->link, ":SENSE:SBW small\n", "");
  script_expect (rig->link, ":MEASURE:XYZ\n", "95.047000,100.000000,108.883000,0,0\n");
  script_expect (rig->link, ":MEASURE:XYZ\n", "95.047000,100.000000,108.883000,1,0\n");
  assert_true (rig_read (rig) && !rig->reading.below_range);
  assert_string_equal (rig->instrument->identity, "Admesy B.V. PCM2X");
  assert_near (rig->reading.xyz.X, 95.047, 0);
  assert_near (rig->reading.xyz.Z, 108.883, 0);
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_RANGE, "too bright");
}

static void
admesy_finds_an_integration_time_for_any_light (void **state)
{
  static const double levels_cd_m2[] = { 400, 0.02, 5000, 0.1, 90000, 0.001, 1 };
  g_autoptr (Rig) rig = rig_new ("admesy", "");

  for (gsize i = 0; i < G_N_ELEMENTS (levels_cd_m2); i++)
    {
      rig->sensor.color = (PpXyz){ levels_cd_m2[i], levels_cd_m2[i], levels_cd_m2[i] };
      assert_true (rig_read (rig));
      assert_near (rig->reading.xyz.Y, levels_cd_m2[i], 1e-6);
      assert_int_equal (rig->reading.below_range, levels_cd_m2[i] < 0.01);
    }
  rig->sensor.color.Y = 1e6;
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_RANGE, "too bright");
}

static void
admesy_refuses_a_meter_without_color (void **state)
{
  g_autoptr (Rig) rig = rig_new_scripted ("admesy", "");

  script_expect (rig->link, ":*IDN?\n", "Admesy Asteria\n");
  assert_false (rig_connect (rig));
  assert_failed_with (rig, PP_ERROR_PROTOCOL, "no Admesy colorimeter");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (cr100_reads_the_manuals_color_and_never_the_one_before_an_error),
    cmocka_unit_test (cr100_takes_the_number_of_a_sync_mode_from_its_list),
    cmocka_unit_test (cr100_gives_a_waveform_the_rate_that_it_reports),
    cmocka_unit_test (one_meter_changes_between_color_and_waveforms),
    cmocka_unit_test (admesy_sends_its_keys_and_reads_the_sheets_example),
    cmocka_unit_test (admesy_finds_an_integration_time_for_any_light),
    cmocka_unit_test (admesy_refuses_a_meter_without_color),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
