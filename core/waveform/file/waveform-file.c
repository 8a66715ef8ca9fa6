#include "core/waveform/file/waveform-file.h"

#include "core/base/number.h"
#include "core/waveform/file/columns.h"
#include "core/waveform/file/time-stamps.h"

#include <math.h>
#include <sys/mman.h>
#include <unistd.h>

#define HUGE_PAGE_BYTES PP_MIB (2)

/* SCPI instruments write 9.9e37 for a reading out of range. */
#define MAX_MAGNITUDE 1e37

/* From this sample on, each line holds the next one. */
typedef struct
{
  guint first_sample;
  int line;
} Run;

typedef struct
{
  PpTable *table;
  int time_column; /* -1 if the stamps are not read */
  int signal_column;
  float *samples;
  double *stamps;
  gsize n_samples;
  gsize capacity;
  GArray *runs;
  int last_line;
  int blank_line; /* the first with no signal, since the samples began */
} Recording;

static void
clear_recording (Recording *self)
{
  pp_table_free (self->table);
  g_free (self->samples);
  g_free (self->stamps);
  g_array_unref (self->runs);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Recording, clear_recording)

static int
line_of (const Recording *self, gsize sample)
{
  const Run *run = &g_array_index (self->runs, Run, self->runs->len - 1);

  while (run->first_sample > sample)
    run--;
  return run->line + (int) (sample - run->first_sample);
}

/* Huge pages spare a long record tens of thousands of page faults. */
static void *
grow (void *block, gsize size)
{
  char *grown = g_realloc (block, size);
  gsize lead = (guintptr) grown % (gsize) getpagesize ();

  if (size >= HUGE_PAGE_BYTES)
    madvise (grown - lead, size + lead, MADV_HUGEPAGE);
  return grown;
}

static gboolean
refuse_length (const Recording *self, GError **error)
{
  return pp_table_fail (
    self->table, 0, error,
    "The file has more than %d million rows of samples, the limit. Export a shorter record.",
    PP_WAVEFORM_FILE_MAX_SAMPLES / 1000000);
}

static gboolean
make_room (Recording *self, GError **error)
{
  if (self->capacity == PP_WAVEFORM_FILE_MAX_SAMPLES)
    return refuse_length (self, error);
  self->capacity = MIN (2 * self->capacity + 4096, PP_WAVEFORM_FILE_MAX_SAMPLES);
  self->samples = grow (self->samples, self->capacity * sizeof (float));
  if (self->time_column >= 0)
    self->stamps = grow (self->stamps, self->capacity * sizeof (double));
  return TRUE;
}

static gboolean
add_sample (Recording *self, int line, double stamp, double value, GError **error)
{
  gsize n = self->n_samples;

  if (self->blank_line != 0)
    return pp_table_fail (self->table, self->blank_line, error,
                          "The signal's cell is empty. It needs a number.");
  if (fabs (stamp) >= MAX_MAGNITUDE || fabs (value) >= MAX_MAGNITUDE)
    return pp_table_fail (self->table, line, error,
                          "%s is not a reading: instruments write such values when they are out of range.",
                          pp_number_short (fabs (value) >= MAX_MAGNITUDE ? value : stamp).text);
  if (n == self->capacity && !make_room (self, error))
    return FALSE;
  if (self->stamps != NULL)
    {
      if (n > 0 && stamp < self->stamps[n - 1])
        return pp_table_fail (self->table, line, error, "Time goes backward, from %s to %s.",
                              pp_number_short (self->stamps[n - 1]).text, pp_number_short (stamp).text);
      self->stamps[n] = stamp;
    }
  if (n == 0 || line != self->last_line + 1)
    g_array_append_vals (self->runs, &(Run){ (guint) n, line }, 1);
  self->last_line = line;
  self->samples[n] = (float) value;
  self->n_samples++;
  return TRUE;
}

/* Scopes leave a channel's cells empty before and after its record, but never within it. */
static gboolean
add_row (Recording *self, const PpRow *row, GError **error)
{
  double stamp = 0;
  double value = 0;

  if (*pp_row_get_cell (row, self->signal_column) == '\0')
    {
      if (self->n_samples > 0 && self->blank_line == 0)
        self->blank_line = row->line;
      return TRUE;
    }
  return (self->time_column < 0 || pp_table_get_number (self->table, row, self->time_column, &stamp, error))
         && pp_table_get_number (self->table, row, self->signal_column, &value, error)
         && add_sample (self, row->line, stamp, value, error);
}

static gboolean
read_rows (Recording *self, GError **error)
{
  const int columns[] = { self->time_column, self->signal_column };
  double values[] = { 0, 0 };
  const PpRow *row = NULL;

  while (pp_table_next_pair (self->table, columns, values, &row, error))
    {
      if (row == NULL)
        return self->n_samples >= 2
               || pp_table_fail (self->table, 0, error, "The signal has fewer than two samples.");
      if (!(row->n_cells == 0 ? add_sample (self, row->line, values[0], values[1], error)
                              : add_row (self, row, error)))
        return FALSE;
    }
  return FALSE;
}

static gboolean
refuse_stamps (const Recording *self, const PpStampsFit *fit, GError **error)
{
  if (fit->verdict == PP_STAMPS_STILL)
    return pp_table_fail (
      self->table, 0, error,
      "The time stamps hardly advance. Save them with more digits, or give the sample rate.");

  const double *stamp = &self->stamps[fit->fault_index];
  int line = line_of (self, fit->fault_index);

  if (fit->verdict == PP_STAMPS_UNEVEN)
    return pp_table_fail (self->table, line, error,
                          "The sample rate changes around here. The samples must be evenly spaced.");
  return pp_table_fail (
    self->table, line, error, "%s: time goes from %s to %s, where the usual step is %s.",
    fit->verdict == PP_STAMPS_GAP ? "There is a gap in the samples" : "A sample is repeated",
    pp_number_short (stamp[-1]).text, pp_number_short (*stamp).text, pp_number_short (fit->interval).text);
}

/* Stamps with too few digits, as a spreadsheet leaves them, can still confirm the header's interval: it must
 * span the record to within their coarsest step. */
static gboolean
stamps_allow (const Recording *self, double interval)
{
  double span = self->stamps[self->n_samples - 1] - self->stamps[0];
  double coarsest = 0;

  for (gsize i = 1; i < self->n_samples; i++)
    coarsest = fmax (coarsest, self->stamps[i] - self->stamps[i - 1]);
  return interval > 0 && fabs (interval * (double) (self->n_samples - 1) - span) <= coarsest;
}

static gboolean
set_time_base (const Recording *self, const PpWaveformColumns *columns, PpWaveform *waveform, GError **error)
{
  PpStampsFit fit = { PP_STAMPS_EVEN, .interval = 1 };
  double stated = columns->stated_interval_s / columns->seconds_per_unit;

  waveform->start_s = columns->origin_s;
  if (self->stamps != NULL)
    {
      fit = pp_time_stamps_fit (self->stamps, self->n_samples);
      if (fit.verdict == PP_STAMPS_STILL && stamps_allow (self, stated))
        fit = (PpStampsFit){ PP_STAMPS_EVEN, .interval = stated };
      if (fit.verdict != PP_STAMPS_EVEN)
        return refuse_stamps (self, &fit, error);
      waveform->start_s += self->stamps[0] * columns->seconds_per_unit;
    }
  waveform->sample_rate_hz = pp_number_tidy (1 / (fit.interval * columns->seconds_per_unit));
  return TRUE;
}

static gboolean
read_waveform (Recording *self, PpWaveformFileOptions options, PpWaveform *waveform, GError **error)
{
  PpWaveformColumns columns;

  if (!pp_waveform_columns_find (self->table, &columns, error))
    return FALSE;
  if (options.column > (guint) columns.n_signals)
    return pp_table_fail (self->table, 0, error, "There is no signal column %u: the file has %d.",
                          options.column, columns.n_signals);
  if (options.sample_rate_hz == 0 && columns.seconds_per_unit <= 0)
    return pp_table_fail (
      self->table, 0, error,
      "The file has no column of time and states no sample interval. Give the sample rate, "
      "or head the time column with its unit, as in 'time (ms)'.");
  if (pp_table_has_more_rows (self->table, PP_WAVEFORM_FILE_MAX_SAMPLES))
    return refuse_length (self, error);
  self->time_column = options.sample_rate_hz == 0 ? columns.time : -1;
  self->signal_column = columns.signals[MAX (options.column, 1) - 1];
  waveform->sample_rate_hz = options.sample_rate_hz;
  if (!read_rows (self, error)
      || (options.sample_rate_hz == 0 && !set_time_base (self, &columns, waveform, error)))
    return FALSE;
  if (!(waveform->sample_rate_hz > 0 && isfinite (waveform->sample_rate_hz)))
    return pp_table_fail (self->table, 0, error, "A sample rate of %s Hz is not possible.",
                          pp_number_short (waveform->sample_rate_hz).text);
  waveform->n_samples = self->n_samples;
  waveform->samples = g_renew (float, g_steal_pointer (&self->samples), self->n_samples);
  return TRUE;
}

/* Takes the table, which may be NULL. */
static PpWaveform *
read_table (PpTable *table, const PpWaveformFileOptions *options, GError **error)
{
  g_auto (Recording) recording = { .table = table, .runs = g_array_new (FALSE, FALSE, sizeof (Run)) };
  g_autoptr (PpWaveform) waveform = pp_waveform_new (0, 0);

  if (table == NULL
      || !read_waveform (&recording, options != NULL ? *options : (PpWaveformFileOptions){ 0 }, waveform,
                         error))
    return NULL;
  return g_steal_pointer (&waveform);
}

PpWaveform *
pp_waveform_file_load (const char *path, const PpWaveformFileOptions *options, GError **error)
{
  return read_table (pp_table_open (path, PP_WAVEFORM_FILE_MAX_BYTES, error), options, error);
}

PpWaveform *
pp_waveform_file_parse (const char *name, const void *bytes, gsize size, const PpWaveformFileOptions *options,
                        GError **error)
{
  return read_table (pp_table_new (name, bytes, size, PP_WAVEFORM_FILE_MAX_BYTES, error), options, error);
}
