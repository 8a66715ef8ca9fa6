#include "core/record/verdict.h"
#include "tests/support/check.h"

static PpItem *
judged (double min, double max, double guard_band, double value, PpBound bound)
{
  PpItem *item = pp_item_new ("item", "Item", "", 1, (PpLimits){ min, NAN, max, guard_band });

  pp_item_judge (item, value, bound);
  return item;
}

static PpItemVerdict
verdict_of (double min, double max, double value, PpBound bound)
{
  g_autoptr (PpItem) item = judged (min, max, NAN, value, bound);

  return item->verdict;
}

static void
a_value_that_is_not_finite_passes_no_limit (void **state)
{
  const double values[] = { NAN, INFINITY, -INFINITY };
  const double limits[][2] = { { 1, NAN }, { NAN, 2 }, { 1, 2 }, { NAN, NAN } };

  for (gsize v = 0; v < G_N_ELEMENTS (values); v++)
    for (gsize l = 0; l < G_N_ELEMENTS (limits); l++)
      {
        assert_int_equal (verdict_of (limits[l][0], limits[l][1], values[v], PP_BOUND_EXACT),
                          PP_ITEM_NOT_MEASURED);
        assert_int_equal (verdict_of (limits[l][0], limits[l][1], values[v], PP_BOUND_AT_LEAST),
                          PP_ITEM_NOT_MEASURED);
      }
}

static void
a_value_on_its_limit_passes_and_one_just_past_fails (void **state)
{
  assert_int_equal (verdict_of (800, NAN, 800, PP_BOUND_EXACT), PP_ITEM_PASS);
  assert_int_equal (verdict_of (800, NAN, 799.9999, PP_BOUND_EXACT), PP_ITEM_FAIL);
  assert_int_equal (verdict_of (NAN, 0.3, 0.1 + 0.2, PP_BOUND_EXACT), PP_ITEM_PASS);
  assert_int_equal (verdict_of (NAN, 0.3, 0.3000001, PP_BOUND_EXACT), PP_ITEM_FAIL);
  assert_int_equal (verdict_of (NAN, NAN, 5, PP_BOUND_EXACT), PP_ITEM_INFO);
}

static void
the_guard_band_lies_inside_both_limits (void **state)
{
  const struct
  {
    double value;
    PpItemVerdict verdict;
    gboolean marginal;
  } cases[] = {
    { 9.9, PP_ITEM_FAIL, FALSE },  { 10, PP_ITEM_PASS, TRUE },    { 11, PP_ITEM_PASS, TRUE },
    { 11.1, PP_ITEM_PASS, FALSE }, { 18.9, PP_ITEM_PASS, FALSE }, { 19, PP_ITEM_PASS, TRUE },
    { 20, PP_ITEM_PASS, TRUE },    { 20.1, PP_ITEM_FAIL, FALSE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpItem) item = judged (10, 20, 1, cases[i].value, PP_BOUND_EXACT);

      assert_int_equal (item->verdict, cases[i].verdict);
      assert_int_equal (item->marginal, cases[i].marginal);
    }
}

static void
a_lower_bound_judges_only_what_it_proves (void **state)
{
  assert_int_equal (verdict_of (4000, NAN, 4000, PP_BOUND_AT_LEAST), PP_ITEM_PASS);
  assert_int_equal (verdict_of (4000, NAN, 3999, PP_BOUND_AT_LEAST), PP_ITEM_NOT_MEASURED);
  assert_int_equal (verdict_of (NAN, 10, 9, PP_BOUND_AT_LEAST), PP_ITEM_NOT_MEASURED);
  assert_int_equal (verdict_of (NAN, 10, 11, PP_BOUND_AT_LEAST), PP_ITEM_FAIL);
}

static void
the_printed_figure_never_contradicts_the_verdict (void **state)
{
  g_autoptr (PpItem) under = judged (800, NAN, NAN, 799.996, PP_BOUND_EXACT);
  g_autoptr (PpItem) inside = judged (NAN, 1.27, NAN, 1.26, PP_BOUND_EXACT);
  g_autoptr (PpItem) bound = judged (800, NAN, NAN, 900, PP_BOUND_AT_LEAST);
  g_auto (GStrv) texts = g_new0 (char *, 4);

  assert_string_equal (texts[0] = pp_item_format_value (under), "799.996");
  assert_string_equal (texts[1] = pp_item_format_value (inside), "1.26");
  assert_string_equal (texts[2] = pp_item_format_value (bound), "≥ 900.0");
}

/* A letter for each item: Pass, Fail, Info or Not measured. */
static PpVerdict
decide (const char *letters, gboolean fault, gboolean stopped)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);

  for (const char *c = letters; *c != '\0'; c++)
    g_ptr_array_add (items, judged (*c == 'I' ? NAN : 1, NAN, NAN,
                                    *c == 'N'   ? NAN
                                    : *c == 'F' ? 0
                                                : 2,
                                    PP_BOUND_EXACT));
  return pp_verdict_decide (items, fault, stopped);
}

static void
one_failed_item_fails_the_unit_whatever_else_happened (void **state)
{
  const char *const units[] = { "FPP", "PFP", "PPF", "IFN" };

  for (gsize i = 0; i < G_N_ELEMENTS (units); i++)
    for (int trouble = 0; trouble < 4; trouble++)
      assert_int_equal (decide (units[i], trouble / 2, trouble % 2), PP_VERDICT_FAIL);
}

static void
a_pass_needs_every_item_and_at_least_one_limit (void **state)
{
  assert_int_equal (decide ("PIP", FALSE, FALSE), PP_VERDICT_PASS);
  assert_int_equal (decide ("", FALSE, FALSE), PP_VERDICT_ERROR);
  assert_int_equal (decide ("II", FALSE, FALSE), PP_VERDICT_ERROR);
  assert_int_equal (decide ("PN", FALSE, FALSE), PP_VERDICT_ERROR);
  assert_int_equal (decide ("PN", FALSE, TRUE), PP_VERDICT_ABORTED);
  assert_int_equal (decide ("PN", TRUE, TRUE), PP_VERDICT_ERROR);
}

static char *
hash_with_min (double min, double value)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);

  g_ptr_array_add (items, judged (min, NAN, NAN, value, PP_BOUND_EXACT));
  return pp_verdict_hash_limits (items);
}

static void
the_hash_follows_the_limits_and_not_the_values (void **state)
{
  g_autofree char *first = hash_with_min (800, 900);
  g_autofree char *other_value = hash_with_min (800, 700);
  g_autofree char *other_limit = hash_with_min (800.001, 900);

  assert_string_equal (first, other_value);
  assert_string_not_equal (first, other_limit);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_value_that_is_not_finite_passes_no_limit),
    cmocka_unit_test (a_value_on_its_limit_passes_and_one_just_past_fails),
    cmocka_unit_test (the_guard_band_lies_inside_both_limits),
    cmocka_unit_test (a_lower_bound_judges_only_what_it_proves),
    cmocka_unit_test (the_printed_figure_never_contradicts_the_verdict),
    cmocka_unit_test (one_failed_item_fails_the_unit_whatever_else_happened),
    cmocka_unit_test (a_pass_needs_every_item_and_at_least_one_limit),
    cmocka_unit_test (the_hash_follows_the_limits_and_not_the_values),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
