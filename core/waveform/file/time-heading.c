#include "core/waveform/file/time-heading.h"

#include <string.h>

#define REMARK_ROWS 4
#define REMARK_CELLS 64

static const char *const time_names[] = { "t",    "time",  "timestamp", "elapsed", "elapsedtime", "xaxis",
                                          "zeit", "temps", "tiempo",    "时间",    "時間",        NULL };
static const char *const counter_names[] = { "sequence", "index", "sample", "samples", "n",
                                             "no",       "nr",    "point",  NULL };

static const struct
{
  const char *words;
  double seconds;
} time_units[] = {
  { " s sec secs second seconds 秒 ", 1 },
  { " ms msec millis millisecond milliseconds 毫秒 ", 1e-3 },
  { " us μs usec μsec micros microsecond microseconds 微秒 ", 1e-6 },
  { " ns nsec nanosecond nanoseconds ", 1e-9 },
  { " ps picosecond picoseconds ", 1e-12 },
  { " min minute minutes ", 60 },
  { " h hour hours ", 3600 },
};

static double
seconds_in (const char *unit)
{
  g_autofree char *word = g_strconcat (" ", unit, " ", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (time_units); i++)
    if (strstr (time_units[i].words, word) != NULL)
      return time_units[i].seconds;
  return 0;
}

/* A unit may stand alone, follow a name for time (time_ms, t/ms, TimeMs), or end any heading after a space,
 * an underscore or a bracket. */
static void
read_heading (const char *cell, PpTimeHeading *heading)
{
  g_autofree char *name = pp_heading_simplify (cell);
  const char *bracket = strpbrk (cell, "([");
  const char *last_word = cell;

  for (const char *c = cell; *c != '\0'; c++)
    last_word = strchr (" _/([", *c) != NULL && c[1] != '\0' ? c + 1 : last_word;

  g_autofree char *unit = pp_heading_simplify (bracket != NULL ? bracket + 1 : last_word);
  double seconds = seconds_in (unit);

  heading->is_counter |= g_strv_contains (counter_names, name);
  heading->is_time |= g_strv_contains (time_names, name) || (seconds > 0 && g_str_equal (name, unit));
  for (const char *const *time = time_names; *time != NULL; time++)
    if (g_str_has_prefix (name, *time) && seconds_in (name + strlen (*time)) > 0)
      {
        heading->is_time = TRUE;
        seconds = seconds_in (name + strlen (*time));
      }
  if (seconds > 0)
    heading->seconds_per_unit = seconds;
  else if (bracket != NULL)
    heading->unknown_unit = bracket;
}

PpTimeHeading
pp_time_heading_read (const PpTable *table, int column)
{
  PpTimeHeading heading = { 0 };

  for (int place = pp_table_get_headings_place (table); place < 0; place++)
    read_heading (pp_row_get_cell (pp_table_peek (table, place), column), &heading);
  return heading;
}

double
pp_time_heading_find_remark (const PpTable *table)
{
  double seconds = 0;

  for (int place = -1; place >= -REMARK_ROWS && pp_table_peek (table, place) != NULL && seconds == 0; place--)
    {
      const PpRow *row = pp_table_peek (table, place);
      gboolean after_time = FALSE;

      for (guint i = 0; i < MIN (row->n_cells, REMARK_CELLS) && seconds == 0; i++)
        {
          g_auto (GStrv) words = g_strsplit_set (row->cells[i], " _/([:", -1);

          for (char **each = words; *each != NULL && seconds == 0; each++)
            {
              g_autofree char *word = pp_heading_simplify (*each);

              seconds = after_time ? seconds_in (word) : 0;
              if (*word != '\0' && !g_str_equal (word, "in"))
                after_time = g_strv_contains (time_names, word);
            }
        }
    }
  return seconds;
}
