#include "core/store/chain/chain.h"

static const char *
text_or_empty (PpStatement *statement, int column)
{
  const char *text = pp_statement_text (statement, column);

  return text != NULL ? text : "";
}

PpEntry
pp_entry_read (PpStatement *statement)
{
  return (PpEntry){
    pp_statement_integer (statement, 0), text_or_empty (statement, 1),        text_or_empty (statement, 2),
    text_or_empty (statement, 3),        text_or_empty (statement, 4),        text_or_empty (statement, 5),
    text_or_empty (statement, 6),        pp_statement_integer (statement, 7), text_or_empty (statement, 8),
  };
}

static PpHash
compute_link (const PpEntry *entry)
{
  g_autofree char *text =
    g_strjoin ("\n", entry->previous, entry->event, entry->uuid, entry->content, entry->waveforms, NULL);
  g_autofree char *link = g_compute_checksum_for_string (G_CHECKSUM_SHA256, text, -1);

  return pp_hash_from_text (link);
}

static gboolean
digest_event (PpStore *store, const char *event, gint64 run, PpDigest *digest, GError **error)
{
  *digest = (PpDigest){ 0 };
  if (g_str_equal (event, PP_EVENT_BEGIN))
    return pp_digest_beginning (store, run, digest, error);
  return !g_str_equal (event, PP_EVENT_FINISH) || pp_digest_ending (store, run, digest, error);
}

gboolean
pp_entry_check (const PpEntry *self, PpStore *store, PpEntryState *state, GError **error)
{
  PpDigest digest = { 0 };

  if (self->run != 0 && !digest_event (store, self->event, self->run, &digest, error))
    return FALSE;
  if (!g_str_equal (compute_link (self).text, self->link))
    *state = PP_ENTRY_FORGED;
  else if (self->run == 0)
    *state = PP_ENTRY_REMOVED;
  else if (!g_str_equal (digest.content.text, self->content))
    *state = PP_ENTRY_EDITED;
  else if (g_str_equal (digest.waveforms.text, self->waveforms))
    *state = PP_ENTRY_SOUND;
  else
    *state = *digest.waveforms.text == '\0' ? PP_ENTRY_BARE : PP_ENTRY_WAVEFORMS_EDITED;
  return TRUE;
}

gboolean
pp_chain_read_link (PpStore *store, gint64 position, PpHash *link, GError **error)
{
  g_autoptr (PpStatement) statement = pp_database_prepare_cached (
    store, error, "SELECT link FROM chain WHERE id <= ?1 ORDER BY id DESC LIMIT 1", "i", position);
  gboolean found = FALSE;

  if (!pp_statement_next (statement, &found, error))
    return FALSE;
  *link = pp_hash_from_text (found ? pp_statement_text (statement, 0) : NULL);
  return TRUE;
}

gboolean
pp_chain_append (PpStore *store, const char *event, const char *uuid, gint64 run, GError **error)
{
  PpDigest digest;
  PpHash previous;
  PpEntry entry = { 0, event, uuid, digest.content.text, digest.waveforms.text, previous.text };

  if (!digest_event (store, event, run, &digest, error)
      || !pp_chain_read_link (store, G_MAXINT64, &previous, error))
    return FALSE;

  PpHash link = compute_link (&entry);

  entry.link = link.text;
  return pp_chain_insert (store, &entry, error);
}

gboolean
pp_chain_insert (PpStore *store, const PpEntry *entry, GError **error)
{
  return pp_statement_run (
    pp_database_prepare_cached (store, error,
                                "INSERT INTO chain (event, uuid, content, waveforms, previous, link)"
                                " VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT DO NOTHING",
                                "tttttt", entry->event, entry->uuid, entry->content, entry->waveforms,
                                entry->previous, entry->link),
    error);
}

gboolean
pp_chain_has_link (PpStore *store, const char *link, gboolean *found, GError **error)
{
  g_autoptr (PpStatement) statement =
    pp_database_prepare_cached (store, error, "SELECT 1 FROM chain WHERE link = ?1", "t", link);

  return pp_statement_next (statement, found, error);
}

/* Entries are sent in order, so what is shared is a beginning of the chain. Most often that is nearly all of
 * it, so the search strides back from the end before it bisects. */
gboolean
pp_chain_find_shared (PpStore *store, PpStore *other, gint64 *position, GError **error)
{
  gint64 shared = 0;
  gint64 last = 0;

  if (!pp_statement_read_number (pp_database_prepare (store, error, "SELECT max (id) FROM chain", ""), &last,
                                 error))
    return FALSE;
  for (gint64 stride = 1; shared < last; stride = MIN (stride, G_MAXINT32) * 2)
    {
      gint64 probe = MAX (last - stride + 1, last - (last - shared) / 2);
      gboolean found = FALSE;
      PpHash link;

      if (!pp_chain_read_link (store, probe, &link, error)
          || !pp_chain_has_link (other, link.text, &found, error))
        return FALSE;
      if (found)
        shared = probe;
      else
        last = probe - 1;
    }
  *position = shared;
  return TRUE;
}
