/* The replies are those that its manual prints. */
#include "tests/instruments/support/rig.h"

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

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (cr100_reads_the_manuals_color_and_never_the_one_before_an_error),
    cmocka_unit_test (cr100_takes_the_number_of_a_sync_mode_from_its_list),
    cmocka_unit_test (cr100_gives_a_waveform_the_rate_that_it_reports),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
