/* The central database with a million units and no waveforms: what a result costs to send and to keep, and
 * how long the usual questions take. The argument is another number of units.
 *
 * A thousand results travel as a station's do, before and after. The rest are copies of the first thousand,
 * made by the server, each with its own serial, lot, station and time. */
#include "core/statistics/lot.h"
#include "core/store/sql/database.h"
#include "core/store/sync.h"
#include "tests/support/postgres-server.h"
#include "tests/support/stock.h"

#include <stdio.h>

#define SENT 1000
#define MEASURED 25

/* 200 stations, lots of 5,000, and a unit every 0.4 s. */
#define COPY_THOUSAND                                                                                        \
  "SET search_path = panelproof; SET synchronous_commit = off;"                                              \
  "DO $$ DECLARE t text; columns text; BEGIN"                                                                \
  " CREATE TEMP TABLE fresh AS SELECT * FROM runs WHERE id <= 1000;"                                         \
  " UPDATE fresh SET id = id + %d, uuid = gen_random_uuid ();"                                               \
  " UPDATE fresh SET serial = 'U' || id, lot = 'L' || id / 5000, station = 'Station ' || mod (id, 200),"     \
  "  started_utc = to_char (timestamp '2026-01-01' + id * interval '0.4 s', "                                \
  "'YYYY-MM-DD\"T\"HH24:MI:SS.US\"Z\"');"                                                                    \
  " INSERT INTO runs SELECT * FROM fresh ORDER BY id;"                                                       \
  " INSERT INTO chain (event, uuid, content, waveforms, previous, link)"                                     \
  "  SELECT event, uuid, hash, hash, hash, hash FROM fresh, unnest ('{begin,finish}'::text[]) event,"        \
  "  encode (sha256 (CAST (uuid || event AS bytea)), 'hex') hash;"                                           \
  " FOR t, columns IN SELECT relname, string_agg (quote_ident (attname), ',' ORDER BY attnum)"               \
  "  FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid"                                             \
  "  WHERE relnamespace = 'panelproof'::regnamespace AND relkind = 'r' AND attnum > 1"                       \
  "  AND relname ~ '^(packed_|items|outcomes)' GROUP BY relname LOOP"                                        \
  "  EXECUTE format ('INSERT INTO %%I SELECT owner + %d, %%s FROM %%I WHERE owner <= 1000', t, columns, t);" \
  " END LOOP; PERFORM setval ('runs_id_seq', (SELECT max (id) FROM fresh)); END $$"

static double
now_s (void)
{
  return (double) g_get_monotonic_time () / G_USEC_PER_SEC;
}

static double
ask_number (const char *uri, const char *sql)
{
  g_autofree char *answer = server_ask (uri, sql);
  double number = 0;

  if (!pp_number_parse (answer, &number))
    fail_msg ("%s", answer);
  return number;
}

static double
read_cpu_s (gint64 pid)
{
  g_autofree char *path = g_strdup_printf ("/proc/%" G_GINT64_FORMAT "/schedstat", pid);
  g_autofree char *text = NULL;

  assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return g_ascii_strtod (text, NULL) / 1e9;
}

static void
fill_station (const char *path, const GPtrArray *records, const char *prefix)
{
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
  double finishing_s = 0;

  for (guint i = 0; i < SENT; i++)
    {
      g_autofree char *serial = g_strdup_printf ("%s%u", prefix, i);
      PpRecord *record = records->pdata[i % records->len];

      assert_true (stock_begin (store, record, serial, NULL));

      double start_s = now_s ();

      assert_true (pp_store_finish_run (store, record, NULL));
      finishing_s += now_s () - start_s;
    }
  printf ("%-44s %8.1f ms\n", "Station: storing a verdict, mean", 1000 * finishing_s / SENT);
}

/* Returns the server's processor time for each result. */
static double
send_thousand (const char *uri, const GPtrArray *records, const char *prefix)
{
  g_autofree char *path = stock_new_path ();
  g_autoptr (GError) error = NULL;
  PpSyncReport report;
  gint64 pid = 0;

  fill_station (path, records, prefix);

  g_autoptr (PpStore) store = stock_open (path, PP_STORE_READ);
  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_CENTRAL);

  assert_true (pp_statement_read_number (
    pp_database_prepare_cached (central, NULL, "SELECT pg_backend_pid ()", ""), &pid, NULL));

  double log_bytes = ask_number (uri, "SELECT pg_current_wal_lsn () - '0/0'");
  double cpu_s = read_cpu_s (pid);
  double start_s = now_s ();

  pp_store_sync (store, central, PP_SYNC_NO_WAVEFORMS, &report, &error);
  assert_no_error (error);
  assert_int_equal (report.sent, SENT);
  cpu_s = (read_cpu_s (pid) - cpu_s) / SENT;
  printf ("%-44s %8.0f results/s\n", "Sync", SENT / (now_s () - start_s));
  printf ("%-44s %8.2f ms\n", "  server's processor time for each", 1000 * cpu_s);
  printf ("%-44s %8.1f kB\n", "  server's log for each",
          (ask_number (uri, "SELECT pg_current_wal_lsn () - '0/0'") - log_bytes) / SENT / 1000);
  printf ("%-44s %8.1f kB\n", "  station's file for each, with waveforms",
          (double) stock_size_of (path) / SENT / 1000);
  return cpu_s;
}

static gboolean
skip_record (PpRecord *record, gpointer unused, GError **error)
{
  return TRUE;
}

static void
lap (const char *title, double *start_s, const GError *error)
{
  assert_no_error (error);
  printf ("%-44s %8.0f ms\n", title, 1000 * (now_s () - *start_s));
  *start_s = now_s ();
}

static void
ask_questions (const char *uri)
{
  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_READ);
  g_autoptr (GError) error = NULL;
  PpFilter lot = { .lot = "L1" };
  PpCounts counts;
  PpYield yield;
  double start_s = now_s ();

  pp_store_each_record (central, &(PpFilter){ .serial = "U5001" }, skip_record, NULL, &error);
  lap ("One serial's whole record", &start_s, error);

  g_autoptr (GPtrArray) page = pp_store_list (central, NULL, 0, 100, &error);

  lap ("The newest 100 results", &start_s, error);
  pp_store_yield (central, &lot, &yield, &error);
  lap ("Yield of a lot of 5,000", &start_s, error);

  g_autoptr (PpLot) figures = pp_lot_load (central, &lot, NULL, &error);

  lap ("That lot's values, for statistics", &start_s, error);
  pp_store_count (central, NULL, &counts, &error);
  lap ("All verdicts, counted", &start_s, error);
  ask_number (uri,
              "SELECT count (*) FILTER (WHERE verdict = 'PASS') FROM panelproof.results GROUP BY station");
  lap ("Passes by station, through the view", &start_s, NULL);
  assert_int_equal (page->len, 100);
  assert_int_equal (yield.units, 5000);
  assert_int_equal (figures->origins->len, 5000);
}

int
main (int argc, char **argv)
{
  int units = MAX (argc > 1 ? (int) g_ascii_strtoll (argv[1], NULL, 10) : 1000000, 12 * SENT);
  g_autoptr (Server) server = server_new ("shared_buffers = 2GB\nmax_wal_size = 8GB\nwork_mem = 64MB");
  g_autofree char *uri = server_new_database (server);
  g_autoptr (GPtrArray) records = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_record_unref);
  g_autoptr (Line) good = line_new ("S485AJ1-A01", "good", PP_PROBES_FIXED);
  g_autoptr (Line) slow = line_new ("S485AJ1-A01", "slow", PP_PROBES_FIXED);

  setvbuf (stdout, NULL, _IOLBF, 0);
  for (int i = 0; i < MEASURED; i++)
    g_ptr_array_add (records, line_test (i == 0 ? slow : good, "line"));

  double empty_s = send_thousand (uri, records, "A");

  for (int first = SENT; first < units - SENT; first += SENT)
    {
      g_autofree char *sql = g_strdup_printf (COPY_THOUSAND, first, first);

      assert_takes (server_ask (uri, sql), "");
    }
  assert_takes (server_ask (uri, "VACUUM ANALYZE"), "");

  double full_s = send_thousand (uri, records, "B");
  double count = ask_number (uri, "SELECT count (*) FROM panelproof.results");

  printf ("%-44s %8.0f\n", "Units", count);
  printf ("%-44s %8.2f\n", "Cost of a result, full over empty", full_s / empty_s);
  printf ("%-44s %8.1f kB\n", "Disk for each, with indexes",
          ask_number (uri, "SELECT pg_database_size (current_database ())") / count / 1000);
  ask_questions (uri);
  return 0;
}
