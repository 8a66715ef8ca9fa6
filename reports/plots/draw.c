/* Gives each plot, or each unit's tile of it, a canvas on a PLplot stream of its own. */
#include "reports/plots/canvas.h"

#include <math.h>
#include <plplot.h>

/* The longer side of PLplot's page. Its size is whole pixels, and it draws a one-pixel line around each fill,
 * so the page is large and scaled down. */
#define PAGE_PIXELS 8192

#define MAX_DEVICES 128

/* PLplot keeps its state in globals. */
G_LOCK_DEFINE_STATIC (plplot);

/* Without it, plinit would ask for another device on standard input. */
static gboolean
has_cairo_device (void)
{
  const char *descriptions[MAX_DEVICES] = { NULL };
  const char *names[MAX_DEVICES] = { NULL };
  const char **description_list = descriptions;
  const char **name_list = names;
  int count = MAX_DEVICES - 1;

  plgDevs (&description_list, &name_list, &count);
  return g_strv_contains (names, "extcairo");
}

static void
draw_on_new_stream (PpCanvas *self, const PpPlot *plot)
{
  PLINT width = (PLINT) ceil (self->width * self->pixels_per_unit);
  PLINT height = (PLINT) ceil (self->height * self->pixels_per_unit);
  PLINT stream = 0;

  cairo_scale (self->cr, self->width / width, self->height / height);
  plmkstrm (&stream);
  plsdev ("extcairo");
  plspage (0, 0, width, height, 0, 0);
  plinit ();
  pl_cmd (PLESC_DEVINIT, self->cr);
  pladv (0);
  pp_canvas_clear_frame (self);
  plot->kind->draw (self, plot);
  plend1 ();
}

static void
draw_tile (PpCanvas canvas, const PpPlot *plot, PpRect area)
{
  cairo_t *cr = canvas.cr;

  canvas.origin = (PpPoint){ area.left, area.top };
  canvas.width = area.right - area.left;
  canvas.height = area.bottom - area.top;
  if (!(canvas.width >= 1 && canvas.height >= 1))
    return;
  canvas.pixels_per_unit = PAGE_PIXELS / MAX (canvas.width, canvas.height);
  /* On a small canvas the text shrinks, so that the margins leave room for the plot. */
  canvas.em = MIN (canvas.em, MIN (canvas.width / 24, canvas.height / 8));
  cairo_save (cr);
  cairo_translate (cr, area.left, area.top);
  cairo_new_path (cr);
  cairo_rectangle (cr, 0, 0, canvas.width, canvas.height);
  cairo_clip (cr);
  cairo_get_matrix (cr, &canvas.upright);
  G_LOCK (plplot);
  if (has_cairo_device ())
    draw_on_new_stream (&canvas, plot);
  else
    pp_canvas_say (&canvas, _ ("Install plplot-driver-cairo to see this plot."));
  G_UNLOCK (plplot);
  cairo_restore (cr);
  if (canvas.map != NULL)
    *canvas.map = (PpPlotMap){ canvas.map->spots,
                               canvas.em,
                               canvas.whole,
                               canvas.x,
                               { area.left + canvas.frame.left, area.left + canvas.frame.right } };
}

static void
draw_tiles (PpCanvas canvas, const PpPlot *plot)
{
  PpUnits units = pp_plot_units (plot);
  guint columns = plot->kind->stacked ? 1 : units.count == 4 ? 2 : MIN (units.count, 3);
  guint rows = (units.count + columns - 1) / columns;
  PpSize cell = { canvas.width / columns, canvas.height / rows };
  PpLabelStyle style = { canvas.em, canvas.palette->ink, .bold = TRUE, .anchor_x = 0.5,
                         .max_width = cell.width };

  for (guint i = 0; i < units.count; i++)
    {
      guint row = i / columns;
      PpPoint corner = { (i % columns) * cell.width, row * cell.height };
      PpPlot single = { plot->kind, units.records[i], .zoom = plot->zoom };

      pp_label_draw (canvas.cr, corner.x + cell.width / 2, corner.y, style, units.names[i]);
      draw_tile (canvas, &single,
                 (PpRect){ corner.x + 0.3 * canvas.em, corner.y + 1.4 * canvas.em,
                           corner.x + cell.width - 0.3 * canvas.em,
                           corner.y + cell.height - 0.3 * canvas.em });
    }
}

static void
draw (PpPlot plot, PpPlotStyle style, cairo_t *cr, PpSize size, PpPlotMap *map)
{
  PpCanvas canvas = { size.width, size.height, style.text_size, pp_palette_get (style.dark),
                      .cr = cr,   .map = map };

  if (!(size.width >= 1 && size.height >= 1 && size.width + size.height < 1e6 && style.text_size > 0)
      || cairo_status (cr) != CAIRO_STATUS_SUCCESS)
    return;
  if (plot.kind->tiled && pp_plot_units (&plot).count > 1)
    draw_tiles (canvas, &plot);
  else
    draw_tile (canvas, &plot, (PpRect){ 0, 0, size.width, size.height });
}

void
pp_plot_draw (PpPlot plot, PpPlotStyle style, cairo_t *cr, double width, double height)
{
  draw (plot, style, cr, (PpSize){ width, height }, NULL);
}

PpPlotMap *
pp_plot_draw_mapped (PpPlot plot, PpPlotStyle style, cairo_t *cr, double width, double height)
{
  PpPlotMap *map = pp_plot_map_new ();

  draw (plot, style, cr, (PpSize){ width, height }, map);
  return map;
}

PpUnits
pp_plot_units (const PpPlot *self)
{
  PpUnits units = { 1, { self->data } };

  for (guint i = 0; self->others != NULL && i < self->others->len && units.count < PP_PLOT_MAX_UNITS; i++)
    units.records[units.count++] = self->others->pdata[i];
  for (guint i = 0; i < units.count; i++)
    units.names[i] = units.records[i]->serial != NULL ? units.records[i]->serial : "";
  return units;
}
