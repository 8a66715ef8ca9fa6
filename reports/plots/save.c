#include "core/base/error.h"
#include "reports/drawing/drawing.h"
#include "reports/plots/canvas.h"

#define MAX_SIDE 10000

static gboolean
is_simulated (const PpPlot *plot)
{
  PpSubject subject = plot->kind->subject;
  PpUnits units = subject == PP_SUBJECT_RECORD ? pp_plot_units (plot) : (PpUnits){ 0 };

  for (guint i = 0; i < units.count; i++)
    if (units.records[i]->simulated)
      return TRUE;
  return (subject == PP_SUBJECT_CHART && ((const PpChart *) plot->data)->series->simulated)
         || (subject == PP_SUBJECT_SERIES && ((const PpSeries *) plot->data)->simulated)
         || (subject == PP_SUBJECT_LOT && ((const PpLot *) plot->data)->simulated);
}

static gboolean
save_picture (PpPlot plot, PpPlotStyle style, const char *path, PpDrawingFormat format, PpSize size,
              GError **error)
{
  g_autoptr (PpDrawing) document = pp_drawing_open (path, format, size, NULL, error);

  if (document == NULL)
    return FALSE;

  cairo_t *cr = pp_drawing_get_context (document);
  const PpPalette *palette = pp_palette_get (style.dark);
  PpLabelStyle mark = { style.text_size, palette->simulated, .bold = TRUE };
  double margin = MIN (size.width, size.height) / 40;
  double top = margin;

  pp_palette_use (cr, palette->paper);
  cairo_paint (cr);
  if (is_simulated (&plot))
    top += pp_label_draw (cr, margin, margin, mark, _ ("SIMULATED")).height;
  cairo_translate (cr, margin, top);
  pp_plot_draw (plot, style, cr, size.width - 2 * margin, size.height - top - margin);
  return pp_drawing_finish (document, error);
}

void
pp_plot_begin_row (PpCsv *csv, const PpPlot *plot)
{
  if (plot->kind->subject == PP_SUBJECT_RECORD)
    pp_csv_text (csv, ((const PpRecord *) plot->data)->serial);
  if (plot->kind->subject != PP_SUBJECT_TRACE)
    pp_csv_flag (csv, is_simulated (plot));
}

static gboolean
save_numbers (PpPlot plot, const char *path, GError **error)
{
  gboolean of_records = plot.kind->subject == PP_SUBJECT_RECORD;
  PpUnits units = of_records ? pp_plot_units (&plot) : (PpUnits){ 1 };
  g_autoptr (PpCsv) csv = pp_csv_open (path, PP_CSV_COMMA, error);

  if (csv == NULL)
    return FALSE;
  if (plot.kind->subject != PP_SUBJECT_TRACE)
    pp_csv_headings (csv, of_records ? "serial,simulated" : "simulated");
  pp_csv_headings (csv, plot.kind->headings);
  pp_csv_end_row (csv);
  plot.others = NULL;
  for (guint i = 0; i < units.count; i++)
    {
      plot.data = of_records ? units.records[i] : plot.data;
      plot.kind->tabulate (csv, &plot);
    }
  return pp_csv_finish (csv, error);
}

gboolean
pp_plot_save (PpPlot plot, PpPlotStyle style, const char *path, int width, int height, GError **error)
{
  static const char *const extensions[] = {
    [PP_DRAWING_PNG] = ".png", [PP_DRAWING_SVG] = ".svg", [PP_DRAWING_PDF] = ".pdf"
  };
  g_autofree char *lowercase = g_ascii_strdown (path, -1);

  if (g_str_has_suffix (lowercase, ".csv"))
    return save_numbers (plot, path, error);
  if (MIN (width, height) < 1 || MAX (width, height) > MAX_SIDE)
    return pp_fail (error, PP_ERROR_INPUT, "A plot cannot be %d by %d. Give each side from 1 to %d.", width,
                    height, MAX_SIDE);
  for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (g_str_has_suffix (lowercase, extensions[i]))
      return save_picture (plot, style, path, (PpDrawingFormat) i, (PpSize){ width, height }, error);
  return pp_fail (error, PP_ERROR_INPUT,
                  "'%s' names no format for a plot. End it with .png, .svg or .pdf, or .csv for its numbers.",
                  path);
}
