/* `analyze response` and `analyze flicker`, through the real program. */
#include "core/base/number.h"
#include "tests/core/waveform/synthetic.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"

/* Its signals: a rise of 8 ms at 60 ms; 10 % of flicker at 30 Hz; a rise that is far too slow to settle. */
static char *
recording_file (const char *name, gboolean with_time)
{
  Step step = plain_step (SHAPE_EXPONENTIAL);
  Step slow = step;
  g_autoptr (GString) text = g_string_new (with_time ? "time_s,step,still,slow\n" : "step,still,slow\n");

  slow.time_ms = 200;

  g_autoptr (PpWaveform) rise = record_step (&step);
  g_autoptr (PpWaveform) creep = record_step (&slow);

  for (gsize i = 0; i < rise->n_samples; i++)
    {
      double time_s = (double) i / step.rate_hz;

      if (with_time)
        g_string_append_printf (text, "%s,", pp_number_short (time_s).text);
      g_string_append_printf (text, "%s,%s,%s\n", pp_number_fixed (rise->samples[i], 4).text,
                              pp_number_fixed (100 + 5 * sin (60 * G_PI * time_s), 4).text,
                              pp_number_fixed (creep->samples[i], 4).text);
    }
  return scratch_file (name, text->str);
}

static JsonObject *
only_edge (const Outcome *outcome)
{
  assert_int_equal (outcome->status, 0);

  JsonArray *edges = json_object_get_array_member (outcome->json, "edges");

  assert_int_equal (json_array_get_length (edges), 1);
  return json_array_get_object_element (edges, 0);
}

static void
response_prints_each_edge_as_json (void **state)
{
  g_autofree char *path = recording_file ("light.csv", TRUE);
  g_autoptr (Outcome) outcome = run_cli ("analyze", "response", path, "--json");
  JsonObject *edge = only_edge (outcome);

  assert_near (json_object_get_double_member (outcome->json, "sample_rate_hz"), 20000, 0.001);
  assert_int_equal (json_object_get_int_member (outcome->json, "samples"), 4000);
  assert_false (json_object_has_member (outcome->json, "reason"));
  assert_near (json_object_get_double_member (edge, "start_s"), 0.06038, 0.00001);
  assert_string_equal (json_object_get_string_member (edge, "direction"), "rise");
  assert_near (json_object_get_double_member (edge, "time_ms"), 8, 0.01);
  assert_near (json_object_get_double_member (edge, "overshoot_percent"), 0, 0.01);
  assert_string_equal (json_object_get_string_member (edge, "quality"), "good");
  assert_string_equal (outcome->err, "");
}

static void
response_prints_a_table_at_the_thresholds_given (void **state)
{
  g_autofree char *path = recording_file ("light.csv", TRUE);
  g_autoptr (Outcome) outcome = run_cli ("analyze", "response", path, "--low", "2.5", "--high", "97.5");

  assert_int_equal (outcome->status, 0);
  assert_contains (outcome->out, "from 2.5 to 97.5 %");
  assert_contains (outcome->out, "rise         13.3");
}

static void
what_is_not_timed_has_a_reason (void **state)
{
  g_autofree char *path = recording_file ("light.csv", TRUE);
  g_autoptr (Outcome) still = run_cli ("analyze", "response", path, "--column", "2", "--json");
  g_autoptr (Outcome) slow = run_cli ("analyze", "response", path, "--column", "3", "--json");
  g_autoptr (Outcome) text = run_cli ("analyze", "response", path, "--column", "3");

  assert_int_equal (still->status, 0);
  assert_int_equal (json_array_get_length (json_object_get_array_member (still->json, "edges")), 0);
  assert_contains (json_object_get_string_member (still->json, "reason"), "does not step");
  assert_true (json_object_get_null_member (only_edge (slow), "time_ms"));
  assert_contains (json_object_get_string_member (only_edge (slow), "reason"), "had not settled");
  assert_contains (text->out, "unsettled: The light had not settled");
}

static void
a_file_without_time_takes_a_sample_rate (void **state)
{
  g_autofree char *path = recording_file ("bare.csv", FALSE);
  g_autoptr (Outcome) outcome = run_cli ("analyze", "response", path, "--sample-rate", "40000", "--json");

  assert_near (json_object_get_double_member (only_edge (outcome), "time_ms"), 4, 0.01);
}

static void
the_plot_shows_the_time (void **state)
{
  g_autofree char *path = recording_file ("light.csv", TRUE);
  g_autofree char *plot = scratch_path ("edge #1.pdf");
  g_autoptr (Outcome) outcome =
    run_cli ("analyze", "response", path, "--plot", plot, "--edge", "1", "--json");
  g_autofree char *text = pdf_text (plot);

  assert_non_null (only_edge (outcome));
  assert_contains (text, "8.00 ms");
}

static void
flicker_prints_all_three_methods (void **state)
{
  g_autofree char *path = recording_file ("light.csv", TRUE);
  g_autoptr (Outcome) json = run_cli ("analyze", "flicker", path, "--column", "2", "--json");
  g_autoptr (Outcome) text = run_cli ("analyze", "flicker", path, "--column", "2");

  assert_int_equal (json->status, 0);
  assert_near (json_object_get_double_member (json->json, "contrast_percent"), 10, 0.01);
  assert_near (json_object_get_double_member (json->json, "jeita_db"), -32.03, 0.05);
  assert_near (json_object_get_double_member (json->json, "vesa_db"), -29.02, 0.05);
  assert_near (json_object_get_double_member (json->json, "frequency_hz"), 30, 0.1);
  assert_contains (text->out,
                   "Contrast method  10.00 %\nJEITA            -32.0 dB\nVESA             -29.0 dB\n");
}

static void
flicker_of_a_step_is_null_with_a_reason (void **state)
{
  g_autofree char *path = recording_file ("light.csv", TRUE);
  g_autoptr (Outcome) outcome = run_cli ("analyze", "flicker", path, "--json");

  assert_true (json_object_get_null_member (outcome->json, "contrast_percent"));
  assert_true (json_object_get_null_member (outcome->json, "jeita_db"));
  assert_contains (json_object_get_string_member (outcome->json, "reason"), "steps or drifts");
}

static void
bad_usage_and_input_name_their_cause (void **state)
{
  g_autofree char *path = recording_file ("light.csv", TRUE);
  g_autofree char *broken = scratch_file ("broken.csv", "time,light\n0,1\n0.001,2\n0.002,oops\n0.003,1\n");
  g_autofree char *missing = scratch_path ("missing.csv");
  g_autofree char *plot = scratch_path ("plot.png");
  g_autofree char *picture = scratch_path ("plot.bmp");
  const struct
  {
    const char *cause;
    const char *const *arguments;
  } cases[] = {
    { "Missing FILE", ARGUMENTS ("analyze", "response") },
    { "missing.csv", ARGUMENTS ("analyze", "flicker", missing) },
    { "oops", ARGUMENTS ("analyze", "response", broken) },
    { "no signal column 4", ARGUMENTS ("analyze", "flicker", path, "--column", "4") },
    { "whole number", ARGUMENTS ("analyze", "response", path, "--column", "0") },
    { "whole number", ARGUMENTS ("analyze", "response", path, "--column", "1.5") },
    { "must be less than", ARGUMENTS ("analyze", "response", path, "--low", "95") },
    { "--high needs a number", ARGUMENTS ("analyze", "response", path, "--high", "100") },
    { "Missing --plot", ARGUMENTS ("analyze", "response", path, "--edge", "1") },
    { "no edge 2", ARGUMENTS ("analyze", "response", path, "--plot", plot, "--edge", "2") },
    { ".png", ARGUMENTS ("analyze", "response", path, "--plot", picture) },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Outcome) outcome = finish_cli (start_cli (cases[i].arguments), "");

      assert_contains (outcome->err, cases[i].cause);
      assert_int_equal (outcome->status, 2);
      assert_string_equal (outcome->out, "");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (response_prints_each_edge_as_json),
    cmocka_unit_test (response_prints_a_table_at_the_thresholds_given),
    cmocka_unit_test (what_is_not_timed_has_a_reason),
    cmocka_unit_test (a_file_without_time_takes_a_sample_rate),
    cmocka_unit_test (the_plot_shows_the_time),
    cmocka_unit_test (flicker_prints_all_three_methods),
    cmocka_unit_test (flicker_of_a_step_is_null_with_a_reason),
    cmocka_unit_test (bad_usage_and_input_name_their_cause),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
