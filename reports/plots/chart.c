/* A control chart: the points over their ranges. Points are numbered from 1. */
#include "reports/plots/canvas.h"

#include <math.h>

/* Each keeps its lowest and its highest point. */
#define MAX_COLUMNS 400

typedef struct
{
  const PpChart *chart;
  gboolean ranges;
  GArray *shown; /* guint: indexes of points */
} Panel;

static const PpChartPoint *
point_at (const PpChart *chart, guint index)
{
  return &g_array_index (chart->points, PpChartPoint, index);
}

static double
value_of (const Panel *panel, guint index)
{
  return panel->ranges ? point_at (panel->chart, index)->range : point_at (panel->chart, index)->mean;
}

static PpControlLimits
limits_of (const Panel *panel, guint index)
{
  return panel->ranges ? point_at (panel->chart, index)->range_limits
                       : point_at (panel->chart, index)->limits;
}

static char *
join_rules (guint rules, const char *(*word_for) (PpRule))
{
  GString *text = g_string_new (NULL);

  for (guint rule = 1; rule < 1U << PP_N_RULES; rule <<= 1)
    if (rules & rule)
      g_string_append_printf (text, "%s%s", text->len > 0 ? ", " : "", word_for ((PpRule) rule));
  return g_string_free (text, FALSE);
}

static void
choose_points (Panel *panel, PpRange x)
{
  double count = panel->chart->points->len;
  guint first = (guint) fmin (fmax (floor (x.low) - 1, 0), count - 1);
  guint end = (guint) fmin (fmax (ceil (x.high), first + 1), count);
  guint stride = (end - first) / MAX_COLUMNS + 1;

  for (guint column = first; column < end; column += stride)
    {
      guint lowest = column;
      guint highest = column;

      for (guint i = column; i < MIN (column + stride, end); i++)
        {
          lowest =
            value_of (panel, i) < value_of (panel, lowest) || isnan (value_of (panel, lowest)) ? i : lowest;
          highest = value_of (panel, i) > value_of (panel, highest) || isnan (value_of (panel, highest))
                      ? i
                      : highest;
        }

      const guint pair[] = { MIN (lowest, highest), MAX (lowest, highest) };

      g_array_append_vals (panel->shown, pair, lowest != highest ? 2 : 1);
    }
}

/* A limit of the item is taken in only if it is near, or it would flatten the chart. */
static PpRange
extent_of (const Panel *panel)
{
  const PpLimits *limits = &panel->chart->series->item->limits;
  PpRange extent = PP_RANGE_EMPTY;

  for (guint i = 0; i < panel->shown->len; i++)
    {
      guint index = g_array_index (panel->shown, guint, i);

      extent =
        pp_range_add (pp_range_add (extent, limits_of (panel, index).low), limits_of (panel, index).high);
      extent = pp_range_add (extent, value_of (panel, index));
    }

  PpRange near = pp_range_pad (extent, 1);

  if (!panel->ranges && panel->chart->individuals)
    extent = pp_range_add (pp_range_add (extent, limits->min > near.low ? limits->min : NAN),
                           limits->max < near.high ? limits->max : NAN);
  return pp_range_pad (extent, 0.08);
}

static void
draw_control_limits (PpCanvas *canvas, const Panel *panel)
{
  guint count = panel->shown->len;
  g_autofree PpPoint *line = g_new (PpPoint, 2 * (gsize) count);

  for (int level = 0; level < 3; level++)
    {
      for (gsize i = 0; i < count; i++)
        {
          guint index = g_array_index (panel->shown, guint, i);
          PpControlLimits limits = limits_of (panel, index);
          const double heights[] = { limits.low, limits.center, limits.high };

          line[2 * i] = (PpPoint){ index + 0.5, heights[level] };
          line[2 * i + 1] = (PpPoint){ index + 1.5, heights[level] };
        }
      pp_canvas_line (canvas, line, 2 * (gsize) count,
                      level == 1 ? canvas->palette->muted : canvas->palette->caution, 0.09);
    }
}

static void
draw_points (PpCanvas *canvas, const Panel *panel)
{
  const PpChart *chart = panel->chart;
  guint count = panel->shown->len;
  gboolean roomy = count * 0.6 * canvas->em < canvas->frame.right - canvas->frame.left;
  guint wanted = panel->ranges ? PP_RULE_RANGE_BEYOND_LIMITS : ~(guint) PP_RULE_RANGE_BEYOND_LIMITS;
  g_autofree PpPoint *line = g_new (PpPoint, count);

  for (guint i = 0; i < count; i++)
    line[i] = (PpPoint){ g_array_index (panel->shown, guint, i) + 1,
                         value_of (panel, g_array_index (panel->shown, guint, i)) };
  pp_canvas_line (canvas, line, count, canvas->palette->accent, 0.07);
  for (guint i = 0; i < count; i++)
    {
      const PpChartPoint *point = point_at (chart, g_array_index (panel->shown, guint, i));
      guint rules = point->rules & wanted;
      g_autofree char *broken = join_rules (rules, pp_rule_describe);
      PpSpot spot = pp_spot_at (line[i]);

      if (rules != 0 || roomy)
        pp_canvas_mark (canvas, line[i], rules != 0 && roomy ? PP_MARK_CROSS : PP_MARK_DOT,
                        rules != 0 ? canvas->palette->fail : canvas->palette->accent);
      spot.id = g_array_index (chart->series->origins, PpOrigin, point->first).id;
      pp_canvas_spot (canvas, spot, "%.0f · %s: %.6g%s%s", line[i].x, pp_chart_name_point (chart, point),
                      line[i].y, rules != 0 ? " · " : "", broken);
    }
}

static void
draw_panel (PpCanvas *canvas, const PpChart *chart, gboolean ranges, PpRect area, PpRange x)
{
  g_autoptr (GArray) shown = g_array_new (FALSE, FALSE, sizeof (guint));
  Panel panel = { chart, ranges, shown };

  choose_points (&panel, x);
  pp_canvas_set_frame (canvas, area, x, extent_of (&panel));
  if (ranges)
    pp_canvas_axes (canvas, chart->individuals ? _ ("Unit, in order of testing") : _ ("Subgroup"),
                    _ ("Range"));
  else
    pp_canvas_axes (canvas, NULL, chart->individuals ? _ ("Value") : _ ("Mean"));
  draw_control_limits (canvas, &panel);
  if (!ranges && chart->individuals)
    pp_canvas_limits (canvas, &chart->series->item->limits, FALSE);
  if (chart->baseline < chart->points->len)
    pp_canvas_line (
      canvas,
      (PpPoint[]){ { chart->baseline + 0.5, canvas->y.low }, { chart->baseline + 0.5, canvas->y.high } }, 2,
      canvas->palette->muted, 0.12);
  draw_points (canvas, &panel);
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  const PpChart *chart = plot->data;
  PpRect area = pp_canvas_usual_area (canvas);
  double split = area.top + 0.66 * (area.bottom - area.top);
  PpRange x = pp_canvas_zoom (canvas, (PpRange){ 0.5, chart->points->len + 0.5 }, plot->zoom);
  PpControlLimits limits = point_at (chart, 0)->limits;
  PpLabelStyle style = pp_canvas_label_style (canvas, canvas->palette->ink);
  g_autofree char *title =
    isnan (limits.low)
      ? g_strdup (_ (chart->series->item->label))
      : g_strdup_printf (_ ("%s: center %.6g, control limits %.6g to %.6g"), _ (chart->series->item->label),
                         limits.center, limits.low, limits.high);

  canvas->counts_x = TRUE;
  style.max_width = canvas->width;
  pp_canvas_label (canvas, (PpPoint){ canvas->width / 2, 0.7 * canvas->em }, style, title);
  draw_panel (canvas, chart, FALSE, (PpRect){ area.left, area.top, area.right, split - 0.5 * canvas->em }, x);
  draw_panel (canvas, chart, TRUE, (PpRect){ area.left, split + 0.5 * canvas->em, area.right, area.bottom },
              x);
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  const PpChart *chart = plot->data;

  for (guint i = 0; i < chart->points->len; i++)
    {
      const PpChartPoint *point = point_at (chart, i);
      g_autofree char *rules = join_rules (point->rules, pp_rule_name);

      pp_plot_begin_row (csv, plot);
      pp_csv_number (csv, i + 1);
      pp_csv_text (csv, pp_chart_name_point (chart, point));
      pp_csv_numbers (csv,
                      (double[]){ point->size, point->mean, point->limits.low, point->limits.center,
                                  point->limits.high, point->range, point->range_limits.low,
                                  point->range_limits.center, point->range_limits.high },
                      9);
      pp_csv_text (csv, rules);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_chart (const PpChart *chart)
{
  static const PpPlotKind kind = {
    PP_SUBJECT_CHART, draw,
    "point,name,size,mean,low,center,high,range,range_low,range_center,range_high,rules", tabulate
  };

  return (PpPlot){ &kind, chart };
}
