/* CSV that a spreadsheet opens as it was meant: UTF-8 with a byte order mark, and no cell that runs. */
#pragma once

#include "reports/files/output.h"

typedef enum
{
  PP_CSV_COMMA,
  PP_CSV_SEMICOLON, /* with decimal commas */
} PpCsvForm;

typedef struct PpCsv PpCsv;

/* `path` is as for pp_output_open. Nothing is replaced until pp_csv_finish succeeds. */
PpCsv *pp_csv_open (const char *path, PpCsvForm form, GError **error);

/* Takes the output, which may be a failed one's NULL. */
PpCsv *pp_csv_new (PpOutput *output, PpCsvForm form);
void pp_csv_free (PpCsv *self);

/* Quoted, and after an apostrophe if it begins as a formula does. NULL is an empty cell. */
void pp_csv_text (PpCsv *self, const char *text);

/* One of our own words, which needs no quotes. */
void pp_csv_word (PpCsv *self, const char *word);

/* "true" or "false". */
void pp_csv_flag (PpCsv *self, gboolean value);

/* As pp_number_short gives it. One that is not finite is an empty cell. */
void pp_csv_number (PpCsv *self, double value);
void pp_csv_numbers (PpCsv *self, const double *values, gsize count);

/* Our own words, with commas between them. */
void pp_csv_headings (PpCsv *self, const char *words);

void pp_csv_end_row (PpCsv *self);

/* Whether all writes so far have succeeded. */
gboolean pp_csv_check (PpCsv *self, GError **error);
gboolean pp_csv_finish (PpCsv *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCsv, pp_csv_free)
