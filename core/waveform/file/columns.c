#include "core/waveform/file/columns.h"

#include "core/waveform/file/preamble.h"
#include "core/waveform/file/time-heading.h"

#include <math.h>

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
    if (pp_time_heading_read (table, column).is_time)
      return column;
  if (second < 0)
    return -1;
  return pp_time_heading_read (table, first).is_counter || trend_of (table, first).rises ? first : -1;
}

/* Tektronix repeats the time for each group of channels, after a column with nothing in it. */
static gboolean
parts_channels (const PpTable *table, int column)
{
  int headings = pp_table_get_headings_place (table);

  return headings != 0 && !pp_table_is_numeric (table, column)
         && *pp_row_get_cell (pp_table_peek (table, headings), column) == '\0'
         && pp_time_heading_read (table, column + 1).is_time;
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
  PpTimeHeading heading = pp_time_heading_read (table, axis);

  if (heading.seconds_per_unit == 0 && !heading.is_counter)
    heading.seconds_per_unit = pp_time_heading_find_remark (table);

  /* 0, 1, 2 with no unit is a count of samples, whatever its heading: nobody records light once a second. */
  gboolean counts = heading.seconds_per_unit == 0 && (heading.is_counter || trend_of (table, axis).counts);

  *columns = (PpWaveformColumns){
    .time = axis,
    .seconds_per_unit = heading.seconds_per_unit > 0 ? heading.seconds_per_unit : 1,
    .stated_interval_s = pp_preamble_find_interval_s (table),
  };
  list_signals (table, axis, width, columns);
  if (axis < 0 || counts)
    {
      columns->seconds_per_unit = columns->stated_interval_s;
      columns->origin_s = pp_preamble_find_start_s (table);
    }
  else if (heading.seconds_per_unit == 0 && heading.unknown_unit != NULL)
    return pp_table_fail (table, pp_table_peek (table, -1)->line, error,
                          "The time column's unit %s is not known. Use s, ms, us or ns.",
                          heading.unknown_unit);
  if (columns->n_signals < 1)
    return pp_table_fail (table, 0, error, "The file has a time column, but no signal.");
  return TRUE;
}
