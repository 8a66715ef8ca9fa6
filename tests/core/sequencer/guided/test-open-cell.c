#include "core/sequencer/guided/backlight.h"
#include "tests/support/line.h"
#include "tests/support/program.h"

#define CELL "V500DJ6-QE1"

static const char *const color_ids[4][2] = {
  { "red_x", "red_y" }, { "green_x", "green_y" }, { "blue_x", "blue_y" }, { "white_x", "white_y" }
};

static void
set_bare (Line *line, gboolean bare)
{
  line->unit.bare = bare;
  line_change_unit (line);
}

static PpBacklightReference *
try_backlight (Line *line, double hours, GError **error)
{
  return pp_backlight_measure (line->bench, line->store, line->model, hours, &line->observer,
                               line->cancellable, error);
}

static void
measure_backlight (Line *line, double hours)
{
  g_autoptr (GError) error = NULL;

  set_bare (line, TRUE);

  g_autoptr (PpBacklightReference) reference = try_backlight (line, hours, &error);

  assert_no_error (error);
  assert_non_null (reference);
  set_bare (line, FALSE);
}

static void
assert_refused (Line *line, const char *reason)
{
  g_autoptr (PpRecord) record = line_test (line, "static");

  assert_verdict (record, PP_VERDICT_ERROR);
  assert_contains (record->reason, reason);
  assert_int_equal (record_item (record, "transmittance_variation")->verdict, PP_ITEM_NOT_MEASURED);
}

static void
the_backlight_and_the_probes_divide_out_of_transmittance (void **state)
{
  g_autoptr (Line) line = line_new (CELL, "good", PP_PROBES_FIXED);

  line->unit.variation = 1;
  line_instrument (line, "p1")->sensor->gain = 0.9;
  measure_backlight (line, 1);

  g_autoptr (PpRecord) even = line_test (line, "static");

  assert_verdict (even, PP_VERDICT_PASS);
  assert_int_equal (line->prompts, 1);
  assert_within_percent (record_item (even, "transmittance")->value, 5.6, 0.2);
  assert_near (record_item (even, "transmittance_variation")->value, 1, 0.002);
  assert_noted (even, PP_NOTE_METHOD, "bare backlight was measured");

  line->unit.variation = 1.32;
  line_change_unit (line);

  g_autoptr (PpRecord) uneven = line_test (line, "static");
  g_autofree char *failed = record_ids_with (uneven, PP_ITEM_FAIL);

  assert_string_equal (failed, "transmittance_variation");
  assert_near (record_item (uneven, "transmittance_variation")->value, 1.32, 0.003);
}

static PpXy
green_as_seen (const PpRecord *record)
{
  PpPattern green = pp_pattern_plain ((PpRgb){ 0, 1023, 0 });

  return pp_xyz_to_xy (
    pp_measurements_reading (record->measurements, green, PP_CENTER, PP_READING_SPECTRUM)->xyz);
}

static void
one_cell_has_one_chromaticity_on_two_backlights (void **state)
{
  g_autoptr (Line) line = line_new (CELL, "good", PP_PROBES_FIXED);

  measure_backlight (line, 1);

  g_autoptr (PpRecord) first = line_test (line, "static");

  line->unit.backlight = PP_BACKLIGHT_RED_GREEN;
  measure_backlight (line, 1);

  g_autoptr (PpRecord) second = line_test (line, "static");
  double moved = hypot (green_as_seen (first).x - green_as_seen (second).x,
                        green_as_seen (first).y - green_as_seen (second).y);
  double worst = 0;

  assert_true (moved > 0.01);
  for (int i = 0; i < 8; i++)
    {
      const char *id = color_ids[i / 2][i % 2];
      double truth = i % 2 == 0 ? line->unit.colors[i / 2].x : line->unit.colors[i / 2].y;

      assert_near (record_item (first, id)->value, truth, 0.001);
      assert_near (record_item (second, id)->value, truth, 0.001);
      assert_near (record_item (first, id)->value, record_item (second, id)->value, 0.001);
      worst = fmax (worst, fabs (record_item (first, id)->value - record_item (second, id)->value));
    }
  print_message ("Green moves by %.4f as seen; under illuminant C, no x or y moves more than %.5f.\n", moved,
                 worst);
}

static void
a_hand_probe_is_guided_over_the_backlight (void **state)
{
  g_autoptr (Line) line = line_new (CELL, "good", PP_PROBES_HAND);

  measure_backlight (line, 1);
  /* The cell comes off, and the spectroradiometer has the center. */
  assert_int_equal (line->prompts, 1 + 4);
}

static void
a_missing_or_stale_reference_stops_the_test (void **state)
{
  g_autoptr (Line) line = line_new (CELL, "good", PP_PROBES_FIXED);
  g_autoptr (GPtrArray) changes = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
  PpScope scope = { line->bench->name, CELL, TRUE };

  assert_refused (line, "no backlight reference");
  assert_int_equal (pp_emulator_count_exchanges (line_instrument (line, "generator")->emulator), 0);
  measure_backlight (line, 0);
  assert_refused (line, "expired");

  measure_backlight (line, 1);
  g_ptr_array_add (changes, pp_probe_correction_new ("p1", "", "a test", PP_CORRECTION_IDENTITY));
  assert_true (pp_store_add_corrections (line->store, &scope, changes, NULL));
  assert_refused (line, "correction has changed");
}

static void
a_reference_from_the_future_is_not_trusted (void **state)
{
  g_autoptr (Line) line = line_new (CELL, "bare-backlight", PP_PROBES_FIXED);
  g_autoptr (PpBacklightReference) reference = try_backlight (line, 48, NULL);
  g_autoptr (GDateTime) really = reference->measured;

  reference->measured = g_date_time_add_days (really, 1);
  assert_true (
    pp_store_add_backlight (line->store, &(PpScope){ line->bench->name, CELL, TRUE }, reference, NULL));
  set_bare (line, FALSE);
  assert_refused (line, "clock");
}

static void
a_cell_is_not_taken_for_the_backlight_nor_the_reverse (void **state)
{
  g_autoptr (Line) line = line_new (CELL, "good", PP_PROBES_FIXED);
  g_autoptr (GError) error = NULL;

  assert_null (try_backlight (line, 1, &error));
  assert_error_says (error, "Take the cell off");
  assert_refused (line, "no backlight reference");

  measure_backlight (line, 1);
  set_bare (line, TRUE);

  g_autoptr (PpRecord) record = line_test (line, "static");

  assert_int_not_equal (record->verdict, PP_VERDICT_PASS);
  assert_int_equal (record_item (record, "transmittance")->verdict, PP_ITEM_NOT_MEASURED);
}

static void
the_default_virtual_run_needs_no_preparation (void **state)
{
  g_autoptr (Outcome) run =
    run_cli ("run", "--model", CELL, "--serial", "C1", "--virtual", "--fast", "--json");
  g_autoptr (Outcome) module = run_cli ("backlight", "--model", "S485AJ1-A01", "--virtual", "--fast");

  assert_int_equal (run->status, 0);
  assert_near (json_object_get_double_member (json_item (run->json, "red_x"), "value"), 0.661, 0.001);
  assert_string_equal (
    json_object_get_string_member (json_item (run->json, "transmittance_variation"), "verdict"), "PASS");
  assert_int_equal (module->status, 2);
  assert_contains (module->err, "no item that is measured against");
}

static void
the_command_waits_for_the_operator (void **state)
{
  g_autofree char *station = scratch_path ("served.ini");
  g_autofree char *store = scratch_path ("served.db");
  const char *const *command = ARGUMENTS ("backlight", "--model", CELL, "--station", station, "--db", store);
  GSubprocess *bench = serve_bench (station, "--model", CELL, "--virtual=bare-backlight");
  g_autoptr (PpBacklightReference) none = NULL;
  g_autoptr (PpBacklightReference) stored = NULL;
  PpScope scope = { PP_VIRTUAL_BENCH_NAME, CELL, TRUE };

  g_autoptr (Outcome) unanswered = finish_cli (start_cli (command), "");
  g_autoptr (PpStore) opened = pp_store_open (store, PP_STORE_READ, NULL);

  assert_int_equal (unanswered->status, 4);
  assert_true (pp_store_find_backlight (opened, &scope, &none, NULL));
  assert_null (none);

  GSubprocess *asking = start_cli (command);

  await_stderr (asking, "Take the cell off");

  g_autoptr (Outcome) answered = finish_cli (asking, "\n");

  stop_bench (bench);
  assert_int_equal (answered->status, 0);
  assert_contains (answered->out, "SIMULATED backlight reference holds until");
  assert_true (pp_store_find_backlight (opened, &scope, &stored, NULL));
  assert_int_equal (g_date_time_difference (stored->expires, stored->measured), 12 * G_TIME_SPAN_HOUR);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_backlight_and_the_probes_divide_out_of_transmittance),
    cmocka_unit_test (one_cell_has_one_chromaticity_on_two_backlights),
    cmocka_unit_test (a_hand_probe_is_guided_over_the_backlight),
    cmocka_unit_test (a_missing_or_stale_reference_stops_the_test),
    cmocka_unit_test (a_reference_from_the_future_is_not_trusted),
    cmocka_unit_test (a_cell_is_not_taken_for_the_backlight_nor_the_reverse),
    cmocka_unit_test (the_default_virtual_run_needs_no_preparation),
    cmocka_unit_test (the_command_waits_for_the_operator),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
