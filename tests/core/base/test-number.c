#include "core/base/number.h"
#include "tests/support/check.h"

static void
only_whole_finite_decimals_parse (void **state)
{
  const char *refused[] = { "", " ", "nan", "inf", "0x10", "1e999", "1,5", "1.5 ms", "--1", "1e", "." };
  double value = 0;

  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    assert_false (pp_number_parse (refused[i], &value));
  assert_true (pp_number_parse (" -1.25e2 ", &value));
  assert_near (value, -125, 0);
}

static void
sums_of_decimals_lose_their_binary_rounding (void **state)
{
  assert_true (0.1 + 0.2 != 0.3);
  assert_true (pp_number_tidy (0.1 + 0.2) == 0.3);
  assert_string_equal (pp_number_short (0.647 + 0.03).text, "0.677");
}

static void
huge_numbers_are_not_cut_short (void **state)
{
  assert_string_equal (pp_number_fixed (1e300, 2).text, "1e+300");
  assert_string_equal (pp_number_fixed (12.345678, 2).text, "12.35");
  assert_string_equal (pp_number_fixed (-0.004, 2).text, "0.00");
  assert_string_equal (pp_number_fixed (-0.006, 2).text, "-0.01");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (only_whole_finite_decimals_parse),
    cmocka_unit_test (sums_of_decimals_lose_their_binary_rounding),
    cmocka_unit_test (huge_numbers_are_not_cut_short),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
