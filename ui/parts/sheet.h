/* A table of texts. */
#pragma once

#include "ui/parts/choice.h"

#define PP_SHEET_MAX_ROWS 100
#define PP_CELLS(...) ((const char *const[]){ __VA_ARGS__, NULL })

typedef struct
{
  const char *title; /* untranslated; NULL ends the columns */
  int width_chars;   /* of figures, or negative of words; 0 for words that share the rest of the width */
} PpSheetColumn;

/* `columns` must last. `activated` may be NULL, and gets the row's index. */
GtkWidget *pp_sheet_new (const char *name, const PpSheetColumn *columns, PpChoiceFunc activated,
                         gpointer receiver);

/* Begin, add each row, and end with the number of rows that there are in all. Rows past PP_SHEET_MAX_ROWS are
 * only counted. `tone` is as for pp_part_set_tone. */
void pp_sheet_begin (GtkWidget *sheet);
void pp_sheet_add (GtkWidget *sheet, const char *tone, const char *const *cells);
void pp_sheet_end (GtkWidget *sheet, guint total, const char *when_empty);
