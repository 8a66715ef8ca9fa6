#include "core/statistics/capability.h"
#include "core/statistics/drift.h"
#include "core/statistics/lot.h"
#include "core/statistics/what-if.h"
#include "core/store/query-results.h"
#include "reports/exports/export.h"
#include "tests/support/lots.h"
#include "tests/support/postgres-server.h"

static Server *server;

static int
open_file (void **state)
{
  *state = lots_open ();
  return 0;
}

/* The same results, by way of `sync`. */
static int
open_central (void **state)
{
  server = server_new ("fsync = off");

  g_autofree char *uri = server_new_database (server);
  g_autoptr (Outcome) outcome = run_cli ("sync", "--db", lots_path (), "--to", uri);

  assert_int_equal (outcome->status, 0);
  *state = pp_store_open (uri, PP_STORE_READ, NULL);
  return *state != NULL ? 0 : -1;
}

static int
close_store (void **state)
{
  pp_store_free (*state);
  g_clear_pointer (&server, server_free);
  return 0;
}

static void
check_serials (PpStore *store, PpFilter filter, gint64 offset, guint limit, const char *expected)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) page = pp_store_list (store, &filter, offset, limit, &error);
  g_autoptr (GString) serials = g_string_new (NULL);

  assert_no_error (error);
  for (guint i = 0; i < page->len; i++)
    g_string_append_printf (serials, "%s%s", i > 0 ? " " : "", ((PpSummary *) page->pdata[i])->serial);
  assert_string_equal (serials->str, expected);
}

static void
each_filter_narrows_the_list (void **state)
{
  g_autoptr (GDateTime) from = pp_filter_parse_time ("2026-03-01T10:29+08:00", FALSE, NULL);
  g_autoptr (GDateTime) until = pp_filter_parse_time ("2026-03-01 03:41Z", TRUE, NULL);
  const struct
  {
    PpFilter filter;
    const char *serials;
  } cases[] = {
    { { .lot = "L2" }, "CUT BAR" },
    { { .model = "s485aj1-a01", .lot = "L2" }, "CUT" },
    { { .verdict = "error" }, "CUT U07" },
    { { .serials = ARGUMENTS ("U02", "=1+2", "x' OR '1'='1") }, "=1+2 U02" },
    { { .serials = (const char *const[]){ NULL } }, "" },
    { { .serial_part = "u3" }, "U30" },
    { { .serial_part = "%" }, "5%_'" },
    { { .serial_part = "_" }, "5%_'" },
    { { .serial_part = "板" }, "面板甲一" },
    { { .failed_item = "white_y" }, "U20" },
    { { .failed_item = "luminance", .station = "A" }, "U15 U05" },
    { { .source = PP_SOURCE_SIMULATED }, "S2 U01" },
    { { .from = from, .until = until }, "U01 U30 U29" },
    { { .verdict = "FAIL", .source = PP_SOURCE_REAL, .attempts = PP_ATTEMPTS_FIRST }, "U20 U15 U10 U05" },
    { { .verdict = "FAIL", .source = PP_SOURCE_REAL, .attempts = PP_ATTEMPTS_LAST }, "U10 U20 U15" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpFilter) copy = pp_filter_copy (&cases[i].filter);

      check_serials (*state, *copy, 0, 100, cases[i].serials);
    }
  check_serials (*state, (PpFilter){ .lot = "L1" }, 1, 4, "U05 S2 U01 U30");
}

static void
a_day_alone_ends_at_its_midnight (void **state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GDateTime) end = pp_filter_parse_time ("2026-02-28", TRUE, NULL);
  g_autofree char *text = g_date_time_format (end, "%F %T");

  assert_string_equal (text, "2026-03-01 00:00:00");
  assert_null (pp_filter_parse_time ("2026-02-30", FALSE, &error));
  assert_error_says (error, "not a date");
}

static void
serials_come_from_lines_or_from_a_column (void **state)
{
  const char *const cases[][2] = {
    { "\n A1 \r\n\n000123\n", "A1|000123" },
    { "a,b;c\n\"d\"\"e\"\n", "a,b;c|d\"e" },
    { "SN(1)\nSN(2)", "SN(1)|SN(2)" },
    { "\nSerial number\nA,1\n", "A,1" },
    { "No.;S/N;Model\n1;A1;M\n;;\n2;\"A;2\";M\n", "A1|A;2" },
    { "箱号\t序列号\n\tA1\n", "A1" },
    { "serial,model\n", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_auto (GStrv) serials = pp_filter_parse_serials (cases[i][0]);
      g_autofree char *joined = g_strjoinv ("|", serials);

      assert_string_equal (joined, cases[i][1]);
    }
}

static void
a_listed_serial_with_no_result_is_pointed_out (void **state)
{
  g_autofree char *carton = scratch_file ("carton.csv", "serial,place\nU01,1\n123,2\nU02,3\n123,4\n");
  g_autofree char *exported = lots_export ("csv", "l2.csv", "--lot", "L2");
  g_autoptr (Outcome) mangled =
    run_cli ("list", "--db", lots_path (), "--serials", carton, "--source", "real");
  g_autoptr (Outcome) whole = run_cli ("list", "--db", lots_path (), "--serials", exported);

  assert_contains (mangled->out, "2 of 2");
  assert_contains (mangled->err, "1 of the listed serials had no stored result, such as '123'.");
  assert_contains (whole->out, "2 of 2");
  assert_string_equal (whole->err, "");
}

static void
a_summary_leads_to_its_record_and_its_retests (void **state)
{
  g_autoptr (GPtrArray) found =
    pp_store_list (*state, &(PpFilter){ .serial = "U05", .verdict = "FAIL" }, 0, 9, NULL);
  const PpSummary *summary = found->pdata[0];
  g_autoptr (PpRecord) record = pp_store_get_record (*state, summary->id, NULL);
  g_autoptr (GPtrArray) attempts = pp_store_list_attempts (*state, summary->id, NULL);
  g_autoptr (GDateTime) started = pp_summary_get_started (summary);
  g_autofree char *time = g_date_time_format_iso8601 (started);

  assert_string_equal (summary->failed_items, "Center luminance");
  assert_string_equal (summary->uuid, record->uuid);
  assert_string_equal (time, "2026-03-01T10:05:00+08");
  assert_int_equal (attempts->len, 2);
  assert_int_equal (((PpSummary *) attempts->pdata[0])->verdict, PP_VERDICT_PASS);
}

static void
counts_and_names_follow_the_filter (void **state)
{
  g_auto (GStrv) lots = pp_store_list_values (*state, NULL, PP_FIELD_LOT, NULL);
  g_auto (GStrv) failed =
    pp_store_list_values (*state, &(PpFilter){ .station = "A" }, PP_FIELD_FAILED_ITEM, NULL);
  PpCounts counts = { 0 };

  assert_true (pp_store_count (*state, NULL, &counts, NULL));
  assert_int_equal (counts.attempts, LOTS_ATTEMPTS);
  assert_int_equal (counts.by_verdict[PP_VERDICT_FAIL], 6);
  assert_int_equal (counts.by_verdict[PP_VERDICT_ERROR], 2);
  assert_int_equal (counts.simulated, 2);
  assert_true (g_strv_equal ((const char *const *) lots, ARGUMENTS ("L1", "L2", "odd")));
  assert_true (g_strv_equal ((const char *const *) failed, ARGUMENTS ("luminance")));
}

static void
check_yield (PpStore *store, PpFilter filter, gint64 units, gint64 first, gint64 last)
{
  g_autoptr (GError) error = NULL;
  PpYield yield = { 0 };

  pp_store_yield (store, &filter, &yield, &error);
  assert_no_error (error);
  assert_int_equal (yield.units, units);
  assert_int_equal (yield.passed_first, first);
  assert_int_equal (yield.passed_last, last);
}

static void
yield_counts_each_unit_once_and_no_simulated_one (void **state)
{
  g_autoptr (GDateTime) second_day = pp_filter_parse_time ("2026-03-02T00:00+08:00", FALSE, NULL);

  check_yield (*state, (PpFilter){ .lot = "L1" }, 30, 26, 27);
  check_yield (*state, (PpFilter){ .lot = "L1", .source = PP_SOURCE_SIMULATED }, 2, 1, 1);
  check_yield (*state, (PpFilter){ .lot = "L1", .until = second_day }, 30, 26, 26);
  check_yield (*state, (PpFilter){ .lot = "L1", .from = second_day }, 0, 0, 0);
}

static void
a_lot_has_first_attempts_of_real_units (void **state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpLot) lot = pp_lot_load (*state, &(PpFilter){ .lot = "L1" }, NULL, NULL);
  const PpSeries *luminance = pp_lot_find_series (lot, "luminance", NULL);
  g_autoptr (GPtrArray) ranked = pp_lot_rank_failures (lot);
  g_autoptr (GArray) stations = pp_capability_by_station (luminance);

  assert_int_equal (lot->simulated_left_out, 2);
  assert_near (pp_capability_of (luminance).mean, (27 * 1000.5 + 3 * 700 + 465) / 30, 1e-9);
  assert_int_equal (ranked->len, 2);
  assert_ptr_equal (ranked->pdata[0], luminance);
  assert_int_equal (luminance->failed, 3);
  assert_near (g_array_index (stations, PpStationFigures, 1).capability.mean, (14 * 1000.5 + 700 + 240) / 15,
               1e-9);
  assert_null (pp_lot_load (*state, NULL, NULL, &error));
  assert_error_says (error, "several models");
}

static PpWhatIf *
judge_luminance (PpStore *store, double min)
{
  g_autoptr (GArray) limits = g_array_new (FALSE, FALSE, sizeof (PpTrialLimits));

  g_array_append_vals (limits, &(PpTrialLimits){ "luminance", min, NAN }, 1);
  return pp_what_if_judge (store, &(PpFilter){ .lot = "L1" }, limits, NULL, NULL);
}

static void
other_limits_change_the_yield_and_no_record (void **state)
{
  g_autoptr (PpWhatIf) same = judge_luminance (*state, 800);
  g_autoptr (PpWhatIf) wider = judge_luminance (*state, 712);
  g_autoptr (PpWhatIf) tighter = judge_luminance (*state, 1003.5);

  assert_int_equal (same->before.passed_last, 27);
  assert_int_equal (same->units->len, 0);
  assert_int_equal (wider->after.passed_first, 27);
  assert_int_equal (wider->after.passed_last, 29);
  assert_int_equal (wider->newly_passed, 2);
  assert_int_equal (tighter->after.passed_first, 24);
  assert_int_equal (tighter->newly_failed, 3);
  assert_int_equal (g_array_index (tighter->items, PpWhatIfItem, 0).failed_after, 5);
  check_yield (*state, (PpFilter){ .lot = "L1" }, 30, 26, 27);
}

static void
either_database_exports_the_same_table (void **state)
{
  g_autofree char *expected_path = lots_export ("csv", "expected.csv", "--lot", "L1");
  g_autofree char *path = scratch_path ("either.csv");

  assert_true (
    pp_export (*state, &(PpExport){ PP_EXPORT_CSV, path, &(PpFilter){ .lot = "L1" } }, NULL, NULL, NULL));
  g_free (output_of ("cmp", path, expected_path, NULL));
}

static void
a_unit_that_was_cut_short_never_becomes_a_pass (void **state)
{
  g_autofree char *path = scratch_path ("short.db");
  g_autoptr (PpStore) store = pp_store_open (path, PP_STORE_WRITE, NULL);
  PpRecord *record = lots_unit ("A", "L1", 1);

  lots_set_value (record, "luminance", 750);
  lots_set_value (record, "contrast", NAN);
  lots_add (store, record);

  g_autoptr (PpWhatIf) outcome = judge_luminance (store, 700);

  assert_int_equal (outcome->undecided, 1);
  assert_int_equal (outcome->after.passed_last, 0);
}

static gboolean
check_row (const PpResultRow *row, gpointer user_data, GError **error)
{
  int *minute = user_data;

  assert_near (row->column[0]->value, 1100 - *minute, 0);
  assert_near (row->column[0]->limits.min, *minute < 100 ? 700 : 800, 0);
  ++*minute;
  return TRUE;
}

static void
many_rows_keep_their_order_and_limits_and_show_a_drift (void **state)
{
  g_autofree char *path = scratch_path ("many.db");
  g_autoptr (PpStore) store = pp_store_open (path, PP_STORE_WRITE, NULL);
  int minute = 0;

  for (int i = 0; i < 270; i++)
    {
      int shuffled = i * 7 % 270;
      PpRecord *record = lots_unit (pp_number_short (i).text, "", shuffled);

      g_ptr_array_set_size (record->items, 2);
      g_ptr_array_set_size (record->measurements->transitions, 0);
      ((PpItem *) record->items->pdata[0])->limits.min = shuffled < 100 ? 700 : 800;
      lots_set_value (record, "luminance", 1100 - shuffled);
      lots_add (store, record);
    }

  g_autoptr (PpResults) results = pp_results_select (store, NULL, 0, NULL);
  g_autoptr (GPtrArray) drifts = pp_drift_check (store, &(PpFilter){ LOTS_MODEL }, NULL);
  g_autoptr (PpLot) lot = pp_lot_load (store, NULL, NULL, NULL);

  assert_true (pp_results_each_row (results, check_row, &minute, NULL, NULL));
  assert_int_equal (minute, 270);
  assert_true (((PpSeries *) lot->series->pdata[0])->limits_changed);
  assert_int_equal (drifts->len, 1);
  assert_contains (((PpDrift *) drifts->pdata[0])->text,
                   "Center luminance is drifting down, from 980.5 to 834.0.");
}

int
main (void)
{
  const struct CMUnitTest on_either[] = {
    cmocka_unit_test (each_filter_narrows_the_list),
    cmocka_unit_test (a_summary_leads_to_its_record_and_its_retests),
    cmocka_unit_test (counts_and_names_follow_the_filter),
    cmocka_unit_test (yield_counts_each_unit_once_and_no_simulated_one),
    cmocka_unit_test (a_lot_has_first_attempts_of_real_units),
    cmocka_unit_test (other_limits_change_the_yield_and_no_record),
    cmocka_unit_test (either_database_exports_the_same_table),
  };
  const struct CMUnitTest others[] = {
    cmocka_unit_test (a_day_alone_ends_at_its_midnight),
    cmocka_unit_test (serials_come_from_lines_or_from_a_column),
    cmocka_unit_test (a_listed_serial_with_no_result_is_pointed_out),
    cmocka_unit_test (a_unit_that_was_cut_short_never_becomes_a_pass),
    cmocka_unit_test (many_rows_keep_their_order_and_limits_and_show_a_drift),
  };

  return cmocka_run_group_tests_name ("SQLite", on_either, open_file, close_store)
         + cmocka_run_group_tests_name ("PostgreSQL", on_either, open_central, close_store)
         + cmocka_run_group_tests (others, NULL, NULL);
}
