#include "core/waveform/flicker.h"
#include "tests/core/waveform/synthetic.h"
#include "tests/support/check.h"

static void
add_sine (PpWaveform *waveform, double frequency_hz, double amplitude)
{
  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] +=
      (float) (amplitude * sin (1 + 2 * G_PI * frequency_hz * (double) i / waveform->sample_rate_hz));
}

static PpWaveform *
flickering (double mean, double frequency_hz, double amplitude, double seconds, double rate_hz)
{
  PpWaveform *waveform = pp_waveform_new ((gsize) (seconds * rate_hz), rate_hz);

  for (gsize i = 0; i < waveform->n_samples; i++)
    waveform->samples[i] = (float) mean;
  add_sine (waveform, frequency_hz, amplitude);
  return waveform;
}

static PpFlicker
flicker_of (const PpWaveform *waveform)
{
  g_autoptr (GError) error = NULL;
  PpFlicker flicker;

  pp_flicker_analyze (waveform, &flicker, &error);
  assert_no_error (error);
  return flicker;
}

static void
assert_refused (const PpWaveform *waveform, const char *cause)
{
  g_autoptr (GError) error = NULL;
  PpFlicker flicker;

  assert_false (pp_flicker_analyze (waveform, &flicker, &error));
  assert_error_says (error, cause);
}

static void
a_sine_gives_each_method_its_weighted_figure (void **state)
{
  static const double weights_db[][2] = { { 10, 0 },  { 20, 0 },   { 25, -1.5 }, { 30, -3 },
                                          { 40, -6 }, { 50, -12 }, { 60, -40 },  { 120, -40 } };

  for (gsize i = 0; i < G_N_ELEMENTS (weights_db); i++)
    {
      g_autoptr (PpWaveform) waveform = flickering (100, weights_db[i][0], 5, 0.93, 10000);
      PpFlicker flicker = flicker_of (waveform);

      assert_near (flicker.contrast_percent, 10, 0.02);
      assert_near (flicker.jeita_db, -29.031 + weights_db[i][1], 0.1);
      assert_near (flicker.vesa_db - flicker.jeita_db, 3.01, 0.001);
      assert_near (flicker.frequency_hz, weights_db[i][0], 0.05);
    }
}

static void
the_most_visible_component_counts_and_not_the_strongest (void **state)
{
  g_autoptr (PpWaveform) waveform = flickering (100, 30, 1, 0.5, 20000);

  add_sine (waveform, 180, 20);
  assert_near (flicker_of (waveform).frequency_hz, 30, 0.05);
  assert_near (flicker_of (waveform).jeita_db, -46.01, 0.1);
}

static void
a_square_wave_gives_its_swing (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);

  step.to = step.from;
  step.ripple = 0.15;
  step.noise = 0.05;

  g_autoptr (PpWaveform) waveform = record_step (&step);

  assert_near (flicker_of (waveform).contrast_percent, 30, 0.3);
}

static void
noise_is_not_flicker (void **state)
{
  g_autoptr (PpWaveform) steady = flickering (100, 30, 0, 0.5, 196000);
  g_autoptr (PpWaveform) faint = flickering (100, 30, 0.5, 0.5, 196000);

  assert_near (flicker_of (steady).contrast_percent, 0, 0);
  add_noise (steady, 0.25, 1);
  add_noise (faint, 0.25, 2);
  assert_near (flicker_of (steady).contrast_percent, 0, 0.05);
  assert_near (flicker_of (faint).contrast_percent, 1, 0.03);
}

static void
scale_rate_and_length_leave_the_figures_alone (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (34);

  for (int i = 0; i < (full_tests_wanted () ? 1000 : 30); i++)
    {
      double mean = pow (10, g_rand_double_range (random, -6, 6));
      double depth = g_rand_double_range (random, 0.001, 0.5);
      double seconds = g_rand_double_range (random, 0.15, 1);
      g_autoptr (PpWaveform) waveform =
        flickering (mean, 30, depth * mean, seconds, pow (10, g_rand_double_range (random, 3, 5)));
      PpFlicker flicker = flicker_of (waveform);

      assert_within_percent (flicker.contrast_percent, 200 * depth, 1);
      assert_near (flicker.vesa_db, 20 * log10 (depth) - 3, 0.1);
    }
}

static void
recordings_that_cannot_give_a_figure_are_refused (void **state)
{
  Step step = plain_step (SHAPE_DAMPED);
  g_autoptr (PpWaveform) stepping = record_step (&step);
  g_autoptr (PpWaveform) brief = flickering (100, 30, 5, 0.05, 10000);
  g_autoptr (PpWaveform) coarse = flickering (100, 30, 5, 2, 100);
  g_autoptr (PpWaveform) dark = flickering (0, 30, 5, 1, 10000);
  g_autoptr (PpWaveform) cut = flickering (100, 30, 5, 1, 10000);

  assert_refused (stepping, "steps or drifts");
  assert_refused (brief, "too short");
  assert_refused (coarse, "rate is too low");
  assert_refused (dark, "no light");
  add_noise (cut, 0.01, 1);
  for (gsize i = 0; i < cut->n_samples; i++)
    cut->samples[i] = MIN (cut->samples[i], 103);
  assert_refused (cut, "clipped");
  cut->samples[7] = INFINITY;
  assert_refused (cut, "not a usable number");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_sine_gives_each_method_its_weighted_figure),
    cmocka_unit_test (the_most_visible_component_counts_and_not_the_strongest),
    cmocka_unit_test (a_square_wave_gives_its_swing),
    cmocka_unit_test (noise_is_not_flicker),
    cmocka_unit_test (scale_rate_and_length_leave_the_figures_alone),
    cmocka_unit_test (recordings_that_cannot_give_a_figure_are_refused),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
