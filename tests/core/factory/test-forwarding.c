/* Stations that forward in the background, to a server that comes and goes. */
#include "core/factory/factory.h"
#include "core/statistics/lot.h"
#include "reports/json/hooks.h"
#include "tests/support/plant.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"

#define STATIONS 8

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
    plant_sync (path, uri);

  g_autoptr (Outcome) local = run_cli ("export", "--db", path, "--format", "json", "--output", "-");
  g_autoptr (Outcome) central = run_cli ("export", "--db", uri, "--format", "json", "--output", "-");

  assert_int_equal (count_of (central->out, "\"uuid\""), 2);
  assert_string_equal (central->out, local->out);
}

/* It takes connections and never answers, and the URI sets no time-out, so whatever waited for it would hang.
 */
static char *
listen_silently (GSocketListener *listener)
{
  g_autoptr (GSocketAddress) loopback = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) bound = NULL;

  assert_true (g_socket_listener_add_address (listener, loopback, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP,
                                              NULL, &bound, NULL));
  return g_strdup_printf ("postgresql://station@127.0.0.1:%u/plant?connect_timeout=0",
                          g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));
}

static void
test_a_silent_server_holds_up_no_test (void **state)
{
  g_autoptr (GSocketListener) listener = g_socket_listener_new ();
  g_autofree char *uri = listen_silently (listener);
  g_autofree char *text = g_strconcat ("[factory]\ncentral-database = ", uri, "\n", NULL);
  g_autofree char *settings = scratch_file ("silent.ini", text);
  g_autofree char *path = stock_new_path ();
  g_autoptr (Outcome) run = run_cli ("run", "--model", "S485AJ1-A01", "--serial", "A", "--virtual", "--fast",
                                     "--plan", "static", "--db", path, "--settings", settings);

  assert_int_equal (run->status, 0);
  assert_contains (run->err, "wait for the central database");
}

/* The server agrees to TLS first, so the program ends while its connecting thread is busy in OpenSSL. */
static void
test_a_reader_that_is_stopped_while_connecting_keeps_its_exit_status (void **state)
{
  for (int i = 0; i < 12; i++)
    {
      g_autoptr (GSocketListener) listener = g_socket_listener_new ();
      g_autofree char *uri = listen_silently (listener);
      GSubprocess *reader = start_cli (ARGUMENTS ("list", "--db", uri));
      g_autoptr (GSocket) client = g_socket_listener_accept_socket (listener, NULL, NULL, NULL);
      char request[8];

      assert_int_equal (g_socket_receive (client, request, sizeof request, NULL, NULL), sizeof request);
      assert_int_equal (g_socket_send (client, "S", 1, NULL, NULL), 1);
      g_subprocess_send_signal (reader, SIGINT);

      g_autoptr (Outcome) list = finish_cli (reader, NULL);

      assert_int_equal (list->status, 4);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_eight_stations_outlast_a_server_crash_and_each_record_arrives_once),
    cmocka_unit_test (test_run_forwards_and_needs_no_server),
    cmocka_unit_test (test_a_silent_server_holds_up_no_test),
    cmocka_unit_test (test_a_reader_that_is_stopped_while_connecting_keeps_its_exit_status),
  };

  return cmocka_run_group_tests (tests, plant_set_up, plant_tear_down);
}
