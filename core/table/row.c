#include "core/table/row.h"

#include "core/text/decimal.h"
#include "core/text/text.h"

#include <string.h>

static gboolean
is_padding (char c, char delimiter)
{
  return c == ' ' || (c == '\t' && delimiter != '\t');
}

static gboolean
is_number_character (char c)
{
  return (c >= '+' && c <= '9') || c == 'e' || c == 'E';
}

/* From an opening quote to its closing one, past doubled quotes. NULL if there is none. */
static char *
find_closing_quote (const char *opening)
{
  char *quote = strchr (opening + 1, '"');

  while (quote != NULL && quote[1] == '"')
    quote = strchr (quote + 2, '"');
  return quote;
}

gboolean
pp_row_is_unfinished (const char *text)
{
  for (const char *quote = strchr (text, '"'); quote != NULL; quote = strchr (quote + 1, '"'))
    {
      /* Inside a cell it is an inch mark. */
      if (quote > text && strchr (",;\t", quote[-1]) == NULL)
        continue;
      quote = find_closing_quote (quote);
      if (quote == NULL)
        return TRUE;
    }
  return FALSE;
}

static char *
find_delimiter (char *text, char delimiter)
{
  if (delimiter != ' ')
    {
      while (*text != delimiter && *text != '\0')
        text++;
      return text;
    }
  /* A unit stays with its name, as in "Time (ms)". */
  text += strcspn (text, " \t");
  while (*text == ' ' && (text[1] == '(' || text[1] == '['))
    text += 1 + strcspn (text + 1, " \t");
  return text;
}

static void
remove_quotes (char *opening, const char *closing)
{
  char *to = opening;

  for (const char *from = opening + 1; *from != '\0'; from++)
    {
      if (from == closing)
        continue;
      *to++ = *from;
      from += *from == '"' && from < closing;
    }
  *to = '\0';
}

/* Cuts the next cell from `rest`, which becomes NULL after the last. */
static char *
take_cell (char **rest, char delimiter)
{
  char *start = *rest;

  while (is_padding (*start, delimiter))
    start++;

  char *closing = *start == '"' ? find_closing_quote (start) : NULL;
  char *end = find_delimiter (closing != NULL ? closing : start, delimiter);

  *rest = *end != '\0' ? end + 1 : NULL;
  *end = '\0';
  if (closing != NULL)
    remove_quotes (start, closing);
  else if (end == start || (g_ascii_isgraph (*start) && g_ascii_isgraph (end[-1])))
    return start;
  return pp_text_trim (start);
}

void
pp_row_split (PpRow *self, char *text, char delimiter)
{
  self->n_cells = 0;
  for (guint i = 0; text != NULL; i++)
    {
      if (i == self->capacity)
        {
          self->capacity = 2 * self->capacity + 8;
          self->cells = g_renew (char *, self->cells, self->capacity);
        }
      self->cells[i] = take_cell (&text, delimiter);
      if (*self->cells[i] != '\0')
        self->n_cells = i + 1;
    }
}

guint
pp_row_scan_pair (const char *text, char delimiter, char decimal_mark, const int columns[2], double values[2])
{
  int last = MAX (columns[0], columns[1]);

  for (int column = 0;; column++)
    {
      while (is_padding (*text, delimiter))
        text++;
      if (column == columns[0] || column == columns[1])
        text = pp_decimal_scan (text, decimal_mark, &values[column == columns[1]]);
      else
        while (is_number_character (*text) && *text != delimiter)
          text++;
      if (text == NULL || (*text != delimiter && *text != '\0'))
        return 0;
      if (*text == '\0' || *++text == '\0')
        return column >= last ? (guint) column + 1 : 0;
    }
}

void
pp_row_clear (PpRow *self)
{
  g_free (self->cells);
  g_free (self->owned_text);
}

PpRow *
pp_row_new (const char *text, char delimiter, int line)
{
  PpRow *self = g_new0 (PpRow, 1);

  self->owned_text = g_strdup (text);
  self->line = line;
  pp_row_split (self, self->owned_text, delimiter);
  return self;
}

void
pp_row_free (PpRow *self)
{
  pp_row_clear (self);
  g_free (self);
}

const char *
pp_row_get_cell (const PpRow *self, int column)
{
  return column >= 0 && (guint) column < self->n_cells ? self->cells[column] : "";
}
