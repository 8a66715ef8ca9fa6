/* One member of a struct, as one SQL value and back. */
#pragma once

#include "core/store/sql/database.h"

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

#define PP_COLUMN(name, type, Struct, member)                                                                \
  {                                                                                                          \
    name, PP_COLUMN_##type, G_STRUCT_OFFSET (Struct, member)                                                 \
  }
#define PP_OPTIONAL_COLUMN(name, type, Struct, member)                                                       \
  {                                                                                                          \
    name, PP_COLUMN_##type, G_STRUCT_OFFSET (Struct, member), NULL, TRUE                                     \
  }

PpValueType pp_column_value_type (const PpColumn *self);

/* IEEE 754, with one zero for both signs, since SQLite does not keep them apart. */
guint64 pp_real_bits (double number);

/* As a PP_COLUMN_UTC holds it. */
char *pp_column_format_time (GDateTime *time);

/* The place of `text` in a list that ends in NULL. FALSE, with 0, if it is NULL or not there. */
gboolean pp_column_find_name (const char *text, const char *const *names, int *index);

/* `index` is the parameter's, from 1. */
void pp_column_bind (const PpColumn *column, PpStatement *statement, int index, gconstpointer row);

/* Into a zeroed member. FALSE for a value that this program could not have written. */
gboolean pp_column_read (const PpColumn *column, PpStatement *statement, int index, gpointer row);
