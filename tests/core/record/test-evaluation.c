/* What a new item's method can rely on. */
#include "core/items/method.h"
#include "tests/support/check.h"

static void
no_two_methods_share_a_name (void **state)
{
  g_auto (GStrv) names = pp_method_list_names ();

  assert_non_null (names[0]);
  for (gsize i = 0; names[i] != NULL; i++)
    assert_false (g_strv_contains ((const char *const *) names + i + 1, names[i]));
}

static PpItemVerdict
verdict_of_spread (double last)
{
  g_autoptr (PpModel) model = pp_model_new ();
  g_autoptr (PpItemSpec) spec = pp_item_spec_new ("spread", pp_method_find ("white_variation"), model);
  g_autoptr (PpItem) item = pp_item_new ("spread", "Spread", "", 3, (PpLimits){ NAN, NAN, 1.3, NAN });

  pp_evaluation_judge_spread (&(PpEvaluation){ model, spec, NULL, item }, (double[]){ 1, 1, 1, 1, last });
  return item->verdict;
}

static void
a_spread_needs_a_positive_value_at_every_point (void **state)
{
  assert_int_equal (verdict_of_spread (0.9), PP_ITEM_PASS);
  assert_int_equal (verdict_of_spread (0.5), PP_ITEM_FAIL);
  assert_int_equal (verdict_of_spread (0), PP_ITEM_NOT_MEASURED);
  assert_int_equal (verdict_of_spread (-0.001), PP_ITEM_NOT_MEASURED);
  assert_int_equal (verdict_of_spread (NAN), PP_ITEM_NOT_MEASURED);
}

static void
light_below_the_range_is_blamed_on_the_probe_unless_it_is_black (void **state)
{
  const char *const remedies[] = { "a lower range", "uncovered" };

  for (int code = 0; code < 2; code++)
    {
      g_autoptr (PpMeasurements) measurements = pp_measurements_new ();
      PpReading *reading =
        pp_measurements_reading (measurements, pp_pattern_gray (code), PP_CENTER, PP_READING_COLOR);
      PpEvaluation evaluation = { .measurements = measurements };

      reading->done = reading->below_range = TRUE;
      reading->xyz = (PpXyz){ 0.01, 0.01, 0.01 };
      pp_evaluation_light (&evaluation, pp_pattern_gray (code), PP_CENTER);
      assert_contains (evaluation.problem, remedies[code]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (no_two_methods_share_a_name),
    cmocka_unit_test (a_spread_needs_a_positive_value_at_every_point),
    cmocka_unit_test (light_below_the_range_is_blamed_on_the_probe_unless_it_is_black),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
