/* Structs to rows and back, by a list of columns. For this folder only. */
#pragma once

#include "core/store/database.h"

typedef enum
{
  PP_COLUMN_TEXT,       /* char *, or NULL */
  PP_COLUMN_INT,        /* int, gboolean or an enum */
  PP_COLUMN_REAL,       /* double; NAN is NULL */
  PP_COLUMN_NAME,       /* an enum, stored by its name */
  PP_COLUMN_BYTES,      /* GBytes *, or NULL */
  PP_COLUMN_SPECTRUM,   /* PpSpectrum *, or NULL; big-endian floats */
  PP_COLUMN_UTC,        /* GDateTime *, as ISO 8601 text in UTC, which sorts by time */
  PP_COLUMN_UTC_OFFSET, /* the same member's offset in seconds; follows its PP_COLUMN_UTC */
} PpColumnType;

typedef struct
{
  const char *name;
  PpColumnType type;
  gsize offset;
  const char *const *names; /* of PP_COLUMN_NAME, ending in NULL */
} PpColumn;

typedef struct
{
  const char *name;
  const PpColumn *columns;
  gsize n_columns;
  gsize row_size;
} PpTable;

#define PP_COLUMN(name, type, Struct, member)                                                                \
  {                                                                                                          \
    name, PP_COLUMN_##type, G_STRUCT_OFFSET (Struct, member), NULL                                           \
  }
#define PP_TABLE(name, Struct, columns)                                                                      \
  {                                                                                                          \
    name, columns, G_N_ELEMENTS (columns), sizeof (Struct)                                                   \
  }

/* "a, b, c" */
char *pp_table_list_columns (const PpTable *self);

/* `extra_columns` ends in NULL, and `extra_values` holds their texts. */
gboolean pp_table_insert (const PpTable *self, PpStore *store, gconstpointer row,
                          const char *const *extra_columns, const char *const *extra_values, GError **error);

/* From the statement's first columns, into zeroed members. */
gboolean pp_table_read_row (const PpTable *self, PpStore *store, PpStatement *statement, gpointer row,
                            GError **error);

/* Appends a new struct for each of the statement's rows. */
gboolean pp_table_read_rows (const PpTable *self, PpStore *store, PpStatement *statement, GPtrArray *rows,
                             GError **error);

/* For tables whose rows belong to an `owner` and have a `position`. */
gboolean pp_table_insert_list (const PpTable *self, PpStore *store, gint64 owner, const GPtrArray *rows,
                               GError **error);
gboolean pp_table_read_list (const PpTable *self, PpStore *store, gint64 owner, GPtrArray *rows,
                             GError **error);
