#include "reports/page/frame.h"

#include "reports/drawing/qr-code.h"

#define LOGO_HEIGHT 32.0
#define LOGO_WIDTH 120.0
#define SIMULATED_HEIGHT 19.0

/* Returns its width. */
static double
draw_logo (const PpPage *page, cairo_surface_t *logo)
{
  double width = cairo_image_surface_get_width (logo);
  double height = cairo_image_surface_get_height (logo);
  double scale = MIN (LOGO_WIDTH / width, LOGO_HEIGHT / height);

  cairo_save (page->cr);
  cairo_translate (page->cr, page->left, page->y + (LOGO_HEIGHT - scale * height) / 2);
  cairo_scale (page->cr, scale, scale);
  cairo_set_source_surface (page->cr, logo, 0, 0);
  cairo_paint (page->cr);
  cairo_restore (page->cr);
  return scale * width;
}

void
pp_frame_head (PpPage *page, const PpStationery *stationery, const char *title, const char *aside,
               const char *code)
{
  /* A longer text has more modules, and they must not get too small to print. */
  double side = code != NULL ? CLAMP (34 + (double) strlen (code) / 5, 38, 90) : 0;
  double logo = stationery->logo != NULL ? draw_logo (page, stationery->logo) + 10 : 0;
  PpPage words = pp_page_column (page, logo / page->width, 0.72 - side / page->width);
  PpPage beside =
    pp_page_column (page, 0.72 - side / page->width, 1 - (code != NULL ? side + 10 : 0) / page->width);

  pp_page_paragraph (&words, (PpLabelStyle){ 15, page->palette->ink, .bold = TRUE }, title);
  if (stationery->company != NULL)
    pp_page_paragraph (&words, (PpLabelStyle){ 10, page->palette->ink }, stationery->company);
  beside.y += 6;
  pp_page_paragraph (&beside, (PpLabelStyle){ PP_PAGE_TEXT, page->palette->muted, .anchor_x = 1 }, aside);
  if (code != NULL && !page->measuring)
    pp_qr_code_draw (page->cr, page->left + page->width - side, page->y, side, code);
  page->y = MAX (MAX (words.y, beside.y), page->y + MAX (side, logo > 0 ? LOGO_HEIGHT : 0)) + 8;
}

void
pp_frame_simulated_mark (PpPage *page)
{
  PpLabelStyle style = { 10.5, page->palette->paper, .bold = TRUE, .anchor_x = 0.5, .anchor_y = 0.5 };

  pp_page_band (page, page->palette->simulated, SIMULATED_HEIGHT);
  pp_label_draw (page->cr, page->left + page->width / 2, page->y + SIMULATED_HEIGHT / 2, style,
                 _ ("SIMULATED on the virtual bench. No real panel was measured."));
  page->y += SIMULATED_HEIGHT;
}

static void
draw_fact (PpPage *page, PpPageFact fact, PpLabelStyle style)
{
  pp_page_paragraph (page, (PpLabelStyle){ PP_PAGE_SMALL_TEXT, page->palette->muted }, fact.title);
  pp_page_paragraph (page, style, *fact.text != '\0' ? fact.text : "—");
}

/* Each gets an equal part, and what one does not need goes to those that are longer. */
void
pp_frame_facts (PpPage *page, const PpPageFact *facts, gsize n_facts, PpLabelStyle style)
{
  g_autofree double *widths = g_new (double, n_facts);
  double total = 0;
  double from = 0;
  double bottom = page->y;

  for (gsize i = 0; i < n_facts; i++)
    {
      widths[i] =
        CLAMP (pp_label_measure (style, facts[i].text).width + 2 * PP_PAGE_GAP, 70, 0.6 * page->width);
      total += widths[i];
    }
  for (gsize i = 0; i < n_facts; i++)
    {
      double share = total > page->width
                       ? widths[i] / total
                       : (widths[i] + (page->width - total) / (double) n_facts) / page->width;
      PpPage cell = pp_page_column (page, from, from + share - 0.01);

      draw_fact (&cell, facts[i], style);
      bottom = MAX (bottom, cell.y);
      from += share;
    }
  page->y = bottom;
}

void
pp_frame_foot (PpPage *page, const char *line, const char *second_line, gboolean simulated, guint number,
               guint count)
{
  PpLabelStyle style = { PP_PAGE_SMALL_TEXT - 0.5, page->palette->muted };
  g_autofree char *place =
    g_strdup_printf (simulated ? _ ("SIMULATED · Page %u of %u") : _ ("Page %u of %u"), number, count);

  page->y += page->spare + 3;
  pp_page_rule (page, page->palette->rule, 0.5);
  page->y += 3;

  PpPage words = pp_page_column (page, 0, 0.8);

  pp_page_paragraph (&words, style, line);
  if (second_line != NULL)
    pp_page_paragraph (&words, style, second_line);
  style.anchor_x = 1;
  pp_page_paragraph (page, style, place);
  page->y = words.y;
}

void
pp_frame_row (PpPage *page, const PpPageColumn *columns, gsize n_columns, const char *const *texts,
              const PpLabelStyle *styles)
{
  double bottom = page->y;

  for (gsize i = 0; i < n_columns; i++)
    {
      PpPage cell = pp_page_column (page, columns[i].from, columns[i].to);
      PpLabelStyle style = styles[i];

      if (texts[i] == NULL || *texts[i] == '\0')
        continue;
      style.anchor_x = columns[i].anchor;
      /* Smaller text stands on the same baseline. */
      cell.y += PP_FRAME_ROW_PADDING + PP_LABEL_BASELINE * (PP_PAGE_TEXT - style.size);
      pp_page_paragraph (&cell, style, texts[i]);
      bottom = MAX (bottom, cell.y + PP_FRAME_ROW_PADDING);
    }
  page->y = bottom;
}

void
pp_frame_titles (PpPage *page, const PpPageColumn *columns, gsize n_columns)
{
  g_autofree const char **texts = g_new (const char *, n_columns);
  g_autofree PpLabelStyle *styles = g_new (PpLabelStyle, n_columns);

  for (gsize i = 0; i < n_columns; i++)
    {
      texts[i] = columns[i].title != NULL ? _ (columns[i].title) : NULL;
      styles[i] = (PpLabelStyle){ PP_PAGE_TEXT, page->palette->accent, .bold = TRUE };
    }
  pp_frame_row (page, columns, n_columns, texts, styles);
  page->y += 1;
  pp_page_rule (page, page->palette->accent, 0.6);
}
