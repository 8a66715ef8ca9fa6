#include "reports/plots/canvas.h"

static const PpSeries *
series_at (const GPtrArray *ranked, guint index)
{
  return ranked->pdata[index];
}

/* Of all failures, the share of this item and those above it. */
static double
cumulative_percent (const GPtrArray *ranked, guint index)
{
  double so_far = 0;
  double all = 0;

  for (guint i = 0; i < ranked->len; i++)
    {
      so_far += i <= index ? series_at (ranked, i)->failed : 0;
      all += series_at (ranked, i)->failed;
    }
  return 100 * so_far / all;
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  g_autoptr (GPtrArray) ranked = pp_lot_rank_failures (plot->data);
  g_autofree const char **names = g_new (const char *, ranked->len);
  PpLabelStyle style = pp_canvas_label_style (canvas, canvas->palette->ink);

  if (ranked->len == 0)
    {
      pp_canvas_say (canvas, _ ("No item failed"));
      return;
    }
  for (guint i = 0; i < ranked->len; i++)
    names[i] = _ (series_at (ranked, i)->item->label);
  canvas->counts_x = TRUE;
  pp_canvas_set_rows (canvas, names, ranked->len, (PpRange){ 0, 1.5 * series_at (ranked, 0)->failed },
                      _ ("Failures (and their running share)"));
  style.size = MIN (canvas->em, (canvas->frame.bottom - canvas->frame.top) / ranked->len / 1.1);
  style.anchor_x = 0;
  for (guint i = 0; i < ranked->len; i++)
    {
      guint failed = series_at (ranked, i)->failed;
      g_autofree char *text = g_strdup_printf (" %u (%.0f %%)", failed, cumulative_percent (ranked, i));

      pp_canvas_fill_box (canvas, (PpRect){ 0, i + 0.18, failed, i + 0.82 }, canvas->palette->accent);
      pp_canvas_label (canvas, pp_canvas_place_of (canvas, (PpPoint){ failed, i + 0.5 }), style, text);
      pp_canvas_spot (canvas, (PpSpot){ .area = { 0, i, canvas->x.high, i + 1 } }, "%s:%s", names[i], text);
    }
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  g_autoptr (GPtrArray) ranked = pp_lot_rank_failures (plot->data);

  for (guint i = 0; i < ranked->len; i++)
    {
      pp_plot_begin_row (csv, plot);
      pp_csv_text (csv, series_at (ranked, i)->item->id);
      pp_csv_numbers (csv, (double[]){ series_at (ranked, i)->failed, cumulative_percent (ranked, i) }, 2);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_pareto (const PpLot *lot)
{
  static const PpPlotKind kind = { PP_SUBJECT_LOT, draw, "item,failures,cumulative_percent", tabulate };

  return (PpPlot){ &kind, lot };
}
