/* What the instruments gave: a table for each kind of measurement, and a file for each waveform. */
#include "core/waveform/packed.h"
#include "reports/exports/writers.h"
#include "reports/files/csv.h"
#include "reports/files/folder.h"

#include <math.h>

typedef enum
{
  READINGS,
  SPECTRA,
  TRANSITIONS,
  FLICKER,
  LOADS,
  CURVES,
  CLIMATE,
  N_TABLES,
} Table;

static const char *const tables[N_TABLES][2] = {
  { "readings",
    "reading,pattern,red,green,blue,bare_backlight,point_x,point_y,meter,X,Y,Z,below_range,problem" },
  { "spectra", "reading,nm,radiance" },
  { "transitions", "from,to,time_ms,overshoot_percent,ripple_hz,waveform,problem" },
  { "flicker", "code,contrast_percent,jeita_db,vesa_db,frequency_hz,waveform,problem" },
  { "loads", "kind,volts,amps,watts,limited,problem" },
  { "curves", "kind,x,y" },
  { "climate", "celsius,humidity_percent" },
};

typedef struct
{
  PpCsv *tables[N_TABLES];
  const char *waveforms; /* the folder of all units' folders */
  const PpRecord *record;
  char *unit_folder; /* made with the record's first waveform */
} Raw;

static PpCsv *
begin_row (const Raw *raw, Table table)
{
  PpCsv *csv = raw->tables[table];

  pp_csv_text (csv, raw->record->uuid);
  pp_csv_text (csv, raw->record->serial);
  pp_csv_number (csv, raw->record->attempt);
  pp_csv_flag (csv, raw->record->simulated);
  return csv;
}

/* An entry with a problem gives no figure, whatever it held before. */
static void
write_figures (PpCsv *csv, const double *values, gsize count, const char *problem)
{
  for (gsize i = 0; i < count; i++)
    pp_csv_number (csv, problem == NULL ? values[i] : NAN);
}

static void
end_row (PpCsv *csv, const char *problem)
{
  pp_csv_text (csv, problem);
  pp_csv_end_row (csv);
}

static void
write_reading (const Raw *raw, const PpReading *reading, guint number)
{
  PpCsv *csv = begin_row (raw, READINGS);
  g_autofree char *pattern = pp_pattern_describe (&reading->pattern, raw->record->bits);
  PpRgb color = pp_pattern_color_at (&reading->pattern, reading->point);
  PpXyz xyz = pp_reading_is_usable (reading) ? reading->xyz : (PpXyz){ NAN, NAN, NAN };

  pp_csv_number (csv, number);
  pp_csv_text (csv, pattern);
  pp_csv_numbers (csv, (double[]){ color.red, color.green, color.blue }, 3);
  pp_csv_flag (csv, reading->bare_backlight);
  pp_csv_numbers (csv, (double[]){ reading->point.x, reading->point.y }, 2);
  pp_csv_text (csv, reading->meter);
  pp_csv_numbers (csv, (double[]){ xyz.X, xyz.Y, xyz.Z }, 3);
  pp_csv_flag (csv, reading->below_range);
  end_row (csv, reading->problem);
  for (int band = 0; reading->spectrum != NULL && band < PP_SPECTRUM_BANDS; band++)
    {
      csv = begin_row (raw, SPECTRA);
      pp_csv_numbers (csv, (double[]){ number, PP_SPECTRUM_FIRST_NM + band, reading->spectrum->values[band] },
                      3);
      pp_csv_end_row (csv);
    }
}

static gboolean
save_waveform (const PpWaveform *waveform, gboolean simulated, const char *path, GError **error)
{
  PpOutput *output = pp_output_open (path, error);
  g_autoptr (PpCsv) csv = pp_csv_new (output, PP_CSV_COMMA);

  if (csv == NULL)
    return FALSE;
  pp_output_skip_sync (output);
  pp_csv_headings (csv, simulated ? "time (s),simulated light" : "time (s),light");
  pp_csv_end_row (csv);
  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      pp_csv_numbers (csv, (double[]){ pp_waveform_time_s (waveform, (double) i), waveform->samples[i] }, 2);
      pp_csv_end_row (csv);
    }
  return pp_csv_finish (csv, error);
}

/* Writes the file, and a cell with its name. */
static gboolean
write_waveform (Raw *raw, PpCsv *csv, GBytes *packed, const char *name, GError **error)
{
  if (packed == NULL)
    {
      pp_csv_text (csv, NULL);
      return TRUE;
    }
  if (raw->unit_folder == NULL)
    {
      raw->unit_folder = pp_output_unused_path (raw->waveforms, raw->record->serial, "");
      if (!pp_folder_make (raw->unit_folder, error))
        return FALSE;
    }

  g_autoptr (PpWaveform) waveform = pp_waveform_unpack (packed, error);
  g_autofree char *path = g_build_filename (raw->unit_folder, name, NULL);
  g_autofree char *relative = g_strconcat ("waveforms", path + strlen (raw->waveforms), NULL);

  pp_csv_text (csv, relative);
  return waveform != NULL && save_waveform (waveform, raw->record->simulated, path, error);
}

static gboolean
write_timed (Raw *raw, const PpMeasurements *measurements, GError **error)
{
  for (guint i = 0; i < measurements->transitions->len; i++)
    {
      const PpTransition *step = measurements->transitions->pdata[i];
      g_autofree char *name = g_strdup_printf ("%d-to-%d.csv", step->from_code, step->to_code);
      PpCsv *csv = begin_row (raw, TRANSITIONS);

      pp_csv_numbers (csv, (double[]){ step->from_code, step->to_code }, 2);
      write_figures (csv, (double[]){ step->time_ms, step->overshoot_percent, step->ripple_hz }, 3,
                     step->problem);
      if (!write_waveform (raw, csv, step->waveform, name, error))
        return FALSE;
      end_row (csv, step->problem);
    }
  for (guint i = 0; i < measurements->captures->len; i++)
    {
      const PpCapture *still = measurements->captures->pdata[i];
      g_autofree char *name = g_strdup_printf ("flicker-%d.csv", still->code);
      PpCsv *csv = begin_row (raw, FLICKER);

      pp_csv_number (csv, still->code);
      write_figures (
        csv, (double[]){ still->contrast_percent, still->jeita_db, still->vesa_db, still->frequency_hz }, 4,
        still->problem);
      if (!write_waveform (raw, csv, still->waveform, name, error))
        return FALSE;
      end_row (csv, still->problem);
    }
  return TRUE;
}

static void
write_fixture (const Raw *raw, const PpMeasurements *measurements)
{
  for (guint i = 0; i < measurements->loads->len; i++)
    {
      const PpLoad *load = measurements->loads->pdata[i];
      PpCsv *csv = begin_row (raw, LOADS);

      pp_csv_word (csv, pp_load_kind_names[load->kind]);
      write_figures (csv, (double[]){ load->volts, load->amps, load->watts }, 3, load->problem);
      pp_csv_flag (csv, load->limited);
      end_row (csv, load->problem);
    }
  for (guint i = 0; i < measurements->curve_points->len; i++)
    {
      const PpCurvePoint *point = measurements->curve_points->pdata[i];
      PpCsv *csv = begin_row (raw, CURVES);

      pp_csv_word (csv, pp_curve_kind_names[point->kind]);
      pp_csv_numbers (csv, (double[]){ point->x, point->y }, 2);
      pp_csv_end_row (csv);
    }
  for (guint i = 0; i < measurements->climate->len; i++)
    {
      const PpClimate *climate = measurements->climate->pdata[i];

      pp_csv_numbers (begin_row (raw, CLIMATE), (double[]){ climate->celsius, climate->humidity_percent }, 2);
      pp_csv_end_row (raw->tables[CLIMATE]);
    }
}

static gboolean
write_record (PpRecord *record, gpointer user_data, GError **error)
{
  Raw *raw = user_data;
  const PpMeasurements *measurements = record->measurements;

  raw->record = record;
  for (guint i = 0; i < measurements->readings->len; i++)
    write_reading (raw, measurements->readings->pdata[i], i + 1);
  write_fixture (raw, measurements);

  gboolean written = write_timed (raw, measurements, error) && pp_csv_check (raw->tables[READINGS], error);

  g_clear_pointer (&raw->unit_folder, g_free);
  return written;
}

gboolean
pp_write_raw (PpExporting *self, GError **error)
{
  g_autoptr (PpFolder) folder = pp_folder_open (self->job->path, PP_FOLDER_EMPTY, error);
  g_autoptr (GPtrArray) opened = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_csv_free);
  Raw raw = { .waveforms = folder != NULL ? pp_folder_add (folder, "waveforms", "") : NULL };

  if (folder == NULL || !pp_folder_make (raw.waveforms, error))
    return FALSE;
  for (Table table = 0; table < N_TABLES; table++)
    {
      PpCsv *csv = pp_csv_open (pp_folder_add (folder, tables[table][0], "csv"), PP_CSV_COMMA, error);

      if (csv == NULL)
        return FALSE;
      g_ptr_array_add (opened, csv);
      raw.tables[table] = csv;
      pp_csv_headings (csv, "uuid,serial,attempt,simulated");
      pp_csv_headings (csv, tables[table][1]);
      pp_csv_end_row (csv);
    }
  if (!pp_results_each_record (self->results, write_record, &raw, self->progress, error))
    return FALSE;
  for (Table table = 0; table < N_TABLES; table++)
    if (!pp_csv_finish (raw.tables[table], error))
      return FALSE;
  return pp_folder_commit (folder, error);
}
