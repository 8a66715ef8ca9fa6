/* Questions to a store, local or central. */
#pragma once

#include "core/store/store.h"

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
