#include "core/table/table.h"
#include "core/text/decimal.h"
#include "tests/support/check.h"

/* The numbers under one heading, joined by spaces, or the message that refuses them. */
static char *
read_column (const char *text, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpTable) table = pp_table_new ("f.csv", text, strlen (text), PP_MIB (1), &error);
  g_autoptr (GString) numbers = g_string_new (NULL);
  const PpRow *row = NULL;
  int column = 0;
  double value = 0;

  if (table != NULL && pp_table_find_column (table, name, &column, &error))
    while (pp_table_next (table, &row, &error) && row != NULL
           && pp_table_get_number (table, row, column, &value, &error))
      g_string_append_printf (numbers, "%g ", value);
  return g_strdup (error != NULL ? error->message : g_strchomp (numbers->str));
}

static void
every_way_of_saving_gives_the_clean_numbers (void **state)
{
  const char *forms[] = {
    "part,value\nA,1.5\nB,-2\nC,1234.5\n",
    "part;value\r\nA;1,5\r\nB;-2\r\nC;1234,5",
    "part\tvalue\nA 1\t1,5\nB 2\t-2\nC 3\t1.234,5\n",
    "part   value (mm)\n  A   1.5\n  B\t-2\n  C   1234.5\n",
    "part value\n1 1,5\n2 -2\n3 1234,5\n",
    "sep=|\npart|value\nA|1.5\nB|-2\nC|1234.5\n",
    "\"part\",\"value\"\n\"A, \"\"x\"\"\",\"1.5\"\n\"B\nb\",\"-2\"\n50\",\"1,234.5\"\n",
    "part,value\nA,\"1,5\"\nB,-2\nC,\"1\u202f234,5\"\n",
    "Lot 7, day shift\nRows,3\n\nPart , VALUE ,note,\nA, 1.5,x,\n,,,\n  \nB,\u22122,y,\nC,1.2345e3,z,\n,,,\n",
    "part,value\n,mm\nA,1.5\n# checked twice\nB,-2\nC,1234.5\n",
    "Sample,Reading\npart,value\nA,\uff11.\uff15\nB,-2\nC,1234.5\n",
    "# part value\n# 0 9\n1 1.5\n2 -2\n3 1234.5\n",
    "value\n1.5\n-2\n1234.5\n",
    "value\n1,5\n-2\n1234,5\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autofree char *numbers = read_column (forms[i], "value");

      assert_string_equal (numbers, "1.5 -2 1234.5");
    }
}

static void
what_cannot_be_told_is_refused_by_line (void **state)
{
  const char *cases[][2] = {
    { "", "f.csv: The file is empty" },
    { "part,value\n", "no rows of numbers" },
    { "part,size\n1,2\n", "f.csv:1: No column is named 'value'. The headings are 'part', 'size'" },
    { "Value,VALUE\n1,2\n", "More than one" },
    { "1,2\n3,4\n", "no row of headings" },
    { "part,value\n1,NaN\n2,3\n4,5\n", "f.csv:2: 'NaN' in column 'value' is not a number" },
    { "part,value\n1,about 2\n2,3\n4,5\n", "f.csv:2: 'about 2'" },
    { "part,value\nA,about 2\nB,3\nC,5\n", "f.csv:2: No column is named 'value'" },
    { "part,value\nA,\nB,3\nC,5\n", "f.csv:2: The cell in column 'value' is empty" },
    { "value\n#DIV/0!\n3\n5\n", "f.csv:2: '#DIV/0!'" },
    { "part,value\n1,2\n\n2,\n3,4\n", "f.csv:4: The cell in column 'value' is empty" },
    { "part,value\n1,2,5\n2,3,5\n", "f.csv:2: The row has 3 cells under 2 headings" },
    { "Panel,value\n1,2,5\n2,3,5\n", "If line 1 is a title" },
    { "Model,XYZ\n1,2,5\n2,3,5\n", "no row of headings" },
    { "part\tvalue\n1\t4,000\n", "f.csv:2: '4,000' in column 'value' could be thousands or decimals" },
    { "part;value\n1;0,5\n2;4.000\n", "f.csv:3: '4.000' in column 'value' could be thousands" },
    { "part,value\n\"A,1\nB,2\n", "f.csv:2: A quotation mark" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *message = read_column (cases[i][0], "value");

      assert_contains (message, cases[i][1]);
    }
}

static void
other_cells_settle_an_ambiguous_comma (void **state)
{
  g_autofree char *by_delimiter = read_column ("part;value\n1;74,030\n", "value");
  g_autofree char *by_neighbor = read_column ("part\tvalue\n1\t74,030\n2\t0,5\n", "value");

  assert_string_equal (by_delimiter, "74.03");
  assert_string_equal (by_neighbor, "74.03 0.5");
}

static void
decimals_agree_with_the_c_library (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  const char *refused[] = { "", "-", ".", "1e", "1e+", "e5", "1.2.3", "0x10", "nan", "1e999", "1 2", "10³" };
  double value = 0;

  for (int i = 0; i < 20000; i++)
    {
      int digits = g_rand_int_range (random, 1, 25);
      int power = g_rand_int_range (random, -60, 60);
      g_autofree char *text = g_strdup_printf (i % 2 == 0 ? "%.*g" : "%+.*E", digits,
                                               g_rand_double_range (random, -1, 1) * pow (10, power));
      double exact = g_ascii_strtod (text, NULL);

      assert_true (pp_decimal_parse (text, '.', &value));
      assert_near (value, exact, digits <= 12 && ABS (power) <= 4 ? 0 : 4e-16 * fabs (exact));
    }
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    assert_false (pp_decimal_parse (refused[i], '.', &value));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_way_of_saving_gives_the_clean_numbers),
    cmocka_unit_test (what_cannot_be_told_is_refused_by_line),
    cmocka_unit_test (other_cells_settle_an_ambiguous_comma),
    cmocka_unit_test (decimals_agree_with_the_c_library),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
