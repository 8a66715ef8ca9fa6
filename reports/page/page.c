#include "reports/page/page.h"

#include <math.h>

/* 12 mm, which office printers can reach. */
#define MARGIN_PT 34.0

/* Sizes are given for the width of A4 inside its margins. */
#define DESIGN_WIDTH 527.0

#define MAX_TRIES 40

static double
height_of (PpPage page, PpPageContent content, gconstpointer data)
{
  cairo_surface_t *nowhere = cairo_image_surface_create (CAIRO_FORMAT_A8, 0, 0);

  page.cr = cairo_create (nowhere);
  page.measuring = TRUE;
  content (&page, data);
  cairo_destroy (page.cr);
  cairo_surface_destroy (nowhere);
  return page.y;
}

void
pp_page_draw_fitted (cairo_t *cr, double width_pt, double height_pt, PpPageContent content,
                     gconstpointer data)
{
  double margin = MIN (MARGIN_PT, MIN (width_pt, height_pt) / 10);
  double aspect = (height_pt - 2 * margin) / (width_pt - 2 * margin);
  PpPage page = { .cr = cr, .palette = pp_palette_get (FALSE), .width = DESIGN_WIDTH };

  if (!(margin > 0 && isfinite (aspect)))
    return;

  double height = height_of (page, content, data);

  /* The page is laid out wider and scaled down. Its text then takes fewer lines, so a short step may do. */
  for (int i = 0; i < MAX_TRIES && height > page.width * aspect; i++)
    {
      page.width *= MAX (1.02, pow (height / (page.width * aspect), 0.7));
      height = height_of (page, content, data);
    }
  page.spare = MAX (page.width * aspect - height, 0);
  cairo_save (cr);
  cairo_new_path (cr);
  cairo_translate (cr, margin, margin);
  cairo_scale (cr, (width_pt - 2 * margin) / page.width, (width_pt - 2 * margin) / page.width);
  content (&page, data);
  cairo_restore (cr);
}

PpPage
pp_page_column (const PpPage *self, double from, double to)
{
  PpPage column = *self;

  column.left += from * self->width;
  column.width *= to - from;
  return column;
}

void
pp_page_paragraph (PpPage *self, PpLabelStyle style, const char *text)
{
  style.wrap_width = self->width;
  self->y +=
    self->measuring
      ? pp_label_measure (style, text).height
      : pp_label_draw (self->cr, self->left + style.anchor_x * self->width, self->y, style, text).height;
}

void
pp_page_heading (PpPage *self, const char *title, const char *aside)
{
  PpPage beside = *self;

  beside.y += 1.4;
  pp_page_paragraph (self, (PpLabelStyle){ PP_PAGE_TEXT + 0.5, self->palette->accent, .bold = TRUE }, title);
  if (aside != NULL)
    pp_page_paragraph (&beside, (PpLabelStyle){ PP_PAGE_SMALL_TEXT, self->palette->muted, .anchor_x = 1 },
                       aside);
  self->y += 1.5;
  pp_page_rule (self, self->palette->accent, 0.6);
  self->y += 4;
}

void
pp_page_plot (PpPage *self, PpPlot plot, double height)
{
  if (!self->measuring)
    {
      cairo_save (self->cr);
      cairo_translate (self->cr, self->left, self->y);
      pp_plot_draw (plot, (PpPlotStyle){ .text_size = PP_PAGE_SMALL_TEXT }, self->cr, self->width, height);
      cairo_restore (self->cr);
    }
  self->y += height;
}

void
pp_page_rule (const PpPage *self, PpColor color, double thickness)
{
  PpPage centered = *self;

  centered.y -= thickness / 2;
  pp_page_band (&centered, color, thickness);
}

void
pp_page_band (const PpPage *self, PpColor color, double height)
{
  pp_palette_use (self->cr, color);
  cairo_rectangle (self->cr, self->left, self->y, self->width, height);
  cairo_fill (self->cr);
}
