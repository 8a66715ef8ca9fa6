#include "core/base/phrase.h"
#include "reports/documents/unit-parts.h"
#include "reports/drawing/limit-bar.h"
#include "reports/wording.h"

#include <math.h>

typedef enum
{
  COLUMN_ITEM,
  COLUMN_VALUE,
  COLUMN_UNIT,
  COLUMN_LIMITS,
  COLUMN_TYPICAL,
  COLUMN_BAR,
  COLUMN_RESULT,
  COLUMN_DETAIL,
  N_COLUMNS,
} Column;

static const PpPageColumn columns[N_COLUMNS] = {
  { N_ ("Item"), 0.006, 0.235, 0 },  { N_ ("Measured"), 0.235, 0.325, 1 }, { NULL, 0.333, 0.385, 0 },
  { N_ ("Limits"), 0.39, 0.515, 0 }, { N_ ("Typical"), 0.515, 0.575, 0 },  { NULL, 0.58, 0.665, 0 },
  { N_ ("Result"), 0.68, 0.805, 0 }, { N_ ("Detail"), 0.81, 1, 0 },
};

static const char *
reason_for (const PpItem *item)
{
  return item->verdict == PP_ITEM_NOT_MEASURED ? item->reason : NULL;
}

static void
add_reason (GPtrArray *reasons, const char *reason)
{
  if (reason != NULL && !g_ptr_array_find_with_equal_func (reasons, reason, g_str_equal, NULL))
    g_ptr_array_add (reasons, (gpointer) reason);
}

static GPtrArray *
distinct_reasons (const PpRecord *record)
{
  GPtrArray *reasons = g_ptr_array_new ();

  add_reason (reasons, record->reason);
  for (guint i = 0; i < record->items->len; i++)
    add_reason (reasons, reason_for (record->items->pdata[i]));
  return reasons;
}

static char *
describe_result (const PpItem *item, GPtrArray *reasons)
{
  const char *const words[] = { [PP_ITEM_NOT_MEASURED] = _ ("Not measured"),
                                [PP_ITEM_PASS] = _ ("Pass"),
                                [PP_ITEM_FAIL] = _ ("FAIL"),
                                [PP_ITEM_INFO] = _ ("No limit") };
  guint index = 0;

  if (reason_for (item) != NULL
      && g_ptr_array_find_with_equal_func (reasons, item->reason, g_str_equal, &index))
    return g_strdup_printf ("%s [%u]", words[item->verdict], index + 1);
  return g_strdup (item->marginal ? _ ("Pass, marginal") : words[item->verdict]);
}

static PpColor
color_of (const PpPalette *palette, const PpItem *item)
{
  if (item->verdict == PP_ITEM_NOT_MEASURED || item->marginal)
    return palette->caution;
  if (item->verdict == PP_ITEM_INFO)
    return palette->muted;
  return item->verdict == PP_ITEM_FAIL ? palette->fail : palette->pass;
}

static void
draw_limit_bar (const PpPage *row, const PpItem *item)
{
  const PpPalette *palette = row->palette;
  PpPage track = pp_page_column (row, columns[COLUMN_BAR].from, columns[COLUMN_BAR].to);

  track.y += PP_FRAME_ROW_PADDING + 0.6 * PP_PAGE_TEXT;

  PpLimitBar bar = pp_limit_bar (item->limits, item->value);
  PpPage allowed = pp_page_column (&track, bar.from, bar.to);

  pp_page_rule (&track, palette->rule, 0.6);
  pp_page_rule (&allowed, pp_palette_mix (palette->paper, palette->accent, 0.22), 4);
  pp_palette_use (row->cr, color_of (palette, item));
  cairo_arc (row->cr, track.left + bar.value * track.width, track.y, 2, 0, 2 * G_PI);
  cairo_fill (row->cr);
}

static void
draw_row (PpPage *page, const PpItem *item, GPtrArray *reasons)
{
  const PpPalette *palette = page->palette;
  gboolean failed = item->verdict == PP_ITEM_FAIL;
  gboolean judged = pp_limits_judge_anything (&item->limits);
  g_autofree char *value = pp_item_format_value (item);
  g_autofree char *limits = judged ? pp_wording_limits (item) : NULL;
  g_autofree char *detail = item->detail != NULL ? pp_phrase_translate (item->detail) : NULL;
  g_autofree char *result = describe_result (item, reasons);
  PpNumberText typical = pp_number_short (item->limits.typical);
  const char *texts[N_COLUMNS] = { _ (item->label),
                                   value,
                                   pp_item_unit_symbol (item),
                                   limits,
                                   isnan (item->limits.typical) ? NULL : typical.text,
                                   NULL,
                                   result,
                                   detail };
  PpLabelStyle strong = { PP_PAGE_TEXT, failed ? palette->fail : palette->ink, .bold = failed };
  PpLabelStyle plain = { PP_PAGE_TEXT, palette->ink };
  PpLabelStyle quiet = { PP_PAGE_TEXT, palette->muted };
  PpLabelStyle outcome = { PP_PAGE_TEXT, color_of (palette, item), .bold = failed };
  const PpLabelStyle styles[N_COLUMNS] = { strong, strong, quiet,   plain,
                                           quiet,  quiet,  outcome, { PP_PAGE_SMALL_TEXT, palette->muted } };

  if (failed)
    {
      PpPage trial = *page;

      trial.measuring = TRUE;
      pp_frame_row (&trial, columns, N_COLUMNS, texts, styles);
      pp_page_band (page, pp_palette_mix (palette->paper, palette->fail, 0.09), trial.y - page->y);
    }
  if (judged && isfinite (item->value))
    draw_limit_bar (page, item);
  pp_frame_row (page, columns, N_COLUMNS, texts, styles);
  pp_page_rule (page, palette->rule, 0.3);
}

static void
draw_reasons (PpPage *page, const GPtrArray *reasons)
{
  for (guint i = 0; i < reasons->len; i++)
    {
      g_autofree char *reason = pp_phrase_translate (reasons->pdata[i]);
      g_autofree char *number = g_strdup_printf ("[%u]", i + 1);

      page->y += i == 0 ? 4 : 1.5;

      PpPage margin = pp_page_column (page, columns[COLUMN_ITEM].from, 1);
      PpPage body = pp_page_column (page, 0.045, 1);

      pp_page_paragraph (&margin, (PpLabelStyle){ PP_PAGE_TEXT, page->palette->caution, .bold = TRUE },
                         number);
      pp_page_paragraph (&body, (PpLabelStyle){ PP_PAGE_TEXT, page->palette->ink }, reason);
      page->y = body.y;
    }
}

void
pp_unit_parts_items (PpPage *page, const PpRecord *record)
{
  g_autoptr (GPtrArray) reasons = distinct_reasons (record);

  if (record->items->len > 0)
    pp_frame_titles (page, columns, N_COLUMNS);
  for (guint i = 0; i < record->items->len; i++)
    draw_row (page, record->items->pdata[i], reasons);
  draw_reasons (page, reasons);
}
