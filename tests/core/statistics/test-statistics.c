#include "core/statistics/chart.h"
#include "core/statistics/drift.h"
#include "core/statistics/gauge.h"
#include "tests/support/program.h"

#define assert_figure(outcome, key, expected, tolerance)                                                     \
  assert_near (json_object_get_double_member ((outcome)->json, key), expected, tolerance)

static PpSeries *
series_of (const double *values, guint count, double min, double max)
{
  PpSeries *series = pp_series_new (
    pp_item_new ("luminance", "Luminance", "cd/m2", 1, (PpLimits){ min, NAN, max, NAN }), NULL);

  g_array_append_vals (series->values, values, count);
  for (guint i = 0; i < count; i++)
    g_array_append_vals (series->origins, &(PpOrigin){ 0, "", "", "", "" }, 1);
  return series;
}

static void
piston_rings_give_the_published_chart (void **state)
{
  g_autofree char *path = public_data_path ("spc/pistonrings.csv");
  g_autoptr (Outcome) chart = run_cli ("stats", "chart", path, "--value", "diameter", "--subgroup", "sample",
                                       "--baseline", "25", "--min", "73.95", "--max", "74.05", "--json");
  JsonArray *signals = json_object_get_array_member (chart->json, "signals");
  g_autoptr (GString) outside = g_string_new (NULL);

  assert_figure (chart, "mean", 74.00118, 5e-6);
  assert_figure (chart, "sigma_within", 0.009785, 5e-7);
  assert_figure (chart, "lcl", 73.98805, 5e-6);
  assert_figure (chart, "ucl", 74.01430, 5e-6);
  assert_figure (chart, "cp", 1.70, 0.005);
  assert_figure (chart, "cpk", 1.66, 0.005);
  for (guint i = 0; i < json_array_get_length (signals); i++)
    {
      JsonObject *signal = json_array_get_object_element (signals, i);

      if (g_str_equal (json_array_get_string_element (json_object_get_array_member (signal, "rules"), 0),
                       "beyond_limits"))
        g_string_append_printf (outside, "%s ", json_object_get_string_member (signal, "name"));
    }
  assert_string_equal (outside->str, "37 38 39 ");
}

static void
flow_rates_give_the_published_limits (void **state)
{
  g_autofree char *path = public_data_path ("spc/nist_flowrate.csv");
  g_autoptr (Outcome) flow =
    run_cli ("stats", "capability", path, "--value", "flowrate", "--max", "55.8041", "--json");

  assert_figure (flow, "mean", 50.81, 1e-9);
  assert_figure (flow, "lcl", 45.8159, 5e-5);
  assert_figure (flow, "ucl", 55.8041, 5e-5);
  assert_figure (flow, "cpk", 1, 1e-5);
  assert_true (json_object_get_null_member (flow->json, "cp"));
  assert_contains (json_object_get_string_member (flow->json, "reason"), "one-sided");
}

static void
the_gauge_study_gives_the_published_variances (void **state)
{
  g_autofree char *path = public_data_path ("spc/aiag_grr.csv");
  g_autoptr (Outcome) gauge = run_cli ("stats", "gauge", path, "--json");

  assert_figure (gauge, "repeatability_variance", 0.039973, 5e-7);
  assert_figure (gauge, "appraiser_variance", 0.051455, 5e-7);
  assert_figure (gauge, "part_variance", 1.08645, 5e-6);
  assert_figure (gauge, "grr_percent", 27.9, 0.05);
  assert_figure (gauge, "distinct_categories", 4, 0);
  assert_true (json_object_get_boolean_member (gauge->json, "interaction_pooled"));
}

/* Mean squares by hand: parts 288, appraisers 0, interaction 32, error 0.02. */
static void
a_real_interaction_is_not_pooled (void **state)
{
  g_autofree char *path =
    scratch_file ("study.csv", "Part;Appraiser;Trial;Value\r\n"
                               "P1;甲;1;-0,1\r\nP1;甲;2;0,1\r\nP1;乙;1;3,9\r\nP1;乙;2;4,1\r\n"
                               "P2;甲;1;15,9\r\nP2;甲;2;16,1\r\nP2;乙;1;11,9\r\nP2;乙;2;12,1\r\n");
  g_autoptr (PpSeries) series = pp_series_read_study (path, NULL);
  PpGauge gauge = { 0 };

  assert_non_null (series);
  assert_true (pp_gauge_study (series, PP_APPRAISER_OPERATOR, &gauge, NULL));
  assert_false (gauge.pooled);
  assert_near (gauge.repeatability, 0.02, 1e-9);
  assert_near (gauge.interaction, 15.99, 1e-9);
  assert_near (gauge.appraiser, 0, 1e-9);
  assert_near (gauge.part, 64, 1e-9);
}

static void
a_study_that_cannot_be_analyzed_says_why (void **state)
{
  const char *const cases[][2] = {
    { "1,A,1,1\n1,A,2,2\n2,A,1,3\n", "Part '2' has 1 trial" },
    { "1,A,1,1\n1,A,1,2\n", "given twice" },
    { "1,A,1,1\n1,A,2,2\n", "at least 2 parts" },
    { "1,A,1,1\n2,A,1,2\n", "at least twice" },
    { "1,A,1,1\n1,A,2,1\n2,A,1,1\n2,A,2,1\n", "all the same" },
    { "1,A,1,1\n1,A,2,2\n2,A,1,3\n2,A,2,oops\n", ":5:" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strconcat ("part,appraiser,trial,value\n", cases[i][0], NULL);
      g_autofree char *path = scratch_file ("bad.csv", text);
      g_autoptr (GError) error = NULL;
      g_autoptr (PpSeries) series = pp_series_read_study (path, &error);

      assert_false (series != NULL
                    && pp_gauge_study (series, PP_APPRAISER_OPERATOR, &(PpGauge){ 0 }, &error));
      assert_error_says (error, cases[i][1]);
    }
}

static void
a_row_of_totals_is_not_taken_for_a_unit (void **state)
{
  const char *const cases[][2] = {
    { "Total,,30", ":4: The row 'Total' is a summary" },
    { ",AVERAGE:,15", ":4: The row 'AVERAGE:' is a summary" },
    { "平均值,,15", "is a summary" },
    { "# Total,,30", NULL },
    { "Total,,", NULL },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text =
        g_strdup_printf ("serial,method,luminance\nA1,mean,10\nSUM2,mean,20\n%s\n", cases[i][0]);
      g_autofree char *path = scratch_file ("totals.csv", text);
      g_autoptr (GError) error = NULL;
      g_autoptr (PpSeries) series = pp_series_read (path, "luminance", NULL, &error);

      if (cases[i][1] != NULL)
        assert_error_says (error, cases[i][1]);
      else
        assert_int_equal (series->values->len, 2);
    }
}

static void
indices_take_the_nearer_limit_and_skip_missing_values (void **state)
{
  g_autoptr (PpSeries) two_sided =
    series_of ((double[]){ 1e9 + 9, NAN, 1e9 + 10, 1e9 + 11 }, 4, 1e9 + 7, 1e9 + 19);
  g_autoptr (PpSeries) constant = series_of ((double[]){ 0.1, 0.1, 0.1 }, 3, 0, 9);
  PpCapability figures = pp_capability_of (two_sided);

  assert_int_equal (figures.count, 3);
  assert_near (figures.pp, 2, 1e-6);
  assert_near (figures.ppk, 1, 1e-6);
  assert_near (figures.cpk, 1.128, 1e-6);
  assert_true (isnan (pp_capability_of (constant).cpk));
  assert_contains (pp_capability_of (constant).reason, "no short-term variation");
}

/* The baseline puts the center at 0 and sigma at 1. */
static guint
rules_at_end (const double *tail, guint count)
{
  double values[32] = { -0.564, 0.564, 0, 0, 0, 0 };

  memcpy (values + 6, tail, count * sizeof *tail);

  g_autoptr (PpSeries) series = series_of (values, 6 + count, NAN, NAN);
  g_autoptr (PpChart) chart = pp_chart_new (series, 1, 2, NULL);

  return g_array_index (chart->points, PpChartPoint, 5 + count).rules;
}

static void
each_rule_fires_on_its_last_point_and_not_before (void **state)
{
  const struct
  {
    PpRule rule;
    guint count;
    double tail[14];
  } cases[] = {
    { PP_RULE_BEYOND_LIMITS, 1, { -3.1 } },
    { PP_RULE_TWO_OF_THREE, 3, { 2.1, 0, 2.1 } },
    { PP_RULE_FOUR_OF_FIVE, 5, { -1.1, -1.1, 0.5, -1.1, -1.1 } },
    { PP_RULE_EIGHT_ON_ONE_SIDE, 8, { 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5 } },
    { PP_RULE_SIX_IN_A_TREND, 6, { -0.5, -0.3, -0.1, 0.1, 0.3, 0.5 } },
    { PP_RULE_FOURTEEN_ALTERNATING, 13, { 0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0, 0.5, 0, 0.5 } },
    { PP_RULE_RANGE_BEYOND_LIMITS, 2, { 1.9, -1.9 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      assert_int_equal (rules_at_end (cases[i].tail, cases[i].count), cases[i].rule);
      assert_int_equal (rules_at_end (cases[i].tail, cases[i].count - 1), 0);
    }
}

static void
a_short_subgroup_has_wider_limits (void **state)
{
  g_autoptr (PpSeries) series = series_of ((double[]){ 0, 2.059, 1, 1, 1 }, 5, NAN, NAN);
  g_autoptr (PpChart) chart = pp_chart_new (series, 4, 0, NULL);
  const PpChartPoint *points = (const PpChartPoint *) chart->points->data;

  assert_near (points[0].limits.high - points[0].limits.center, 1.5, 1e-9);
  assert_near (points[1].limits.high - points[1].limits.center, 3, 1e-9);
}

/* Units at 1000 ± 20 against a minimum of 800, which from unit 60 on move by `slope` each. Returns how many
 * were tested up to the first warning, or 0. */
static guint
first_warning (guint32 seed, double slope, double outlier, guint *first_failure)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (seed);
  g_autoptr (PpSeries) series = series_of (NULL, 0, 800, NAN);

  *first_failure = G_MAXUINT;
  for (guint i = 1; i <= 250; i++)
    {
      double noise = sqrt (-2 * log (1 - g_rand_double (random))) * cos (2 * G_PI * g_rand_double (random));
      double value = 1000 + 20 * noise + slope * MAX ((double) i - 60, 0) + (i % 40 == 0 ? outlier : 0);

      g_array_append_val (series->values, value);
      *first_failure = value < 800 ? MIN (*first_failure, i) : *first_failure;

      g_autoptr (PpDrift) drift = pp_drift_find (series);

      if (drift != NULL)
        return i;
    }
  return 0;
}

static void
drift_is_told_before_a_unit_fails_and_chance_is_not (void **state)
{
  guint failure = 0;

  for (guint32 seed = 1; seed <= (full_tests_wanted () ? 300 : 10); seed++)
    {
      guint slow = first_warning (seed, -1, 0, &failure);

      assert_true (slow > 60 && slow < failure);

      guint quick = first_warning (seed, -4, 0, &failure);

      assert_true (quick > 60 && quick < failure);
      assert_int_equal (first_warning (seed, 0, 0, &failure), 0);
      assert_int_equal (first_warning (seed, 0, -600, &failure), 0);
      assert_int_equal (first_warning (seed, 3, 0, &failure), 0);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (piston_rings_give_the_published_chart),
    cmocka_unit_test (flow_rates_give_the_published_limits),
    cmocka_unit_test (the_gauge_study_gives_the_published_variances),
    cmocka_unit_test (a_real_interaction_is_not_pooled),
    cmocka_unit_test (a_study_that_cannot_be_analyzed_says_why),
    cmocka_unit_test (a_row_of_totals_is_not_taken_for_a_unit),
    cmocka_unit_test (indices_take_the_nearer_limit_and_skip_missing_values),
    cmocka_unit_test (each_rule_fires_on_its_last_point_and_not_before),
    cmocka_unit_test (a_short_subgroup_has_wider_limits),
    cmocka_unit_test (drift_is_told_before_a_unit_fails_and_chance_is_not),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
