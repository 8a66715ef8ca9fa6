/* Structs to rows and back, by a list of columns, from which the table itself is made. */
#pragma once

#include "core/store/tables/column.h"

typedef struct
{
  const char *name;
  const PpColumn *columns;
  gsize n_columns;
  gsize row_size;
  const char *owner; /* the table that its rows belong to; NULL if they have an `id` of their own */
  const char *extra; /* SQL that defines the columns which are not members of the struct; may be NULL */
} PpSqlTable;

#define PP_TABLE(name, Struct, columns, extra)                                                               \
  {                                                                                                          \
    name, columns, G_N_ELEMENTS (columns), sizeof (Struct), NULL, extra                                      \
  }
#define PP_LIST_TABLE(name, Struct, columns, owner)                                                          \
  {                                                                                                          \
    name, columns, G_N_ELEMENTS (columns), sizeof (Struct), owner                                            \
  }

/* NULL if it has none. A table has at most one. */
const PpColumn *pp_sql_table_find_waveform (const PpSqlTable *self);

/* Their names, quoted and with commas between. */
char *pp_sql_table_list_columns (const PpSqlTable *self);

/* `extra_columns` ends in NULL, and `extra_values` holds their texts. Sets `id`, which may be NULL. */
gboolean pp_sql_table_insert (const PpSqlTable *self, PpStore *store, gconstpointer row,
                              const char *const *extra_columns, const char *const *extra_values, gint64 *id,
                              GError **error);

/* From the statement's first columns, into zeroed members. */
gboolean pp_sql_table_read_row (const PpSqlTable *self, PpStore *store, PpStatement *statement, gpointer row,
                                GError **error);

/* Appends a new struct for each of the statement's rows. */
gboolean pp_sql_table_read_rows (const PpSqlTable *self, PpStore *store, PpStatement *statement,
                                 GPtrArray *rows, GError **error);

/* For tables whose rows belong to an `owner` and have a `position`. */
gboolean pp_sql_table_insert_list (const PpSqlTable *self, PpStore *store, gint64 owner,
                                   const GPtrArray *rows, GError **error);
PpStatement *pp_sql_table_select_list (const PpSqlTable *self, PpStore *store, gint64 owner, GError **error);
gboolean pp_sql_table_read_list (const PpSqlTable *self, PpStore *store, gint64 owner, GPtrArray *rows,
                                 GError **error);
