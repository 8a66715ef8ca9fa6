/* Other people's recordings, credited in docs/methods.md. */
#include "core/waveform/file/waveform-file.h"
#include "core/waveform/flicker.h"
#include "core/waveform/response.h"
#include "tests/support/check.h"

#include <gsl/gsl_statistics_double.h>

#define LONGEST_DELAY_S 0.06 /* from a logged change of picture to the light's */

enum
{
  N_CYCLES = 10,
  N_KINDS = 6, /* of transition, which come in a fixed order */
};

static const char *const monitors[] = {
  "Apple_60hz",
  "Apple_60hz_max",
  "Apple_60hz_min",
  "Asus32_60hz",
  "Benq144_120hz",
  "Benq144_144hz",
  "Benq144_60hz",
  "Benq1_120hz",
  "Benq1_60hz",
  "Benq2_120hz",
  "Benq2_120hz_noAMA",
  "Benq2_120hz_noAMAnoInstant",
  "Benq2_120hz_noInstant",
  "Benq2_60hz",
};

static void
need_public_data (void)
{
  g_free (public_data_path (""));
}

static PpWaveform *
load (const char *folder, const char *name, guint column)
{
  g_autofree char *directory = public_data_path (folder);
  g_autofree char *path = g_strdup_printf ("%s/%s.csv", directory, name);
  g_autoptr (GError) error = NULL;
  PpWaveform *waveform = pp_waveform_file_load (path, &(PpWaveformFileOptions){ column }, &error);

  assert_no_error (error);
  return waveform;
}

static PpResponse *
analyze (const char *folder, const char *name, guint column, PpThresholds thresholds)
{
  g_autoptr (PpWaveform) waveform = load (folder, name, column);

  return pp_response_analyze (waveform, thresholds);
}

static PpResponse *
analyze_monitor (const char *name, guint sensor)
{
  return analyze ("lcd-response/steps", name, sensor, PP_THRESHOLDS_10_90);
}

static const PpEdge *
edge_at (const PpResponse *response, guint index)
{
  assert_true (index < response->edges->len);
  return &g_array_index (response->edges, PpEdge, index);
}

/* The rows of events.csv or reference.csv that are about one recording, as lists of cells. */
static GPtrArray *
rows_about (const char *table, const char *monitor)
{
  g_autofree char *path = public_data_path (table);
  g_autofree char *text = NULL;
  g_autofree char *prefix = g_strconcat (monitor, ",", NULL);
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  assert_true (g_file_get_contents (path, &text, NULL, NULL));
  for (char *rest = text, *line; (line = strsep (&rest, "\n")) != NULL;)
    if (g_str_has_prefix (line, prefix))
      g_ptr_array_add (rows, g_strsplit (line, ",", -1));
  return rows;
}

static double
cell (const GPtrArray *rows, guint row, int column)
{
  return g_ascii_strtod (((char **) rows->pdata[row])[column], NULL);
}

static double
median_ms (const PpResponse *response, guint kind)
{
  double times_ms[N_CYCLES];

  for (guint cycle = 0; cycle < N_CYCLES; cycle++)
    {
      times_ms[cycle] = edge_at (response, cycle * N_KINDS + kind)->time_ms;
      assert_true (isfinite (times_ms[cycle]));
    }
  return gsl_stats_median (times_ms, 1, N_CYCLES);
}

static void
every_transition_is_found_and_none_invented (void **state)
{
  guint n_timed = 0;

  need_public_data ();
  for (gsize i = 0; i < 2 * G_N_ELEMENTS (monitors); i++)
    {
      g_autoptr (GPtrArray) events = rows_about ("lcd-response/events.csv", monitors[i / 2]);
      g_autoptr (PpResponse) response = analyze_monitor (monitors[i / 2], 1 + i % 2);

      assert_int_equal (events->len, N_CYCLES * N_KINDS);
      assert_int_equal (response->edges->len, events->len);
      for (guint e = 0; e < events->len; e++)
        {
          const PpEdge *edge = edge_at (response, e);

          assert_near (edge->start_s - cell (events, e, 2), LONGEST_DELAY_S / 2 - 0.005, LONGEST_DELAY_S / 2);
          assert_int_equal (edge->rising, cell (events, e, 4) > cell (events, e, 3));
          n_timed += isfinite (edge->time_ms);
        }
    }
  print_message ("%u of %zu are timed\n", n_timed, 2 * G_N_ELEMENTS (monitors) * N_CYCLES * N_KINDS);
  assert_true (n_timed >= 1550);
}

static void
compare_with_reference (int column, PpThresholds thresholds, double tolerance_ms, guint n_expected)
{
  double worst_ms = 0;
  guint n_compared = 0;

  need_public_data ();
  for (gsize i = 0; i < G_N_ELEMENTS (monitors); i++)
    {
      g_autoptr (GPtrArray) reference = rows_about ("lcd-response/reference.csv", monitors[i]);

      if (reference->len == 0 || cell (reference, 0, column) == 0)
        continue;

      g_autoptr (PpResponse) response = analyze ("lcd-response/steps", monitors[i], 1, thresholds);

      for (guint kind = 0; kind < N_KINDS; kind++, n_compared++)
        {
          double expected_ms = cell (reference, kind, column);

          assert_near (median_ms (response, kind), expected_ms, fmax (tolerance_ms, 0.03 * expected_ms));
          assert_near (edge_at (response, N_KINDS + kind)->overshoot_percent, cell (reference, kind, 5), 3);
          worst_ms = fmax (worst_ms, fabs (median_ms (response, kind) - expected_ms));
        }
    }
  print_message ("%u medians, within %.2f ms\n", n_compared, worst_ms);
  assert_int_equal (n_compared, n_expected);
}

static void
medians_agree_with_a_second_calculation (void **state)
{
  compare_with_reference (4, PP_THRESHOLDS_10_90, 0.3, 30);
}

static void
medians_agree_with_the_published_times (void **state)
{
  compare_with_reference (3, (PpThresholds){ 2.5, 97.5 }, 0.6, 24);
}

static void
dimming_by_pulses_gives_the_undimmed_time_or_none (void **state)
{
  double worst = 0;

  need_public_data ();
  for (guint sensor = 1; sensor <= 2; sensor++)
    {
      g_autoptr (PpResponse) undimmed = analyze_monitor ("Apple_60hz_max", sensor);
      g_autoptr (PpResponse) shallow = analyze_monitor ("Apple_60hz", sensor);
      g_autoptr (PpResponse) deep = analyze_monitor ("Apple_60hz_min", sensor);

      for (guint e = 0; e < N_CYCLES * N_KINDS; e++)
        {
          double expected_ms = median_ms (undimmed, e % N_KINDS);

          assert_within_percent (edge_at (shallow, e)->time_ms, expected_ms, 15);
          assert_int_equal (edge_at (shallow, e)->ripple_treatment, PP_RIPPLE_DIVIDED);
          worst = fmax (worst, fabs (median_ms (shallow, e % N_KINDS) / expected_ms - 1));
          if (edge_at (deep, e)->quality != PP_EDGE_RIPPLE)
            assert_within_percent (edge_at (deep, e)->time_ms, expected_ms, 15);
        }
    }
  print_message ("medians within %.1f %%\n", 100 * worst);
}

static void
a_cathode_ray_tube_is_refused (void **state)
{
  for (guint sensor = 1; sensor <= 2; sensor++)
    {
      g_autoptr (PpResponse) response = analyze_monitor ("SamsungSyncMaster", sensor);

      assert_int_equal (response->edges->len, 0);
      assert_int_equal (response->quality, PP_EDGE_IMPULSE_TRAIN);
    }
}

static void
still_fields_have_flicker_and_no_edge (void **state)
{
  static const struct
  {
    const char *name;
    gboolean pulsed;
  } fields[] = { { "Apple_60hz_gray255", TRUE },
                 { "Apple_60hz_min_gray255", TRUE },
                 { "Apple_60hz_max_gray255", FALSE },
                 { "Asus32_60hz_gray128", FALSE } };

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      g_autoptr (PpWaveform) waveform = load ("lcd-response/steady", fields[i].name, 1);
      g_autoptr (PpResponse) response = pp_response_analyze (waveform, PP_THRESHOLDS_10_90);
      PpFlicker flicker;

      assert_int_equal (response->quality, PP_EDGE_NO_STEP);
      assert_true (pp_flicker_analyze (waveform, &flicker, NULL));
      assert_true (fields[i].pulsed ? flicker.contrast_percent > 25 : flicker.contrast_percent < 3);
      if (fields[i].pulsed)
        assert_near (flicker.frequency_hz, 180, 1);
    }
}

static void
undersampled_pulses_give_the_published_rise_or_none (void **state)
{
  static const char *const traces[] = { "lenovo", "eco-off", "eco1", "eco2" };

  for (gsize i = 0; i < 3 * G_N_ELEMENTS (traces); i++)
    {
      g_autoptr (PpResponse) response = analyze ("pwm-traces", traces[i / 3], 1 + i % 3, PP_THRESHOLDS_10_90);
      gboolean smooth = i / 3 == 0;

      assert_in_range (response->edges->len, smooth ? 10 : 8, 10);
      for (guint e = 0; e < response->edges->len; e++)
        if (edge_at (response, e)->rising && (smooth || isfinite (edge_at (response, e)->time_ms)))
          assert_near (edge_at (response, e)->time_ms, 20, 5);
    }
}

/* The cell is driven again before its light has stopped rising, so no edge there lies between settled levels.
 */
static void
a_cell_that_never_settles_has_no_good_edge (void **state)
{
  static const struct
  {
    const char *name;
    double published_fall_ms;
  } drives[] = { { "30_4_2", 3.71 }, { "30_6_2", 1.44 }, { "30_10_2", 0.61 } };

  for (gsize i = 0; i < G_N_ELEMENTS (drives); i++)
    {
      g_autoptr (PpResponse) response = analyze ("lc-cell", drives[i].name, 1, PP_THRESHOLDS_10_90);

      assert_int_equal (response->edges->len, 5);
      for (guint e = 0; e < response->edges->len; e++)
        {
          const PpEdge *edge = edge_at (response, e);

          assert_int_equal (edge->rising, e % 2);
          if (edge->quality == PP_EDGE_UNSETTLED)
            continue;
          assert_false (edge->rising);
          assert_int_equal (edge->quality, PP_EDGE_INTERRUPTING);
          assert_within_percent (edge->time_ms, drives[i].published_fall_ms, 25);
        }
    }
}

static void
scope_signals_without_a_settled_step_get_no_time (void **state)
{
  static const char *const exports[] = { "keysight_scope_0", "rigol_DS1054Z-A", "siglent_SDS1202X-E_head" };

  for (gsize i = 0; i < G_N_ELEMENTS (exports); i++)
    {
      g_autoptr (PpResponse) response = analyze ("scope-csv", exports[i], 1, PP_THRESHOLDS_10_90);

      assert_true (response->edges->len > 0 || response->reason != NULL);
      for (guint e = 0; e < response->edges->len; e++)
        assert_true (isnan (edge_at (response, e)->time_ms));
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_transition_is_found_and_none_invented),
    cmocka_unit_test (medians_agree_with_a_second_calculation),
    cmocka_unit_test (medians_agree_with_the_published_times),
    cmocka_unit_test (dimming_by_pulses_gives_the_undimmed_time_or_none),
    cmocka_unit_test (a_cathode_ray_tube_is_refused),
    cmocka_unit_test (still_fields_have_flicker_and_no_edge),
    cmocka_unit_test (undersampled_pulses_give_the_published_rise_or_none),
    cmocka_unit_test (a_cell_that_never_settles_has_no_good_edge),
    cmocka_unit_test (scope_signals_without_a_settled_step_get_no_time),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
