/* What results.c selects, and rows.c reads. */
#pragma once

#include "core/store/query-results.h"

/* The items that all results with one limits hash share. Each row's values are put into them in turn. */
typedef struct
{
  gint64 newest_id;
  guint rank; /* 0 for the newest */
  GPtrArray *items;
  const PpItem **column;
  char *hash;
} PpLayout;

struct PpResults
{
  PpStore *store;
  GArray *ids;         /* gint64, newest first */
  GHashTable *layouts; /* by limits hash */
  GPtrArray *columns;
  PpLayout *no_items;
};
