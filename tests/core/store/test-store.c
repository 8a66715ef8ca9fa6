/* A station's file: what goes in comes out, and what is not ours is left alone. */
#include "core/store/tables/schema.h"
#include "tests/core/store/synthetic.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"
#include "tests/support/stock.h"

#include <glib/gstdio.h>
#include <grp.h>
#include <sys/wait.h>

static void
test_every_column_comes_back_in_a_decimal_comma_locale (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpRecord) written = synthetic_record ();

  stock_add (path, written, "'; DROP TABLE runs; -- 面板", 1);

  g_autoptr (GPtrArray) records = stock_read (path);

  assert_int_equal (records->len, 1);
  assert_same_record (records->pdata[0], written);
  assert_intact (path);
}

/* The JSON is written from the members, so it also shows one that has no column. */
static void
test_a_measured_record_comes_back (void **state)
{
  g_autoptr (Line) line = line_new ("S485AJ1-A01", "slow", PP_PROBES_FIXED);
  g_autoptr (PpRecord) written = line_test (line, "line");
  g_autoptr (GPtrArray) records = stock_read (line->store_path);
  g_autofree char *expected = stock_json (written);

  assert_takes (stock_json (records->pdata[0]), expected);
  assert_same_record (records->pdata[0], written);
}

static void
test_an_unfinished_run_reads_as_interrupted_and_is_no_judged_attempt (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
  PpRecord *record = *state;
  int judged = -1;

  assert_true (stock_begin (store, record, "A1", NULL));
  assert_true (stock_try_add (store, record, "A1", NULL));

  g_autoptr (GPtrArray) records = stock_read (path);
  const PpRecord *first = records->pdata[0];

  assert_verdict (first, PP_VERDICT_ERROR);
  assert_contains (first->reason, "interrupted");
  assert_int_equal (first->items->len, 0);
  assert_int_equal (((const PpRecord *) records->pdata[1])->attempt, 2);
  assert_true (pp_store_count_judged (store, record->model, "A1", TRUE, &judged, NULL));
  assert_int_equal (judged, 1);
  assert_true (pp_store_count_judged (store, record->model, "A1", FALSE, &judged, NULL));
  assert_int_equal (judged, 0);
  assert_intact (path);
}

/* Central European summer time ends at 03:00, so by the wall clock the second test is the earlier. */
static void
test_a_shift_across_a_clock_change_keeps_its_order_and_offsets (void **state)
{
  const char *const times[] = { "2026-10-25T02:45:00+02", "2026-10-25T02:15:00+01" };
  g_autofree char *path = stock_new_path ();
  PpRecord *record = *state;

  for (int i = 1; i >= 0; i--)
    {
      g_date_time_unref (record->started);
      record->started = g_date_time_new_from_iso8601 (times[i], NULL);
      stock_add (path, record, "A", 1);
    }

  g_autoptr (PpStore) store = stock_open (path, PP_STORE_READ);
  g_autoptr (GDateTime) change = g_date_time_new_utc (2026, 10, 25, 1, 0, 0);
  g_autoptr (GPtrArray) newest_first = pp_store_list (store, NULL, 0, 10, NULL);
  PpCounts counts;

  for (guint i = 0; i < 2; i++)
    {
      g_autoptr (PpRecord) read =
        pp_store_get_record (store, ((PpSummary *) newest_first->pdata[1 - i])->id, NULL);

      assert_takes (g_date_time_format_iso8601 (read->started), times[i]);
    }
  assert_true (pp_store_count (store, &(PpFilter){ .from = change }, &counts, NULL));
  assert_int_equal (counts.attempts, 1);
}

static void
assert_refused_untouched (const char *path, const char *cause, const char *backup)
{
  g_autofree char *before = stock_hash_file (path);

  for (PpStoreMode mode = PP_STORE_READ; mode <= PP_STORE_WRITE; mode++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (pp_store_open (path, mode, &error));
      assert_error_says (error, cause);
    }
  if (backup != NULL)
    {
      g_autoptr (Outcome) restore = run_cli ("restore", backup, "--db", path);

      assert_int_equal (restore->status, 2);
      assert_contains (restore->err, cause);
    }

  g_autofree char *folder = g_path_get_dirname (path);

  assert_takes (output_of ("ls", "-A", folder, NULL), "results.db");
  assert_takes (stock_hash_file (path), before);
}

static void
test_foreign_and_later_files_are_refused_untouched (void **state)
{
  g_autofree char *ours = stock_new_path ();
  g_autofree char *foreign = stock_new_path ();
  g_autofree char *later = stock_new_path ();
  g_autofree char *text = stock_new_path ();
  g_autofree char *stamp = g_strdup_printf ("PRAGMA user_version = %d", PP_STORE_FORMAT + 1);

  stock_add (ours, *state, "A", 1);
  assert_takes (stock_ask (foreign, "CREATE TABLE runs (miles); PRAGMA user_version = 1"), "");
  assert_refused_untouched (foreign, "another program's database", ours);
  stock_add (later, *state, "A", 1);
  assert_takes (stock_ask (later, stamp), "");
  assert_refused_untouched (later, "from a later release", ours);
  assert_true (g_file_set_contents (text, "serial,verdict\nA1,PASS\n", -1, NULL));
  assert_refused_untouched (text, "not a database", NULL);
}

static int
read_without_writing (const char *path)
{
  g_autoptr (GError) error = NULL;
  PpCounts counts = { 0 };

  if (geteuid () == 0 && (setgroups (0, NULL) != 0 || setgid (65534) != 0 || setuid (65534) != 0))
    return 1;
  if (pp_store_open (path, PP_STORE_WRITE, &error) != NULL || strstr (error->message, "permissions") == NULL)
    return 2;

  g_autoptr (PpStore) store = pp_store_open (path, PP_STORE_READ, NULL);

  return store != NULL && pp_store_count (store, NULL, &counts, NULL) && counts.attempts == 2 ? 0 : 3;
}

/* In a child, which can stop being root. */
static void
test_a_read_only_store_is_read_and_gains_no_files (void **state)
{
  g_autofree char *folder = g_mkdtemp (g_strdup ("/tmp/panelproof-read-only-XXXXXX"));
  g_autofree char *path = g_build_filename (folder, "a ?#%.db", NULL);
  const int folder_modes[] = { 0555, 0777 };

  stock_add (path, *state, "A", 2);
  assert_int_equal (g_chmod (path, 0444), 0);
  for (gsize i = 0; i < G_N_ELEMENTS (folder_modes); i++)
    {
      int status = -1;

      assert_int_equal (g_chmod (folder, folder_modes[i]), 0);

      pid_t child = fork ();

      if (child == 0)
        _exit (read_without_writing (path));
      assert_int_equal (waitpid (child, &status, 0), child);
      assert_int_equal (status, 0);
    }
  assert_int_equal (g_unlink (path), 0);
  assert_int_equal (g_rmdir (folder), 0);
}

static void
test_a_uri_or_an_endless_name_is_bad_input (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autofree char *endless = g_strnfill (1025, 'x');
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
  g_autoptr (GError) error = NULL;

  assert_false (stock_begin (store, *state, endless, &error));
  assert_error_says (error, "serial is too long");
  g_clear_error (&error);
  assert_null (pp_store_open ("postgresql:///plant?host=/nonexistent", PP_STORE_WRITE, &error));
  assert_error_says (error, "a station's own database file");
}

/* As a later format would find it: a table and a column that it declares are not there yet. */
static void
test_the_chain_holds_after_a_migration_adds_columns (void **state)
{
  g_autofree char *path = stock_new_path ();

  stock_add (path, *state, "A", 2);
  stock_tamper (path, "DROP TABLE captures; ALTER TABLE outcomes DROP COLUMN reason");

  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);

  assert_true (pp_schema_update (store, NULL));
  stock_add (path, *state, "B", 1);
  assert_intact (path);
  assert_takes (stock_ask (path, "UPDATE outcomes SET reason = 1"), APPEND_ONLY);
}

static void
assert_sample_opens_whole (int format, PpRecord *record)
{
  g_autofree char *folder = source_path ("tests/core/store/formats");
  g_autofree char *dump_path = g_strdup_printf ("%s/%d.sql", folder, format);
  g_autofree char *expected = g_strdup_printf ("%s/%d.json", folder, format);
  g_autofree char *comparer = g_build_filename (folder, "compare.py", NULL);
  g_autofree char *path = stock_new_path ();
  g_autofree char *exported = scratch_path ("format.json");
  g_autofree char *dump = NULL;

  assert_true (g_file_get_contents (dump_path, &dump, NULL, NULL));
  assert_takes (stock_ask (path, dump), "");
  assert_intact (path);

  g_autoptr (Outcome) export = run_cli ("export", "--db", path, "--format", "json", "--output", exported);

  assert_int_equal (export->status, 0);
  assert_takes (output_of ("/usr/bin/python3", comparer, expected, exported, NULL), "");
  stock_add (path, record, "NEW", 1);
  assert_intact (path);
}

static void
test_a_store_of_each_format_opens_whole (void **state)
{
  for (int format = 1; format <= PP_STORE_FORMAT; format++)
    assert_sample_opens_whole (format, *state);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_a_read_only_store_is_read_and_gains_no_files),
    cmocka_unit_test_setup_teardown (test_every_column_comes_back_in_a_decimal_comma_locale,
                                     use_decimal_comma, use_decimal_point),
    cmocka_unit_test (test_a_measured_record_comes_back),
    cmocka_unit_test (test_an_unfinished_run_reads_as_interrupted_and_is_no_judged_attempt),
    cmocka_unit_test (test_a_shift_across_a_clock_change_keeps_its_order_and_offsets),
    cmocka_unit_test (test_foreign_and_later_files_are_refused_untouched),
    cmocka_unit_test (test_a_uri_or_an_endless_name_is_bad_input),
    cmocka_unit_test (test_the_chain_holds_after_a_migration_adds_columns),
    cmocka_unit_test (test_a_store_of_each_format_opens_whole),
  };

  return cmocka_run_group_tests (tests, stock_set_up, stock_tear_down);
}
