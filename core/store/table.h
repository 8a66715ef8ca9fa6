/* Structs to rows and back, by a list of columns, from which the table itself is made. For this folder only.
 */
#pragma once

#include "core/store/database.h"

typedef enum
{
  PP_COLUMN_TEXT,       /* char * */
  PP_COLUMN_INT,        /* int, gboolean or an enum */
  PP_COLUMN_REAL,       /* double; NAN is NULL */
  PP_COLUMN_NAME,       /* an enum, stored by its name */
  PP_COLUMN_WAVEFORM,   /* GBytes *, or NULL; pruning drops it */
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
  gboolean optional;        /* a text or a time that may be NULL */
} PpColumn;

typedef struct
{
  const char *name;
  const PpColumn *columns;
  gsize n_columns;
  gsize row_size;
  const char
    *owner; /* the table that its rows belong to, by `owner` and `position`; NULL if they have an `id` */
  const char *extra; /* SQL that defines the columns which are not members of the struct; may be NULL */
} PpTable;

#define PP_COLUMN(name, type, Struct, member)                                                                \
  {                                                                                                          \
    name, PP_COLUMN_##type, G_STRUCT_OFFSET (Struct, member)                                                 \
  }
#define PP_OPTIONAL_COLUMN(name, type, Struct, member)                                                       \
  {                                                                                                          \
    name, PP_COLUMN_##type, G_STRUCT_OFFSET (Struct, member), NULL, TRUE                                     \
  }
#define PP_TABLE(name, Struct, columns, extra)                                                               \
  {                                                                                                          \
    name, columns, G_N_ELEMENTS (columns), sizeof (Struct), NULL, extra                                      \
  }
#define PP_LIST_TABLE(name, Struct, columns, owner)                                                          \
  {                                                                                                          \
    name, columns, G_N_ELEMENTS (columns), sizeof (Struct), owner                                            \
  }

PpValueType pp_column_value_type (const PpColumn *self);

/* NULL if it has none. A table has at most one. */
const PpColumn *pp_table_find_waveform (const PpTable *self);

/* IEEE 754, with one zero for both signs, since SQLite does not keep them apart. */
guint64 pp_real_bits (double number);

/* As a PP_COLUMN_UTC holds it. */
char *pp_table_format_time (GDateTime *time);

/* Their names, quoted and with commas between. */
char *pp_table_list_columns (const PpTable *self);

/* `extra_columns` ends in NULL, and `extra_values` holds their texts. Sets `id`, which may be NULL. */
gboolean pp_table_insert (const PpTable *self, PpStore *store, gconstpointer row,
                          const char *const *extra_columns, const char *const *extra_values, gint64 *id,
                          GError **error);

/* From the statement's first columns, into zeroed members. */
gboolean pp_table_read_row (const PpTable *self, PpStore *store, PpStatement *statement, gpointer row,
                            GError **error);

/* Appends a new struct for each of the statement's rows. */
gboolean pp_table_read_rows (const PpTable *self, PpStore *store, PpStatement *statement, GPtrArray *rows,
                             GError **error);

/* For tables whose rows belong to an `owner` and have a `position`. */
gboolean pp_table_insert_list (const PpTable *self, PpStore *store, gint64 owner, const GPtrArray *rows,
                               GError **error);
PpStatement *pp_table_select_list (const PpTable *self, PpStore *store, gint64 owner, GError **error);
gboolean pp_table_read_list (const PpTable *self, PpStore *store, gint64 owner, GPtrArray *rows,
                             GError **error);
