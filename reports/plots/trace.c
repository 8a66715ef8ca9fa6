#include "reports/plots/canvas.h"

#include <math.h>

/* Each keeps its lowest and its highest sample, so that no spike is lost however many samples there are. */
#define MAX_COLUMNS 1500

/* In ms and the waveform's unit. */
typedef struct
{
  GArray *points; /* PpPoint */
  PpRange time, light;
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
fill_outline (Outline *outline, const PpTrace *trace)
{
  const PpWaveform *waveform = trace->waveform;
  gboolean zoomed = trace->from_s < trace->to_s;
  gsize first = zoomed ? index_at (waveform, trace->from_s, 0) : 0;
  gsize end = zoomed ? index_at (waveform, trace->to_s, 2) : waveform->n_samples;
  gsize stride = (end - first) / MAX_COLUMNS + 1;

  outline->time = zoomed ? (PpRange){ 1000 * trace->from_s, 1000 * trace->to_s }
                         : (PpRange){ time_ms_of (waveform, 0), time_ms_of (waveform, end - 1) };
  for (gsize i = first; i < end; i += stride)
    add_column (outline, waveform, i, MIN (i + stride, end));
}

static void
draw_threshold (PpCanvas *canvas, const PpEdge *edge, double time_s, double percent)
{
  double level = edge->level_before + percent / 100 * (edge->level_after - edge->level_before);
  const PpPoint line[] = { { 1000 * edge->span_start_s, level }, { 1000 * edge->span_end_s, level } };

  pp_canvas_line (canvas, line, 2, canvas->palette->caution, 0.06);
  pp_canvas_mark (canvas, (PpPoint){ 1000 * time_s, level }, PP_MARK_DOT, canvas->palette->caution);
}

/* Over the frame. `free_from` is where the label before it ended; one that would touch it is left out. */
static void
label_edge (PpCanvas *canvas, const PpEdge *edge, double *free_from)
{
  PpLabelStyle style = pp_canvas_label_style (canvas, canvas->palette->ink);
  PpPoint middle = { 500 * (edge->start_s + fmax (edge->end_s, edge->start_s)), canvas->y.low };
  g_autofree char *text = isfinite (edge->time_ms)
                            ? g_strdup_printf ("%s%s ms", edge->quality == PP_EDGE_GOOD ? "" : "about ",
                                               pp_number_fixed (edge->time_ms, 2).text)
                            : g_strdup ("not timed");
  double half = pp_label_measure (style, text).width / 2;
  double x = MIN (pp_canvas_place_of (canvas, middle).x, canvas->width - half);

  if (!pp_canvas_shows (canvas, middle) || x - half < *free_from)
    return;
  pp_canvas_label (canvas, (PpPoint){ x, canvas->frame.top - 0.8 * canvas->em }, style, text);
  *free_from = x + half + canvas->em;
}

static void
draw_edges (PpCanvas *canvas, const PpTrace *trace)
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
          draw_threshold (canvas, edge, edge->start_s, trace->thresholds.low_percent);
          draw_threshold (canvas, edge, edge->end_s, trace->thresholds.high_percent);
        }
      label_edge (canvas, edge, &free_from);
    }
}

static void
draw (PpCanvas *canvas, gconstpointer data)
{
  const PpTrace *trace = data;
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));
  Outline outline = { .points = points, .light = { NAN, NAN } };
  double em = canvas->em;

  if (trace->waveform != NULL && trace->waveform->sample_rate_hz > 0)
    fill_outline (&outline, trace);
  if (points->len < 2)
    {
      pp_canvas_say (canvas, "No waveform to show");
      return;
    }

  double margin = 0.06 * (outline.light.high - outline.light.low);
  g_autofree char *title = g_strdup_printf ("Time, ms (marks at %s and %s %% of each step)",
                                            pp_number_short (trace->thresholds.low_percent).text,
                                            pp_number_short (trace->thresholds.high_percent).text);

  pp_canvas_set_frame (canvas,
                       (PpRect){ 5.2 * em, 1.6 * em, canvas->width - 1.5 * em, canvas->height - 2.7 * em },
                       outline.time, (PpRange){ outline.light.low - margin, outline.light.high + margin });
  pp_canvas_axes (canvas, trace->edges != NULL && trace->edges->len > 0 ? title : "Time, ms", "Light");
  pp_canvas_line (canvas, &g_array_index (points, PpPoint, 0), points->len, canvas->palette->accent, 0.1);
  draw_edges (canvas, trace);
}

PpPlot
pp_plot_trace (const PpTrace *trace)
{
  return (PpPlot){ draw, trace };
}
