#include "tests/instruments/support/rig.h"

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
    cmocka_unit_test (admesy_sends_its_keys_and_reads_the_sheets_example),
    cmocka_unit_test (admesy_finds_an_integration_time_for_any_light),
    cmocka_unit_test (admesy_refuses_a_meter_without_color),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
