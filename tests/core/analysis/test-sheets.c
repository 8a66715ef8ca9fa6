/* Other makers' sheets as model files, against what the virtual panel really does. */
#include "tests/support/line.h"

static Line *
line_for_sheet (const char *name, const char *unit, PpProbeLayout layout)
{
  g_autofree char *relative = g_strdup_printf ("tests/core/analysis/sheets/%s.ini", name);
  g_autofree char *path = source_path (relative);

  return line_new (path, unit, layout);
}

/* Asks the panel itself, past the generator, the probes and the model file's points. */
static double
true_white (const Line *line, double x, double y)
{
  PpVirtualPanel *panel = line->virtual_bench->panel;
  PpPattern white = pp_pattern_gray (pp_full_code (line->model->geometry.bits));
  PpPicture picture = pp_geometry_place (&line->model->geometry, &white);
  PpInstrument *generator = line->bench->generator;
  g_autoptr (PpSensor) eye = pp_sensor_new (panel, (PpPoint){ x, y }, 1);

  assert_true (generator->class->generator->show (generator, &picture, NULL, NULL));
  pp_clock_wait_ms (line->clock, 1000, NULL, NULL);
  return pp_sensor_glance_cd_m2 (eye, pp_clock_now_us (line->clock));
}

/* Smallest over largest on a grid of three by three, which holds the extremes of each sheet's points. */
static double
true_uniformity (const Line *line, double margin_x, double margin_y)
{
  double lowest = INFINITY;
  double highest = 0;

  for (int row = -1; row <= 1; row++)
    for (int column = -1; column <= 1; column++)
      {
        double white = true_white (line, 0.5 + column * (0.5 - margin_x), 0.5 + row * (0.5 - margin_y));

        lowest = fmin (lowest, white);
        highest = fmax (highest, white);
      }
  return lowest / highest;
}

static double
true_ms (const Line *line, double from, double to)
{
  return pp_virtual_panel_response_ms (line->virtual_bench->panel, from, to);
}

static void
assert_only_failure (const PpRecord *record, const char *ids)
{
  g_autofree char *failed = record_ids_with (record, PP_ITEM_FAIL);

  assert_verdict (record, PP_VERDICT_FAIL);
  assert_string_equal (failed, ids);
}

static void
lg_takes_a_mean_points_in_millimeters_and_a_sum_of_times (void **state)
{
  g_autoptr (Line) line = line_for_sheet ("LP097QX1", "good", PP_PROBES_FIXED);

  line->unit.variation = 1.5;
  line_change_unit (line);

  g_autoptr (PpRecord) record = line_test (line, "line");
  double mean = (true_white (line, 0.5, 0.5) + true_white (line, 0.25, 0.25) + true_white (line, 0.75, 0.25)
                 + true_white (line, 0.25, 0.75) + true_white (line, 0.75, 0.75))
                / 5;

  assert_verdict (record, PP_VERDICT_PASS);
  assert_false (record->partial);
  assert_true (mean < 0.97 * line->unit.white_cd_m2);
  assert_within_percent (record_item (record, "luminance")->value, mean, 0.2);
  assert_within_percent (record_item (record, "white_variation")->value,
                         1 / true_uniformity (line, 10 / 196.608, 10 / 147.456), 0.2);
  assert_within_percent (record_item (record, "contrast")->value, line->unit.contrast, 0.5);
  assert_within_percent (record_item (record, "response_time")->value,
                         true_ms (line, 0, 1) + true_ms (line, 1, 0), 2);

  /* The center alone would pass. */
  line->unit.white_cd_m2 = 385;
  line_change_unit (line);

  g_autoptr (PpRecord) dim = line_test (line, "static");

  assert_only_failure (dim, "luminance");
}

static void
innolux_has_six_bits_two_uniformities_and_two_times (void **state)
{
  g_autoptr (Line) line = line_for_sheet ("N116BGE-EA2", "good", PP_PROBES_FIXED);

  line->unit.variation = 1.05;
  line_change_unit (line);

  g_autoptr (PpRecord) record = line_test (line, "line");

  assert_verdict (record, PP_VERDICT_PASS);
  assert_int_equal (record->bits, 6);
  assert_near (record_item (record, "uniformity_5")->value, 100 * true_uniformity (line, 0.25, 0.25), 0.2);
  assert_near (record_item (record, "uniformity_13")->value,
               100 * true_uniformity (line, 10 / 256.125, 10 / 144.0), 0.2);
  assert_within_percent (record_item (record, "rise_time")->value, true_ms (line, 0, 1), 2);
  assert_within_percent (record_item (record, "fall_time")->value, true_ms (line, 1, 0), 2);

  /* Together the two times stay within 8 + 12 ms, and the inner points within 80 %. */
  line->unit.response_ms *= 9 / true_ms (line, 0, 1);
  line->unit.variation = 1.2;
  line_change_unit (line);

  g_autoptr (PpRecord) worse = line_test (line, "line");

  assert_only_failure (worse, "uniformity_13 rise_time");
}

static void
auo_reads_crosstalk_around_a_black_box (void **state)
{
  for (PpProbeLayout layout = PP_PROBES_FIXED; layout <= PP_PROBES_HAND; layout++)
    {
      g_autoptr (Line) line = line_for_sheet ("G150XG01", "crosstalk:20", layout);
      g_autoptr (PpRecord) record = line_test (line, "line");
      PpPattern boxed = { pp_rgb_gray (184), TRUE, { 1 / 3.0, 1 / 3.0, 2 / 3.0, 2 / 3.0 }, pp_rgb_gray (0) };
      const PpReading *above =
        pp_measurements_reading (record->measurements, boxed, (PpPoint){ 0.5, 1 / 6.0 }, PP_READING_COLOR);

      assert_only_failure (record, "crosstalk");
      assert_near (record_item (record, "crosstalk")->value, 1.8, 0.1);
      assert_near (record_item (record, "white_variation")->value, 100 * true_uniformity (line, 0.1, 0.1),
                   0.2);
      assert_within_percent (above->xyz.Y, true_white (line, 0.5, 1 / 6.0) * pow (184 / 255.0, 2.2) * 0.982,
                             0.5);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (lg_takes_a_mean_points_in_millimeters_and_a_sum_of_times),
    cmocka_unit_test (innolux_has_six_bits_two_uniformities_and_two_times),
    cmocka_unit_test (auo_reads_crosstalk_around_a_black_box),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
