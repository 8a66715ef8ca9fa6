#include "core/waveform/packed.h"
#include "core/waveform/response.h"
#include "reports/exports/export.h"
#include "reports/files/csv.h"
#include "tests/support/line.h"
#include "tests/support/lots.h"

#include <glib/gstdio.h>

#define READ_CSV(delimiter)                                                                                  \
  "rows = list(csv.DictReader(open(path, encoding='utf-8-sig', newline=''), delimiter='" delimiter "'))"

static void
csv_has_a_row_for_each_attempt_and_a_column_for_each_item (void **state)
{
  g_autofree char *path = lots_export ("csv", "all.csv", NULL);

  check_python (
    path, READ_CSV (","),
    "len(rows), *(rows[5][k] for k in ('started', 'serial', 'verdict', 'luminance', 'failed_items')), "
    "rows[0]['luminance'], rows[31]['simulated'], rows[-2]['g2g_average'], rows[-1]['verdict'], "
    "*(r['serial'] for r in rows if r['lot'] == 'odd')",
    "45|2026-03-01T10:05:00+08:00|U05|FAIL|705|luminance||true||ERROR|"
    "'=1+2|000123|../x|<b>#d|面板甲一|a\"b,c;d|<r><x</r>|5%_'");
}

static void
the_semicolon_form_has_decimal_commas (void **state)
{
  g_autofree char *path = lots_export ("csv-semicolon", "semicolon.csv", "--serial", "U01", "--serial",
                                       "a\"b,c;d", "--source", "real");

  check_python (path, READ_CSV (";"), "*(r[k] for r in rows for k in ('serial', 'luminance'))",
                "U01|1001,5|a\"b,c;d|1012,5");
}

static void
numbers_are_written_as_printf_would (void **state)
{
  g_autofree char *path = scratch_path ("numbers.csv");
  g_autoptr (PpCsv) csv = pp_csv_open (path, PP_CSV_COMMA, NULL);
  g_autoptr (GString) expected = g_string_new ("\xef\xbb\xbf");
  g_autoptr (GRand) random = g_rand_new_with_seed (1);
  const double edges[] = {
    0, 1, 0.1, 1e-4, 9.99999999999949e-5, 999999999999.5, 1e12, 0.9999999999995, 1e-300
  };
  g_autofree char *written = NULL;

  for (guint i = 0; i < 50000; i++)
    {
      double value = i < G_N_ELEMENTS (edges)
                       ? edges[i]
                       : g_rand_double_range (random, -1, 1) * pow (10, (int) (i % 22) - 7);

      value = i % 3 == 2 && i > 20 ? round (value * 1000) / 1000 : value;
      pp_csv_number (csv, value);
      pp_csv_end_row (csv);
      g_string_append_printf (expected, "%s\r\n", pp_number_short (value).text);
    }
  assert_true (pp_csv_finish (csv, NULL));
  assert_true (g_file_get_contents (path, &written, NULL, NULL));
  assert_true (g_str_equal (written, expected->str));
}

static void
a_workbook_has_typed_cells_and_keeps_simulated_units_apart (void **state)
{
  g_autofree char *all = lots_export ("xlsx", "all.xlsx", NULL);
  g_autofree char *lot = lots_export ("xlsx", "lot.xlsx", "--lot", "L1");
  const char *setup =
    "import openpyxl\nbook = openpyxl.load_workbook(path)\nsheet = book['Results']\n"
    "rows = [dict(zip((c.value for c in sheet[1]), r)) for r in sheet.iter_rows(min_row=2)]\n"
    "summary = list(book['Summary'].values)";

  check_python (all, setup,
                "sheet.freeze_panes, rows[5]['started'].value, rows[5]['luminance'].value + 1, "
                "rows[5]['luminance'].fill.fgColor.rgb, rows[4]['luminance'].fill.fill_type, "
                "rows[31]['simulated'].value, "
                "*(r['serial'].data_type + r['serial'].value for r in rows if r['lot'].value == 'odd')",
                "C2|2026-03-01 10:05:00|706|FFFFC7CE|None|True|"
                "s=1+2|s000123|s../x|s<b>#d|s面板甲一|sa\"b,c;d|s<r><x</r>|s5%_'");
  check_python (lot, setup,
                "*(r[1:3] + (round(r[4]),) for r in summary if r[0] == '" LOTS_MODEL "'), "
                "*(r[4:6] + r[8:9] for r in summary if r[0] == 'luminance')",
                "('real', 30, 90)|('SIMULATED', 2, 50)|(30, 3, 705)|(2, 1, 5)");
}

static void
json_follows_the_published_schema (void **state)
{
  g_autofree char *path = lots_export ("json", "all.json", "--station", "A");
  g_autofree char *schema = source_path ("reports/json/results.schema.json");
  g_autofree char *setup = g_strdup_printf (
    "import json, jsonschema\nschema = json.load(open('''%s'''))\ndata = json.load(open(path))\n"
    "jsonschema.validate(data, schema)\ncheck = jsonschema.Draft202012Validator(schema)\none = "
    "data['results'][0]\n"
    "whole = check.is_valid(one)\ndel one['items'][0]['reason']",
    schema);

  check_python (path, setup,
                "whole, check.is_valid(one), set(one) == set(schema['$defs']['result']['properties'])",
                "True|False|True");
}

static void
what_the_fixture_measured_reaches_each_export (void **state)
{
  g_autofree char *db = scratch_path ("fixture.db");
  g_autofree char *json = scratch_path ("fixture.json");
  g_autofree char *pdf = scratch_path ("fixture.pdf");
  g_autofree char *folder = scratch_path ("fixture");
  g_autoptr (PpStore) store = pp_store_open (db, PP_STORE_WRITE, NULL);
  PpRecord *record = lots_unit ("A", "", 1);
  PpMeasurements *measured = record->measurements;

  *pp_measurements_load (measured, PP_LOAD_WHITE) = (PpLoad){ PP_LOAD_WHITE, TRUE, NULL, 12, 0.875, 10.5 };
  pp_measurements_curve (measured, PP_CURVE_UP)->done = TRUE;
  pp_measurements_add_curve_point (measured, PP_CURVE_UP, 80, 12.5);
  g_ptr_array_add (measured->climate, g_memdup2 (&(PpClimate){ 24.5, 48 }, sizeof (PpClimate)));
  lots_add (store, record);
  assert_true (pp_export (store, &(PpExport){ PP_EXPORT_JSON, json }, NULL, NULL, NULL));
  assert_true (pp_export (store, &(PpExport){ PP_EXPORT_RAW, folder }, NULL, NULL, NULL));
  assert_true (
    pp_export (store, &(PpExport){ PP_EXPORT_PDF, pdf, NULL, &(PpStationery){ .paper_pt = { 612, 792 } } },
               NULL, NULL, NULL));
  check_python (json, "import json\nr = json.load(open(path))['results'][0]",
                "r['loads'][0]['amps'], r['curves'][0]['points'][0]['y'], r['climate'][0]['celsius']",
                "0.875|12.5|24.5");
  check_python (folder, "first = lambda name: next(csv.DictReader(open(f'{path}/{name}.csv')))",
                "first('loads')['amps'], first('curves')['y'], first('climate')['celsius']",
                "0.875|12.5|24.5");

  g_autofree char *text = pdf_text (pdf);

  assert_contains (text, "24.5 °C, 48 % RH");
  assert_contains (text, "Viewing angle");
}

static void
a_measurement_with_a_problem_gives_no_raw_figure (void **state)
{
  g_autofree char *db = scratch_path ("problem.db");
  g_autofree char *folder = scratch_path ("problem");
  g_autoptr (PpStore) store = pp_store_open (db, PP_STORE_WRITE, NULL);
  PpRecord *record = lots_unit ("A", "", 1);

  *pp_measurements_load (record->measurements, PP_LOAD_WHITE) =
    (PpLoad){ PP_LOAD_WHITE, TRUE, g_strdup ("Unsteady."), 12, 0.875, 10.5 };
  lots_add (store, record);
  assert_true (pp_export (store, &(PpExport){ PP_EXPORT_RAW, folder }, NULL, NULL, NULL));
  check_python (folder, "row = next(csv.DictReader(open(f'{path}/loads.csv')))",
                "row['kind'], row['amps'], row['problem']", "white||Unsteady.");
}

static void
each_command_answers_from_stored_results (void **state)
{
  g_autofree char *plot = scratch_path ("pareto.csv");
  const struct
  {
    const char *const *words;
    const char *answer;
  } cases[] = {
    { ARGUMENTS ("list", "--limit", "2"), "2 of 35" },
    { ARGUMENTS ("stats", "what-if", "--limit", "luminance=712:"), "U15: FAIL, then PASS" },
    { ARGUMENTS ("stats", "what-if", "--limits", LOTS_MODEL, "--json"), "\"newly_passed\": 0" },
    { ARGUMENTS ("stats", "chart", "--item", "luminance"), "Point 5 (U05): beyond a control limit" },
    { ARGUMENTS ("stats", "capability", "--item", "luminance", "--subgroup-size", "5", "--json"),
      "\"points\": 6" },
    { ARGUMENTS ("stats", "stations", "--item", "luminance", "--json"), "\"mean\": 996.466666667" },
    { ARGUMENTS ("stats", "gauge", "--item", "luminance", "--serial", "U05", "--serial", "U10", "--json"),
      "\"trials\": 2" },
    { ARGUMENTS ("stats", "drift"), "No item of " LOTS_MODEL },
    { ARGUMENTS ("plot", "pareto", "--output", plot, "--json"), "pareto.csv" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

      g_strv_builder_addv (builder, (const char **) cases[i].words);
      g_strv_builder_add_many (builder, "--db", lots_path (), "--lot", "L1", NULL);

      g_auto (GStrv) words = g_strv_builder_end (builder);
      g_autoptr (Outcome) outcome = finish_cli (start_cli ((const char *const *) words), "");

      assert_string_equal (outcome->err, "");
      assert_contains (outcome->out, cases[i].answer);
    }
  check_python (plot, READ_CSV (","), "*rows[0].values()", "false|luminance|3|75");
}

static goffset
size_of (const char *path)
{
  GStatBuf status;

  assert_int_equal (g_stat (path, &status), 0);
  return status.st_size;
}

static void
a_whole_unit_is_small_and_its_times_can_be_recomputed (void **state)
{
  g_autoptr (Line) line = line_new (LOTS_MODEL, "good", PP_PROBES_FIXED);
  g_autoptr (PpRecord) tested = line_test (line, "line");
  g_autofree char *path = scratch_path ("twenty.db");
  goffset sizes[2];

  for (int round = 0; round < 2; round++)
    {
      PpStore *store = pp_store_open (path, PP_STORE_WRITE, NULL);

      for (int i = 0; i < 10; i++)
        {
          g_free (tested->uuid);
          tested->uuid = g_uuid_string_random ();
          lots_add (store, pp_record_ref (tested));
        }
      pp_store_free (store);
      sizes[round] = size_of (path);
    }
  print_message ("A unit takes %d bytes.\n", (int) (sizes[1] - sizes[0]) / 10);
  assert_in_range ((sizes[1] - sizes[0]) / 10, 20000, 200000);

  g_autoptr (PpRecord) stored = pp_store_get_record (line->store, 1, NULL);

  assert_int_equal (stored->measurements->transitions->len, 72);
  for (guint i = 0; i < 72; i++)
    {
      const PpTransition *transition = stored->measurements->transitions->pdata[i];
      g_autoptr (PpWaveform) waveform = pp_waveform_unpack (transition->waveform, NULL);

      assert_within_percent (pp_response_time_step (waveform, PP_THRESHOLDS_10_90).time_ms,
                             transition->time_ms, 1);
    }
}

static void
a_raw_waveform_reads_back_to_its_time (void **state)
{
  g_autoptr (Line) line = line_new (LOTS_MODEL, "good", PP_PROBES_FIXED);
  g_autoptr (PpRecord) record = line_test (line, "quick");
  const PpTransition *first = record->measurements->transitions->pdata[0];
  g_autofree char *folder = scratch_path ("raw");
  g_autofree char *table = g_build_filename (folder, "transitions.csv", NULL);
  g_autofree char *name = g_strdup_printf ("waveforms/UNIT-1/%d-to-%d.csv", first->from_code, first->to_code);
  g_autofree char *file = g_build_filename (folder, name, NULL);
  g_autoptr (GError) error = NULL;

  assert_true (pp_export (line->store, &(PpExport){ PP_EXPORT_RAW, folder }, NULL, NULL, NULL));
  check_python (table, READ_CSV (","), "rows[0]['simulated'] == 'true' and rows[0]['waveform']", name);

  g_autoptr (Outcome) analysis = run_cli ("analyze", "response", file, "--json");
  JsonObject *edge =
    json_array_get_object_element (json_object_get_array_member (analysis->json, "edges"), 0);

  assert_within_percent (json_object_get_double_member (edge, "time_ms"), first->time_ms, 1);
  assert_false (pp_export (line->store, &(PpExport){ PP_EXPORT_RAW, folder }, NULL, NULL, &error));
  assert_error_says (error, "not empty");
}

static void
bad_options_are_refused_and_the_database_is_kept (void **state)
{
  const char *const cases[][3] = { { "--verdict", "good", "PASS" },
                                   { "--from", "1/3/2026", "not a date" },
                                   { "--format", "doc", "xlsx" },
                                   { "--output", lots_path (), "database itself" },
                                   { "--db", "/nowhere/x.db", "no results database" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *words[] = { "export",   "--db", lots_path (), "--format",  "csv",
                              "--output", "-",    cases[i][0],  cases[i][1], NULL };
      g_autoptr (Outcome) outcome = finish_cli (start_cli (words), "");

      assert_int_equal (outcome->status, 2);
      assert_contains (outcome->err, cases[i][2]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (csv_has_a_row_for_each_attempt_and_a_column_for_each_item),
    cmocka_unit_test (the_semicolon_form_has_decimal_commas),
    cmocka_unit_test_setup_teardown (numbers_are_written_as_printf_would, use_decimal_comma,
                                     use_decimal_point),
    cmocka_unit_test (a_workbook_has_typed_cells_and_keeps_simulated_units_apart),
    cmocka_unit_test (json_follows_the_published_schema),
    cmocka_unit_test (a_whole_unit_is_small_and_its_times_can_be_recomputed),
    cmocka_unit_test (a_raw_waveform_reads_back_to_its_time),
    cmocka_unit_test (what_the_fixture_measured_reaches_each_export),
    cmocka_unit_test (a_measurement_with_a_problem_gives_no_raw_figure),
    cmocka_unit_test (each_command_answers_from_stored_results),
    cmocka_unit_test (bad_options_are_refused_and_the_database_is_kept),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
