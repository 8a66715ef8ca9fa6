/* Stations and a real PostgreSQL server. */
#include "core/factory/factory.h"
#include "core/statistics/lot.h"
#include "core/store/backup.h"
#include "core/store/prune.h"
#include "core/store/sql/database.h"
#include "core/store/sync.h"
#include "reports/json/hooks.h"
#include "tests/core/store/stock.h"
#include "tests/core/store/synthetic.h"
#include "tests/support/postgres-server.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"

#define STATIONS 8
#define PASSWORD "s3cr3t-word"

typedef struct
{
  Server *server;
  PpRecord *record;
} Plant;

static gint64
sync_with (const char *path, const char *uri, PpSyncFlags flags, GError **error)
{
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_READ);
  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_CENTRAL);
  g_autoptr (GError) unexpected = NULL;
  PpSyncReport report;

  pp_store_sync (store, central, flags, &report, error != NULL ? error : &unexpected);
  assert_no_error (unexpected);
  return report.sent;
}

#define sync_now(path, uri) sync_with (path, uri, PP_SYNC_DEFAULT, NULL)

static void
test_every_column_arrives_once_in_a_decimal_comma_locale (void **state)
{
  g_autofree char *uri = server_new_database (((Plant *) *state)->server);
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpRecord) written = synthetic_record ();

  stock_add (path, written, "'; DROP TABLE runs; -- 面板", 1);
  assert_int_equal (sync_now (path, uri), 1);
  assert_int_equal (sync_now (path, uri), 0);
  assert_int_equal (sync_with (path, uri, PP_SYNC_FROM_START, NULL), 0);

  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);
  g_autoptr (PpRecord) read = pp_store_get_record (central, 1, NULL);

  assert_same_record (read, written);
  assert_takes (server_ask (uri, "SELECT count (*) FROM panelproof.results"), "1");
  assert_intact (uri);
}

typedef struct
{
  char *path;
  PpRecord *record;
  PpFactory *factory;
  GError *error;
  int tested;
} Station;

static int
units_per_stage (void)
{
  return full_tests_wanted () ? 25 : 2;
}

static gpointer
test_units (gpointer data)
{
  Station *self = data;
  g_autoptr (PpStore) store = pp_store_open (self->path, PP_STORE_WRITE, &self->error);

  for (int i = 0; i < units_per_stage () && self->error == NULL; i++)
    {
      g_autofree char *serial = g_strdup_printf ("%s-%d", self->record->station, ++self->tested);

      stock_try_add (store, self->record, serial, &self->error);
      pp_factory_announce (self->factory);
    }
  return NULL;
}

static void
await_status (Station *station, gboolean troubled)
{
  for (int i = 0;; i++)
    {
      g_auto (PpFactoryStatus) status = pp_factory_get_status (station->factory);

      if (troubled ? status.forwarding.problem != NULL
                   : status.forwarding.waiting == 0 && status.forwarding.problem == NULL)
        return;
      if (i == 6000)
        fail_msg ("Forwarding is stuck: %s", status.forwarding.problem);
      g_usleep (50000);
    }
}

/* The stations test while `event` happens to the server. */
static void
run_stage (Station *stations, Server *server, void (*event) (Server *))
{
  GThread *threads[STATIONS];

  for (int i = 0; i < STATIONS; i++)
    threads[i] = g_thread_new ("station", test_units, &stations[i]);
  for (int i = 0; i < STATIONS; i++)
    {
      g_thread_join (threads[i]);
      assert_no_error (stations[i].error);
      if (i == 0 && event != NULL)
        event (server);
    }
}

static void
start_station (Station *self, int number, const PpRecord *original, const char *uri)
{
  g_autoptr (PpSettings) settings = pp_settings_new ();
  g_autofree char *source = stock_new_path ();

  stock_add (source, (PpRecord *) original, "A", 1);

  g_autoptr (GPtrArray) copies = stock_read (source);

  settings->central_uri = g_strdup (uri);
  *self = (Station){ stock_new_path (), pp_record_ref (copies->pdata[0]) };
  g_free (self->record->station);
  self->record->station = g_strdup_printf ("Line %d", number);
  self->factory = pp_factory_new (settings, self->path, &pp_json_hook_codec);
}

static void
test_eight_stations_outlast_a_server_crash_and_each_record_arrives_once (void **state)
{
  Plant *plant = *state;
  g_autofree char *uri = server_new_database (plant->server);
  g_autofree char *expected = g_strdup_printf ("%d %d", 4 * units_per_stage (), 4 * units_per_stage ());
  Station stations[STATIONS];

  for (int i = 0; i < STATIONS; i++)
    start_station (&stations[i], i, plant->record, uri);
  run_stage (stations, plant->server, NULL);
  await_status (&stations[0], FALSE);
  run_stage (stations, plant->server, server_crash);
  run_stage (stations, plant->server, NULL);
  for (int i = 0; i < STATIONS; i++)
    await_status (&stations[i], TRUE);
  run_stage (stations, plant->server, server_start);
  for (int i = 0; i < STATIONS; i++)
    {
      g_autofree char *sql =
        g_strdup_printf ("SELECT count (*) || ' ' || count (DISTINCT serial) FILTER (WHERE"
                         " simulated AND verdict = 'PASS') FROM panelproof.results"
                         " WHERE station = 'Line %d'",
                         i);

      await_status (&stations[i], FALSE);
      assert_takes (server_ask (uri, sql), expected);
      pp_factory_free (stations[i].factory);
      pp_record_unref (stations[i].record);
      g_free (stations[i].path);
    }
  assert_intact (uri);

  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);
  g_autoptr (PpLot) lot = pp_lot_load (central, NULL, NULL, NULL);
  g_auto (GStrv) names = pp_store_list_values (central, NULL, PP_FIELD_STATION, NULL);

  assert_int_equal (lot->yield.passed_first, STATIONS * 4 * units_per_stage ());
  assert_true (lot->simulated);
  assert_int_equal (g_strv_length (names), STATIONS);
}

static void
test_an_interrupted_run_travels_as_such_and_a_running_one_is_completed (void **state)
{
  Plant *plant = *state;
  g_autofree char *uri = server_new_database (plant->server);
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
  const char *sql = "SELECT string_agg (verdict || interrupted, ' ') FROM panelproof.results";

  assert_true (stock_begin (store, plant->record, "A", NULL));
  sync_with (path, uri, PP_SYNC_HOLD_RUNNING, NULL);
  assert_takes (server_ask (uri, sql), "");
  sync_now (path, uri);
  assert_takes (server_ask (uri, sql), "ERRORtrue");
  assert_true (pp_store_finish_run (store, plant->record, NULL));
  assert_int_equal (sync_now (path, uri), 1);
  assert_takes (server_ask (uri, sql), "PASSfalse");
  assert_takes (server_ask (uri, "SELECT unit FROM panelproof.result_items WHERE item = 'g2g_worst'"), "ms");
}

static void
test_a_restored_station_goes_on_and_the_central_copy_shows_what_it_lacks (void **state)
{
  Plant *plant = *state;
  g_autofree char *uri = server_new_database (plant->server);
  g_autofree char *path = stock_new_path ();
  g_autofree char *restored = stock_new_path ();
  g_autoptr (PpRecord) record = synthetic_record ();

  stock_add (path, record, "A", 3);

  g_autoptr (PpStore) store = stock_open (path, PP_STORE_READ);

  assert_true (pp_store_back_up (store, restored, NULL));
  stock_add (path, record, "B", 2);
  assert_int_equal (sync_now (path, uri), 5);
  stock_add (restored, record, "C", 30);

  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);

  assert_takes (stock_findings (path, &(PpWitnesses){ .central = central }), "");
  assert_takes (stock_findings (restored, &(PpWitnesses){ .central = central }), "chain:");
  assert_int_equal (sync_now (restored, uri), 30);
  assert_intact (uri);
}

static void
test_an_edited_record_stays_behind_and_central_edits_are_refused_or_found (void **state)
{
  g_autofree char *uri = server_new_database (((Plant *) *state)->server);
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpRecord) record = synthetic_record ();
  g_autoptr (GError) error = NULL;

  stock_add (path, record, "A", 3);
  stock_tamper (path, "UPDATE outcomes SET reason = reason || 'x' WHERE owner = 2");
  assert_int_equal (sync_with (path, uri, PP_SYNC_DEFAULT, &error), 2);
  assert_error_says (error, "left out");
  assert_findings (uri, "edited:A2");
  stock_tamper (path, "UPDATE outcomes SET reason = rtrim (reason, 'x')");
  assert_int_equal (sync_with (path, uri, PP_SYNC_FROM_START, NULL), 1);
  assert_intact (uri);

  g_autofree char *refusal = server_ask (uri, "UPDATE panelproof.packed_transitions SET time_ms[1] = 1");

  assert_contains (refusal, APPEND_ONLY);
  assert_takes (server_ask (uri,
                            "SET session_replication_role = replica; UPDATE panelproof.items SET value = 1"
                            " WHERE owner = (SELECT id FROM panelproof.runs WHERE serial = 'A3')"),
                "");
  assert_findings (uri, "edited:A3");
}

static void
test_waveforms_can_stay_behind_or_be_pruned_centrally (void **state)
{
  g_autofree char *uri = server_new_database (((Plant *) *state)->server);
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpRecord) record = synthetic_record ();
  g_autoptr (GDateTime) future = g_date_time_new_utc (2100, 1, 1, 0, 0, 0);
  const char *sql = "SELECT count (DISTINCT owner) FROM panelproof.transitions WHERE waveform IS NOT NULL";
  gint64 pruned = 0;

  stock_add (path, record, "A", 1);
  sync_now (path, uri);
  stock_add (path, record, "B", 1);
  sync_with (path, uri, PP_SYNC_NO_WAVEFORMS, NULL);
  stock_add (path, record, "C", 1);
  assert_takes (server_ask (uri, "UPDATE panelproof.settings SET keep_waveforms = false"), "");
  sync_now (path, uri);
  assert_takes (server_ask (uri, sql), "1");

  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);

  assert_true (pp_store_prune (central, future, &pruned, NULL));
  assert_int_equal (pruned, 1);
  assert_takes (server_ask (uri, sql), "0");
  assert_intact (uri);
}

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
  sync_now (path, uri);
  assert_takes (server_ask (uri, "SET search_path = panelproof; SET client_min_messages = error;"
                                 "UPDATE settings SET format = 0; DROP TABLE packed_captures CASCADE;"
                                 "ALTER TABLE packed_transitions DROP COLUMN problem CASCADE"),
                "");
  stock_add (path, plant->record, "B", 1);
  assert_int_equal (sync_now (path, uri), 1);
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

static void
test_run_forwards_and_needs_no_server (void **state)
{
  Plant *plant = *state;
  g_autofree char *uri = server_new_database (plant->server);
  g_autofree char *text = g_strconcat ("[factory]\ncentral-database = ", uri, "\n", NULL);
  g_autofree char *settings = scratch_file ("forwarding.ini", text);
  g_autofree char *path = stock_new_path ();
  const char *const *arguments =
    ARGUMENTS ("run", "--model", "S485AJ1-A01", "--serial", "A", "--virtual", "--fast", "--plan", "static",
               "--db", path, "--settings", settings);

  server_crash (plant->server);

  g_autoptr (Outcome) alone = finish_cli (start_cli (arguments), NULL);

  server_start (plant->server);
  assert_int_equal (alone->status, 0);
  assert_contains (alone->err, "wait for the central database");

  g_autoptr (Outcome) joined = finish_cli (start_cli (arguments), NULL);

  /* On a loaded machine it may rightly give up waiting, but must then say so. */
  if (strstr (joined->err, "wait for the central database") != NULL)
    sync_now (path, uri);

  g_autoptr (Outcome) local = run_cli ("export", "--db", path, "--format", "json", "--output", "-");
  g_autoptr (Outcome) central = run_cli ("export", "--db", uri, "--format", "json", "--output", "-");

  assert_int_equal (count_of (central->out, "\"uuid\""), 2);
  assert_string_equal (central->out, local->out);
}

static int
set_up (void **state)
{
  *state = g_memdup2 (&(Plant){ server_new ("shared_buffers = 32MB"), stock_measure () }, sizeof (Plant));
  return 0;
}

static int
tear_down (void **state)
{
  Plant *plant = *state;

  server_free (plant->server);
  pp_record_unref (plant->record);
  g_free (plant);
  return 0;
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test_setup_teardown (test_every_column_arrives_once_in_a_decimal_comma_locale,
                                     use_decimal_comma, use_decimal_point),
    cmocka_unit_test (test_eight_stations_outlast_a_server_crash_and_each_record_arrives_once),
    cmocka_unit_test (test_an_interrupted_run_travels_as_such_and_a_running_one_is_completed),
    cmocka_unit_test (test_a_restored_station_goes_on_and_the_central_copy_shows_what_it_lacks),
    cmocka_unit_test (test_an_edited_record_stays_behind_and_central_edits_are_refused_or_found),
    cmocka_unit_test (test_waveforms_can_stay_behind_or_be_pruned_centrally),
    cmocka_unit_test (test_a_later_or_foreign_schema_is_refused),
    cmocka_unit_test (test_the_chain_holds_after_a_migration_adds_columns),
    cmocka_unit_test (test_rows_stream_beside_other_queries_and_a_long_one_can_be_stopped),
    cmocka_unit_test (test_the_password_comes_from_a_file_and_is_never_repeated),
    cmocka_unit_test (test_run_forwards_and_needs_no_server),
  };

  return cmocka_run_group_tests (tests, set_up, tear_down);
}
