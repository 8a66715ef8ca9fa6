#include "core/waveform/file/columns.h"

#include <math.h>
#include <string.h>

#define REMARK_ROWS 4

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

/* What a heading says about time. */
typedef struct
{
  gboolean is_time;
  gboolean is_counter;
  double seconds_per_unit; /* 0 if it names no unit of time */
  const char *unknown_unit;
} Heading;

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
read_heading (const char *cell, Heading *heading)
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

static Heading
heading_of (const PpTable *table, int column)
{
  Heading heading = { 0 };

  for (int place = pp_table_get_headings_place (table); place < 0; place++)
    read_heading (pp_row_get_cell (pp_table_peek (table, place), column), &heading);
  return heading;
}

/* For a unit that is not in the column's own heading: "time ms" or "time in ms" anywhere just above the
 * data. Taking those for seconds would be wrong a thousandfold. */
static double
seconds_in_remarks (const PpTable *table)
{
  double seconds = 0;

  for (int place = -1; place >= -REMARK_ROWS && pp_table_peek (table, place) != NULL && seconds == 0; place--)
    {
      const PpRow *row = pp_table_peek (table, place);
      gboolean after_time = FALSE;

      for (guint i = 0; i < MIN (row->n_cells, PP_WAVEFORM_MAX_COLUMNS) && seconds == 0; i++)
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

typedef struct
{
  gboolean rises;
  gboolean counts; /* by exactly one a row */
} Trend;

static Trend
trend_of (const PpTable *table, int column)
{
  int n_steps = 0;
  int n_up = 0;
  int n_down = 0;
  int n_ones = 0;
  double before = NAN;
  double value = NAN;

  for (int place = 0; pp_table_peek (table, place) != NULL; place++)
    if (pp_table_parse_number (table, pp_row_get_cell (pp_table_peek (table, place), column), &value))
      {
        n_steps += !isnan (before);
        n_up += value > before;
        n_down += value < before;
        n_ones += value == before + 1;
        before = value;
      }
  /* A few faults are let through, to be reported by their line. */
  return (Trend){ 4 * n_up > n_steps && n_down <= 1 + n_steps / 10,
                  n_ones > 0 && 10 * n_ones >= 9 * n_steps };
}

static int
next_numeric (const PpTable *table, int from)
{
  for (int column = from; column < PP_WAVEFORM_MAX_COLUMNS; column++)
    if (pp_table_is_numeric (table, column))
      return column;
  return -1;
}

/* The column that orders the samples, by time or by count, or -1. */
static int
find_axis (const PpTable *table, int width)
{
  int first = next_numeric (table, 0);
  int second = next_numeric (table, first + 1);

  for (int column = 0; column < width; column++)
    if (heading_of (table, column).is_time)
      return column;
  if (second < 0)
    return -1;
  return heading_of (table, first).is_counter || trend_of (table, first).rises ? first : -1;
}

/* A value follows its key after '=' or ':', or is in the next cell, or in the one below. Siglent puts the
 * channel before it, as in "CH1:0.000002". */
static gboolean
read_setting (const PpTable *table, int place, int column, double *value)
{
  const PpRow *row = pp_table_peek (table, place);
  const char *places[] = { pp_row_get_cell (row, column), pp_row_get_cell (row, column + 1),
                           place < -1 ? pp_row_get_cell (pp_table_peek (table, place + 1), column) : "" };

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      const char *mark = strpbrk (places[i], "=:");
      g_autofree char *text = g_strdup (mark != NULL ? mark + 1 : places[i]);

      if (g_str_has_suffix (text, "s"))
        text[strlen (text) - 1] = '\0';
      if (pp_table_parse_number (table, text, value))
        return TRUE;
    }
  return FALSE;
}

static double
find_setting (const PpTable *table, const char *const *keys)
{
  double value = 0;

  for (int place = -1; pp_table_peek (table, place) != NULL; place--)
    for (guint i = 0; i < pp_table_peek (table, place)->n_cells; i++)
      {
        const char *cell = pp_table_peek (table, place)->cells[i];
        g_autofree char *label = g_strndup (cell, strcspn (cell, "=:"));
        /* Brackets are made plain, so that a key in some other unit does not match. */
        g_autofree char *key = pp_heading_simplify (g_strdelimit (label, "([", ' '));

        if (g_strv_contains (keys, key) && read_setting (table, place, (int) i, &value))
          return value;
      }
  return 0;
}

static double
find_stated_interval_s (const PpTable *table)
{
  static const char *const interval_keys[] = { "increment", "tinc", "sampleinterval", NULL };
  static const char *const rate_keys[] = { "samplerate", "sampleratehz", NULL };
  double rate_hz = find_setting (table, rate_keys);

  return rate_hz > 0 ? 1 / rate_hz : find_setting (table, interval_keys);
}

/* Tektronix repeats the time for each group of channels, after a column with nothing in it. */
static gboolean
parts_channels (const PpTable *table, int column)
{
  int headings = pp_table_get_headings_place (table);

  return headings != 0 && !pp_table_is_numeric (table, column)
         && *pp_row_get_cell (pp_table_peek (table, headings), column) == '\0'
         && heading_of (table, column + 1).is_time;
}

static void
list_signals (const PpTable *table, int axis, int width, PpWaveformColumns *columns)
{
  gboolean signals_follow = axis >= 0 && axis < width - 1;
  int end = axis < 0 || signals_follow ? width : axis;

  for (int column = signals_follow ? axis + 1 : next_numeric (table, 0); column >= 0 && column < end;
       column++)
    if (parts_channels (table, column))
      column++;
    else
      columns->signals[columns->n_signals++] = column;
}

static int
count_columns (const PpTable *table)
{
  guint width = 0;

  for (int place = 0; pp_table_peek (table, place) != NULL; place++)
    width = MAX (width, pp_table_peek (table, place)->n_cells);
  return (int) MIN (width, PP_WAVEFORM_MAX_COLUMNS);
}

gboolean
pp_waveform_columns_find (const PpTable *table, PpWaveformColumns *columns, GError **error)
{
  int width = count_columns (table);
  int axis = find_axis (table, width);
  Heading heading = heading_of (table, axis);

  if (heading.seconds_per_unit == 0 && !heading.is_counter)
    heading.seconds_per_unit = seconds_in_remarks (table);

  /* 0, 1, 2 with no unit is a count of samples, whatever its heading: nobody records light once a second. */
  gboolean counts = heading.seconds_per_unit == 0 && (heading.is_counter || trend_of (table, axis).counts);

  *columns = (PpWaveformColumns){
    .time = axis,
    .seconds_per_unit = heading.seconds_per_unit > 0 ? heading.seconds_per_unit : 1,
    .stated_interval_s = find_stated_interval_s (table),
  };
  list_signals (table, axis, width, columns);
  if (axis < 0 || counts)
    {
      columns->seconds_per_unit = columns->stated_interval_s;
      columns->origin_s = find_setting (table, (const char *const[]){ "start", "t0", NULL });
    }
  else if (heading.seconds_per_unit == 0 && heading.unknown_unit != NULL)
    return pp_table_fail (table, pp_table_peek (table, -1)->line, error,
                          "The time column's unit %s is not known. Use s, ms, us or ns.",
                          heading.unknown_unit);
  if (columns->n_signals < 1)
    return pp_table_fail (table, 0, error, "The file has a time column, but no signal.");
  return TRUE;
}
