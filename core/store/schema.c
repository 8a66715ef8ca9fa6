#include "core/store/schema.h"

#define APPLICATION_ID 1347440710 /* "PPPF" */

#define READING_COLUMNS                                                                                      \
  " position INTEGER NOT NULL, kind TEXT NOT NULL, bare_backlight INTEGER NOT NULL,"                         \
  " red INTEGER, green INTEGER, blue INTEGER, has_box INTEGER, box_left REAL, box_top REAL, box_right REAL," \
  " box_bottom REAL, box_red INTEGER, box_green INTEGER, box_blue INTEGER, point_x REAL, point_y REAL,"      \
  " meter TEXT, tristimulus_x REAL, tristimulus_y REAL, tristimulus_z REAL, below_range INTEGER,"            \
  " range_floor REAL, spectrum BLOB, problem TEXT, PRIMARY KEY (owner, position)"

/* Step n takes a store from version n to n + 1. A released step is never edited. */
static const char *const steps[] = {
  "CREATE TABLE model_files (hash TEXT PRIMARY KEY, text TEXT NOT NULL);"

  "CREATE TABLE runs (id INTEGER PRIMARY KEY, model_hash TEXT NOT NULL REFERENCES model_files,"
  " uuid TEXT NOT NULL UNIQUE, serial TEXT NOT NULL, attempt INTEGER NOT NULL, model TEXT NOT NULL,"
  " plan TEXT NOT NULL, lot TEXT NOT NULL, operator TEXT NOT NULL, station TEXT NOT NULL,"
  " program_version TEXT NOT NULL, started_utc TEXT NOT NULL, utc_offset_s INTEGER NOT NULL,"
  " simulated INTEGER NOT NULL, partial INTEGER NOT NULL, bits INTEGER NOT NULL, active_width_mm REAL,"
  " active_height_mm REAL, limits_hash TEXT NOT NULL);"
  "CREATE INDEX runs_by_serial ON runs (serial, model);"
  "CREATE INDEX runs_by_lot ON runs (lot);"
  "CREATE INDEX runs_by_time ON runs (started_utc);"

  "CREATE TABLE outcomes (owner INTEGER PRIMARY KEY REFERENCES runs, position INTEGER NOT NULL,"
  " verdict TEXT NOT NULL, reason TEXT, seconds REAL);"

  "CREATE TABLE items (owner INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL, id TEXT NOT NULL,"
  " label TEXT NOT NULL, unit TEXT NOT NULL, decimals INTEGER NOT NULL, min REAL, typical REAL, max REAL,"
  " guard_band REAL, value REAL, lower_bound INTEGER NOT NULL, verdict TEXT NOT NULL,"
  " marginal INTEGER NOT NULL, reason TEXT, detail TEXT, PRIMARY KEY (owner, position)) WITHOUT ROWID;"

  "CREATE TABLE readings (owner INTEGER NOT NULL REFERENCES runs," READING_COLUMNS ");"

  "CREATE TABLE transitions (owner INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,"
  " from_code INTEGER NOT NULL, to_code INTEGER NOT NULL, time_ms REAL, overshoot_percent REAL,"
  " ripple_hz REAL, problem TEXT, waveform BLOB, PRIMARY KEY (owner, position));"

  "CREATE TABLE captures (owner INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,"
  " code INTEGER NOT NULL, contrast_percent REAL, jeita_db REAL, vesa_db REAL, frequency_hz REAL,"
  " problem TEXT, waveform BLOB, PRIMARY KEY (owner, position));"

  "CREATE TABLE instruments (owner INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,"
  " title TEXT NOT NULL, driver TEXT NOT NULL, link TEXT NOT NULL, identity TEXT NOT NULL,"
  " PRIMARY KEY (owner, position)) WITHOUT ROWID;"

  "CREATE TABLE notes (owner INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,"
  " kind TEXT NOT NULL, text TEXT NOT NULL, PRIMARY KEY (owner, position)) WITHOUT ROWID;"

  "CREATE TABLE timeline (owner INTEGER NOT NULL REFERENCES runs, position INTEGER NOT NULL,"
  " kind TEXT NOT NULL, start_s REAL, duration_s REAL, text TEXT NOT NULL,"
  " PRIMARY KEY (owner, position)) WITHOUT ROWID;"

  "CREATE TABLE backlights (id INTEGER PRIMARY KEY, station TEXT NOT NULL, model TEXT NOT NULL,"
  " simulated INTEGER NOT NULL, measured_utc TEXT NOT NULL, expires_utc TEXT NOT NULL, probes TEXT NOT NULL);"
  "CREATE TABLE backlight_readings (owner INTEGER NOT NULL REFERENCES backlights," READING_COLUMNS ");"

  "CREATE TABLE corrections (id INTEGER PRIMARY KEY, station TEXT NOT NULL, model TEXT NOT NULL,"
  " simulated INTEGER NOT NULL, probe TEXT NOT NULL, identity TEXT NOT NULL, made_utc TEXT NOT NULL,"
  " source TEXT NOT NULL, removed INTEGER NOT NULL,"
  " xx REAL, xy REAL, xz REAL, yx REAL, yy REAL, yz REAL, zx REAL, zy REAL, zz REAL);",
};

#define CURRENT_VERSION ((gint64) G_N_ELEMENTS (steps))

static gboolean
query (PpStore *store, const char *sql, gint64 *number, GError **error)
{
  return pp_database_read_number (store, pp_database_prepare (store, error, sql, ""), number, error);
}

static gboolean
read_version (PpStore *store, gint64 *version, GError **error)
{
  g_autoptr (PpStatement) statement =
    pp_database_prepare (store, error,
                         "SELECT user_version, application_id, (SELECT count (*) FROM sqlite_schema) FROM "
                         "pragma_user_version, pragma_application_id",
                         "");

  if (statement == NULL || !pp_database_finish (store, statement, error))
    return FALSE;
  *version = sqlite3_column_int64 (statement, 0);

  gboolean is_new = *version == 0 && sqlite3_column_int64 (statement, 2) == 0;

  if (!is_new && (sqlite3_column_int64 (statement, 1) != APPLICATION_ID || *version < 0))
    return pp_fail (error, PP_ERROR_STORE, "%s is another program's database. Choose another file.",
                    store->path);
  if (*version > CURRENT_VERSION)
    return pp_fail (error, PP_ERROR_STORE,
                    "%s has format %" G_GINT64_FORMAT ", from a later release. Update Panelproof.",
                    store->path, *version);
  return TRUE;
}

/* The version is read again under the lock, since another station may have just done this. */
static gboolean
migrate (PpStore *store, GError **error)
{
  g_autofree char *stamp = g_strdup_printf (
    "PRAGMA application_id = %d; PRAGMA user_version = %" G_GINT64_FORMAT, APPLICATION_ID, CURRENT_VERSION);
  gint64 version = 0;

  if (!query (store, "PRAGMA user_version", &version, error))
    return FALSE;
  for (; version < CURRENT_VERSION; version++)
    if (!pp_database_execute (store, steps[version], error))
      return FALSE;
  return pp_database_execute (store, stamp, error);
}

/* SQLite does not wait for the lock that this change needs, so two programs starting at once must retry. */
static gboolean
use_write_ahead_log (PpStore *store, GError **error)
{
  for (int attempt = 0; attempt < 100; attempt++)
    {
      int status = sqlite3_exec (store->database, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);

      if (status == SQLITE_OK)
        return TRUE;
      if (status != SQLITE_BUSY)
        break;
      g_usleep (20000);
    }
  return pp_database_fail (store, error);
}

gboolean
pp_schema_prepare (PpStore *store, PpStoreMode mode, GError **error)
{
  gint64 version = 0;

  if (!read_version (store, &version, error))
    return FALSE;
  if (mode == PP_STORE_READ)
    return version == CURRENT_VERSION
           || pp_fail (error, PP_ERROR_STORE, "%s is empty: no station has written to it.", store->path);
  /* Small pages would each hold one waveform and be half empty. This counts only for a new file. */
  if (!pp_database_execute (store, "PRAGMA page_size = 32768", error))
    return FALSE;
  /* Readers then never hold up a test, and a commit survives a power cut. */
  if (!use_write_ahead_log (store, error)
      || !pp_database_execute (store, "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON", error))
    return FALSE;
  return version == CURRENT_VERSION
         || (pp_database_begin (store, error) && pp_database_end (store, migrate (store, error), error));
}
