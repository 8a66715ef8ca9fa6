/* Delimited tables of numbers, read row by row in constant memory. The delimiter, the decimal mark and the
 * start of the data are found from the first lines. Columns count from 0. */
#pragma once

#include "core/table/headings.h"
#include "core/text/text.h"

typedef struct PpTable PpTable;

/* Both fail if the file has no rows of numbers. The bytes must outlive their table. */
PpTable *pp_table_open (const char *path, guint64 max_bytes, GError **error);
PpTable *pp_table_new (const char *name, const void *bytes, gsize size, guint64 max_bytes, GError **error);
void pp_table_free (PpTable *self);

/* The column with that heading. Letter case, spaces and punctuation do not count, nor does a unit in
 * brackets. Fails if there is none, listing the headings, or more than one. */
gboolean pp_table_find_column (const PpTable *self, const char *name, int *column, GError **error);

/* Gives NULL in `row` at the end. Skips empty rows and "# comments". The row lasts until the next call. */
gboolean pp_table_next (PpTable *self, const PpRow **row, GError **error);

/* The same, but faster where only two columns' numbers are wanted. A row with no cells means that they are
 * already in `values`. The first column may be -1 for none. */
gboolean pp_table_next_pair (PpTable *self, const int columns[2], double values[2], const PpRow **row,
                             GError **error);

gboolean pp_table_get_number (const PpTable *self, const PpRow *row, int column, double *value,
                              GError **error);

/* The same with no message. */
gboolean pp_table_parse_number (const PpTable *self, const char *cell, double *value);

/* Sets "path:line: message", or "path: message" for line 0, and returns FALSE. */
gboolean pp_table_fail (const PpTable *self, int line, GError **error, const char *format, ...)
  G_GNUC_PRINTF (4, 5);

/* A quick look ahead, so that a file far too long need not be read to be refused. Empty rows count. */
gboolean pp_table_has_more_rows (const PpTable *self, guint64 count);

/* For readers that choose their own columns: a row by its place. 0 is the first row of data, and -1 the row
 * above it. NULL beyond the file's first few hundred rows. */
const PpRow *pp_table_peek (const PpTable *self, int place);

/* The place of the row that names the columns, or 0 if there is none. Rows below it, if any, hold units. */
int pp_table_get_headings_place (const PpTable *self);

/* Whether the column is among the first 64, and usually holds a number. */
gboolean pp_table_is_numeric (const PpTable *self, int column);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpTable, pp_table_free)
