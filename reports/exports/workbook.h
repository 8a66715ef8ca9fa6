/* An XLSX file that is written row by row, whole or not at all. */
#pragma once

#include "reports/exports/columns.h"

#include <xlsxwriter.h>

typedef struct
{
  lxw_workbook *book;
  char *folder; /* of the temporary files */
  char *path;
  lxw_format *heading, *time;
  lxw_format *numbers[PP_N_TONES], *texts[PP_N_TONES];
} PpWorkbook;

PpWorkbook *pp_workbook_new (GError **error);
void pp_workbook_free (PpWorkbook *self);

lxw_worksheet *pp_workbook_add_sheet (PpWorkbook *self, const char *name, GError **error);

/* Rows must come in order. `summary` is for a cell of PP_CELL_STARTED. */
void pp_workbook_write_row (PpWorkbook *self, lxw_worksheet *sheet, lxw_row_t row, const PpCell *cells,
                            gsize count, const PpSummary *summary);
void pp_workbook_write_headings (PpWorkbook *self, lxw_worksheet *sheet, lxw_row_t row,
                                 const char *const *headings, gsize count);

/* Whether the sheet's rows so far have reached their temporary file. */
gboolean pp_workbook_check (const PpWorkbook *self, const lxw_worksheet *sheet, GError **error);

/* `path` is as for pp_output_open. */
gboolean pp_workbook_save (PpWorkbook *self, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpWorkbook, pp_workbook_free)
