#include "core/sequencer/response/route.h"
#include "core/waveform/packed.h"
#include "core/waveform/response.h"
#include "tests/core/sequencer/response/toy-bench.h"
#include "tests/support/line.h"

static double
exponential (double t)
{
  return 1 - exp (-t / 5);
}

static double
logistic (double t)
{
  return 1 / (1 + exp (7 - t / 2.5));
}

static double
overdriven (double t)
{
  return 1 - exp (-t / 3) + 0.5 * (t / 8) * (t / 8) * exp (-t / 5);
}

static double
two_stages (double t)
{
  return 0.75 * (1 - exp (-t / 2)) + (t > 16.7 ? 0.25 * (1 - exp ((16.7 - t) / 2)) : 0);
}

/* Cut at 50 ms it looks settled, and comes out a tenth too quick. */
static double
creeping (double t)
{
  return 1 - 0.96 * exp (-t / 4) - 0.04 * exp (-t / 70);
}

/* Its last twentieth comes too slowly for any hold. */
static double
never_arriving (double t)
{
  return 0.95 * (1 - exp (-t / 4)) + 0.05 * fmin (t / 1450, 1);
}

static double
very_slow (double t)
{
  return 1 - exp (-t / 30);
}

static Toy
toy_with (double (*shape) (double))
{
  return (Toy){ shape, .showing_ms = 5, .sample_rate_hz = 8000, .max_samples = 8000 };
}

static void
assert_timed_right (const Toy *toy)
{
  g_autoptr (PpRecord) record = toy_test (toy);
  double true_ms = toy_true_ms (toy);

  assert_verdict (record, true_ms > 24 ? PP_VERDICT_FAIL : PP_VERDICT_PASS);
  assert_within_percent (record_item (record, "g2g_average")->value, true_ms, 2);
}

static void
edges_of_other_shapes_are_timed_right (void **state)
{
  double (*const shapes[]) (double) = { exponential, logistic, overdriven, two_stages };

  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      Toy toy = toy_with (shapes[i]);

      assert_timed_right (&toy);
    }
}

static void
a_slow_unit_is_never_cut_short (void **state)
{
  Toy slow = toy_with (very_slow);
  Toy creeps = toy_with (creeping);

  assert_timed_right (&slow);
  assert_timed_right (&creeps);
}

static void
light_that_outlasts_the_longest_hold_passes_no_unit (void **state)
{
  Toy quick = toy_with (never_arriving);
  Toy slow = quick;

  slow.limit_ms = 3; /* edges that never settle add nothing to the lower bound */

  g_autoptr (PpRecord) unknown = toy_test (&quick);
  g_autoptr (PpRecord) too_slow = toy_test (&slow);

  assert_verdict (unknown, PP_VERDICT_ERROR);
  assert_contains (record_item (unknown, "g2g_average")->reason, "still crept");
  assert_verdict (too_slow, PP_VERDICT_FAIL);
  assert_int_equal (record_item (too_slow, "g2g_average")->bound, PP_BOUND_AT_LEAST);
  assert_true (record_item (too_slow, "g2g_average")->value <= toy_true_ms (&slow));
}

static void
a_jittery_or_slow_generator_changes_no_time (void **state)
{
  Toy jittery = toy_with (exponential);
  Toy slow = toy_with (exponential);

  jittery.jitter_ms = 30;
  slow.showing_ms = 120;
  assert_timed_right (&jittery);
  assert_timed_right (&slow);
}

static void
a_meter_with_little_memory_still_times_every_edge (void **state)
{
  Toy toy = toy_with (exponential);

  toy.max_samples = 800;
  assert_timed_right (&toy);
}

static void
a_lost_picture_is_sent_again (void **state)
{
  const guint lost[] = { 3, 4, 19, 40 };

  for (gsize i = 0; i < G_N_ELEMENTS (lost); i++)
    {
      Toy toy = toy_with (exponential);

      toy.lost_picture = lost[i];
      assert_timed_right (&toy);
    }
}

static void
assert_edges_are_those_asked_for (const PpRecord *record)
{
  for (guint i = 0; i < record->measurements->transitions->len; i++)
    {
      const PpTransition *transition = record->measurements->transitions->pdata[i];
      PpEdge edge;

      assert_true (pp_waveform_retime (transition->waveform, PP_THRESHOLDS_10_90, &edge, NULL));
      assert_near (edge.level_before, toy_level (transition->from_code), 0.003);
      assert_near (edge.level_after, toy_level (transition->to_code), 0.003);
    }
}

/* Sending a pair again can bring its true edge, so the run may still be judged. */
static void
light_that_lags_the_pictures_lends_no_pair_anothers_edge (void **state)
{
  for (int i = 0; i < 4; i++)
    {
      Toy toy = toy_with (exponential);

      toy.lag_from = i < 2 ? 1 : 30;
      toy.in_volts = i % 2;

      g_autoptr (PpRecord) record = toy_test (&toy);

      if (record->verdict != PP_VERDICT_ERROR)
        assert_edges_are_those_asked_for (record);
    }
}

static void
all_pairs_form_one_chain_of_rises_and_falls_in_turn (void **state)
{
  for (int levels = 2; levels <= 12; levels++)
    {
      g_autoptr (PpMeasurements) requests = pp_measurements_new ();
      g_autoptr (GPtrArray) open = g_ptr_array_new ();
      int code = 0;
      int count = 0;

      for (int i = 0; i < levels * levels; i++)
        if (i / levels != i % levels)
          g_ptr_array_add (open, pp_measurements_transition (requests, i / levels, i % levels));
      for (PpTransition *next = pp_route_begin (open, 0, 0); next != NULL;
           next = pp_route_continue (open, next))
        {
          assert_int_equal (next->from_code, code);
          assert_int_equal (pp_route_rises (next), count++ % 2 == 0);
          code = next->to_code;
          g_ptr_array_remove (open, next);
        }
      assert_int_equal (open->len, 0);
      assert_int_equal (code, 0);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (edges_of_other_shapes_are_timed_right),
    cmocka_unit_test (a_slow_unit_is_never_cut_short),
    cmocka_unit_test (light_that_outlasts_the_longest_hold_passes_no_unit),
    cmocka_unit_test (a_jittery_or_slow_generator_changes_no_time),
    cmocka_unit_test (a_meter_with_little_memory_still_times_every_edge),
    cmocka_unit_test (a_lost_picture_is_sent_again),
    cmocka_unit_test (light_that_lags_the_pictures_lends_no_pair_anothers_edge),
    cmocka_unit_test (all_pairs_form_one_chain_of_rises_and_falls_in_turn),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
