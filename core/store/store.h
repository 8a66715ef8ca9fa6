/* The SQLite file of results. Rows are only ever added. One store is for one thread at a time. */
#pragma once

#include "core/record/record.h"

typedef struct PpStore PpStore;

typedef enum
{
  PP_STORE_READ,  /* the file must exist */
  PP_STORE_WRITE, /* makes the file, and its folder, if need be */
} PpStoreMode;

/* In the XDG data folder. */
char *pp_store_default_path (void);

PpStore *pp_store_open (const char *path, PpStoreMode mode, GError **error);
void pp_store_free (PpStore *self);

/* Stores that a run has begun, and sets `attempt`. A run that is never finished reads as interrupted. */
gboolean pp_store_begin_run (PpStore *self, PpRecord *record, GError **error);

/* Stores the rest. It is on the disk when this returns. */
gboolean pp_store_finish_run (PpStore *self, const PpRecord *record, GError **error);

/* NULL members match anything. */
typedef struct
{
  const char *model;
  const char *lot;
  const char *serial;
  const char *verdict;
} PpFilter;

typedef gboolean (*PpRecordFunc) (PpRecord *record, gpointer user_data, GError **error);

/* Oldest first, one at a time. Stops when `func` fails. */
gboolean pp_store_each_record (PpStore *self, const PpFilter *filter, PpRecordFunc func, gpointer user_data,
                               GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStore, pp_store_free)
