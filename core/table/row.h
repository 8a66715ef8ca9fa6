/* One line of a delimited table, split into cells. */
#pragma once

#include <glib.h>

typedef struct
{
  char **cells;  /* trimmed and unquoted */
  guint n_cells; /* up to the last that is not empty */
  int line;
  guint capacity;
  char *owned_text;
} PpRow;

/* Splits `text` in place, so the cells last as long as it does. A space as `delimiter` stands for any run of
 * spaces and tabs. */
void pp_row_split (PpRow *self, char *text, char delimiter);
void pp_row_clear (PpRow *self);

/* A row with its own copy of the text. */
PpRow *pp_row_new (const char *text, char delimiter, int line);
void pp_row_free (PpRow *self);

/* "" for a column that the row does not have. */
const char *pp_row_get_cell (const PpRow *self, int column);

/* A shortcut past pp_row_split for the millions of plain rows in a recording: the numbers in two columns, of
 * which the first may be -1 for none. Returns how many cells the row has, or 0 if it needs splitting after
 * all. */
guint pp_row_scan_pair (const char *text, char delimiter, char decimal_mark, const int columns[2],
                        double values[2]);

/* Whether the text stops inside a quoted cell, which then goes on in the next line. */
gboolean pp_row_is_unfinished (const char *text);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpRow, pp_row_free)
