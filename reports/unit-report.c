#include "reports/unit-report.h"

#include "reports/drawing/document.h"
#include "reports/page/parts.h"

#define A4_WIDTH_PT 595.276
#define A4_HEIGHT_PT 841.89

/* The least, and how much they may grow on a page with room to spare. */
#define PLOT_HEIGHT 128.0
#define MAP_HEIGHT 84.0
#define MAX_GROWTH 36.0

typedef struct
{
  const char *title;
  const char *text;
} Fact;

static void
draw_title (PpPage *page, const PpRecord *record)
{
  PpPage beside = *page;
  g_autofree char *started = g_date_time_format (record->started, "%Y-%m-%d %H:%M:%S UTC%:z");

  beside.y += 6;
  pp_page_paragraph (page, (PpLabelStyle){ 15, page->palette->ink, .bold = TRUE }, "Optical test report");
  pp_page_paragraph (&beside, (PpLabelStyle){ PP_PAGE_TEXT + 0.5, page->palette->muted, .anchor_x = 1 },
                     started);
  page->y += 5;
}

static void
draw_fact (PpPage *page, Fact fact, PpLabelStyle style)
{
  pp_page_paragraph (page, (PpLabelStyle){ PP_PAGE_SMALL_TEXT, page->palette->muted }, fact.title);
  pp_page_paragraph (page, style, *fact.text != '\0' ? fact.text : "—");
}

/* Side by side. Each gets an equal part, and what one does not need goes to those that are longer. */
static void
draw_facts (PpPage *page, const Fact *facts, gsize n_facts, PpLabelStyle style)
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

static void
draw_unit (PpPage *page, const PpRecord *record)
{
  g_autofree char *attempt =
    g_strdup_printf ("%d%s", record->attempt, record->attempt > 1 ? " (retest)" : "");
  g_autofree char *duration = g_strdup_printf ("%s s", pp_number_fixed (record->seconds, 1).text);
  const Fact unit[] = { { "Serial number", record->serial }, { "Model", record->model } };
  const Fact run[] = {
    { "Lot", record->lot },
    { "Operator", record->operator_name },
    { "Station", record->station },
    { "Plan", record->plan },
    { "Attempt", record->attempt > 0 ? attempt : "" },
    { "Test time", duration },
  };
  PpLabelStyle large = { 11.5, page->palette->ink, .bold = TRUE };
  PpPage serial = pp_page_column (page, 0, 0.49);
  PpPage model = pp_page_column (page, 0.5, 1);

  /* A text too long for its line is set smaller, so that it does not crowd out the figures. */
  if (MAX (pp_label_measure (large, record->serial).width, pp_label_measure (large, record->model).width)
      > serial.width)
    large.size = PP_PAGE_TEXT;
  draw_fact (&serial, unit[0], large);
  draw_fact (&model, unit[1], large);
  page->y = MAX (serial.y, model.y) + 4;
  draw_facts (page, run, G_N_ELEMENTS (run), (PpLabelStyle){ PP_PAGE_TEXT, page->palette->ink });
}

static void
draw_plots (PpPage *page, const PpRecord *record)
{
  double growth = MIN (page->spare, MAX_GROWTH);
  PpPage left = pp_page_column (page, 0, 0.555);
  PpPage right = pp_page_column (page, 0.585, 1);

  pp_page_heading (&left, "Chromaticity, CIE 1931", "box: limits   +: typical   ×: outside");
  pp_page_plot (&left, pp_plot_chromaticity (record), PLOT_HEIGHT + growth);
  pp_page_heading (&right, "Gray-to-gray, ms", "darkest: slowest");
  pp_page_plot (&right, pp_plot_transitions (record), PLOT_HEIGHT + growth);
  left.y += PP_PAGE_GAP;
  right.y = left.y;
  pp_parts_instruments (&left, record);
  pp_page_heading (&right, "Luminance of white, cd/m²", NULL);
  pp_page_plot (&right, pp_plot_points (record), CLAMP (left.y - right.y, MAP_HEIGHT, 2 * MAP_HEIGHT));
  page->y = MAX (left.y, right.y);
  page->spare -= growth;
}

static void
draw_footer (PpPage *page, const PpRecord *record)
{
  PpLabelStyle style = { PP_PAGE_SMALL_TEXT - 0.5, page->palette->muted };
  g_autofree char *origin =
    g_strdup_printf ("Record %s · Panelproof %s", record->uuid, record->program_version);
  g_autofree char *limits = g_strdup_printf ("Limits SHA-256 %s", record->limits_hash);

  page->y += page->spare + 3;
  pp_page_rule (page, page->palette->rule, 0.5);
  page->y += 3;

  PpPage beside = *page;

  pp_page_paragraph (page, style, origin);
  pp_page_paragraph (page, style, limits);
  style.anchor_x = 1;
  pp_page_paragraph (&beside, style, record->simulated ? "SIMULATED · Page 1 of 1" : "Page 1 of 1");
}

static void
draw_content (PpPage *page, gconstpointer record)
{
  static void (*const parts[]) (PpPage *, const PpRecord *) = { pp_parts_verdict, draw_unit, pp_parts_items,
                                                                draw_plots };

  draw_title (page, record);
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      parts[i](page, record);
      page->y += PP_PAGE_GAP;
    }
  pp_parts_notes (page, record);
  draw_footer (page, record);
}

void
pp_unit_report_draw (const PpRecord *record, cairo_t *cr, double width_pt, double height_pt)
{
  pp_page_draw_fitted (cr, width_pt, height_pt, draw_content, record);
}

static void
draw_document (cairo_t *cr, double width_pt, double height_pt, gconstpointer record)
{
  pp_unit_report_draw (record, cr, width_pt, height_pt);
}

gboolean
pp_unit_report_save (const PpRecord *record, const char *path, GError **error)
{
  g_autofree char *title = g_strdup_printf ("Optical test report: %s %s", record->model, record->serial);
  PpDocument document = { PP_DOCUMENT_PDF, A4_WIDTH_PT, A4_HEIGHT_PT, title, draw_document, record };

  return pp_document_save (&document, path, error);
}
