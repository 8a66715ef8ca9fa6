#include "tests/support/stock.h"

#include "reports/json/hooks.h"

#include <glib/gstdio.h>
#include <sqlite3.h>

PpRecord *
stock_measure (void)
{
  g_autoptr (Line) line = line_new ("S485AJ1-A01", "good", PP_PROBES_FIXED);

  return line_test (line, "line");
}

int
stock_set_up (void **state)
{
  *state = stock_measure ();
  return 0;
}

int
stock_tear_down (void **state)
{
  pp_record_unref (*state);
  return 0;
}

char *
stock_new_path (void)
{
  g_autofree char *folder = g_uuid_string_random ();
  g_autofree char *name = g_build_filename (folder, "results.db", NULL);

  return scratch_path (name);
}

PpStore *
stock_open (const char *location, PpStoreMode mode)
{
  g_autoptr (GError) error = NULL;
  PpStore *store = pp_store_open (location, mode, &error);

  assert_no_error (error);
  return store;
}

gboolean
stock_begin (PpStore *store, PpRecord *record, const char *serial, GError **error)
{
  g_free (record->uuid);
  g_free (record->serial);
  record->uuid = g_uuid_string_random ();
  record->serial = g_strdup (serial);
  return pp_store_begin_run (store, record, error);
}

gboolean
stock_try_add (PpStore *store, PpRecord *record, const char *serial, GError **error)
{
  return stock_begin (store, record, serial, error) && pp_store_finish_run (store, record, error);
}

void
stock_add (const char *path, PpRecord *record, const char *prefix, int count)
{
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
  g_autoptr (GError) error = NULL;

  for (int i = 1; i <= count; i++)
    {
      g_autofree char *serial = g_strdup_printf ("%s%d", prefix, i);

      stock_try_add (store, record, serial, &error);
      assert_no_error (error);
    }
}

static gboolean
collect (PpRecord *record, gpointer records, GError **error)
{
  g_ptr_array_add (records, pp_record_ref (record));
  return TRUE;
}

GPtrArray *
stock_read (const char *location)
{
  g_autoptr (PpStore) store = stock_open (location, PP_STORE_READ);
  g_autoptr (GError) error = NULL;
  GPtrArray *records = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_record_unref);

  pp_store_each_record (store, NULL, collect, records, &error);
  assert_no_error (error);
  return records;
}

char *
stock_json (const PpRecord *record)
{
  return pp_json_hook_codec.write_result (record);
}

char *
stock_findings (const char *location, const PpWitnesses *witnesses)
{
  g_autoptr (PpStore) store = stock_open (location, PP_STORE_READ);
  g_autoptr (GError) error = NULL;
  g_autoptr (PpVerification) result =
    pp_store_verify (store, witnesses != NULL ? witnesses : &(PpWitnesses){ 0 }, &error);
  GString *text = g_string_new (NULL);

  assert_no_error (error);
  for (guint i = 0; i < result->findings->len; i++)
    {
      const PpFinding *finding = result->findings->pdata[i];

      g_string_append_printf (text, "%s%s:%s", i > 0 ? " " : "", finding->kind,
                              finding->serial != NULL ? finding->serial : "");
    }
  return g_string_free (text, FALSE);
}

static int
keep_first_value (void *answer, int count, char **values, char **names)
{
  g_string_assign (answer, values[0] != NULL ? values[0] : "");
  return 0;
}

char *
stock_ask (const char *path, const char *sql)
{
  GString *answer = g_string_new (NULL);
  sqlite3 *database = NULL;

  assert_int_equal (sqlite3_open (path, &database), SQLITE_OK);
  sqlite3_busy_timeout (database, 60000);
  if (sqlite3_exec (database, sql, keep_first_value, answer, NULL) != SQLITE_OK)
    g_string_assign (answer, sqlite3_errmsg (database));
  sqlite3_close (database);
  return g_string_free (answer, FALSE);
}

void
stock_tamper (const char *path, const char *sql)
{
  g_autofree char *drop = stock_ask (
    path, "SELECT group_concat ('DROP TRIGGER ' || name, ';') FROM sqlite_schema WHERE type = 'trigger'");
  g_autofree char *both = g_strconcat (drop, ";", sql, NULL);

  assert_takes (stock_ask (path, both), "");
}

char *
stock_hash_file (const char *path)
{
  g_autofree char *bytes = NULL;
  gsize size = 0;

  assert_true (g_file_get_contents (path, &bytes, &size, NULL));
  return g_compute_checksum_for_data (G_CHECKSUM_MD5, (const guchar *) bytes, size);
}

goffset
stock_size_of (const char *path)
{
  GStatBuf status;

  assert_int_equal (g_stat (path, &status), 0);
  return status.st_size;
}
