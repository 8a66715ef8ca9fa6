#include "reports/exports/export.h"
#include "reports/json/json.h"
#include "tests/support/lots.h"

static void
assert_query (const char *path, const char *expression, const char *expected)
{
  g_autofree char *answer = json_query (path, expression);

  assert_string_equal (answer, expected);
}

/* Takes the record. */
static char *
save (PpRecord *record)
{
  g_autoptr (JsonNode) node = pp_json_from_record (record);
  g_autofree char *text = pp_json_to_text (node, PP_JSON_INDENTED);
  char *path = scratch_path ("record.json");

  pp_record_unref (record);
  assert_true (g_file_set_contents (path, text, -1, NULL));
  return path;
}

static void
a_bad_unit_reads_bad (void **state)
{
  g_autofree char *path = save (sample_failed ());

  assert_query (
    path, "[data[k] for k in 'verdict model serial simulated seconds attempt started'.split()]",
    "['FAIL', 'S485AJ1-A01', 'AB12345631L0042', True, 6.25, 2, '2026-03-01T09:30:15.250000+08:00']");
  assert_query (
    path,
    "[[i[k] for k in 'id value unit min max'.split()] for i in data['items'] if i['verdict'] == 'FAIL']",
    "[['luminance', 612.3, 'cd/m2', 800, None], ['white_y', 0.3412, '', 0.27, 0.33]]");
  assert_query (path, "[i['id'] for i in data['items'] if i['marginal']]", "['crosstalk']");
}

static void
every_missing_figure_is_null_with_its_reason (void **state)
{
  g_autofree char *path = save (sample_error ());

  assert_query (path,
                "{(e[k], e['reason']) for l, k in [('items', 'value'), ('readings', 'luminance_cd_m2'), "
                "('transitions', 'time_ms')] for e in data[l]}",
                "{(None, \"" SAMPLE_FAULT "\")}");
  assert_query (path, "data['verdict'], len(data['readings']), len(data['transitions'])", "ERROR 1 72");
}

static void
bounds_and_the_bare_backlight_are_marked (void **state)
{
  g_autofree char *path = save (sample_open_cell ());

  assert_query (path, "[i['id'] for i in data['items'] if i['lower_bound']]", "['contrast']");
  assert_query (path, "[(r['pattern'], r['bare_backlight'], r['luminance_cd_m2']) for r in data['readings']]",
                "[(None, True, 7777), ('white', False, 435.5)]");
}

static void
any_text_and_any_number_stay_json (void **state)
{
  PpRecord *record = sample_crowded ();

  sample_set_text (&record->serial, "\"\\\n\x1f\xff");
  ((PpItem *) record->items->pdata[0])->value = 1e20;
  ((PpItem *) record->items->pdata[1])->value = INFINITY;

  g_autofree char *path = save (record);

  assert_query (path, "ascii(data['serial']), data['lot'], data['station']",
                "'\"\\\\\\n\\x1f\\ufffd' <b>#d&amp; 第一產線");
  assert_query (path, "data['items'][0]['value'], data['items'][1]['value'], 'reason' in data['items'][1]",
                "1e+20 None True");
}

static void
an_export_lists_what_run_prints (void **state)
{
  g_autofree char *path = scratch_path ("export.json");
  g_autofree char *db = scratch_path ("export.db");
  g_autoptr (PpStore) store = pp_store_open (db, PP_STORE_WRITE, NULL);
  PpRecord *interrupted = sample_interrupted ();

  sample_set_text (&interrupted->uuid, "00000000-0000-4000-8000-000000000002");
  lots_add (store, sample_bar ());
  lots_add (store, pp_record_ref (interrupted));

  g_autofree char *single = save (interrupted);
  g_autofree char *comparison = g_strdup_printf ("data['results'][1] == json.load(open('%s'))", single);

  assert_true (pp_export (store, &(PpExport){ PP_EXPORT_JSON, path }, NULL, NULL, NULL));
  assert_query (path, "[(r['verdict'], r['partial']) for r in data['results']]",
                "[('PASS', True), ('ABORTED', False)]");
  assert_query (path, comparison, "True");
}

static void
an_empty_export_is_an_empty_list (void **state)
{
  g_autofree char *path = lots_export ("json", "empty.json", "--lot", "none");

  assert_query (path, "data", "{'results': []}");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_bad_unit_reads_bad),
    { "a_decimal_comma_changes_nothing", a_bad_unit_reads_bad, use_decimal_comma, use_decimal_point },
    cmocka_unit_test (every_missing_figure_is_null_with_its_reason),
    cmocka_unit_test (bounds_and_the_bare_backlight_are_marked),
    cmocka_unit_test (any_text_and_any_number_stay_json),
    cmocka_unit_test (an_export_lists_what_run_prints),
    cmocka_unit_test (an_empty_export_is_an_empty_list),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
