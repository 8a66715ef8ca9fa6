/* One edge in a window as short as the station cuts it, and what the store keeps of it. */
#include "core/waveform/packed.h"
#include "core/waveform/response.h"
#include "tests/core/waveform/synthetic.h"
#include "tests/support/line.h"

#define MAX_PACKED_BYTES 2300

typedef struct
{
  Shape shape;
  double followed; /* the window ends at this share of the step */
  double more_ms;  /* or this much later */
  double ripple;
  double leftover; /* of the step */
  gboolean level_known;
} Windows;

typedef struct
{
  int timed;
  int unsettled;
  double average_error_percent;
  double worst_error_percent;
} Tally;

static void
assert_recomputes (const PpWaveform *window, const PpEdge *edge)
{
  g_autoptr (GBytes) packed = pp_waveform_pack (window, edge);
  PpEdge again;

  assert_true (g_bytes_get_size (packed) <= MAX_PACKED_BYTES);
  assert_true (pp_waveform_retime (packed, PP_THRESHOLDS_10_90, &again, NULL));
  assert_int_equal (again.quality, edge->quality);
  assert_within_percent (again.time_ms, edge->time_ms, 1);
  assert_near (again.start_s, edge->start_s, edge->time_ms / 1e5);
}

static Tally
time_all_pairs (Windows windows)
{
  Tally tally = { 0 };
  double measured_ms = 0;
  double true_ms = 0;

  for (int pair = 0; pair < N_GRAY_PAIRS; pair++)
    {
      Step step = gray_to_gray_step (windows.shape, pair);

      step.hold_ms = step_reaches_ms (&step, windows.followed) + windows.more_ms;
      step.ripple = windows.ripple;
      step.leftover = windows.leftover * (step.to - step.from) * (pair % 2 ? 1 : -1);

      g_autoptr (PpWaveform) window = record_step (&step);
      PpEdge edge = windows.level_known ? pp_response_time_step_to (window, PP_THRESHOLDS_10_90, step.to)
                                        : pp_response_time_step (window, PP_THRESHOLDS_10_90);

      tally.unsettled += edge.quality == PP_EDGE_UNSETTLED;
      if (isnan (edge.time_ms))
        continue;
      assert_recomputes (window, &edge);
      tally.timed++;
      measured_ms += edge.time_ms;
      true_ms += step.time_ms;
      tally.worst_error_percent =
        fmax (tally.worst_error_percent, 100 * fabs (edge.time_ms / step.time_ms - 1));
    }
  tally.average_error_percent = 100 * (measured_ms / true_ms - 1);
  if (tally.timed > 0)
    print_message (
      "shape %d to %.1f %% and %.0f ms, ripple %.0f %%: %d timed, average %+.2f %%, worst %.1f %%\n",
      windows.shape, 100 * windows.followed, windows.more_ms, 100 * windows.ripple, tally.timed,
      tally.average_error_percent, tally.worst_error_percent);
  return tally;
}

static void
assert_unbiased (Windows windows, int least_timed)
{
  Tally tally = time_all_pairs (windows);

  assert_in_range (tally.timed, least_timed, N_GRAY_PAIRS);
  assert_near (tally.average_error_percent, 0, 0.5);
  assert_near (tally.worst_error_percent, 0, 4);
}

static void
a_tail_followed_to_99_percent_gives_the_true_average (void **state)
{
  static const Shape shapes[] = { SHAPE_EXPONENTIAL, SHAPE_DAMPED, SHAPE_LOGISTIC, SHAPE_TWO_STAGE };

  for (gsize i = 0; i < G_N_ELEMENTS (shapes); i++)
    {
      assert_unbiased ((Windows){ shapes[i], 0.99 }, 60);
      assert_unbiased ((Windows){ shapes[i], 0.998 }, 69);
    }
  assert_unbiased ((Windows){ SHAPE_COSINE, 0.99, .more_ms = 17 }, N_GRAY_PAIRS);
}

static void
a_window_that_is_too_short_says_so (void **state)
{
  static const double shares[] = { 0.8, 0.9, 0.95, 0.98 };

  for (Shape shape = 0; shape < N_SHAPES; shape++)
    for (gsize i = 0; i < G_N_ELEMENTS (shares); i++)
      assert_int_equal (time_all_pairs ((Windows){ shape, shares[i] }).unsettled, N_GRAY_PAIRS);
}

static void
the_end_of_the_edge_before_does_not_bias_the_time (void **state)
{
  assert_unbiased ((Windows){ SHAPE_DAMPED, 0.998, .leftover = 0.01 }, 66);
  assert_int_equal (time_all_pairs ((Windows){ SHAPE_DAMPED, 0.998, .leftover = 0.3 }).timed, 0);
}

static void
ripple_needs_a_frame_more (void **state)
{
  for (Shape shape = 0; shape <= SHAPE_LOGISTIC; shape++)
    {
      assert_unbiased ((Windows){ shape, 0.99, .more_ms = 17, .ripple = 0.15 }, 69);
      assert_int_equal (time_all_pairs ((Windows){ shape, 0.8, .ripple = 0.15 }).timed, 0);
    }
}

static void
a_known_level_needs_less_of_the_tail (void **state)
{
  assert_unbiased ((Windows){ SHAPE_EXPONENTIAL, 0.96, .level_known = TRUE }, N_GRAY_PAIRS);
  assert_unbiased ((Windows){ SHAPE_DAMPED, 0.96, .level_known = TRUE }, N_GRAY_PAIRS);
  assert_int_equal (time_all_pairs ((Windows){ SHAPE_DAMPED, 0.9, .level_known = TRUE }).unsettled,
                    N_GRAY_PAIRS);
}

static void
a_known_level_exposes_a_pause_between_stages (void **state)
{
  Step step = plain_step (SHAPE_TWO_STAGE);

  step.hold_ms = step_reaches_ms (&step, 0.598);

  g_autoptr (PpWaveform) window = record_step (&step);

  assert_int_equal (pp_response_time_step_to (window, PP_THRESHOLDS_10_90, step.to).quality,
                    PP_EDGE_UNSETTLED);
}

static void
light_that_passes_the_known_level_is_not_timed (void **state)
{
  Step step = plain_step (SHAPE_EXPONENTIAL);

  step.hold_ms = step_reaches_ms (&step, 0.97);

  g_autoptr (PpWaveform) window = record_step (&step);

  assert_true (isnan (pp_response_time_step_to (window, PP_THRESHOLDS_10_90, step.to - 5).time_ms));
}

static void
two_steps_in_one_window_are_refused (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);
  g_autoptr (PpWaveform) window = record_step (&step);

  for (gsize i = 3000; i < window->n_samples; i++)
    window->samples[i] = (float) step.from;
  assert_int_equal (pp_response_time_step (window, PP_THRESHOLDS_10_90).quality, PP_EDGE_SEVERAL_STEPS);
}

/* As from a dead panel. Its few counts look like less than one period of a ripple. */
static void
dark_counts_are_no_ripple_and_no_edge (void **state)
{
  static const char counts[] = "0000001222000111111111222222222222222222221111111112222222222222";
  g_autoptr (PpWaveform) window = pp_waveform_new (strlen (counts), 1000);

  for (gsize i = 0; i < window->n_samples; i++)
    window->samples[i] = (float) g_ascii_digit_value (counts[i]);

  PpEdge edge = pp_response_time_step (window, PP_THRESHOLDS_10_90);

  assert_true (isnan (edge.time_ms));
  assert_near (edge.ripple_hz, 0, 0);
}

static void
a_long_capture_packs_as_small_and_as_true (void **state)
{
  for (int pair = 0; pair < N_GRAY_PAIRS; pair += full_tests_wanted () ? 1 : 5)
    {
      Step step = gray_to_gray_step ((Shape) (pair % N_SHAPES), pair);

      step.time_ms /= 1 + pair % 4;
      step.noise /= 1 + pair % 4; /* a shorter edge has fewer samples to quiet it */
      step.lead_ms = 60;
      step.hold_ms = 440;
      step.ripple = pair % 4 < 2 ? 0.15 : 0;

      g_autoptr (PpWaveform) capture = record_step (&step);
      PpEdge edge = pp_response_time_step (capture, PP_THRESHOLDS_10_90);

      assert_within_percent (edge.time_ms, step.time_ms, 5);
      assert_recomputes (capture, &edge);
    }
}

static void
a_damaged_pack_is_an_error (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);
  g_autoptr (PpWaveform) waveform = record_step (&step);
  g_autoptr (GBytes) packed = pp_waveform_pack (waveform, NULL);
  g_autoptr (PpWaveform) whole = pp_waveform_unpack (packed, NULL);

  assert_near (pp_waveform_mean (whole), pp_waveform_mean (waveform), 0.001);
  for (gsize size = 0; size < g_bytes_get_size (packed); size += size < 50 ? 1 : 97)
    {
      g_autoptr (GBytes) cut = g_bytes_new_from_bytes (packed, 0, size);
      g_autoptr (GError) error = NULL;

      assert_null (pp_waveform_unpack (cut, &error));
      assert_error_says (error, "damaged");
    }
}

static void
the_station_sees_through_square_ripple (void **state)
{
  g_autoptr (Line) line = line_new ("S485AJ1-A01", "ripple", PP_PROBES_FIXED);
  g_autoptr (PpRecord) record = line_test (line, "line");
  double average_ms = record_item (record, "g2g_average")->value;

  print_message ("%.3f ms for a true %.3f\n", average_ms, line->unit.response_ms);
  assert_near (line->unit.ripple_percent, 15, 0);
  assert_near (line->unit.ripple_hz, 160, 0);
  assert_within_percent (average_ms, line->unit.response_ms, 2);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_tail_followed_to_99_percent_gives_the_true_average),
    cmocka_unit_test (a_window_that_is_too_short_says_so),
    cmocka_unit_test (the_end_of_the_edge_before_does_not_bias_the_time),
    cmocka_unit_test (ripple_needs_a_frame_more),
    cmocka_unit_test (a_known_level_needs_less_of_the_tail),
    cmocka_unit_test (a_known_level_exposes_a_pause_between_stages),
    cmocka_unit_test (light_that_passes_the_known_level_is_not_timed),
    cmocka_unit_test (two_steps_in_one_window_are_refused),
    cmocka_unit_test (dark_counts_are_no_ripple_and_no_edge),
    cmocka_unit_test (a_long_capture_packs_as_small_and_as_true),
    cmocka_unit_test (a_damaged_pack_is_an_error),
    cmocka_unit_test (the_station_sees_through_square_ripple),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
