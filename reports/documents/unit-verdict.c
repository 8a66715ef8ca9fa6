#include "reports/documents/unit-parts.h"

#include <math.h>

#define BANNER_HEIGHT 44.0
#define ICON_RADIUS 14.0
#define MAX_NAMED_ITEMS 6

static void
add_polygon (cairo_t *cr, int corners, double radius, double first_angle)
{
  for (int i = 0; i < corners; i++)
    cairo_line_to (cr, radius * sin (first_angle + 2 * G_PI * i / corners),
                   -radius * cos (first_angle + 2 * G_PI * i / corners));
  cairo_close_path (cr);
}

static void
add_stroke (cairo_t *cr, double x1, double y1, double x2, double y2)
{
  cairo_move_to (cr, x1, y1);
  cairo_line_to (cr, x2, y2);
}

/* About one unit in radius. The shapes tell the verdicts apart on a black-and-white printer. */
static void
add_shape (cairo_t *cr, PpVerdict verdict)
{
  if (verdict == PP_VERDICT_PASS)
    cairo_arc (cr, 0, 0, 1, 0, 2 * G_PI);
  else if (verdict == PP_VERDICT_FAIL)
    add_polygon (cr, 8, 1.08, G_PI / 8);
  else if (verdict == PP_VERDICT_ABORTED)
    add_polygon (cr, 4, 1.25, G_PI / 4);
  else
    {
      cairo_translate (cr, 0, 0.3);
      add_polygon (cr, 3, 1.25, 0);
    }
}

static void
add_sign (cairo_t *cr, PpVerdict verdict)
{
  static const double strokes[][2][4] = {
    [PP_VERDICT_PASS] = { { -0.48, 0.02, -0.14, 0.38 }, { -0.14, 0.38, 0.48, -0.36 } },
    [PP_VERDICT_FAIL] = { { -0.4, -0.4, 0.4, 0.4 }, { -0.4, 0.4, 0.4, -0.4 } },
    [PP_VERDICT_ERROR] = { { 0, -0.6, 0, -0.05 }, { 0, 0.32, 0, 0.33 } },
    [PP_VERDICT_ABORTED] = { { -0.25, -0.4, -0.25, 0.4 }, { 0.25, -0.4, 0.25, 0.4 } },
  };

  for (int i = 0; i < 2; i++)
    add_stroke (cr, strokes[verdict][i][0], strokes[verdict][i][1], strokes[verdict][i][2],
                strokes[verdict][i][3]);
}

static void
draw_icon (const PpPage *page, PpVerdict verdict, PpColor color, PpPoint center)
{
  cairo_t *cr = page->cr;

  cairo_save (cr);
  cairo_translate (cr, center.x, center.y);
  cairo_scale (cr, ICON_RADIUS, ICON_RADIUS);
  add_shape (cr, verdict);
  pp_palette_use (cr, color);
  cairo_fill (cr);
  add_sign (cr, verdict);
  pp_palette_use (cr, page->palette->paper);
  cairo_set_line_width (cr, 0.22);
  cairo_set_line_cap (cr, CAIRO_LINE_CAP_ROUND);
  cairo_stroke (cr);
  cairo_restore (cr);
}

static gboolean
has_failed (const PpItem *item)
{
  return item->verdict == PP_ITEM_FAIL;
}

static gboolean
is_marginal (const PpItem *item)
{
  return item->marginal;
}

static gboolean
is_missing (const PpItem *item)
{
  return item->verdict == PP_ITEM_NOT_MEASURED;
}

static void
append_items (GString *text, const PpRecord *record, const char *title,
              gboolean (*is_wanted) (const PpItem *))
{
  g_autoptr (GString) names = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (is_wanted (item))
        g_string_append_printf (names, "%s%s", count++ > 0 ? ", " : "", _ (item->label));
    }
  if (count > MAX_NAMED_ITEMS)
    g_string_printf (names, _ ("%u of %u items"), count, record->items->len);
  if (count > 0)
    g_string_append_printf (text, "%s: %s. ", title, names->str);
}

/* A full plan can leave out part of the datasheet too. */
static gboolean
left_something_out (const PpRecord *record)
{
  for (guint i = 0; i < record->notes->len; i++)
    if (((const PpNote *) record->notes->pdata[i])->kind == PP_NOTE_NOT_TESTED)
      return TRUE;
  return record->partial;
}

char *
pp_unit_parts_summarize (const PpRecord *record)
{
  GString *text = g_string_new (NULL);

  if (record->verdict == PP_VERDICT_PASS && left_something_out (record))
    g_string_append (
      text, _ ("Every item that was tested is within its limits. Some were not tested: see the notes. "));
  else if (record->verdict == PP_VERDICT_PASS)
    g_string_append (text, _ ("Every item is within its limits. "));
  else if (record->verdict == PP_VERDICT_ERROR)
    g_string_append (text, _ ("The station could not finish the test, so the unit is not judged. "));
  else if (record->verdict == PP_VERDICT_ABORTED)
    g_string_append (text, _ ("The test did not run to its end, so the unit is not judged. "));
  append_items (text, record, _ ("Outside the limits"), has_failed);
  append_items (text, record, _ ("Close to a limit"), is_marginal);
  append_items (text, record, _ ("Not measured"), is_missing);
  return g_strchomp (g_string_free (text, FALSE));
}

static PpColor
color_of (const PpPalette *palette, PpVerdict verdict)
{
  const PpColor colors[] = { [PP_VERDICT_PASS] = palette->pass,
                             [PP_VERDICT_FAIL] = palette->fail,
                             [PP_VERDICT_ERROR] = palette->caution,
                             [PP_VERDICT_ABORTED] = palette->muted };

  return colors[verdict];
}

const char *
pp_unit_parts_verdict_word (const PpRecord *record)
{
  const char *const words[] = { [PP_VERDICT_PASS] = record->partial ? _ ("PASS (partial)") : _ ("PASS"),
                                [PP_VERDICT_FAIL] = _ ("FAIL"),
                                [PP_VERDICT_ERROR] = _ ("ERROR"),
                                [PP_VERDICT_ABORTED] = _ ("ABORTED") };

  return words[record->verdict];
}

static void
draw_banner (PpPage *page, const PpRecord *record)
{
  PpColor color = color_of (page->palette, record->verdict);
  const char *word = pp_unit_parts_verdict_word (record);
  g_autofree char *summary = pp_unit_parts_summarize (record);
  PpLabelStyle word_style = { 24, color, .bold = TRUE, .anchor_y = 0.5 };
  double word_left = 2 * ICON_RADIUS + 22;
  double summary_left = word_left + pp_label_measure (word_style, word).width + 16;
  PpLabelStyle style = { PP_PAGE_TEXT + 1, page->palette->ink, .wrap_width = page->width - summary_left - 10,
                         .anchor_y = 0.5 };
  double height = MAX (BANNER_HEIGHT, pp_label_measure (style, summary).height + 10);
  double middle = page->y + height / 2;

  pp_page_band (page, pp_palette_mix (page->palette->paper, color, 0.11), height);
  draw_icon (page, record->verdict, color, (PpPoint){ page->left + ICON_RADIUS + 12, middle });
  pp_label_draw (page->cr, page->left + word_left, middle, word_style, word);
  pp_label_draw (page->cr, page->left + summary_left, middle, style, summary);
  page->y += height;
}

void
pp_unit_parts_verdict (PpPage *page, const PpRecord *record)
{
  if (record->simulated)
    pp_frame_simulated_mark (page);
  draw_banner (page, record);
}
