/* verify, prune, backup and restore. */
#include "core/store/backup.h"
#include "core/store/prune.h"
#include "core/store/tables/runs.h"
#include "tests/core/store/synthetic.h"
#include "tests/support/program.h"
#include "tests/support/stock.h"

#include <glib/gstdio.h>

#define WITHOUT(run)                                                                                         \
  "DELETE FROM chain WHERE uuid = (SELECT uuid FROM runs WHERE id = " #run                                   \
  "); DELETE FROM runs WHERE id = " #run

static char *
copy_of (const char *path)
{
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_READ);
  char *copy = stock_new_path ();

  assert_true (pp_store_back_up (store, copy, NULL));
  return copy;
}

/* A1, A2, an interrupted I, and B1. */
static char *
make_small_store (void)
{
  char *path = stock_new_path ();
  g_autoptr (PpRecord) record = synthetic_record ();
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);

  stock_add (path, record, "A", 2);
  assert_true (stock_begin (store, record, "I", NULL));
  stock_add (path, record, "B", 1);
  return path;
}

static void
test_the_tables_refuse_changes (void **state)
{
  const char *const changes[] = {
    "UPDATE outcomes SET verdict = 'PASS'",
    "DELETE FROM runs",
    "UPDATE items SET value = 1",
    "UPDATE transitions SET waveform = x'00'",
    "DELETE FROM chain",
    "UPDATE model_files SET text = ''",
    "UPDATE transitions SET waveform = NULL, time_ms = 1",
  };
  g_autofree char *path = make_small_store ();

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    assert_takes (stock_ask (path, changes[i]), APPEND_ONLY);
  assert_intact (path);
}

static void
assert_edits_are_found (const char *path, const PpSqlTable *table, GRand *random)
{
  const char *row = table == &pp_runs_table ? "id = 2" : "owner = 2 AND position = 0";
  gint32 chosen = g_rand_int_range (random, 0, (gint32) table->n_columns);

  for (gint32 i = 0; i < (gint32) table->n_columns; i++)
    {
      const char *name = table->columns[i].name;

      if (g_str_equal (name, "uuid") || g_str_equal (name, "serial")
          || (i != chosen && !full_tests_wanted ()))
        continue;

      g_autofree char *copy = copy_of (path);
      g_autofree char *sql =
        g_strdup_printf ("UPDATE %s SET \"%s\" = 123456 WHERE %s", table->name, name, row);

      stock_tamper (copy, sql);
      assert_findings (copy, "edited:A2");
      g_unlink (copy);
    }
}

static void
test_an_edit_in_any_table_is_found (void **state)
{
  g_autofree char *path = make_small_store ();
  g_autoptr (GRand) random = g_rand_new_with_seed (8);

  assert_edits_are_found (path, &pp_runs_table, random);
  for (gsize i = 0; pp_runs_ending_table (i) != NULL; i++)
    assert_edits_are_found (path, pp_runs_ending_table (i), random);
}

static void
test_removals_and_additions_are_found (void **state)
{
  const char *const cases[][2] = {
    { "DELETE FROM runs WHERE id = 2", "removed:" },
    { "DELETE FROM runs WHERE id = 3", "removed:" },
    { "DELETE FROM outcomes WHERE owner = 4", "edited:B1" },
    { "DELETE FROM items WHERE owner = 1 AND position = 3", "edited:A1" },
    { "UPDATE runs SET serial = 'Z' WHERE id = 1", "edited:Z" },
    { "UPDATE transitions SET waveform = NULL WHERE owner = 1", "edited:A1" },
    { "UPDATE transitions SET waveform = NULL WHERE owner = 1; UPDATE captures SET waveform = NULL WHERE "
      "owner = 1",
      "edited:A1" },
    { "UPDATE model_files SET text = text || ' '", "edited:A1 edited:A2 edited:I edited:B1" },
    { "UPDATE chain SET content = previous WHERE id = 2", "chain:A1" },
    { WITHOUT (1), "removed:" },
    { WITHOUT (2), "removed:" },
    { WITHOUT (4), "removed:" },
    { "INSERT INTO outcomes (owner, position, verdict) VALUES (3, 0, 'PASS')", "added:I" },
    { "CREATE TEMP TABLE t AS SELECT * FROM runs WHERE id = 1; UPDATE t SET id = 9, uuid = 'u', serial = 'Z';"
      "INSERT INTO runs SELECT * FROM t",
      "added:Z" },
  };
  g_autofree char *path = make_small_store ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *copy = copy_of (path);

      stock_tamper (copy, cases[i][0]);
      assert_findings (copy, cases[i][1]);
    }
}

static void
test_a_cut_end_still_shows_after_more_tests (void **state)
{
  g_autofree char *path = make_small_store ();

  stock_tamper (path, WITHOUT (4));
  stock_add (path, *state, "C", 1);
  assert_findings (path, "removed:");
}

static void
test_only_a_kept_head_shows_a_well_hidden_cut (void **state)
{
  g_autofree char *path = make_small_store ();
  g_autoptr (Outcome) before = run_cli ("verify", "--db", path, "--json");
  const char *head = json_object_get_string_member (before->json, "head");

  assert_int_equal (before->status, 0);
  assert_int_equal (json_object_get_int_member (before->json, "records"), 4);
  assert_takes (stock_findings (path, &(PpWitnesses){ head }), "");
  stock_tamper (path, WITHOUT (4) "; UPDATE sqlite_sequence SET seq = (SELECT max (id) FROM chain)");
  assert_intact (path);

  g_autoptr (Outcome) after = run_cli ("verify", "--db", path, "--head", head);

  assert_int_equal (after->status, 1);
  assert_contains (after->out, "NOT INTACT");
}

static void
test_pruning_frees_the_disk_and_keeps_figures_and_chain (void **state)
{
  g_autofree char *path = stock_new_path ();
  PpRecord *record = *state;
  GDateTime *now = record->started;

  record->started = g_date_time_add_days (now, -40);
  stock_add (path, record, "OLD", 10);
  g_date_time_unref (record->started);
  record->started = now;

  g_autoptr (GPtrArray) before = stock_read (path);
  g_autofree char *figures = stock_json (before->pdata[0]);
  g_autofree char *waveform_bytes = stock_ask (path, "SELECT sum (length (waveform)) FROM transitions");

  stock_add (path, record, "NEW", 1);

  goffset size = stock_size_of (path);
  g_autoptr (Outcome) prune = run_cli ("prune", "--db", path, "--older-than", "30", "--json");
  g_autoptr (GPtrArray) after = stock_read (path);

  assert_int_equal (json_object_get_int_member (prune->json, "pruned"), 10);
  assert_true (size - stock_size_of (path) > g_ascii_strtoll (waveform_bytes, NULL, 10) * 8 / 10);
  assert_takes (stock_json (after->pdata[0]), figures);
  assert_takes (
    stock_ask (path, "SELECT group_concat (DISTINCT owner) FROM transitions WHERE waveform NOT NULL"), "11");
  assert_intact (path);

  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
  gint64 again = -1;

  assert_true (pp_store_prune (store, now, &again, NULL));
  assert_int_equal (again, 0);
  stock_tamper (path, "UPDATE transitions SET time_ms = 1 WHERE owner = 2");
  assert_findings (path, "edited:OLD2");
}

static void
test_a_backup_replaces_only_an_earlier_one (void **state)
{
  g_autofree char *path = make_small_store ();
  g_autofree char *copy = copy_of (path);
  g_autofree char *other = make_small_store ();
  g_autofree char *text = scratch_file ("notes.txt", "Keep me.");
  const char *const refused[] = { path, other, text };
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);

  assert_true (stock_try_add (store, *state, "C", NULL));
  assert_true (pp_store_back_up (store, copy, NULL));
  assert_takes (stock_ask (copy, "SELECT count (*) || journal_mode FROM runs, pragma_journal_mode"),
                "5delete");
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_false (pp_store_back_up (store, refused[i], &error));
      assert_true (g_error_matches (error, PP_ERROR, PP_ERROR_INPUT));
    }
  assert_takes (stock_ask (other, "SELECT count (*) FROM runs"), "4");
}

static void
test_a_restore_keeps_what_it_replaces (void **state)
{
  g_autofree char *path = make_small_store ();
  g_autofree char *copy = stock_new_path ();
  g_autoptr (Outcome) backup = run_cli ("backup", "--db", path, "--output", copy);
  PpStore *station = stock_open (path, PP_STORE_WRITE);

  assert_int_equal (backup->status, 0);
  assert_true (stock_try_add (station, *state, "C", NULL));

  g_autoptr (Outcome) in_use = run_cli ("restore", copy, "--db", path);

  assert_int_equal (in_use->status, 3);
  assert_contains (in_use->err, "is in use");
  pp_store_free (station);

  g_autoptr (Outcome) restore = run_cli ("restore", copy, "--db", path, "--json");

  assert_takes (
    stock_ask (json_object_get_string_member (restore->json, "former"), "SELECT count (*) FROM runs"), "5");
  assert_takes (stock_ask (path, "SELECT count (*) FROM runs"), "4");
  stock_add (path, *state, "D", 1);
  assert_intact (path);
}

static void
test_a_ruined_store_is_restored_from_an_intact_backup_only (void **state)
{
  g_autofree char *path = make_small_store ();
  g_autofree char *good = copy_of (path);
  g_autofree char *edited = copy_of (path);

  assert_true (g_file_set_contents (path, "ruined", -1, NULL));
  stock_tamper (edited, "UPDATE outcomes SET seconds = 1");

  g_autoptr (Outcome) refused = run_cli ("restore", edited, "--db", path);
  g_autoptr (Outcome) restored = run_cli ("restore", good, "--db", path);

  assert_int_equal (refused->status, 2);
  assert_contains (refused->err, "not intact");
  assert_int_equal (restored->status, 0);
  assert_intact (path);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_the_tables_refuse_changes),
    cmocka_unit_test (test_an_edit_in_any_table_is_found),
    cmocka_unit_test (test_removals_and_additions_are_found),
    cmocka_unit_test (test_a_cut_end_still_shows_after_more_tests),
    cmocka_unit_test (test_only_a_kept_head_shows_a_well_hidden_cut),
    cmocka_unit_test (test_pruning_frees_the_disk_and_keeps_figures_and_chain),
    cmocka_unit_test (test_a_backup_replaces_only_an_earlier_one),
    cmocka_unit_test (test_a_restore_keeps_what_it_replaces),
    cmocka_unit_test (test_a_ruined_store_is_restored_from_an_intact_backup_only),
  };

  return cmocka_run_group_tests (tests, stock_set_up, stock_tear_down);
}
