/* The central database itself: its tables, its connections and its passwords. */
#include "core/store/sql/database.h"
#include "tests/support/plant.h"
#include "tests/support/program.h"
#include "tests/support/samples.h"

#define PASSWORD "s3cr3t-word"

static void
test_a_later_or_foreign_schema_is_refused (void **state)
{
  Server *server = ((Plant *) *state)->server;
  g_autofree char *later = server_new_database (server);
  g_autofree char *foreign = server_new_database (server);
  g_autoptr (GError) error = NULL;

  assert_null (pp_store_open (later, PP_STORE_READ, &error));
  assert_error_says (error, "'panelproof-cli sync' makes them");
  g_clear_error (&error);
  pp_store_free (stock_open (later, PP_STORE_CENTRAL));
  assert_takes (server_ask (later, "UPDATE panelproof.settings SET format = 99"), "");
  assert_null (pp_store_open (later, PP_STORE_CENTRAL, &error));
  assert_error_says (error, "format 99, from a later release");
  g_clear_error (&error);
  assert_takes (server_ask (later, "SELECT format FROM panelproof.settings"), "99");
  assert_takes (server_ask (foreign, "CREATE SCHEMA panelproof; CREATE TABLE panelproof.runs (miles int)"),
                "");
  assert_null (pp_store_open (foreign, PP_STORE_CENTRAL, &error));
  assert_error_says (error, "another program's tables");
}

static void
test_the_chain_holds_after_a_migration_adds_columns (void **state)
{
  Plant *plant = *state;
  g_autofree char *uri = server_new_database (plant->server);
  g_autofree char *path = stock_new_path ();

  stock_add (path, plant->record, "A", 1);
  plant_sync (path, uri);
  assert_takes (server_ask (uri, "SET search_path = panelproof; SET client_min_messages = error;"
                                 "UPDATE settings SET format = 0; DROP TABLE packed_captures CASCADE;"
                                 "ALTER TABLE packed_transitions DROP COLUMN problem CASCADE"),
                "");
  stock_add (path, plant->record, "B", 1);
  assert_int_equal (plant_sync (path, uri), 1);
  assert_intact (uri);
}

static gint64
sum_with_nested_queries (PpStore *central)
{
  g_autoptr (PpStatement) rows =
    pp_database_prepare (central, NULL, "SELECT n, '?2' FROM generate_series (1, ?1) n", "i", (gint64) 4000);
  gboolean has_row = FALSE;
  gint64 sum = 0;

  while (pp_statement_next (rows, &has_row, NULL) && has_row)
    {
      gint64 n = pp_statement_integer (rows, 0);

      if (n % 1500 == 0)
        assert_true (
          pp_statement_read_number (pp_database_prepare (central, NULL, "SELECT ?1", "i", n), &n, NULL));
      assert_string_equal (pp_statement_text (rows, 1), "?2");
      sum += n;
    }
  return sum;
}

static gpointer
cancel_soon (gpointer cancellable)
{
  g_usleep (50000);
  g_cancellable_cancel (cancellable);
  return NULL;
}

static void
test_rows_stream_beside_other_queries_and_a_long_one_can_be_stopped (void **state)
{
  g_autofree char *uri = server_new_database (((Plant *) *state)->server);
  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_CENTRAL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  assert_int_equal (sum_with_nested_queries (central), 4000 * 4001 / 2);
  assert_true (pp_database_begin_reading (central, NULL));
  assert_int_equal (sum_with_nested_queries (central), 4000 * 4001 / 2);
  pp_store_set_cancellable (central, cancellable);

  GThread *thread = g_thread_new ("cancel", cancel_soon, cancellable);

  assert_false (
    pp_database_end (central, pp_database_execute (central, "SELECT pg_sleep (3600)", &error), NULL));
  g_thread_join (thread);
  assert_true (pp_error_is_cancelled (error));
  pp_store_set_cancellable (central, NULL);
  assert_int_equal (sum_with_nested_queries (central), 4000 * 4001 / 2);
}

/* With the rights that docs/central.md gives a station. */
static void
test_the_password_comes_from_a_file_and_is_never_repeated (void **state)
{
  Plant *plant = *state;
  g_autofree char *admin = server_new_database (plant->server);
  g_autofree char *name = g_strdup_printf ("plant%u", plant->server->databases);
  g_autofree char *uri = server_uri (plant->server, "guarded", name);
  g_autofree char *passwords = scratch_file ("pgpass", "*:*:*:guarded:" PASSWORD "\n");
  g_autofree char *with_file = g_strconcat (uri, "&passfile=", passwords, NULL);
  g_autofree char *path = stock_new_path ();
  const char *const leaking[] = {
    "postgresql://guarded:" PASSWORD "@/plant?host=/nonexistent",
    "postgresql://guarded:" PASSWORD "/x@/plant?host=/nonexistent",
    "postgresql:///plant?host=/nonexistent&pass%77ord=" PASSWORD,
    "postgresql:///plant?host=/nonexistent&" PASSWORD,
    "host=/nonexistent password=" PASSWORD,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (leaking); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (pp_store_open (leaking[i], PP_STORE_CENTRAL, &error));
      assert_true (g_error_matches (error, PP_ERROR, PP_ERROR_INPUT));
      assert_null (strstr (error->message, PASSWORD));
    }
  pp_store_free (stock_open (admin, PP_STORE_CENTRAL));
  assert_takes (server_ask (admin, "CREATE ROLE guarded LOGIN PASSWORD '" PASSWORD "';"
                                   "GRANT USAGE ON SCHEMA panelproof TO guarded;"
                                   "GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA panelproof TO guarded"),
                "");
  stock_add (path, plant->record, "A", 1);

  g_autoptr (Outcome) without = run_cli ("sync", "--db", path, "--to", uri);
  g_autoptr (Outcome) with = run_cli ("sync", "--db", path, "--to", with_file, "--json");

  assert_int_equal (without->status, 3);
  assert_contains (without->err, "~/.pgpass");
  assert_int_equal (json_object_get_int_member (with->json, "sent"), 1);
}

/* The server's lower () knows more letters than SQLite's. */
static void
test_a_capital_beyond_ascii_finds_its_record_in_either_database (void **state)
{
  g_autofree char *uri = server_new_database (((Plant *) *state)->server);
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpRecord) record = sample_passed ();
  const char *const locations[] = { path, uri };

  sample_set_text (&record->model, "ÉCRAN-1");
  stock_add (path, record, "ЖК-A", 1);
  plant_sync (path, uri);
  for (gsize i = 0; i < G_N_ELEMENTS (locations); i++)
    {
      g_autoptr (PpStore) store = stock_open (locations[i], PP_STORE_READ);
      PpCounts counts = { 0 };

      assert_true (
        pp_store_count (store, &(PpFilter){ .model = "Écran-1", .serial_part = "К-a" }, &counts, NULL));
      assert_int_equal (counts.attempts, 1);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_a_later_or_foreign_schema_is_refused),
    cmocka_unit_test (test_the_chain_holds_after_a_migration_adds_columns),
    cmocka_unit_test (test_rows_stream_beside_other_queries_and_a_long_one_can_be_stopped),
    cmocka_unit_test (test_the_password_comes_from_a_file_and_is_never_repeated),
    cmocka_unit_test (test_a_capital_beyond_ascii_finds_its_record_in_either_database),
  };

  return cmocka_run_group_tests (tests, plant_set_up, plant_tear_down);
}
