/* What the window and the documents both show of an item. */
#include "reports/drawing/limit-bar.h"
#include "reports/wording.h"
#include "tests/support/check.h"

static void
assert_failure_reads (double value, const char *expected)
{
  g_autoptr (PpItem) item = pp_item_new ("id", "Level", "percent", 1, (PpLimits){ 10, NAN, 20, NAN });

  pp_item_judge (item, value, PP_BOUND_EXACT);

  g_autofree char *text = pp_wording_failure (item);

  assert_string_equal (text, expected);
}

static void
failure_gives_its_side_and_a_miss_that_is_never_zero (void **state)
{
  assert_failure_reads (7.5, "Level: 7.5\u00a0%, 2.5 under the minimum of 10");
  assert_failure_reads (24, "Level: 24.0\u00a0%, 4.0 over the maximum of 20");
  assert_failure_reads (20.002, "Level: 20.002\u00a0%, 0.002 over the maximum of 20");
}

static void
only_a_lot_with_no_failure_has_a_yield_of_100 (void **state)
{
  static const struct
  {
    double percent;
    const char *text;
  } cases[] = { { 100, "100.0\u00a0%" },
                { 99.99, "99.9\u00a0%" },
                { 86.667, "86.7\u00a0%" },
                { 0, "0.0\u00a0%" },
                { NAN, "—" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = pp_wording_yield (cases[i].percent);

      assert_string_equal (text, cases[i].text);
    }
}

static void
a_value_lies_on_the_allowed_part_of_the_bar_only_if_it_passes (void **state)
{
  const PpLimits limits[] = { { 10, NAN, 20, NAN },
                              { 10, 15, NAN, NAN },
                              { 10, NAN, NAN, NAN },
                              { NAN, NAN, 20, NAN },
                              { NAN, NAN, 0, NAN } };
  const double values[] = { -1e9, -0.1, 0.1, 9.9, 10.1, 19.9, 20.1, 1e9 };

  for (gsize i = 0; i < G_N_ELEMENTS (limits); i++)
    for (gsize j = 0; j < G_N_ELEMENTS (values); j++)
      {
        PpLimitBar bar = pp_limit_bar (limits[i], values[j]);

        assert_int_equal (bar.value < bar.from || bar.value > bar.to,
                          values[j] < limits[i].min || values[j] > limits[i].max);
      }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (failure_gives_its_side_and_a_miss_that_is_never_zero),
    cmocka_unit_test (only_a_lot_with_no_failure_has_a_yield_of_100),
    cmocka_unit_test (a_value_lies_on_the_allowed_part_of_the_bar_only_if_it_passes),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
