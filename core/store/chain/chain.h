/* The hash chain: one entry for each thing that happened to a run, each linked to the one before. The central
 * database holds every station's entries. */
#pragma once

#include "core/store/chain/digest.h"

#define PP_EVENT_BEGIN "begin"
#define PP_EVENT_FINISH "finish"
#define PP_EVENT_PRUNE "prune"

/* Its texts last until its statement's next row. */
typedef struct
{
  gint64 position;
  const char *event, *uuid, *content, *waveforms, *previous, *link;
  gint64 run; /* 0 if it is gone */
  const char *serial;
} PpEntry;

/* The start of a query for entries; `more_columns` follow PP_ENTRY_COLUMNS of them. */
#define PP_ENTRY_COLUMNS 9
#define PP_SELECT_ENTRIES(more_columns)                                                                      \
  "SELECT c.id, c.event, c.uuid, c.content, c.waveforms, c.previous, c.link, r.id, r.serial" more_columns    \
  " FROM chain c LEFT JOIN runs r ON r.uuid = c.uuid"

#define PP_HAS_ENTRY(event, uuid)                                                                            \
  "EXISTS (SELECT 1 FROM chain e WHERE e.uuid = " uuid " AND e.event = '" event "')"

PpEntry pp_entry_read (PpStatement *statement);

typedef enum
{
  PP_ENTRY_SOUND,
  PP_ENTRY_BARE,    /* sound, but its waveforms are gone */
  PP_ENTRY_FORGED,  /* the entry does not match its own link */
  PP_ENTRY_REMOVED, /* its run is gone */
  PP_ENTRY_EDITED,
  PP_ENTRY_WAVEFORMS_EDITED,
} PpEntryState;

/* Compares the entry with what the tables hold now. */
gboolean pp_entry_check (const PpEntry *self, PpStore *store, PpEntryState *state, GError **error);

/* Within the transaction that wrote the event. */
gboolean pp_chain_append (PpStore *store, const char *event, const char *uuid, gint64 run, GError **error);

/* Does nothing if the central database already has it. */
gboolean pp_chain_insert (PpStore *store, const PpEntry *entry, GError **error);

/* Of a station's last entry up to `position`, or "" if there is none. */
gboolean pp_chain_read_link (PpStore *store, gint64 position, PpHash *link, GError **error);

gboolean pp_chain_has_link (PpStore *store, const char *link, gboolean *found, GError **error);

/* The last position of a station's chain that `other` also holds, or 0. */
gboolean pp_chain_find_shared (PpStore *store, PpStore *other, gint64 *position, GError **error);
