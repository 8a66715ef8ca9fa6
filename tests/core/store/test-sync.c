/* What arrives in the central database, and what stays behind. */
#include "core/store/backup.h"
#include "core/store/prune.h"
#include "tests/core/store/synthetic.h"
#include "tests/support/plant.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"

static void
test_every_column_arrives_once_in_a_decimal_comma_locale (void **state)
{
  g_autofree char *uri = server_new_database (((Plant *) *state)->server);
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpRecord) written = synthetic_record ();

  stock_add (path, written, "'; DROP TABLE runs; -- 面板", 1);
  assert_int_equal (plant_sync (path, uri), 1);
  assert_int_equal (plant_sync (path, uri), 0);
  assert_int_equal (plant_sync_with (path, uri, PP_SYNC_FROM_START, NULL), 0);

  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);
  g_autoptr (PpRecord) read = pp_store_get_record (central, 1, NULL);

  assert_same_record (read, written);
  assert_takes (server_ask (uri, "SELECT count (*) FROM panelproof.results"), "1");
  assert_intact (uri);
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
  plant_sync_with (path, uri, PP_SYNC_HOLD_RUNNING, NULL);
  assert_takes (server_ask (uri, sql), "");
  plant_sync (path, uri);
  assert_takes (server_ask (uri, sql), "ERRORtrue");
  assert_true (pp_store_finish_run (store, plant->record, NULL));
  assert_int_equal (plant_sync (path, uri), 1);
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
  assert_int_equal (plant_sync (path, uri), 5);
  stock_add (restored, record, "C", 30);

  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);

  assert_takes (stock_findings (path, &(PpWitnesses){ .central = central }), "");
  assert_takes (stock_findings (restored, &(PpWitnesses){ .central = central }), "chain:");
  assert_int_equal (plant_sync (restored, uri), 30);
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
  assert_int_equal (plant_sync_with (path, uri, PP_SYNC_DEFAULT, &error), 2);
  assert_error_says (error, "left out");
  assert_findings (uri, "edited:A2");
  stock_tamper (path, "UPDATE outcomes SET reason = rtrim (reason, 'x')");
  assert_int_equal (plant_sync_with (path, uri, PP_SYNC_FROM_START, NULL), 1);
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
  plant_sync (path, uri);
  stock_add (path, record, "B", 1);
  plant_sync_with (path, uri, PP_SYNC_NO_WAVEFORMS, NULL);
  stock_add (path, record, "C", 1);
  assert_takes (server_ask (uri, "UPDATE panelproof.settings SET keep_waveforms = false"), "");
  plant_sync (path, uri);
  assert_takes (server_ask (uri, sql), "1");

  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);

  assert_true (pp_store_prune (central, future, &pruned, NULL));
  assert_int_equal (pruned, 1);
  assert_takes (server_ask (uri, sql), "0");
  assert_intact (uri);
}

static void
test_a_check_against_the_central_copy_says_how_many_records_it_covers (void **state)
{
  Plant *plant = *state;
  g_autofree char *uri = server_new_database (plant->server);
  g_autofree char *path = stock_new_path ();
  g_autofree char *stranger = stock_new_path ();
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);

  stock_add (path, plant->record, "A", 2);
  assert_true (stock_begin (store, plant->record, "HALF", NULL));
  plant_sync (path, uri);
  assert_true (pp_store_finish_run (store, plant->record, NULL));
  stock_add (path, plant->record, "B", 1);
  stock_add (stranger, plant->record, "C", 1);

  g_autoptr (Outcome) partly = run_cli ("verify", "--db", path, "--against", uri, "--json");
  g_autoptr (Outcome) unknown = run_cli ("verify", "--db", stranger, "--against", uri);

  assert_int_equal (json_object_get_int_member (partly->json, "records"), 4);
  assert_int_equal (json_object_get_int_member (partly->json, "witnessed"), 2);
  assert_contains (unknown->out, "vouches for 0 of them");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test_setup_teardown (test_every_column_arrives_once_in_a_decimal_comma_locale,
                                     use_decimal_comma, use_decimal_point),
    cmocka_unit_test (test_an_interrupted_run_travels_as_such_and_a_running_one_is_completed),
    cmocka_unit_test (test_a_restored_station_goes_on_and_the_central_copy_shows_what_it_lacks),
    cmocka_unit_test (test_an_edited_record_stays_behind_and_central_edits_are_refused_or_found),
    cmocka_unit_test (test_waveforms_can_stay_behind_or_be_pruned_centrally),
    cmocka_unit_test (test_a_check_against_the_central_copy_says_how_many_records_it_covers),
  };

  return cmocka_run_group_tests (tests, plant_set_up, plant_tear_down);
}
