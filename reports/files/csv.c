#include "reports/files/csv.h"

#include "core/base/number.h"

#include <math.h>

#define BUFFER_BYTES 65536
#define DIGITS 12

struct PpCsv
{
  PpOutput *output;
  GString *buffer;
  PpCsvForm form;
  gboolean row_begun;
};

PpCsv *
pp_csv_open (const char *path, PpCsvForm form, GError **error)
{
  return pp_csv_new (pp_output_open (path, error), form);
}

PpCsv *
pp_csv_new (PpOutput *output, PpCsvForm form)
{
  PpCsv self = { output, NULL, form };

  if (self.output == NULL)
    return NULL;
  /* Without the mark, Excel reads Chinese in the computer's legacy encoding. */
  self.buffer = g_string_new ("\xef\xbb\xbf");
  return g_memdup2 (&self, sizeof self);
}

void
pp_csv_free (PpCsv *self)
{
  pp_output_free (self->output);
  g_string_free (self->buffer, TRUE);
  g_free (self);
}

static void
begin_cell (PpCsv *self)
{
  if (self->row_begun)
    g_string_append_c (self->buffer, self->form == PP_CSV_SEMICOLON ? ';' : ',');
  self->row_begun = TRUE;
}

void
pp_csv_text (PpCsv *self, const char *text)
{
  begin_cell (self);
  if (text == NULL || *text == '\0')
    return;

  char first = text[strspn (text, " ")];

  g_string_append_c (self->buffer, '"');
  /* A text that begins with an apostrophe gets one too, so that taking one off always gives the text. */
  if (first != '\0' && strchr ("=+-@\t\r\n'", first) != NULL)
    g_string_append_c (self->buffer, '\'');
  for (const char *next = text; *next != '\0'; next++)
    {
      if (*next == '"')
        g_string_append_c (self->buffer, '"');
      g_string_append_c (self->buffer, *next);
    }
  g_string_append_c (self->buffer, '"');
}

void
pp_csv_word (PpCsv *self, const char *word)
{
  begin_cell (self);
  g_string_append (self->buffer, word);
}

void
pp_csv_flag (PpCsv *self, gboolean value)
{
  pp_csv_word (self, value ? "true" : "false");
}

/* printf would take most of an export's time. This serves the sizes that it writes with no exponent. */
static gboolean
format_quickly (double value, PpNumberText *number)
{
  static const double powers[] = { 1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                   1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15 };
  double size = fabs (value);
  int decimals = 0;

  while (decimals < 15 && size * powers[decimals] < powers[DIGITS - 1])
    decimals++;

  double scaled = size * powers[decimals];
  double whole = floor (scaled + 0.5);

  /* Near a tie, the product's own rounding could tip the last digit. */
  if (scaled < powers[DIGITS - 1] || whole >= powers[DIGITS] || fabs (scaled - whole) > 0.499)
    return FALSE;

  guint64 digits = (guint64) whole;
  char reversed[24];
  int count = 0;
  char *next = number->text;

  for (; decimals > 0 && digits % 10 == 0; decimals--)
    digits /= 10;
  for (; digits > 0 || count <= decimals; digits /= 10)
    reversed[count++] = (char) ('0' + digits % 10);
  if (value < 0)
    *next++ = '-';
  while (count > 0)
    {
      if (count == decimals)
        *next++ = '.';
      *next++ = reversed[--count];
    }
  *next = '\0';
  return TRUE;
}

void
pp_csv_number (PpCsv *self, double value)
{
  PpNumberText number = { "" };

  if (isfinite (value) && !format_quickly (value, &number))
    number = pp_number_short (value);
  if (self->form == PP_CSV_SEMICOLON)
    g_strdelimit (number.text, ".", ',');
  pp_csv_word (self, number.text);
}

void
pp_csv_numbers (PpCsv *self, const double *values, gsize count)
{
  for (gsize i = 0; i < count; i++)
    pp_csv_number (self, values[i]);
}

void
pp_csv_headings (PpCsv *self, const char *words)
{
  g_auto (GStrv) headings = g_strsplit (words, ",", -1);

  for (gsize i = 0; headings[i] != NULL; i++)
    pp_csv_word (self, headings[i]);
}

/* The output keeps a failure for pp_csv_check. */
static void
flush (PpCsv *self)
{
  pp_output_write (self->output, self->buffer->str, self->buffer->len, NULL);
  g_string_truncate (self->buffer, 0);
}

void
pp_csv_end_row (PpCsv *self)
{
  g_string_append (self->buffer, "\r\n");
  self->row_begun = FALSE;
  if (self->buffer->len >= BUFFER_BYTES)
    flush (self);
}

gboolean
pp_csv_check (PpCsv *self, GError **error)
{
  return pp_output_write (self->output, NULL, 0, error);
}

gboolean
pp_csv_finish (PpCsv *self, GError **error)
{
  flush (self);
  return pp_output_commit (self->output, error);
}
