#include "reports/documents/unit-parts.h"
#include "reports/drawing/shapes.h"
#include "reports/wording.h"

#define BANNER_HEIGHT 44.0
#define ICON_RADIUS 14.0
#define MAX_NAMED_ITEMS 6

static void
draw_icon (const PpPage *page, PpVerdict verdict, PpColor color, PpPoint center)
{
  cairo_t *cr = page->cr;

  cairo_save (cr);
  cairo_translate (cr, center.x, center.y);
  cairo_scale (cr, ICON_RADIUS, ICON_RADIUS);
  pp_palette_use (cr, color);
  pp_shape_verdict (cr, verdict, &page->palette->paper);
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

/* NULL if there is none. */
static char *
name_items (const PpRecord *record, gboolean (*is_wanted) (const PpItem *))
{
  GString *names = g_string_new (NULL);
  guint count = 0;

  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (!is_wanted (item))
        continue;
      pp_wording_add_to_list (names, _ (item->label));
      count++;
    }
  if (count > MAX_NAMED_ITEMS)
    g_string_printf (names, _ ("%u of %u items"), count, record->items->len);
  return g_string_free (names, count == 0);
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

static char *
summarize (const PpRecord *record)
{
  g_autofree char *failed = name_items (record, has_failed);
  g_autofree char *marginal = name_items (record, is_marginal);
  g_autofree char *missing = name_items (record, is_missing);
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
  if (failed != NULL)
    g_string_append_printf (text, _ ("Outside the limits: %s. "), failed);
  if (marginal != NULL)
    g_string_append_printf (text, _ ("Close to a limit: %s. "), marginal);
  if (missing != NULL)
    g_string_append_printf (text, _ ("Not measured: %s. "), missing);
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
  return record->verdict == PP_VERDICT_PASS && record->partial ? _ ("PASS (partial)")
                                                               : pp_wording_verdict (record->verdict);
}

static void
draw_banner (PpPage *page, const PpRecord *record)
{
  PpColor color = color_of (page->palette, record->verdict);
  const char *word = pp_unit_parts_verdict_word (record);
  g_autofree char *summary = summarize (record);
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
