#include "core/store/verify.h"

#include "core/store/chain/chain.h"
#include "core/store/sql/engine.h"
#include "core/store/tables/runs.h"

/* Each entry, whether it follows the one that it names, and whether its waveforms may be gone. A station's
 * chain is one line. The central database has one for each station, and takes results without waveforms. */
#define STATION_ENTRIES                                                                                      \
  PP_SELECT_ENTRIES (", c.previous = coalesce ((SELECT link FROM chain p WHERE p.id < c.id"                  \
                     " ORDER BY p.id DESC LIMIT 1), ''), " PP_HAS_ENTRY (PP_EVENT_PRUNE, "c.uuid"))          \
  " ORDER BY c.id"
#define CENTRAL_ENTRIES                                                                                      \
  PP_SELECT_ENTRIES (", c.previous = '' OR (SELECT count (*) FROM chain p WHERE p.link = c.previous) > 0, "  \
                     "1")

typedef struct
{
  PpStore *store;
  PpVerification *result;
  GHashTable *named; /* the runs that have a finding */
} Check;

static void
free_finding (gpointer data)
{
  PpFinding *finding = data;

  g_free (finding->uuid);
  g_free (finding->serial);
  g_free (finding->text);
  g_free (finding);
}

static char *
copy_text (const char *text)
{
  return text != NULL && *text != '\0' ? g_utf8_make_valid (text, -1) : NULL;
}

/* Only a run's first finding counts. */
static void
report (Check *self, const char *kind, const char *uuid, const char *serial, const char *text)
{
  if (uuid != NULL && !g_hash_table_add (self->named, g_strdup (uuid)))
    return;
  if (self->result->n_findings++ >= PP_VERIFY_MAX_FINDINGS)
    return;

  PpFinding finding = { kind, copy_text (uuid), copy_text (serial), copy_text (text) };

  g_ptr_array_add (self->result->findings, g_memdup2 (&finding, sizeof finding));
}

static gboolean
check_entry (Check *self, PpStatement *row, GError **error)
{
  static const char *const findings[][2] = {
    [PP_ENTRY_BARE] = { "edited", "Its waveforms were removed, and not by pruning." },
    [PP_ENTRY_FORGED] = { "chain", "Its entry in the chain was edited." },
    [PP_ENTRY_REMOVED] = { "removed", "The record was removed." },
    [PP_ENTRY_EDITED] = { "edited", "The record was edited, or a part of it was removed." },
    [PP_ENTRY_WAVEFORMS_EDITED] = { "edited", "A waveform was edited or removed." },
  };
  PpEntry entry = pp_entry_read (row);
  PpEntryState state = PP_ENTRY_SOUND;

  if (g_cancellable_set_error_if_cancelled (self->store->cancellable, error)
      || !pp_entry_check (&entry, self->store, &state, error))
    return FALSE;
  self->result->records += g_str_equal (entry.event, PP_EVENT_BEGIN);
  if (!pp_statement_integer (row, PP_ENTRY_COLUMNS))
    {
      g_autofree char *text = g_strdup_printf (
        "Records were removed just before %s (%s): the chain breaks there.", entry.serial, entry.uuid);

      report (self, "removed", NULL, NULL, text);
    }
  if (state == PP_ENTRY_BARE && pp_statement_integer (row, PP_ENTRY_COLUMNS + 1))
    self->result->bare++;
  else if (state != PP_ENTRY_SOUND)
    report (self, findings[state][0], entry.uuid, entry.serial, findings[state][1]);
  return TRUE;
}

static gboolean
check_entries (Check *self, gboolean central, GError **error)
{
  g_autoptr (PpStatement) rows =
    pp_database_prepare (self->store, error, central ? CENTRAL_ENTRIES : STATION_ENTRIES, "");
  gboolean has_row = FALSE;

  while (pp_statement_next (rows, &has_row, error))
    {
      if (!has_row)
        return TRUE;
      if (!check_entry (self, rows, error))
        break;
    }
  return FALSE;
}

/* Each row of `sql` is a finding: a uuid, a serial and a text. */
static gboolean
report_rows (Check *self, const char *kind, const char *sql, GError **error)
{
  g_autoptr (PpStatement) rows = pp_database_prepare (self->store, error, sql, "");
  gboolean has_row = FALSE;

  while (pp_statement_next (rows, &has_row, error))
    {
      if (!has_row)
        return TRUE;
      report (self, kind, pp_statement_text (rows, 0), pp_statement_text (rows, 1),
              pp_statement_text (rows, 2));
    }
  return FALSE;
}

static gboolean
check_for_additions (Check *self, GError **error)
{
  const PpSqlTable *table = NULL;
  gboolean checked =
    report_rows (self, "added",
                 "SELECT uuid, serial, 'The record is not in the chain: no station wrote it.'"
                 " FROM runs r WHERE NOT " PP_HAS_ENTRY (PP_EVENT_BEGIN, "r.uuid"),
                 error);

  for (gsize i = 0; checked && (table = pp_runs_ending_table (i)) != NULL; i++)
    {
      g_autofree char *sql = g_strdup_printf (
        "SELECT uuid, serial, 'Its result is not in the chain: no station wrote it.' FROM runs r"
        " WHERE NOT " PP_HAS_ENTRY (PP_EVENT_FINISH,
                                    "r.uuid") " AND (SELECT count (*) FROM %s WHERE owner = r.id) > 0",
        table->name);

      checked = report_rows (self, "added", sql, error);
    }
  return checked;
}

static gboolean
check_station_file (Check *self, GError **error)
{
  PpHash head;

  if (!report_rows (
        self, "damaged",
        "SELECT NULL, NULL, 'The file is damaged: ' || integrity_check FROM pragma_integrity_check"
        " WHERE integrity_check <> 'ok'",
        error)
      || !report_rows (
        self, "removed",
        "SELECT NULL, NULL, 'Records were removed from the end of the chain.' FROM sqlite_sequence"
        " WHERE name = 'chain' AND seq > (SELECT coalesce (max (id), 0) FROM chain)"
        " UNION ALL SELECT NULL, NULL, 'Records were removed from what was once the end of the chain.'"
        " FROM chain c WHERE id > 1 AND NOT EXISTS (SELECT 1 FROM chain WHERE id = c.id - 1)"
        " AND previous = coalesce ((SELECT link FROM chain WHERE id < c.id ORDER BY id DESC), '')",
        error)
      || !pp_chain_read_link (self->store, G_MAXINT64, &head, error))
    return FALSE;
  self->result->head = copy_text (head.text);
  return TRUE;
}

static gboolean
check_head (Check *self, const char *head, GError **error)
{
  gboolean found = FALSE;

  if (!pp_chain_has_link (self->store, head, &found, error))
    return FALSE;
  if (!found)
    report (self, "chain", NULL, NULL,
            "The chain does not hold the given head: it was cut short or written anew.");
  return TRUE;
}

static gboolean
count_witnessed (Check *self, gint64 shared, GError **error)
{
  return pp_statement_read_number (
    pp_database_prepare (
      self->store, error,
      "SELECT count (*) FROM chain WHERE id <= ?1 AND event = '" PP_EVENT_BEGIN "'"
      " AND uuid NOT IN (SELECT uuid FROM chain WHERE id > ?1 AND event = '" PP_EVENT_FINISH "')",
      "i", shared),
    &self->result->witnessed, error);
}

/* Where the two chains part, the central one must neither go on, nor tell the next event differently. What
 * the station forwarded during the check is no finding, so this runs outside the snapshot and looks here
 * again. */
static gboolean
check_against_central (Check *self, PpStore *central, GError **error)
{
  gint64 shared = 0;
  gboolean has_next = FALSE;
  gboolean differs = FALSE;
  gboolean found = FALSE;
  PpHash link;

  if (!pp_chain_find_shared (self->store, central, &shared, error)
      || !pp_chain_read_link (self->store, shared, &link, error) || !count_witnessed (self, shared, error))
    return FALSE;

  g_autoptr (PpStatement) next = pp_database_prepare (
    self->store, error,
    "SELECT uuid, event FROM chain WHERE id > ?1 AND event <> '" PP_EVENT_PRUNE "' ORDER BY id", "i", shared);

  if (!pp_statement_next (next, &has_next, error))
    return FALSE;

  g_autoptr (PpStatement) others = pp_database_prepare_cached (
    central, error, "SELECT link FROM chain WHERE (previous = ?1 AND ?1 <> '') OR (uuid = ?2 AND event = ?3)",
    "ttt", link.text, has_next ? pp_statement_text (next, 0) : NULL,
    has_next ? pp_statement_text (next, 1) : NULL);

  pp_statement_reset (next);
  if (!pp_statement_next (others, &differs, error)
      || (differs && !pp_chain_has_link (self->store, pp_statement_text (others, 0), &found, error)))
    return FALSE;
  if (differs && !found)
    report (
      self, "chain", NULL, NULL,
      "The central database has entries of this chain that the file lacks: it was cut short, written anew or "
      "restored from an older backup.");
  return TRUE;
}

static gboolean
check_snapshot (Check *self, const char *head, GError **error)
{
  gboolean central = pp_database_dialect (self->store) == PP_DIALECT_POSTGRESQL;

  return check_entries (self, central, error) && (central || check_station_file (self, error))
         && check_for_additions (self, error) && (head == NULL || check_head (self, head, error));
}

PpVerification *
pp_store_verify (PpStore *store, const PpWitnesses *witnesses, GError **error)
{
  g_autoptr (PpVerification) result = g_new0 (PpVerification, 1);
  g_autoptr (GHashTable) named = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Check self = { store, result, named };

  result->witnessed = -1;
  result->findings = g_ptr_array_new_with_free_func (free_finding);
  if (!pp_database_begin_reading (store, error)
      || !pp_database_end (store, check_snapshot (&self, witnesses->head, error), error)
      || (witnesses->central != NULL && !check_against_central (&self, witnesses->central, error)))
    return NULL;
  return g_steal_pointer (&result);
}

void
pp_verification_free (PpVerification *self)
{
  g_ptr_array_unref (self->findings);
  g_free (self->head);
  g_free (self);
}
