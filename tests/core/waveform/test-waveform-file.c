#include "core/table/table.h"
#include "core/waveform/file/waveform-file.h"
#include "tests/support/check.h"

#include <glob.h>
#include <unistd.h>

static PpWaveform *
parse (const char *text, PpWaveformFileOptions options)
{
  g_autoptr (GError) error = NULL;
  PpWaveform *waveform = pp_waveform_file_parse ("f.csv", text, strlen (text), &options, &error);

  assert_no_error (error);
  return waveform;
}

static void
assert_refused (const char *text, guint column, const char *message)
{
  g_autoptr (GError) error = NULL;

  assert_null (
    pp_waveform_file_parse ("f.csv", text, strlen (text), &(PpWaveformFileOptions){ column }, &error));
  assert_error_says (error, message);
}

static void
every_layout_gives_the_same_recording (void **state)
{
  const char *forms[] = {
    "time,light\n0,1.5\n0.002,2\n0.004,-3\n",
    "0 1.5\n2e-3 2\n4e-3 -3\n",
    "Capture of unit 7\n\n0,1.5\n0.002,2\n0.004,-3\n",
    "Zeit [ms];Licht\n0;1,5\n2;2\n4;-3\n",
    "t_us\tlight\n0\t1.5\n2000\t2\n4000\t-3\n",
    "Time (\xb5s),light\n0,1.5\n2000,2\n4000,-3\n",
    "TIME_MS,light\n0,1.5\n2,2\n4,-3\n",
    "time_ms_rel,light\n0,1.5\n2,2\n4,-3\n",
    "Time ms  Light V\n0 1.5\n2 2\n4 -3\n",
    "# time in ms\n0,1.5\n2,2\n4,-3\n",
    "Time (ms),Light\nbench,probe\n0,1.5\n2,2\n4,-3\n",
    "delay in ms,light\n0,1.5\n2,2\n4,-3\n",
    "Time,Channel A\n(ms),(V)\n\n0,1.5\n2,2\n4,-3\n",
    "time,light\nms,photons\n0,1.5\n2,2\n4,-3\n",
    "# Time (ms) Light (V)\n0 1.5\n2 2\n4 -3\n",
    ",timeMs,light\n0,0,1.5\n1,2,2\n2,4,-3\n",
    "light,time_s\n1.5,0\n2,0.002\n-3,0.004\n",
    "X,CH1,Start,Increment,\nSequence,Volt,0.0e+00,2.0e-03\n0,1.5,\n1,2,\n2,-3,\n",
    "CH1(V),t0 = 0s, tInc = 2e-03,\n1.5,,\n2,,\n-3,,\n",
    "Sample Interval,CH1:0.002\nHorizontal Units,us,,\nSecond,Volt\n 0.0,1.5\n 0.002,2\n 0.004,-3\n",
    "Record Length,3,,0.0,1.5,\nSource,CH1,,0.002,2,\n,,,0.004,-3,\n",
    "Model,MSO\nSample Interval,0.002\nRecord Length,3\n,\nTIME,CH1\n0,1.5\n0.002,2\n0.004,-3\n",
    "Time(s),CH1(V),t0 = 0s, tInc = 2e-03,\n0.0E+00,1.5E+00,,\n2.0E-03,2.0E+00,,\n4.0E-03,-3.0E+00,,\n",
    "Model,MSO44\nLabel,\nSample Interval,2e-03\n\nLabels,\nTIME,CH1\n0,1.5\n0.002,2\n0.004,-3\n",
    "Model,XYZ\n0,1.5\n0.002,2\n0.004,-3\n",
    "Model,XYZ\n0,1.5,7\n0.002,2,7\n0.004,-3,7\n",
    "Model,XYZ\nOperator,\n\n0,1.5,7\n0.002,2,7\n0.004,-3,7\n",
    "x-axis,1\nsecond,Volt\n-2.0E-03,\n+0.0E+00,+1.5E+00\n+2.0E-03,+2E+00\n+4.0E-03,-3E+00\n+6.0E-03,\n",
    "Sample rate (Hz),500\nlight\n1.5\n2\n-3\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (PpWaveform) waveform = parse (forms[i], (PpWaveformFileOptions){ 1 });

      assert_int_equal (waveform->n_samples, 3);
      assert_near (waveform->sample_rate_hz, 500, 0);
      assert_near (waveform->start_s, 0, 0);
      assert_memory_equal (waveform->samples, ((float[]){ 1.5F, 2, -3 }), 3 * sizeof (float));
    }
}

static void
a_given_rate_replaces_the_time_base (void **state)
{
  const char *forms[] = { "9,5\n7,6\n8,7\n6,8\n", "time,a,b\n0,9,5\n0,7,6\n9,8,7\n",
                          "0,9,5\n1,7,6\n2,8,7\n" };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (PpWaveform) waveform = parse (forms[i], (PpWaveformFileOptions){ 2, 100 });

      assert_near (waveform->sample_rate_hz, 100, 0);
      assert_near (waveform->samples[1], 6, 0);
    }
}

static void
a_repeated_time_column_is_no_signal (void **state)
{
  const char *text = "Model,MSO54\nChannel,CH1,,Channel,CH2\nSample Interval,1e-3,,Sample Interval,1e-3\n"
                     "Zero Index,0,,Zero Index,0\n,,,,\nTIME,CH1,,TIME,CH2\n"
                     "0,1,,0,5\n0.001,2,,0.001,6\n0.002,3,,0.002,7\n";
  g_autoptr (PpWaveform) second = parse (text, (PpWaveformFileOptions){ 2 });

  assert_near (second->sample_rate_hz, 1000, 0);
  assert_memory_equal (second->samples, ((float[]){ 5, 6, 7 }), 3 * sizeof (float));
  assert_refused (text, 3, "the file has 2");
}

static void
coarse_stamps_take_the_stated_interval_if_they_agree_with_it (void **state)
{
  g_autoptr (GString) text = g_string_new ("Sample Interval,1e-5\nTIME,CH1\n");

  for (int i = 0; i < 5000; i++)
    g_string_append_printf (text, "%.2E,1\n", -4 + i * 1e-5);

  g_autoptr (PpWaveform) waveform = parse (text->str, (PpWaveformFileOptions){ 0 });

  assert_near (waveform->sample_rate_hz, 1e5, 0);
  g_string_replace (text, "1e-5", "2e-5", 1);
  assert_refused (text->str, 1, "hardly advance");
}

static void
rows_are_counted_ahead (void **state)
{
  g_autoptr (GString) text = g_string_new ("time,light \xc2\x8a\n");

  for (int i = 0; i < 20000; i++)
    g_string_append_printf (text, "%d,1\r\n", i);
  g_string_append (text, "        ");

  g_autofree char *path = scratch_file ("long.csv", text->str);
  g_autoptr (PpTable) table = pp_table_open (path, PP_MIB (1), NULL);

  assert_true (pp_table_has_more_rows (table, 19999));
  assert_false (pp_table_has_more_rows (table, 20000));
}

static void
faults_are_refused_by_line (void **state)
{
  const char *cases[][2] = {
    { "t,v\n0,1\n0.1,1\n\n0.2,1\n0.4,1\n0.5,1\n", "f.csv:6: There is a gap" },
    { "t,v\n0,1\n0.1,1\n0.2,1\n0.2,1\n0.3,1\n0.4,1\n", "f.csv:5: A sample is repeated" },
    { "t,v\n0,1\n0.1,1\n0.05,1\n", "f.csv:4: Time goes backward" },
    { "t,v\n0,1\n0.1,x\n0.2,1\n", "f.csv:3: 'x' in column 'v'" },
    { "t,v\nx,1\n0.1,1\n0.2,1\n", "f.csv:2: 'x' in column 't'" },
    { "t,v\n0,1\n0.1,\n0.2,1\n", "f.csv:3: The signal's cell is empty" },
    { "t,v\n0,1\n0.1,9.9E+37\n", "f.csv:3: 9.9e+37 is not a reading" },
    { "t,v\n0,1\n0,2\n0,3\n", "hardly advance" },
    { "t,v\n0,1\n", "fewer than two" },
    { "t (frames),v\n0,1\n2,1\n", "unit (frames) is not known" },
    { "time\n0\n0.1\n", "no signal" },
    { "5\n7\n6\n", "Give the sample rate" },
    { "time,v\n0,5\n1,7\n2,6\n", "Give the sample rate" },
    { "Sample rate (kHz),5\nv\n5\n7\n6\n", "Give the sample rate" },
    { "X,CH1,Start,Increment\nSequence,Volt,0,1e-3\n0,1\n1,1\n2,1\n7,1\n8,1\n", "f.csv:6: There is a gap" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    assert_refused (cases[i][0], 1, cases[i][1]);
  assert_refused ("t,v\n0,1\n0.1,1\n", 2, "no signal column 2: the file has 1");
}

/* 3000 rows, of which row `lost` is left out. */
static char *
stamped (GRand *random, double rate_hz, int decimals, double jitter, int lost)
{
  GString *text = g_string_new ("time,light\n");

  for (int i = 0; i < 3000; i++)
    if (i != lost)
      g_string_append_printf (text, "%.*f,1\n", decimals,
                              (i + jitter * g_rand_double_range (random, -1, 1)) / rate_hz);
  return g_string_free (text, FALSE);
}

static void
rounding_and_jitter_pass_but_one_lost_sample_does_not (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (2);

  for (int i = 0; i < 40; i++)
    {
      double rate_hz = g_rand_double_range (random, 1100, 20000);
      int lost = g_rand_int_range (random, 1, 2999);
      g_autofree char *even =
        i % 2 == 0 ? stamped (random, rate_hz, 3, 0, -1) : stamped (random, rate_hz, 7, 0.4, -1);
      g_autofree char *gapped = stamped (random, rate_hz, 6, 0.2, lost);
      g_autofree char *message = g_strdup_printf ("f.csv:%d: There is a gap", lost + 2);
      g_autoptr (PpWaveform) waveform = parse (even, (PpWaveformFileOptions){ 0 });

      assert_within_percent (waveform->sample_rate_hz, rate_hz, 0.02);
      assert_refused (gapped, 1, message);
    }
}

/* Rows past the first few hundred take a shortcut, which must not change what they mean. */
static void
late_rows_read_like_early_ones (void **state)
{
  const char *cases[][2] = {
    { "1.000,5,7", NULL },
    { " 1e0 , x ,\"7\",", NULL },
    { "\n# note\n,,\n1,,+7.0,,", NULL },
    { "1.000,5,7,5", "f.csv:1002: The row has 4 cells" },
    { "1.000,5,7x", "f.csv:1002: '7x'" },
    { "1.000,5", "f.csv:1002: The signal's cell is empty" },
    { "0.5,5,7", "f.csv:1002: Time goes backward" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = g_string_new ("t,a,b\n");

      for (int row = 0; row < 1000; row++)
        g_string_append_printf (text, "0.%03d,1,2\n", row);
      g_string_append_printf (text, "%s\n1.001,1,-3\n", cases[i][0]);
      if (cases[i][1] != NULL)
        {
          assert_refused (text->str, 2, cases[i][1]);
          continue;
        }

      g_autoptr (PpWaveform) waveform = parse (text->str, (PpWaveformFileOptions){ 2 });

      assert_int_equal (waveform->n_samples, 1002);
      assert_memory_equal (&waveform->samples[999], ((float[]){ 2, 7, -3 }), 3 * sizeof (float));
    }
}

static void
a_change_of_rate_is_refused (void **state)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (int i = 0; i < 1000; i++)
    g_string_append_printf (text, "%f,1\n", i * 1e-3 + MAX (i - 500, 0) * 1e-4);
  assert_refused (text->str, 1, "The sample rate changes");
}

static void
a_file_over_the_limit_is_refused_unread (void **state)
{
  g_autofree char *path = scratch_file ("huge.csv", "");
  g_autoptr (GError) error = NULL;

  assert_int_equal (truncate (path, (off_t) PP_WAVEFORM_FILE_MAX_BYTES + 1), 0);
  assert_null (pp_waveform_file_load (path, NULL, &error));
  assert_error_says (error, "larger than 4.0");
}

static void
public_scope_exports_have_their_stated_time_base (void **state)
{
  const struct
  {
    const char *name;
    guint column;
    gsize n_samples;
    double interval_s, start_s, first;
  } files[] = {
    { "scope-csv/keysight_scope_0.csv", 2, 2000, 1e-9, -1e-6, -201.00502e-6 },
    { "scope-csv/rigol_DS1054Z-A.csv", 3, 1200, 5e-10, -3e-7, -0.16 },
    { "scope-csv/rigol_DS1102E-D.csv", 1, 600, 2e-6, -6e-4, -1.28 },
    { "scope-csv/siglent_SDS1202X-E_head.csv", 1, 5000, 2e-6, 0, 1.16 },
    { "scope-csv/tektronix_TBS1072B.csv", 1, 2500, 4e-3, 0, 1.84 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *path = public_data_path (files[i].name);
      g_autoptr (GError) error = NULL;
      g_autoptr (PpWaveform) waveform =
        pp_waveform_file_load (path, &(PpWaveformFileOptions){ files[i].column }, &error);

      assert_no_error (error);
      assert_int_equal (waveform->n_samples, files[i].n_samples);
      assert_within_percent (1 / waveform->sample_rate_hz, files[i].interval_s, 1e-4);
      assert_within_percent (waveform->start_s, files[i].start_s, 1e-4);
      assert_within_percent (waveform->samples[0], files[i].first, 1e-4);
    }
}

static void
public_recordings_have_their_stated_rate (void **state)
{
  const struct
  {
    const char *pattern;
    double rate_hz, percent;
  } sets[] = { { "lcd-response/*/*.csv", 2048, 1e-4 },
               { "lc-cell/*.csv", 40000, 1e-4 },
               { "pwm-traces/*.csv", 686, 0.2 } };

  for (gsize i = 0; i < G_N_ELEMENTS (sets); i++)
    {
      g_autofree char *pattern = public_data_path (sets[i].pattern);
      glob_t found;

      assert_int_equal (glob (pattern, 0, NULL, &found), 0);
      for (gsize j = 0; j < found.gl_pathc; j++)
        {
          g_autoptr (GError) error = NULL;
          g_autoptr (PpWaveform) waveform = pp_waveform_file_load (found.gl_pathv[j], NULL, &error);

          assert_no_error (error);
          assert_within_percent (waveform->sample_rate_hz, sets[i].rate_hz, sets[i].percent);
        }
      globfree (&found);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_layout_gives_the_same_recording),
    cmocka_unit_test (a_given_rate_replaces_the_time_base),
    cmocka_unit_test (a_repeated_time_column_is_no_signal),
    cmocka_unit_test (coarse_stamps_take_the_stated_interval_if_they_agree_with_it),
    cmocka_unit_test (rows_are_counted_ahead),
    cmocka_unit_test (faults_are_refused_by_line),
    cmocka_unit_test (rounding_and_jitter_pass_but_one_lost_sample_does_not),
    cmocka_unit_test (late_rows_read_like_early_ones),
    cmocka_unit_test (a_change_of_rate_is_refused),
    cmocka_unit_test (a_file_over_the_limit_is_refused_unread),
    cmocka_unit_test (public_scope_exports_have_their_stated_time_base),
    cmocka_unit_test (public_recordings_have_their_stated_rate),
  };

  g_setenv ("LANGUAGE", "en", TRUE);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
