#include "reports/documents/unit-report.h"

#include "reports/documents/unit-label.h"
#include "reports/documents/unit-parts.h"
#include "reports/wording.h"

#include <math.h>

/* The least, and how much they may grow on a page with room to spare. */
#define PLOT_HEIGHT 128.0
#define MAP_HEIGHT 84.0
#define CURVE_HEIGHT 96.0
#define MAX_GROWTH 36.0

typedef struct
{
  const PpRecord *record;
  const PpStationery *stationery;
} Report;

static void
draw_unit (PpPage *page, const PpRecord *record)
{
  const GPtrArray *climates = record->measurements->climate;
  const PpClimate *climate = climates->len > 0 ? climates->pdata[0] : NULL;
  g_autofree char *attempt =
    g_strdup_printf (record->attempt > 1 ? _ ("%d (retest)") : "%d", record->attempt);
  g_autofree char *duration = g_strdup_printf ("%s s", pp_number_fixed (record->seconds, 1).text);
  g_autofree char *air = climate == NULL
                           ? NULL
                           : g_strdup_printf ("%s °C, %s %% RH", pp_number_fixed (climate->celsius, 1).text,
                                              pp_number_fixed (climate->humidity_percent, 0).text);
  const PpPageFact unit[] = { { _ ("Serial number"), record->serial }, { _ ("Model"), record->model } };
  const PpPageFact run[] = {
    { _ ("Lot"), record->lot },
    { _ ("Operator"), record->operator_name },
    { _ ("Station"), pp_wording_station (record->station) },
    { _ ("Plan"), record->plan },
    { _ ("Attempt"), record->attempt > 0 ? attempt : "" },
    { _ ("Test time"), isfinite (record->seconds) ? duration : "" },
    { _ ("Room"), air },
  };
  PpLabelStyle large = { 11.5, page->palette->ink, .bold = TRUE };

  /* A text too long for its line is set smaller, so that it does not crowd out the figures. */
  if (MAX (pp_label_measure (large, record->serial).width, pp_label_measure (large, record->model).width)
      > page->width / 2)
    large.size = PP_PAGE_TEXT;
  pp_frame_facts (page, unit, G_N_ELEMENTS (unit), large);
  page->y += 4;
  pp_frame_facts (page, run, G_N_ELEMENTS (run) - (air == NULL ? 1 : 0),
                  (PpLabelStyle){ PP_PAGE_TEXT, page->palette->ink });
}

static void
draw_plots (PpPage *page, const PpRecord *record)
{
  double growth = MIN (page->spare, MAX_GROWTH);
  PpPage left = pp_page_column (page, 0, 0.555);
  PpPage right = pp_page_column (page, 0.585, 1);

  pp_page_heading (&left, _ ("Chromaticity, CIE 1931"), _ ("box: limits   +: typical   ×: outside"));
  pp_page_plot (&left, pp_plot_chromaticity (record), PLOT_HEIGHT + growth);
  pp_page_heading (&right, _ ("Gray-to-gray, ms"), _ ("darkest: slowest"));
  pp_page_plot (&right, pp_plot_transitions (record), PLOT_HEIGHT + growth);
  left.y += PP_PAGE_GAP;
  right.y = left.y;
  pp_unit_parts_instruments (&left, record);
  pp_page_heading (&right, _ ("Luminance of white, cd/m²"), NULL);
  pp_page_plot (&right, pp_plot_points (record), CLAMP (left.y - right.y, MAP_HEIGHT, 2 * MAP_HEIGHT));
  page->y = MAX (left.y, right.y);
  page->spare -= growth;
}

/* Only longer plans measure these. */
static void
draw_curves (PpPage *page, const PpRecord *record)
{
  const struct
  {
    const char *title;
    PpPlot plot;
  } curves[] = { { _ ("Gray scale"), pp_plot_gamma (record) },
                 { _ ("Viewing angle"), pp_plot_viewing_angle (record) },
                 { _ ("Warm-up"), pp_plot_warm_up (record) },
                 { _ ("Spectrum"), pp_plot_spectrum (record) } };
  guint measured[G_N_ELEMENTS (curves)];
  guint count = 0;
  double bottom = page->y;

  for (guint i = 0; i < G_N_ELEMENTS (curves); i++)
    if (pp_plot_has_curves (curves[i].plot))
      measured[count++] = i;
  for (guint i = 0; i < count; i++)
    {
      PpPage column = pp_page_column (page, 1.02 * i / count, 1.02 * (i + 1) / count - 0.02);

      pp_page_heading (&column, curves[measured[i]].title, NULL);
      pp_page_plot (&column, curves[measured[i]].plot, CURVE_HEIGHT);
      bottom = column.y + PP_PAGE_GAP;
    }
  page->y = bottom;
}

static void
draw_content (PpPage *page, gconstpointer data)
{
  static void (*const parts[]) (PpPage *, const PpRecord *) = { pp_unit_parts_verdict, draw_unit,
                                                                pp_unit_parts_items, draw_plots };
  const Report *report = data;
  const PpRecord *record = report->record;
  g_autofree char *started = g_date_time_format (record->started, "%Y-%m-%d %H:%M:%S UTC%:z");
  g_autofree char *origin =
    g_strdup_printf (_ ("Record %s · Panelproof %s"), record->uuid, record->program_version);
  g_autofree char *limits = g_strdup_printf (_ ("Limits SHA-256 %s"), record->limits_hash);

  pp_frame_head (page, report->stationery, _ ("Optical test report"), started, record->serial);
  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    {
      parts[i](page, record);
      page->y += PP_PAGE_GAP;
    }
  draw_curves (page, record);
  pp_unit_parts_notes (page, record);
  pp_frame_foot (page, origin, limits, record->simulated, 1, 1);
}

void
pp_unit_report_draw_on (const PpRecord *record, const PpStationery *stationery, cairo_t *cr, PpSize size_pt)
{
  pp_page_draw_fitted (cr, size_pt.width, size_pt.height, draw_content, &(Report){ record, stationery });
}

gboolean
pp_unit_report_save_on (const PpRecord *record, const PpStationery *stationery, PpUnitSheet sheet,
                        const char *path, GError **error)
{
  g_autofree char *title = g_strdup_printf (_ ("Optical test report: %s %s"), record->model, record->serial);
  g_autoptr (PpDrawing) document = pp_unit_report_open (stationery, sheet, title, path, error);

  return document != NULL && pp_unit_report_add (document, record, stationery, sheet, error)
         && pp_drawing_finish (document, error);
}

PpDrawing *
pp_unit_report_open (const PpStationery *stationery, PpUnitSheet sheet, const char *title, const char *path,
                     GError **error)
{
  return pp_drawing_open (path, PP_DRAWING_PDF,
                          sheet == PP_UNIT_LABEL ? stationery->label_pt : stationery->paper_pt, title, error);
}

gboolean
pp_unit_report_add (PpDrawing *document, const PpRecord *record, const PpStationery *stationery,
                    PpUnitSheet sheet, GError **error)
{
  if (sheet == PP_UNIT_LABEL)
    pp_unit_label_draw (record, pp_drawing_get_context (document), stationery->label_pt);
  else
    pp_unit_report_draw_on (record, stationery, pp_drawing_get_context (document), stationery->paper_pt);
  return pp_drawing_end_page (document, error);
}
