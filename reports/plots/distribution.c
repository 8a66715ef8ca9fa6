/* How one item's values lie against its limits: all together, or station by station. */
#include "reports/plots/canvas.h"
#include "reports/wording.h"

#include <math.h>

#define MAX_BINS 40

typedef struct
{
  double low, width;
  guint count, tallest;
  guint heights[MAX_BINS];
} Bins;

static PpRange
with_limits (PpRange range, const PpLimits *limits)
{
  return pp_range_add (pp_range_add (range, limits->min), limits->max);
}

/* No bin is too thin to see on an axis that also holds the limits. */
static Bins
count_bins (const PpSeries *series)
{
  PpCapability all = pp_capability_of (series);
  PpRange axis = with_limits ((PpRange){ all.lowest, all.highest }, &series->item->limits);
  double spread = all.highest - all.lowest;
  double width = fmax (spread / fmin (ceil (sqrt (all.count)) + 1, MAX_BINS), (axis.high - axis.low) / 80);
  Bins bins = { 0 };

  if (all.count == 0 || !isfinite (width))
    return bins;
  bins.width = width > 0 ? width : fmax (fabs (all.mean) / 100, 1e-6);
  bins.count = (guint) fmin (fmax (ceil (spread / bins.width - 1e-9), 1), MAX_BINS);
  bins.low = all.lowest - (bins.count * bins.width - spread) / 2;
  for (guint i = 0; i < series->values->len; i++)
    {
      double value = g_array_index (series->values, double, i);

      if (!isfinite (value))
        continue;

      guint height = ++bins.heights[(guint) fmin (fmax ((value - bins.low) / bins.width, 0), bins.count - 1)];

      bins.tallest = MAX (bins.tallest, height);
    }
  return bins;
}

static void
draw_histogram (PpCanvas *canvas, const PpPlot *plot)
{
  const PpSeries *series = plot->data;
  Bins bins = count_bins (series);
  PpRange x = with_limits ((PpRange){ bins.low, bins.low + bins.count * bins.width }, &series->item->limits);
  PpRect area = pp_canvas_usual_area (canvas);
  g_autofree char *title = pp_wording_title (series->item);

  if (bins.count == 0)
    {
      pp_canvas_say (canvas, _ ("No value was measured"));
      return;
    }
  area.left -= bins.tallest < 1000 ? 1.5 * canvas->em : 0;
  canvas->counts_y = TRUE;
  pp_canvas_set_frame (canvas, area, pp_range_pad (x, 0.1), (PpRange){ 0, 1.08 * bins.tallest });
  pp_canvas_axes (canvas, title, _ ("Units"));
  for (guint i = 0; i < bins.count; i++)
    {
      double low = bins.low + i * bins.width;

      if (bins.heights[i] == 0)
        continue;
      /* One unit among thousands is the one that matters, so its bar must show. */
      pp_canvas_fill_box (canvas,
                          (PpRect){ low + 0.04 * bins.width, fmax (bins.heights[i], 0.02 * bins.tallest),
                                    low + 0.96 * bins.width, 0 },
                          canvas->palette->accent);
      pp_canvas_spot (canvas, (PpSpot){ .area = { low, canvas->y.high, low + bins.width, 0 } },
                      _ ("Units from %.5g to %.5g: %u"), low, low + bins.width, bins.heights[i]);
    }
  pp_canvas_limits (canvas, &series->item->limits, TRUE);
}

static void
tabulate_histogram (PpCsv *csv, const PpPlot *plot)
{
  Bins bins = count_bins (plot->data);

  for (guint i = 0; i < bins.count; i++)
    {
      pp_plot_begin_row (csv, plot);
      pp_csv_numbers (
        csv, (double[]){ bins.low + i * bins.width, bins.low + (i + 1) * bins.width, bins.heights[i] }, 3);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_histogram (const PpSeries *series)
{
  static const PpPlotKind kind = { PP_SUBJECT_SERIES, draw_histogram, "from,to,units", tabulate_histogram };

  return (PpPlot){ &kind, series };
}

static void
draw_station (PpCanvas *canvas, const PpStationFigures *station, double row)
{
  const PpCapability *figures = &station->capability;
  double sigma = fmax (figures->sigma_overall, 0);

  pp_canvas_fill_box (canvas,
                      (PpRect){ figures->mean - sigma, row + 0.25, figures->mean + sigma, row + 0.75 },
                      pp_palette_mix (canvas->palette->paper, canvas->palette->accent, 0.35));
  pp_canvas_line (canvas, (PpPoint[]){ { figures->lowest, row + 0.5 }, { figures->highest, row + 0.5 } }, 2,
                  canvas->palette->accent, 0.1);
  pp_canvas_mark (canvas, (PpPoint){ figures->mean, row + 0.5 }, PP_MARK_DOT, canvas->palette->ink);
  pp_canvas_spot (canvas, (PpSpot){ .area = { canvas->x.low, row, canvas->x.high, row + 1 } },
                  _ ("%s: mean %.6g, deviation %.3g, units %u"), pp_wording_station (station->station),
                  figures->mean, sigma, figures->count);
}

static void
draw_stations (PpCanvas *canvas, const PpPlot *plot)
{
  const PpSeries *series = plot->data;
  g_autoptr (GArray) stations = pp_capability_by_station (series);
  g_autofree const char **names = g_new (const char *, stations->len);
  g_autofree char *title = pp_wording_title (series->item);
  PpCapability all = pp_capability_of (series);

  if (stations->len == 0)
    {
      pp_canvas_say (canvas, _ ("No value was measured"));
      return;
    }
  for (guint i = 0; i < stations->len; i++)
    names[i] = pp_wording_station (g_array_index (stations, PpStationFigures, i).station);
  pp_canvas_set_rows (
    canvas, names, stations->len,
    pp_range_pad (with_limits ((PpRange){ all.lowest, all.highest }, &series->item->limits), 0.08), title);
  for (guint i = 0; i < stations->len; i++)
    draw_station (canvas, &g_array_index (stations, PpStationFigures, i), i);
  pp_canvas_limits (canvas, &series->item->limits, TRUE);
}

static void
tabulate_stations (PpCsv *csv, const PpPlot *plot)
{
  g_autoptr (GArray) stations = pp_capability_by_station (plot->data);

  for (guint i = 0; i < stations->len; i++)
    {
      const PpStationFigures *station = &g_array_index (stations, PpStationFigures, i);
      const PpCapability *figures = &station->capability;

      pp_plot_begin_row (csv, plot);
      pp_csv_text (csv, station->station);
      pp_csv_numbers (csv,
                      (double[]){ figures->count, figures->mean, figures->sigma_overall, figures->lowest,
                                  figures->highest, figures->cpk, figures->ppk },
                      7);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_stations (const PpSeries *series)
{
  static const PpPlotKind kind = { PP_SUBJECT_SERIES, draw_stations,
                                   "station,units,mean,deviation,lowest,highest,cpk,ppk", tabulate_stations };

  return (PpPlot){ &kind, series };
}
