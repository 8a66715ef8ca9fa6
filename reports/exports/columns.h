/* The table that CSV and XLSX share: a row for each attempt, and a column for each item. */
#pragma once

#include "core/store/query-results.h"

typedef enum
{
  PP_CELL_TEXT, /* a user's */
  PP_CELL_WORD, /* our own */
  PP_CELL_NUMBER,
  PP_CELL_FLAG,
  PP_CELL_STARTED, /* of the row's summary */
} PpCellType;

typedef enum
{
  PP_TONE_PLAIN,
  PP_TONE_FAILED,
  PP_TONE_CAUTION,
  PP_TONE_SIMULATED,
  PP_N_TONES,
} PpCellTone;

typedef struct
{
  PpCellType type;
  const char *text;
  double number; /* NAN for an empty cell */
  PpCellTone tone;
} PpCell;

typedef struct
{
  GPtrArray *headings; /* texts */
  GArray *cells;       /* PpCell: one for each heading, after pp_columns_fill */
  guint n_items;
  GString *failed, *lower_bounds;
} PpColumns;

/* The results must outlive them. */
PpColumns *pp_columns_new (const PpResults *results);
void pp_columns_free (PpColumns *self);

/* The cells last as long as the row. */
const PpCell *pp_columns_fill (PpColumns *self, const PpResultRow *row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpColumns, pp_columns_free)
