#include "core/base/error.h"
#include "reports/drawing/document.h"
#include "reports/drawing/palette.h"
#include "reports/plots/plot.h"

#define MAX_SIDE 10000

typedef struct
{
  PpPlot plot;
  PpPlotStyle style;
} StyledPlot;

static void
draw_on_paper (cairo_t *cr, double width, double height, gconstpointer data)
{
  const StyledPlot *styled = data;
  double margin = MIN (width, height) / 40;

  pp_palette_use (cr, pp_palette_get (styled->style.dark)->paper);
  cairo_paint (cr);
  cairo_translate (cr, margin, margin);
  pp_plot_draw (styled->plot, styled->style, cr, width - 2 * margin, height - 2 * margin);
}

gboolean
pp_plot_save (PpPlot plot, PpPlotStyle style, const char *path, int width, int height, GError **error)
{
  static const char *const extensions[] = {
    [PP_DOCUMENT_PNG] = ".png", [PP_DOCUMENT_SVG] = ".svg", [PP_DOCUMENT_PDF] = ".pdf"
  };
  g_autofree char *lowercase = g_ascii_strdown (path, -1);
  StyledPlot styled = { plot, style };

  if (MIN (width, height) < 1 || MAX (width, height) > MAX_SIDE)
    return pp_fail (error, PP_ERROR_INPUT, "A plot cannot be %d by %d. Give each side from 1 to %d.", width,
                    height, MAX_SIDE);
  for (gsize i = 0; i < G_N_ELEMENTS (extensions); i++)
    if (g_str_has_suffix (lowercase, extensions[i]))
      return pp_document_save (
        &(PpDocument){ (PpDocumentFormat) i, width, height, NULL, draw_on_paper, &styled }, path, error);
  return pp_fail (error, PP_ERROR_INPUT, "'%s' names no format for a plot. End it with .png, .svg or .pdf.",
                  path);
}
