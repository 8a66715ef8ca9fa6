/* The window's rules for text, which need no display. */
#include "core/base/phrase.h"
#include "panels/catalog.h"
#include "reports/wording.h"
#include "tests/support/check.h"
#include "ui/test/delivery/print-queue.h"
#include "ui/test/scanning/barcode.h"
#include "ui/test/scanning/keystrokes.h"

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

static PpPhrasebook *
compile_phrases (void)
{
  g_autofree char *source = scratch_file (
    "phrases.po", "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=UTF-8\\n\"\n"
                  "msgid \"Meter '%s'\"\nmsgstr \"儀表「%s」\"\n"
                  "msgid \"%s on %s \"\nmsgstr \"%2$s 上的%1$s\"\n"
                  "msgid \"did not answer in %g s. Check its cable.\"\nmsgstr \"在 %g 秒內未回應。\"\n"
                  "msgid \"Reading %s\"\nmsgstr \"讀取%s\"\n"
                  "msgid \"white\"\nmsgstr \"白\"\n"
                  "msgid \"%s to %s\"\nmsgstr \"%s 至 %s\"\n"
                  "msgid \"Only %d %% of the light is left.\"\nmsgstr \"只剩 %d %%。\"\n");
  g_autofree char *catalog = scratch_path ("phrases.mo");
  g_autoptr (GSubprocess) compiler =
    g_subprocess_new (G_SUBPROCESS_FLAGS_NONE, NULL, "msgfmt", "-o", catalog, source, NULL);

  assert_true (g_subprocess_wait_check (compiler, NULL, NULL));
  return pp_phrasebook_load (catalog);
}

static void
finished_english_is_translated_and_names_stay (void **state)
{
  static const char *const cases[][2] = {
    { "Meter 'white' on tcp:h:1 did not answer in 2.5 s. Check its cable.",
      "tcp:h:1 上的儀表「white」在 2.5 秒內未回應。" },
    { "Reading white", "讀取白" },
    { "0.617 to 0.677", "0.617 至 0.677" },
    { "Only 5 % of the light is left. Go to the shop.", "只剩 5 %。 Go to the shop." },
    { "Only five % of the light is left.", "Only five % of the light is left." },
    { "whiteness %s %n", "whiteness %s %n" },
    { "", "" },
  };
  g_autoptr (PpPhrasebook) book = compile_phrases ();

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = pp_phrasebook_translate (book, cases[i][0]);

      assert_string_equal (text, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (failure_gives_its_side_and_a_miss_that_is_never_zero),
    cmocka_unit_test (only_a_long_quick_run_of_keys_is_a_scan),
    cmocka_unit_test (only_a_whole_name_is_a_models_label),
    cmocka_unit_test (settings_choose_the_verdicts_that_print),
    cmocka_unit_test (finished_english_is_translated_and_names_stay),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
