/* Works out from a table's first lines how it was written. For table.c. */
#pragma once

#include "core/table/row.h"

typedef struct
{
  char delimiter;
  char decimal_mark;
  GPtrArray *rows;         /* PpRow: those of the lines that are not empty */
  guint first_data_row;    /* rows->len if there are no numbers */
  guint64 numeric_columns; /* bit 0 for the first column */
} PpTableLayout;

/* `lines` holds PpRow that are not split yet: only `owned_text` and `line` count. */
PpTableLayout pp_table_layout_find (const GPtrArray *lines);

/* As pp_table_peek. */
const PpRow *pp_table_layout_row (const PpTableLayout *self, int place);
