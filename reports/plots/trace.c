#include "reports/plots/trace.h"

#include <math.h>

/* Each keeps its lowest and its highest sample, so that no spike is lost however many samples there are. */
#define MAX_COLUMNS 1500

/* In ms and the waveform's unit. */
typedef struct
{
  GArray *points; /* PpPoint */
  PpRange light;
} Outline;

static double
time_ms_of (const PpWaveform *waveform, gsize index)
{
  return 1000 * pp_waveform_time_s (waveform, (double) index);
}

static gsize
index_at (const PpWaveform *waveform, double time_s, double offset)
{
  return pp_waveform_index (waveform,
                            floor ((time_s - waveform->start_s) * waveform->sample_rate_hz) + offset);
}

static void
add_sample (Outline *outline, const PpWaveform *waveform, gsize index)
{
  PpPoint point = { time_ms_of (waveform, index), waveform->samples[index] };

  g_array_append_val (outline->points, point);
  outline->light = (PpRange){ fmin (outline->light.low, point.y), fmax (outline->light.high, point.y) };
}

static void
add_column (Outline *outline, const PpWaveform *waveform, gsize first, gsize end)
{
  const float *samples = waveform->samples;

  while (first < end && !isfinite (samples[first]))
    first++;
  if (first == end)
    return;

  gsize lowest = first;
  gsize highest = first;

  for (gsize i = first; i < end; i++)
    if (samples[i] < samples[lowest] && isfinite (samples[i]))
      lowest = i;
    else if (samples[i] > samples[highest] && isfinite (samples[i]))
      highest = i;
  add_sample (outline, waveform, MIN (lowest, highest));
  if (lowest != highest)
    add_sample (outline, waveform, MAX (lowest, highest));
}

static void
fill_outline (Outline *outline, const PpWaveform *waveform, PpRange time_ms)
{
  gsize first = index_at (waveform, time_ms.low / 1000, 0);
  gsize end = MAX (first, index_at (waveform, time_ms.high / 1000, 2));
  gsize stride = (end - first) / MAX_COLUMNS + 1;

  for (gsize i = first; i < end; i += stride)
    add_column (outline, waveform, i, MIN (i + stride, end));
}

static void
draw_threshold (PpCanvas *canvas, const PpEdge *edge, double time_s, double percent, PpColor color)
{
  double level = edge->level_before + percent / 100 * (edge->level_after - edge->level_before);
  const PpPoint line[] = { { 1000 * edge->span_start_s, level }, { 1000 * edge->span_end_s, level } };

  pp_canvas_line (canvas, line, 2, color, 0.06);
  pp_canvas_mark (canvas, (PpPoint){ 1000 * time_s, level }, PP_MARK_DOT, color);
}

/* Over the frame. `free_from` is where the label before it ended; one that would touch it is left out. */
static void
label_edge (PpCanvas *canvas, const PpEdge *edge, double *free_from)
{
  PpLabelStyle style = pp_canvas_label_style (canvas, canvas->palette->ink);
  PpPoint middle = { 500 * (edge->start_s + fmax (edge->end_s, edge->start_s)), canvas->y.low };
  g_autofree char *text = isfinite (edge->time_ms)
                            ? g_strdup_printf (edge->quality == PP_EDGE_GOOD ? "%s ms" : _ ("about %s ms"),
                                               pp_number_fixed (edge->time_ms, 2).text)
                            : g_strdup (_ ("not timed"));
  double half = pp_label_measure (style, text).width / 2;
  double x = MIN (pp_canvas_place_of (canvas, middle).x, canvas->width - half);

  if (!pp_canvas_shows (canvas, middle) || x - half < *free_from)
    return;
  pp_canvas_label (canvas, (PpPoint){ x, canvas->frame.top - 0.8 * canvas->em }, style, text);
  *free_from = x + half + canvas->em;
}

static void
draw_edges (PpCanvas *canvas, const PpTrace *trace, PpColor color, gboolean labeled)
{
  double free_from = 0;
  double last_x = -INFINITY;

  for (guint i = 0; trace->edges != NULL && i < trace->edges->len; i++)
    {
      const PpEdge *edge = &g_array_index (trace->edges, PpEdge, i);
      double x = pp_canvas_place_of (canvas, (PpPoint){ 1000 * edge->start_s, 0 }).x;

      /* Marks closer than this would hide the waveform. They appear as the view is narrowed. */
      if (!(x - last_x >= canvas->em) || edge->span_end_s < canvas->x.low / 1000
          || edge->span_start_s > canvas->x.high / 1000)
        continue;
      last_x = x;
      if (isfinite (edge->time_ms))
        {
          draw_threshold (canvas, edge, edge->start_s, trace->thresholds.low_percent, color);
          draw_threshold (canvas, edge, edge->end_s, trace->thresholds.high_percent, color);
        }
      if (labeled)
        label_edge (canvas, edge, &free_from);
    }
}

static gboolean
is_drawable (const PpTrace *trace)
{
  return trace->waveform != NULL && trace->waveform->sample_rate_hz > 0 && trace->waveform->n_samples > 1;
}

static void
draw_outline (PpCanvas *canvas, const GArray *points, PpColor color, const char *name)
{
  pp_canvas_line (canvas, (const PpPoint *) points->data, points->len, color, 0.1);
  for (guint i = 0; i < points->len && canvas->map != NULL; i++)
    {
      PpPoint point = g_array_index (points, PpPoint, i);

      pp_canvas_spot (canvas, pp_spot_at (point), "%s%s%.3f ms: %.5g", name, *name != '\0' ? " · " : "",
                      point.x, point.y);
    }
}

static void
draw_frame (PpCanvas *canvas, const PpTrace *trace, PpRange time, PpRange light)
{
  g_autofree char *title = g_strdup_printf (_ ("Time, ms (marks at %s and %s %% of each step)"),
                                            pp_number_short (trace->thresholds.low_percent).text,
                                            pp_number_short (trace->thresholds.high_percent).text);

  pp_canvas_set_frame (canvas, pp_canvas_usual_area (canvas), time, pp_range_pad (light, 0.06));
  pp_canvas_axes (canvas, trace->edges != NULL && trace->edges->len > 0 ? title : _ ("Time, ms"),
                  _ ("Light"));
}

void
pp_trace_draw_all (PpCanvas *canvas, const PpTrace *traces, const char *const *names, guint count,
                   PpRange zoom)
{
  g_autoptr (GPtrArray) curves = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  Outline outline = { NULL, PP_RANGE_EMPTY };
  PpRange time = PP_RANGE_EMPTY;

  for (guint i = 0; i < count; i++)
    if (is_drawable (&traces[i]))
      time = pp_range_add (pp_range_add (time, time_ms_of (traces[i].waveform, 0)),
                           time_ms_of (traces[i].waveform, traces[i].waveform->n_samples - 1));
  time = pp_canvas_zoom (canvas, time, zoom);
  for (guint i = 0; i < count; i++)
    {
      outline.points = g_array_new (FALSE, FALSE, sizeof (PpPoint));
      g_ptr_array_add (curves, outline.points);
      if (is_drawable (&traces[i]))
        fill_outline (&outline, traces[i].waveform, time);
    }
  if (isnan (outline.light.low))
    {
      pp_canvas_say (canvas, _ ("No waveform to show"));
      return;
    }
  draw_frame (canvas, &traces[0], time, outline.light);
  for (guint i = 0; i < count; i++)
    {
      draw_outline (canvas, curves->pdata[i], pp_canvas_color (canvas, i), count > 1 ? names[i] : "");
      draw_edges (canvas, &traces[i], pp_canvas_color (canvas, count > 1 ? i : 1), count == 1);
    }
  if (count > 1)
    pp_canvas_legend (canvas, names, NULL, count);
}

void
pp_trace_tabulate (PpCsv *csv, const PpPlot *plot, const PpWaveform *waveform)
{
  for (gsize i = 0; waveform != NULL && i < waveform->n_samples; i++)
    {
      pp_plot_begin_row (csv, plot);
      pp_csv_numbers (csv, (double[]){ time_ms_of (waveform, i), waveform->samples[i] }, 2);
      pp_csv_end_row (csv);
    }
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  const PpTrace *trace = plot->data;

  pp_trace_draw_all (
    canvas, trace, (const char *const[]){ "" }, 1,
    plot->zoom.low < plot->zoom.high ? plot->zoom : (PpRange){ 1000 * trace->from_s, 1000 * trace->to_s });
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  pp_trace_tabulate (csv, plot, ((const PpTrace *) plot->data)->waveform);
}

PpPlot
pp_plot_trace (const PpTrace *trace)
{
  static const PpPlotKind kind = { PP_SUBJECT_TRACE, draw, PP_TRACE_HEADINGS, tabulate };

  return (PpPlot){ &kind, trace };
}
