#include "reports/documents/unit-label.h"

#include "reports/documents/unit-parts.h"
#include "reports/drawing/qr-code.h"

/* It is laid out at this size, and scaled to fit the label. */
#define WIDTH 170.0
#define HEIGHT 85.0
#define MARGIN 6.0
#define CODE_SIDE 46.0
#define WORDS_LEFT (MARGIN + CODE_SIDE + 8)
#define WORDS_WIDTH (WIDTH - MARGIN - WORDS_LEFT)
#define VERDICT_HEIGHT 25.0

static const PpColor black = { 0, 0, 0 };
static const PpColor white = { 1, 1, 1 };

/* Anything but a PASS is white on black, to be told from across a room. */
static void
draw_verdict (cairo_t *cr, const PpRecord *record)
{
  const char *word = pp_unit_parts_verdict_word (record);
  gboolean passed = record->verdict == PP_VERDICT_PASS;
  PpLabelStyle style = { 20, passed ? black : white, .bold = TRUE, .anchor_x = 0.5, .anchor_y = 0.5 };

  style.size *= MIN (1, (WORDS_WIDTH - 8) / pp_label_measure (style, word).width);
  pp_palette_use (cr, black);
  cairo_set_line_width (cr, 1);
  cairo_rectangle (cr, WORDS_LEFT, MARGIN, WORDS_WIDTH, VERDICT_HEIGHT);
  if (!passed)
    cairo_fill_preserve (cr);
  cairo_stroke (cr);
  pp_label_draw (cr, WORDS_LEFT + WORDS_WIDTH / 2, MARGIN + VERDICT_HEIGHT / 2, style, word);
}

/* The serial is never cut short. */
static void
draw_serial (cairo_t *cr, const char *serial, double top, double room)
{
  PpLabelStyle style = { 10, black, .bold = TRUE, .wrap_width = WIDTH - 2 * MARGIN, .anchor_y = 0.5 };

  while (pp_label_measure (style, serial).height > room && style.size > 1)
    style.size *= 0.9;
  pp_label_draw (cr, MARGIN, top + room / 2, style, serial);
}

static char *
describe (const PpRecord *record)
{
  GString *text = g_string_new (record->simulated ? _ ("SIMULATED") : "");

  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (item->verdict == PP_ITEM_FAIL)
        g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", _ (item->label));
    }
  return g_string_free (text, FALSE);
}

void
pp_unit_label_draw (const PpRecord *record, cairo_t *cr, PpSize size_pt)
{
  double scale = MIN (size_pt.width / WIDTH, size_pt.height / HEIGHT);
  PpLabelStyle style = { 7.5, black, .max_width = WORDS_WIDTH };
  g_autofree char *started = g_date_time_format (record->started, "%Y-%m-%d %H:%M");
  g_autofree char *remark = describe (record);

  cairo_save (cr);
  cairo_translate (cr, (size_pt.width - scale * WIDTH) / 2, (size_pt.height - scale * HEIGHT) / 2);
  cairo_scale (cr, scale, scale);
  pp_qr_code_draw (cr, MARGIN, MARGIN, CODE_SIDE, record->serial);
  draw_verdict (cr, record);
  pp_label_draw (cr, WORDS_LEFT, 34, style, record->model);
  pp_label_draw (cr, WORDS_LEFT, 43.5, style, started);
  draw_serial (cr, record->serial, 57, *remark != '\0' ? 14.5 : 23);
  pp_label_draw (cr, MARGIN, 72, (PpLabelStyle){ 7, black, .max_width = WIDTH - 2 * MARGIN }, remark);
  cairo_restore (cr);
}
