/* The flicker items of a whole test, against what the virtual panel really does. */
#include "tests/support/line.h"

static PpRecord *
test_flicker (double percent)
{
  g_autofree char *plan = scratch_file (
    "only-flicker.ini", "[plan]\nitems = luminance flicker_contrast flicker_jeita flicker_vesa\n");
  g_autoptr (Line) line = line_new ("S350AJ1-LE1", "good", PP_PROBES_FIXED);

  line->unit.flicker_percent = percent;
  line_change_unit (line);
  return line_test (line, plan);
}

static void
the_station_measures_flicker_by_three_methods (void **state)
{
  static const double percents[] = { 2, 10, 40 };

  for (gsize i = 0; i < G_N_ELEMENTS (percents); i++)
    {
      g_autoptr (PpRecord) record = test_flicker (percents[i]);
      /* A sine at 30 Hz, where the weight is -3 dB. */
      double jeita_db = 20 * log10 (percents[i] / 200 / G_SQRT2) - 3;

      assert_verdict (record, PP_VERDICT_PASS);
      assert_within_percent (record_item (record, "flicker_contrast")->value, percents[i], 5);
      assert_near (record_item (record, "flicker_jeita")->value, jeita_db, 0.2);
      assert_near (record_item (record, "flicker_vesa")->value, jeita_db + 3.01, 0.2);
      assert_contains (record_item (record, "flicker_jeita")->detail, "30 Hz");
    }
}

static void
noise_is_not_taken_for_flicker (void **state)
{
  g_autoptr (PpRecord) record = test_flicker (0);

  assert_verdict (record, PP_VERDICT_PASS);
  assert_true (record_item (record, "flicker_contrast")->value < 0.3);
  assert_true (record_item (record, "flicker_jeita")->value < -70);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_station_measures_flicker_by_three_methods),
    cmocka_unit_test (noise_is_not_taken_for_flicker),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
