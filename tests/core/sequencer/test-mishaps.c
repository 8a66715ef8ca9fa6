/* What goes wrong around a good unit must end in ERROR with a cause, or in a clean retry. */
#include "core/store/query.h"
#include "instruments/devices/ca-410/emulator.h"
#include "tests/support/line.h"

#define BAR "S485AJ1-A01"

static void
assert_no_wrong_figure (const PpRecord *record, const PpRecord *clean)
{
  assert_int_not_equal (record->verdict, PP_VERDICT_FAIL);
  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];
      double expected = record_item (clean, item->id)->value;

      if (item->verdict == PP_ITEM_NOT_MEASURED)
        assert_true (record->verdict != PP_VERDICT_PASS && item->reason != NULL && isnan (item->value));
      else
        assert_near (item->value, expected, g_str_equal (item->id, "crosstalk") ? 0.15 : 0.01 * expected);
    }
}

static void
assert_next_unit_passes (Line *line, const char *plan)
{
  g_autoptr (PpRecord) record = line_test (line, plan);

  assert_verdict (record, PP_VERDICT_PASS);
}

static void
a_covered_instrument_is_named_and_fails_no_unit (void **state)
{
  static const char *const cases[][2] = {
    { "center", "'center'" }, { "p1", "'p1'" }, { "p6", "'p6'" }, { "waveform", "Waveform meter" }
  };
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);
  g_autoptr (PpRecord) clean = line_test (line, "quick");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      line_instrument (line, cases[i][0])->sensor->covered = TRUE;

      g_autoptr (PpRecord) record = line_test (line, "quick");

      assert_verdict (record, PP_VERDICT_ERROR);
      assert_contains (record->reason, cases[i][1]);
      assert_no_wrong_figure (record, clean);
      line_instrument (line, cases[i][0])->sensor->covered = FALSE;
      assert_next_unit_passes (line, "quick");
    }
}

typedef struct
{
  Line *line;
  int steps_left;
  void (*strike) (Line *line);
} Ambush;

static void
count_step (double fraction, const char *step, gpointer user_data)
{
  Ambush *ambush = user_data;

  if (ambush->steps_left-- == 0)
    ambush->strike (ambush->line);
}

/* NULL if the run had fewer steps. */
static PpRecord *
test_with_ambush (Line *line, int step, void (*strike) (Line *line))
{
  Ambush ambush = { line, step, strike };

  line->observer = (PpObserver){ .progress = count_step, .user_data = &ambush };

  g_autoptr (PpRecord) record = line_test (line, "quick");

  line->observer = (PpObserver){ 0 };
  return ambush.steps_left < 0 ? g_steal_pointer (&record) : NULL;
}

static void
cover_center (Line *line)
{
  line_instrument (line, "center")->sensor->covered = TRUE;
}

static void
cover_side (Line *line)
{
  line_instrument (line, "p6")->sensor->covered = TRUE;
}

static void
restart_center (Line *line)
{
  pp_ca410_emulator_power_cycle (line_instrument (line, "center")->emulator);
}

static void
delay_pictures (Line *line)
{
  line->unit.latency_ms = 250;
  line_change_unit (line);
}

static void
a_mishap_at_any_step_gives_no_wrong_figure (void **state)
{
  void (*const mishaps[]) (Line *) = { cover_center, cover_side, restart_center, delay_pictures };

  for (gsize i = 0; i < G_N_ELEMENTS (mishaps); i++)
    {
      g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);
      g_autoptr (PpRecord) clean = line_test (line, "quick");
      int step = 0;

      for (;; step++)
        {
          g_autoptr (PpRecord) record = test_with_ambush (line, step, mishaps[i]);

          if (record == NULL)
            break;
          assert_no_wrong_figure (record, clean);
          line_instrument (line, "center")->sensor->covered = line_instrument (line, "p6")->sensor->covered =
            FALSE;
          line->unit.latency_ms = 0;
          line_change_unit (line);
          pp_clock_wait_ms (line->clock, 1000, NULL, NULL);
        }
      assert_true (step >= 9);
      assert_next_unit_passes (line, "quick");
    }
}

static void
press_stop (Line *line)
{
  g_cancellable_cancel (line->cancellable);
}

static void
stop_at_any_step_is_stored_and_leaves_black (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);
  g_autoptr (PpRecord) clean = line_test (line, "quick");
  PpCounts counts;
  int step = 0;

  for (;; step++)
    {
      g_autoptr (PpRecord) record = test_with_ambush (line, step, press_stop);

      if (record == NULL)
        break;
      assert_verdict (record, PP_VERDICT_ABORTED);
      assert_no_wrong_figure (record, clean);
      pp_clock_wait_ms (line->clock, 1000, NULL, NULL);
      assert_true (
        pp_sensor_glance_cd_m2 (line_instrument (line, "center")->sensor, pp_clock_now_us (line->clock)) < 1);
      g_cancellable_reset (line->cancellable);
    }
  assert_true (pp_store_count (line->store, NULL, &counts, NULL));
  assert_true (step >= 9);
  assert_int_equal (counts.by_verdict[PP_VERDICT_ABORTED], step);
  assert_int_equal (counts.by_verdict[PP_VERDICT_PASS], 2);
}

static void
stop_cannot_hide_a_failure (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "dim", PP_PROBES_FIXED);
  g_autoptr (PpRecord) record = test_with_ambush (line, 13, press_stop);

  assert_verdict (record, PP_VERDICT_FAIL);
  assert_int_equal (record_item (record, "g2g_average")->verdict, PP_ITEM_NOT_MEASURED);
}

static void
a_lasting_fault_names_its_instrument_and_the_next_unit_tests (void **state)
{
  const PpFaultKind kinds[] = { PP_FAULT_SILENT, PP_FAULT_LATE, PP_FAULT_CUT, PP_FAULT_HANG_UP };
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);
  g_autoptr (PpRecord) clean = line_test (line, "static");
  PpEmulator *probe = line_instrument (line, "center")->emulator;

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      pp_emulator_inject (probe, (PpFault){ kinds[i], .exchange = 4, .count = G_MAXUINT, .length = 9 });

      g_autoptr (PpRecord) record = line_test (line, "static");

      assert_verdict (record, PP_VERDICT_ERROR);
      assert_contains (record->reason, "Meter 'center'");
      assert_contains (record->reason, "Check");
      assert_no_wrong_figure (record, clean);
      pp_emulator_clear_faults (probe);
      pp_clock_wait_ms (line->clock, 20000, NULL, NULL);
      assert_next_unit_passes (line, "static");
    }
}

static void
light_over_a_probes_range_is_an_error (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);

  pp_ca410_emulator_set_range (line_instrument (line, "center")->emulator, 0.01, 900);

  g_autoptr (PpRecord) record = line_test (line, "static");

  assert_verdict (record, PP_VERDICT_ERROR);
  assert_contains (record->reason, "outside its range");
}

static void
one_instrument_alone_cannot_call_a_unit_dead (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "dead", PP_PROBES_HAND);

  pp_emulator_inject (line_instrument (line, "waveform")->emulator,
                      (PpFault){ PP_FAULT_SILENT, .count = G_MAXUINT });

  g_autoptr (PpRecord) record = line_test (line, "static");

  assert_verdict (record, PP_VERDICT_ERROR);
  assert_contains (record->reason, "may be covered");
}

static void
a_generator_that_was_restarted_between_units_fails_no_unit (void **state)
{
  g_autoptr (Line) line = line_new (BAR, "good", PP_PROBES_FIXED);
  PpEmulator *generator = line_instrument (line, "generator")->emulator;
  g_autoptr (GByteArray) replies = g_byte_array_new ();
  static const guint8 clear_all[] = { 0x02, 0xFD, 0x28, 0x60, 0x03 };

  assert_next_unit_passes (line, "static");
  pp_emulator_feed (generator, clear_all, sizeof clear_all);
  pp_clock_wait_ms (line->clock, 1000, NULL, NULL);
  pp_emulator_collect (generator, replies);
  assert_int_equal (replies->len, 1);
  assert_next_unit_passes (line, "static");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_covered_instrument_is_named_and_fails_no_unit),
    cmocka_unit_test (a_mishap_at_any_step_gives_no_wrong_figure),
    cmocka_unit_test (stop_at_any_step_is_stored_and_leaves_black),
    cmocka_unit_test (stop_cannot_hide_a_failure),
    cmocka_unit_test (a_lasting_fault_names_its_instrument_and_the_next_unit_tests),
    cmocka_unit_test (light_over_a_probes_range_is_an_error),
    cmocka_unit_test (one_instrument_alone_cannot_call_a_unit_dead),
    cmocka_unit_test (a_generator_that_was_restarted_between_units_fails_no_unit),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
