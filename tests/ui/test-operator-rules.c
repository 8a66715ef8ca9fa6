/* The Test page's rules for scans and printing, which need no display. */
#include "panels/catalog.h"
#include "tests/support/check.h"
#include "ui/test/delivery/print-queue.h"
#include "ui/test/scanning/barcode.h"
#include "ui/test/scanning/keystrokes.h"

static gboolean
is_scanned (guint32 start_ms, guint32 gap_ms, guint count)
{
  PpKeystrokes keys = { 0 };

  for (guint i = 0; i < count; i++)
    pp_keystrokes_add (&keys, start_ms + i * gap_ms);
  return pp_keystrokes_are_scanned (&keys);
}

static void
only_a_long_quick_run_of_keys_is_a_scan (void **state)
{
  assert_true (is_scanned (5000, 30, 4));
  assert_true (is_scanned (G_MAXUINT32 - 40, 10, 12));
  assert_false (is_scanned (5000, 10, 3));
  assert_false (is_scanned (5000, 80, 12));
}

static void
only_a_whole_name_is_a_models_label (void **state)
{
  static const struct
  {
    const char *text;
    PpBarcodeKind kind;
    const char *value;
  } cases[] = {
    { " s485aj1-a01 ", PP_BARCODE_MODEL, "S485AJ1-A01" },
    { "S485AJ1-A01 Rev.C1", PP_BARCODE_MODEL, "S485AJ1-A01" },
    { "S485AJ1-A01-000142", PP_BARCODE_SERIAL },
    { "S485AJ1", PP_BARCODE_SERIAL },
    { "lot: 批 7", PP_BARCODE_LOT, "批 7" },
    { "LOT7", PP_BARCODE_SERIAL },
  };
  g_autoptr (GPtrArray) problems = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) models = pp_catalog_list_models (problems);

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *value = NULL;

      assert_int_equal (pp_barcode_read (cases[i].text, models, &value), cases[i].kind);
      assert_int_equal (g_strcmp0 (value, cases[i].value), 0);
    }
}

/* The first letters of the verdicts that get a sheet. */
static void
assert_printed (PpSettings settings, PpUnitSheet sheet, const char *expected)
{
  g_autoptr (GString) printed = g_string_new (NULL);

  for (PpVerdict verdict = PP_VERDICT_ERROR; verdict <= PP_VERDICT_ABORTED; verdict++)
    if (pp_print_queue_is_wanted (&settings, sheet, verdict))
      g_string_append_c (printed, pp_verdict_name (verdict)[0]);
  assert_string_equal (printed->str, expected);
}

static void
settings_choose_the_verdicts_that_print (void **state)
{
  assert_printed ((PpSettings){ .print = PP_PRINT_NEVER }, PP_UNIT_REPORT, "");
  assert_printed ((PpSettings){ .print = PP_PRINT_ON_PASS }, PP_UNIT_REPORT, "P");
  assert_printed ((PpSettings){ .print = PP_PRINT_ON_FAIL }, PP_UNIT_REPORT, "F");
  assert_printed ((PpSettings){ .print = PP_PRINT_ALWAYS }, PP_UNIT_REPORT, "EPFA");
  assert_printed ((PpSettings){ .print = PP_PRINT_ALWAYS }, PP_UNIT_LABEL, "");
  assert_printed ((PpSettings){ .label_printer = "labels" }, PP_UNIT_LABEL, "PF");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (only_a_long_quick_run_of_keys_is_a_scan),
    cmocka_unit_test (only_a_whole_name_is_a_models_label),
    cmocka_unit_test (settings_choose_the_verdicts_that_print),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
