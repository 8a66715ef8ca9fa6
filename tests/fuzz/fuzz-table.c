#include "core/table/table.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpTable) table = pp_table_new (FUZZ_NAME, bytes, size, PP_MIB (1), &error);
  const PpRow *row = NULL;
  int column = 0;
  double value = 0;

  if (!check_outcome (table != NULL, &error))
    return 0;
  check_outcome (pp_table_find_column (table, "value", &column, &error), &error);
  g_clear_error (&error);
  while (check_outcome (pp_table_next (table, &row, &error), &error) && row != NULL)
    {
      check_outcome (pp_table_get_number (table, row, column, &value, &error), &error);
      g_assert_true (isfinite (value));
      g_clear_error (&error);
    }
  return 0;
}
