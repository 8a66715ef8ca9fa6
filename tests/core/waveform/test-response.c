/* Edges found unaided, on signals whose true times are known. */
#include "core/waveform/response.h"
#include "tests/core/waveform/synthetic.h"
#include "tests/support/check.h"

static PpEdge
only_edge_at (const PpWaveform *waveform, PpThresholds thresholds)
{
  g_autoptr (PpResponse) response = pp_response_analyze (waveform, thresholds);

  assert_int_equal (response->edges->len, 1);
  return g_array_index (response->edges, PpEdge, 0);
}

static PpEdge
only_edge (const PpWaveform *waveform)
{
  return only_edge_at (waveform, PP_THRESHOLDS_10_90);
}

static PpEdge
edge_of (const Step *step)
{
  g_autoptr (PpWaveform) waveform = record_step (step);

  return only_edge (waveform);
}

static void
assert_timed (PpEdge edge, double time_ms, double percent)
{
  assert_string_equal (pp_edge_quality_name (edge.quality), "good");
  assert_within_percent (edge.time_ms, time_ms, percent);
}

static void
assert_refused (PpEdge edge, const char *quality)
{
  assert_string_equal (pp_edge_quality_name (edge.quality), quality);
  assert_true (isnan (edge.time_ms));
  assert_true (isnan (edge.overshoot_percent));
}

static void
assert_no_edges (const PpWaveform *waveform, const char *quality)
{
  g_autoptr (PpResponse) response = pp_response_analyze (waveform, PP_THRESHOLDS_10_90);

  assert_int_equal (response->edges->len, 0);
  assert_string_equal (pp_edge_quality_name (response->quality), quality);
  assert_non_null (response->reason);
}

static void
every_shape_gives_its_time_and_start (void **state)
{
  for (Shape shape = 0; shape < N_SHAPES; shape++)
    for (int rising = 0; rising < 2; rising++)
      {
        Step step = plain_step (shape);

        step.to = rising ? 120 : 8;

        PpEdge edge = edge_of (&step);

        assert_timed (edge, step.time_ms, 0.2);
        assert_int_equal (edge.rising, rising);
        assert_near (1000 * edge.start_s, step.lead_ms + step_reaches_ms (&step, 0.1), 0.02);
        assert_near (edge.level_after, step.to, 0.02);
        assert_near (edge.overshoot_percent, shape == SHAPE_OVERSHOOT ? OVERSHOOT_PERCENT : 0, 0.1);
        assert_int_equal (edge.ripple_treatment, PP_RIPPLE_NONE);
      }
}

static void
other_thresholds_follow_the_exponential (void **state)
{
  Step step = plain_step (SHAPE_EXPONENTIAL);
  g_autoptr (PpWaveform) waveform = record_step (&step);

  assert_timed (only_edge_at (waveform, (PpThresholds){ 2.5, 97.5 }), 8 * log (39) / log (9), 0.2);
  assert_timed (only_edge_at (waveform, (PpThresholds){ 20, 80 }), 8 * log (4) / log (9), 0.2);
}

static void
noise_on_a_dark_offset_does_not_bias_the_time (void **state)
{
  for (Shape shape = 0; shape < N_SHAPES; shape++)
    {
      Step step = plain_step (shape);
      double sum_ms = 0;

      step.noise = 2;
      step.dark = 5000;
      for (step.seed = 1; step.seed <= 20; step.seed++)
        {
          PpEdge edge = edge_of (&step);

          assert_timed (edge, step.time_ms, 6);
          sum_ms += edge.time_ms;
        }
      assert_within_percent (sum_ms / 20, step.time_ms, 1);
    }
}

static void
square_ripple_is_divided_out_at_any_phase (void **state)
{
  for (Shape shape = 0; shape < N_SHAPES; shape++)
    for (guint32 seed = 1; seed <= 8; seed++)
      {
        Step step = plain_step (shape);

        step.seed = seed;
        step.from = seed % 2 ? 60 : 180;
        step.ripple = 0.15;
        step.noise = 0.1;
        step.dark = 30;

        PpEdge edge = edge_of (&step);

        assert_timed (edge, step.time_ms, 3);
        assert_int_equal (edge.ripple_treatment, PP_RIPPLE_DIVIDED);
        assert_near (edge.ripple_hz, 160, 0.5);
      }
}

static void
sampling_locked_to_the_ripple_gives_the_time_or_none (void **state)
{
  static const double samples_per_period[] = { 5, 8, 10, 16, 25 };
  guint n_timed = 0;

  for (guint32 seed = 0; seed < 60; seed++)
    {
      Step step = plain_step (seed % 2 ? SHAPE_DAMPED : SHAPE_EXPONENTIAL);

      step.seed = seed;
      step.from = 60;
      step.ripple = 0.15;
      step.ripple_hz = 400;
      step.rate_hz = step.ripple_hz * samples_per_period[seed % G_N_ELEMENTS (samples_per_period)];
      step.noise = 0.1;

      PpEdge edge = edge_of (&step);

      if (isfinite (edge.time_ms))
        assert_timed (edge, step.time_ms, 5);
      n_timed += isfinite (edge.time_ms) != 0;
    }
  assert_true (n_timed >= 36);
}

static void
very_fast_ripple_is_averaged (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);

  step.rate_hz = 196000;
  step.ripple = 0.15;
  step.ripple_hz = 20000;

  PpEdge edge = edge_of (&step);

  assert_timed (edge, step.time_ms, 1);
  assert_int_equal (edge.ripple_treatment, PP_RIPPLE_AVERAGED);
  assert_within_percent (edge.ripple_hz, 20000, 0.1);
}

static void
an_edge_that_ripple_hides_has_no_time (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);

  step.time_ms = 3;
  step.ripple = 1;
  step.noise = 0.1;
  assert_refused (edge_of (&step), "ripple");
}

static void
a_clipped_edge_has_no_time (void **state)
{
  Step step = plain_step (SHAPE_EXPONENTIAL);

  step.noise = 0.2;

  g_autoptr (PpWaveform) waveform = record_step (&step);

  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] = MIN (waveform->samples[i], 100);
  assert_refused (only_edge (waveform), "clipped");
  waveform->clipped = TRUE;
  assert_no_edges (waveform, "clipped");
}

static void
an_edge_that_never_settles_has_no_time (void **state)
{
  Step step = plain_step (SHAPE_EXPONENTIAL);

  step.noise = 0.05;
  for (int time_ms = 80; time_ms < 700; time_ms *= 2)
    {
      step.time_ms = time_ms;
      assert_refused (edge_of (&step), "unsettled");
    }
}

static void
an_edge_lost_in_noise_has_no_time (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);

  step.noise = 40;
  assert_refused (edge_of (&step), "weak");
}

static void
an_edge_of_few_samples_is_timed_and_flagged (void **state)
{
  Step step = plain_step (SHAPE_COSINE);

  step.rate_hz = 2000;
  step.time_ms = 1.5;

  PpEdge edge = edge_of (&step);

  assert_int_equal (edge.quality, PP_EDGE_FEW_SAMPLES);
  assert_near (edge.time_ms, 1.5, 0.25);
}

static void
a_train_of_impulses_is_refused (void **state)
{
  g_autoptr (PpWaveform) waveform = pp_waveform_new (20000, 20000);

  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] =
      (float) ((i / 5000 % 2 ? 100 : 20) * exp (-fmod ((double) i / 20, 1000 / 85.0) / 0.4));
  add_noise (waveform, 0.05, 1);
  assert_no_edges (waveform, "impulse_train");
}

static void
steady_light_has_no_edge (void **state)
{
  for (guint32 seed = 0; seed < 12; seed++)
    {
      Step step = plain_step (SHAPE_DAMPED);

      step.to = step.from;
      step.seed = seed;
      step.noise = seed % 2;
      step.ripple = seed % 3 * 0.5;

      g_autoptr (PpWaveform) waveform = record_step (&step);

      assert_no_edges (waveform, "no_step");
    }
}

static void
a_sample_that_is_not_finite_is_refused (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);
  g_autoptr (PpWaveform) waveform = record_step (&step);

  waveform->samples[100] = NAN;
  assert_no_edges (waveform, "not_finite");
  assert_refused (pp_response_time_step (waveform, PP_THRESHOLDS_10_90), "not_finite");
}

static void
a_recording_cut_at_any_length_gives_the_time_or_none (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);

  step.rate_hz = 4000;
  step.noise = 0.05;

  g_autoptr (PpWaveform) whole = record_step (&step);
  guint n_timed = 0;

  for (gsize cut = 0; cut <= whole->n_samples; cut++)
    {
      const PpWaveform parts[] = { pp_waveform_part (whole, 0, cut),
                                   pp_waveform_part (whole, cut, whole->n_samples) };

      for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
        {
          PpEdge edge = pp_response_time_step (&parts[i], PP_THRESHOLDS_10_90);

          if (edge.quality == PP_EDGE_GOOD)
            assert_within_percent (edge.time_ms, step.time_ms, 2);
          n_timed += edge.quality == PP_EDGE_GOOD;
        }
    }
  assert_true (n_timed > 600);
}

/* Rise, fall and rise again, 200 ms each, with the light setting off 60 ms into each. */
static PpWaveform *
record_three_steps (Step step)
{
  g_autoptr (PpWaveform) rise = record_step (&step);
  gsize n = rise->n_samples;
  PpWaveform *all = pp_waveform_new (3 * n, step.rate_hz);

  for (gsize i = 0; i < all->n_samples; i++)
    all->samples[i] =
      i / n == 1 ? (float) (step.from + step.to) - rise->samples[i % n] : rise->samples[i % n];
  add_noise (all, 0.05, 1);
  return all;
}

static PpEdge
edge_of_part (const PpWaveform *waveform, double from_ms, double to_ms, guint index)
{
  double per_ms = waveform->sample_rate_hz / 1000;
  PpWaveform part = pp_waveform_part (waveform, (gsize) (from_ms * per_ms), (gsize) (to_ms * per_ms));
  g_autoptr (PpResponse) response = pp_response_analyze (&part, PP_THRESHOLDS_10_90);

  assert_int_equal (response->edges->len, 3);
  return g_array_index (response->edges, PpEdge, index);
}

static void
a_pause_that_the_recording_cuts_is_not_taken_for_a_level (void **state)
{
  Step step = plain_step (SHAPE_TWO_STAGE);

  step.time_ms = 16;

  g_autoptr (PpWaveform) waveform = record_three_steps (step);
  double pause_ends_ms = step.lead_ms + step_reaches_ms (&step, 0.6);

  assert_refused (edge_of_part (waveform, 0, 400 + pause_ends_ms - 0.1, 2), "unsettled");
  assert_refused (edge_of_part (waveform, pause_ends_ms - 3, 600, 0), "unsettled_before");
}

static void
a_brief_level_at_which_other_edges_rest_is_believed (void **state)
{
  Step step = plain_step (SHAPE_COSINE);
  g_autoptr (PpWaveform) waveform = record_three_steps (step);

  assert_timed (edge_of_part (waveform, 45, 490, 0), step.time_ms, 0.5);
  assert_timed (edge_of_part (waveform, 45, 490, 2), step.time_ms, 0.5);
}

static Step
random_step (GRand *random)
{
  Step step = plain_step ((Shape) g_rand_int_range (random, 0, N_SHAPES));

  step.time_ms = g_rand_double_range (random, 2, 10);
  step.from = g_rand_double_range (random, 0, 100);
  step.to = fmod (step.from + g_rand_double_range (random, 30, 70), 100);
  step.noise = g_rand_double_range (random, 0, 0.1);
  step.seed = g_rand_int (random);
  return step;
}

static PpEdge
edge_when_mapped (const PpWaveform *waveform, double scale, double offset)
{
  g_autoptr (PpWaveform) mapped = pp_waveform_decimate (waveform, 1);

  for (gsize i = 0; i < mapped->n_samples; i++)
    mapped->samples[i] = (float) (scale * mapped->samples[i] + offset);
  return only_edge (mapped);
}

static void
scale_offset_and_mirror_leave_the_time_alone (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (31);

  for (int i = 0; i < (full_tests_wanted () ? 2000 : 60); i++)
    {
      Step step = random_step (random);
      g_autoptr (PpWaveform) waveform = record_step (&step);
      PpEdge edge = only_edge (waveform);
      PpEdge mirrored = edge_when_mapped (waveform, -1, 100);

      assert_timed (edge, step.time_ms, 2);
      assert_timed (edge_when_mapped (waveform, pow (10, g_rand_double_range (random, -9, 9)), 0),
                    edge.time_ms, 0.1);
      assert_timed (edge_when_mapped (waveform, 1, g_rand_double_range (random, -1000, 1000)), edge.time_ms,
                    0.1);
      assert_timed (mirrored, edge.time_ms, 0.1);
      assert_int_equal (mirrored.rising, !edge.rising);
    }
}

static void
a_shift_in_time_moves_only_the_start (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (32);

  for (int i = 0; i < (full_tests_wanted () ? 2000 : 60); i++)
    {
      Step step = random_step (random);
      g_autoptr (PpWaveform) waveform = record_step (&step);
      PpWaveform later =
        pp_waveform_part (waveform, (gsize) g_rand_int_range (random, 1, 600), waveform->n_samples);
      double shift_s = g_rand_double_range (random, -1000, 1000);
      PpEdge edge = only_edge (waveform);

      later.start_s += shift_s;

      PpEdge shifted = only_edge (&later);

      assert_timed (shifted, edge.time_ms, 0.5);
      assert_near (shifted.start_s - shift_s, edge.start_s, 2e-5);
    }
}

static void
the_sample_rate_leaves_the_time_alone (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (33);

  for (int i = 0; i < (full_tests_wanted () ? 1000 : 30); i++)
    {
      Step step = random_step (random);

      step.rate_hz = pow (10, g_rand_double_range (random, 4.2, 5.8));
      assert_timed (edge_of (&step), step.time_ms, 2);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_shape_gives_its_time_and_start),
    cmocka_unit_test (other_thresholds_follow_the_exponential),
    cmocka_unit_test (noise_on_a_dark_offset_does_not_bias_the_time),
    cmocka_unit_test (square_ripple_is_divided_out_at_any_phase),
    cmocka_unit_test (sampling_locked_to_the_ripple_gives_the_time_or_none),
    cmocka_unit_test (very_fast_ripple_is_averaged),
    cmocka_unit_test (an_edge_that_ripple_hides_has_no_time),
    cmocka_unit_test (a_clipped_edge_has_no_time),
    cmocka_unit_test (an_edge_that_never_settles_has_no_time),
    cmocka_unit_test (an_edge_lost_in_noise_has_no_time),
    cmocka_unit_test (an_edge_of_few_samples_is_timed_and_flagged),
    cmocka_unit_test (a_train_of_impulses_is_refused),
    cmocka_unit_test (steady_light_has_no_edge),
    cmocka_unit_test (a_sample_that_is_not_finite_is_refused),
    cmocka_unit_test (a_recording_cut_at_any_length_gives_the_time_or_none),
    cmocka_unit_test (a_pause_that_the_recording_cuts_is_not_taken_for_a_level),
    cmocka_unit_test (a_brief_level_at_which_other_edges_rest_is_believed),
    cmocka_unit_test (scale_offset_and_mirror_leave_the_time_alone),
    cmocka_unit_test (a_shift_in_time_moves_only_the_start),
    cmocka_unit_test (the_sample_rate_leaves_the_time_alone),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
