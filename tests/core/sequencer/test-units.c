/* Whole runs against the virtual panel's true values. */
#include "instruments/devices/ca-410/emulator.h"
#include "tests/support/line.h"

#define BAR "S485AJ1-A01"

static void
assert_item (const PpRecord *record, const char *id, double truth, double tolerance)
{
  const PpItem *item = pp_record_find_item (record, id);

  if (item != NULL && !(fabs (item->value - truth) <= tolerance))
    fail_msg ("%s of %s is %.5f, not %.5f within %g.", id, record->model, item->value, truth, tolerance);
}

static void
assert_true_figures (const PpRecord *record, const PpUnit *unit)
{
  static const char *const ids[4][2] = {
    { "red_x", "red_y" }, { "green_x", "green_y" }, { "blue_x", "blue_y" }, { "white_x", "white_y" }
  };
  const PpItem *spread = pp_record_find_item (record, "white_variation");
  double variation = spread != NULL && spread->unit[0] != '\0' ? 100 / unit->variation : unit->variation;

  assert_verdict (record, PP_VERDICT_PASS);
  assert_within_percent (record_item (record, "contrast")->value, unit->contrast, 0.5);
  assert_item (record, "luminance", unit->white_cd_m2, 0.003 * unit->white_cd_m2);
  assert_item (record, "white_variation", variation, 0.003 * variation);
  assert_item (record, "crosstalk", unit->crosstalk_percent, 0.15);
  assert_item (record, "g2g_average", unit->response_ms, 0.02 * unit->response_ms);
  for (gsize i = 0; i < G_N_ELEMENTS (ids); i++)
    {
      assert_item (record, ids[i][0], unit->colors[i].x, 0.0003);
      assert_item (record, ids[i][1], unit->colors[i].y, 0.0003);
    }
}

static void
every_module_reads_its_true_values (void **state)
{
  const char *const models[] = { BAR, "S850DJ1-D02", "S350AJ1-LE1", "S430AJ1-A01" };

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (Line) line = line_new (models[i], "good", PP_PROBES_FIXED);

      line->unit.edge = (PpEdgeShape) (i % 3);
      line_change_unit (line);

      g_autoptr (PpRecord) record = line_test (line, "line");

      assert_true_figures (record, &line->unit);
      assert_int_equal (record->measurements->transitions->len, 72);
      assert_true (record->simulated);
      assert_false (record->partial);
    }
}

static void
a_unit_is_not_measured_by_the_pace_of_the_one_before (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);
  const double times_ms[] = { 3, 23.5, 7 };

  line->unit.edge = PP_SHAPE_EXPONENTIAL;
  for (gsize i = 0; i < G_N_ELEMENTS (times_ms); i++)
    {
      line->unit.response_ms = times_ms[i];
      line_change_unit (line);

      g_autoptr (PpRecord) record = line_test (line, "line");

      assert_true_figures (record, &line->unit);
    }
}

static void
a_late_picture_and_foot_lamberts_change_no_figure (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);

  line->unit.latency_ms = 150;
  line_change_unit (line);
  pp_ca410_emulator_set_foot_lamberts (line_instrument (line, "center")->emulator, TRUE);
  pp_ca410_emulator_set_foot_lamberts (line_instrument (line, "p2")->emulator, TRUE);

  g_autoptr (PpRecord) record = line_test (line, "line");

  assert_true_figures (record, &line->unit);
}

static void
backlight_ripple_is_divided_out (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "ripple", PP_PROBES_FIXED);
  g_autoptr (PpRecord) record = line_test (line, "line");

  assert_near (line->unit.ripple_percent, 15, 0);
  assert_true_figures (record, &line->unit);
  assert_near (((const PpTransition *) record->measurements->transitions->pdata[40])->ripple_hz, 160, 3);
}

static void
a_hand_probe_visits_each_point_once (void **state)
{
  const char *const models[] = { BAR, "S350AJ1-LE1" };
  const guint points[] = { 9, 3 };

  for (gsize i = 0; i < G_N_ELEMENTS (models); i++)
    {
      g_autoptr (Line) line = line_new (models[i], "good", PP_PROBES_HAND);
      g_autoptr (PpRecord) record = line_test (line, "static");

      assert_true_figures (record, &line->unit);
      assert_int_equal (line->prompts, points[i]);
      assert_true (record->partial);
    }
}

static void
one_defect_fails_its_own_item_and_no_other (void **state)
{
  static const char *const cases[][3] = {
    { "dim:2", "luminance", "static" },          { "leaky-black:2", "contrast", "static" },
    { "uneven:2", "white_variation", "static" }, { "tinted:2", "white_x", "static" },
    { "crosstalk:5", "crosstalk", "static" },    { "slow:2", "g2g_average", "line" },
    { "slow:90", "g2g_average", "quick" },       { "dead", "luminance", "line" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Line) line = line_new (BAR, cases[i][0], PP_PROBES_FIXED);
      g_autoptr (PpRecord) record = line_test (line, full_tests_wanted () ? "line" : cases[i][2]);
      g_autofree char *failed = record_ids_with (record, PP_ITEM_FAIL);

      assert_verdict (record, PP_VERDICT_FAIL);
      assert_string_equal (failed, cases[i][1]);
    }
}

static void
a_unit_just_inside_every_limit_passes (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "marginal", PP_PROBES_FIXED);
  g_autoptr (PpRecord) record = line_test (line, "line");

  assert_true (line->unit.white_cd_m2 < 810 && line->unit.response_ms > 23.7);
  assert_true_figures (record, &line->unit);
}

static void
a_black_below_the_probes_range_is_a_lower_bound (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);
  PpProbe *probe = pp_bench_probe_named (line->bench, "center", NULL);

  pp_ca410_emulator_set_range (line_instrument (line, "center")->emulator, 0.22, 5000);
  probe->instrument->can.min_cd_m2 = 0.22;

  g_autoptr (PpRecord) enough = line_test (line, "static");

  assert_verdict (enough, PP_VERDICT_PASS);
  assert_int_equal (record_item (enough, "contrast")->bound, PP_BOUND_AT_LEAST);
  assert_within_percent (record_item (enough, "contrast")->value, 1000 / 0.22, 0.5);
  line->unit.white_cd_m2 = 850;
  line_change_unit (line);

  g_autoptr (PpRecord) too_low = line_test (line, "static");

  assert_verdict (too_low, PP_VERDICT_ERROR);
  assert_contains (record_item (too_low, "contrast")->reason, "lower bound");
}

static void
a_black_too_dark_to_be_true_is_a_fault_of_the_set_up (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);

  line->unit.contrast = 40000;
  line_change_unit (line);

  g_autoptr (PpRecord) record = line_test (line, "static");

  assert_verdict (record, PP_VERDICT_ERROR);
  assert_contains (record_item (record, "contrast")->reason, "local dimming");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_module_reads_its_true_values),
    cmocka_unit_test (a_unit_is_not_measured_by_the_pace_of_the_one_before),
    cmocka_unit_test (a_late_picture_and_foot_lamberts_change_no_figure),
    cmocka_unit_test (backlight_ripple_is_divided_out),
    cmocka_unit_test (a_hand_probe_visits_each_point_once),
    cmocka_unit_test (one_defect_fails_its_own_item_and_no_other),
    cmocka_unit_test (a_unit_just_inside_every_limit_passes),
    cmocka_unit_test (a_black_below_the_probes_range_is_a_lower_bound),
    cmocka_unit_test (a_black_too_dark_to_be_true_is_a_fault_of_the_set_up),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
