#include "core/color/temperature.h"
#include "core/table/table.h"
#include "tests/support/check.h"

static PpXy
from_uv (double u, double v)
{
  return (PpXy){ 3 * u / (2 * u - 8 * v + 4), 2 * v / (2 * u - 8 * v + 4) };
}

static double
number_in (const PpTable *table, const PpRow *row, const char *heading)
{
  int column = 0;
  double value = NAN;

  assert_true (pp_table_find_column (table, heading, &column, NULL));
  assert_true (pp_table_get_number (table, row, column, &value, NULL));
  return value;
}

static void
compare_with (const char *file, int n_expected, double mired_tolerance, double duv_tolerance)
{
  g_autofree char *path = public_data_path (file);
  g_autoptr (PpTable) table = pp_table_open (path, PP_MIB (1), NULL);
  const PpRow *row = NULL;
  double worst_mired = 0;
  double worst_duv = 0;
  int n_rows = 0;

  for (; pp_table_next (table, &row, NULL) && row != NULL; n_rows++)
    {
      double kelvin = NAN;
      double duv = NAN;

      pp_temperature_search (from_uv (number_in (table, row, "u"), number_in (table, row, "v")), &kelvin,
                             &duv);
      assert_near (1e6 / kelvin, 1e6 / number_in (table, row, "cct_K"), mired_tolerance);
      assert_near (duv, number_in (table, row, "duv"), duv_tolerance);
      worst_mired = fmax (worst_mired, fabs (1e6 / kelvin - 1e6 / number_in (table, row, "cct_K")));
      worst_duv = fmax (worst_duv, fabs (duv - number_in (table, row, "duv")));
    }
  assert_int_equal (n_rows, n_expected);
  print_message ("%s: %d points within %.3f mired and %.6f in Duv\n", file, n_rows, worst_mired, worst_duv);
}

static void
temperatures_agree_with_ohno (void **state)
{
  compare_with ("color-reference/cct_ohno2013.csv", 6, 0.2, 2e-5);
}

/* Robertson interpolates straight between lines 10 to 25 mired apart. */
static void
temperatures_agree_with_robertson (void **state)
{
  compare_with ("color-reference/cct_robertson1968.csv", 100, 0.5, 2e-4);
}

static void
standard_illuminants_have_their_temperatures (void **state)
{
  double kelvin = 0;
  double duv = 0;

  assert_true (pp_temperature_find ((PpXy){ 0.44757, 0.40745 }, &kelvin, &duv, NULL));
  assert_near (kelvin, 2856, 1);
  assert_near (duv, 0, 2e-5);
  assert_true (pp_temperature_find ((PpXy){ 0.31272, 0.32903 }, &kelvin, &duv, NULL));
  assert_near (kelvin, 6504, 2);
  assert_near (duv, 0.0032, 5e-5);
}

static void
locus_uv (double kelvin, double *u, double *v)
{
  PpXyz xyz = pp_xyz_from_xy (pp_temperature_locus (kelvin), 1);

  *u = 4 * xyz.X / (xyz.X + 15 + 3 * xyz.Z);
  *v = 6 / (xyz.X + 15 + 3 * xyz.Z);
}

static void
a_step_square_to_the_locus_keeps_the_temperature (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (3);

  for (int i = 0; i < 200; i++)
    {
      double mired = g_rand_double_range (random, 11, 990);
      double offset = g_rand_double_range (random, -0.049, 0.049);
      double u[3], v[3], kelvin = 0, duv = 0;

      for (int j = 0; j < 3; j++)
        locus_uv (1e6 / (mired + 0.01 * (j - 1)), &u[j], &v[j]);

      double along = atan2 (v[2] - v[0], u[2] - u[0]);

      assert_true (pp_temperature_find (from_uv (u[1] - offset * sin (along), v[1] + offset * cos (along)),
                                        &kelvin, &duv, NULL));
      assert_near (1e6 / kelvin, mired, 0.01);
      assert_near (duv, offset, 1e-7);
    }
}

static void
colors_that_are_not_white_get_a_reason (void **state)
{
  const struct
  {
    PpXy color;
    const char *reason;
  } cases[] = {
    { { 0.3, 0.6 }, "too far from white" },
    { { NAN, NAN }, "no light" },
    { pp_temperature_locus (900), "outside the range" },
    { { 0.23, 0.22 }, "outside the range" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      double kelvin = 0;

      assert_false (pp_temperature_find (cases[i].color, &kelvin, NULL, &error));
      assert_error_says (error, cases[i].reason);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (temperatures_agree_with_ohno),
    cmocka_unit_test (temperatures_agree_with_robertson),
    cmocka_unit_test (standard_illuminants_have_their_temperatures),
    cmocka_unit_test (a_step_square_to_the_locus_keeps_the_temperature),
    cmocka_unit_test (colors_that_are_not_white_get_a_reason),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
