/* The units of a carton, each with the figures that passed it. */
#include "core/base/error.h"
#include "reports/documents/lot-parts.h"
#include "reports/wording.h"

#define MAX_UNITS 5000
#define ROWS_ON_A_PAGE 40
#define ITEMS_ON_A_PAGE 14
#define SERIAL_SHARE 0.24
#define HEADING_HEIGHT 82.0

typedef struct
{
  const PpExport *job;
  const PpLot *lot;
  GArray *judged;  /* guint: the columns of the items that have limits */
  GPtrArray *rows; /* GStrv: the serial, and a figure for each of those */
} Certificate;

static gboolean
add_row (const PpResultRow *row, gpointer user_data, GError **error)
{
  Certificate *self = user_data;
  GStrv texts = g_new0 (char *, self->judged->len + 2);

  g_ptr_array_add (self->rows, texts);
  texts[0] = g_strdup (row->summary->serial);
  for (guint i = 0; i < self->judged->len; i++)
    {
      const PpItem *item = row->column[g_array_index (self->judged, guint, i)];

      texts[i + 1] = item != NULL ? pp_item_format_value (item) : g_strdup ("—");
    }
  return row->summary->verdict == PP_VERDICT_PASS
         || pp_fail (
           error, PP_ERROR_INPUT,
           "Unit '%s' failed its last test, so it cannot be certified. Choose only units that passed.",
           texts[0]);
}

static gboolean
is_row_of (gconstpointer row, gconstpointer serial)
{
  return g_str_equal (((char *const *) row)[0], serial);
}

/* A serial on the packing list must not drop off the certificate unnoticed. */
static gboolean
check_serials (const Certificate *self, const char *const *serials, GError **error)
{
  for (gsize i = 0; serials != NULL && serials[i] != NULL; i++)
    if (!g_ptr_array_find_with_equal_func (self->rows, serials[i], is_row_of, NULL))
      return pp_fail (error, PP_ERROR_INPUT,
                      "Unit '%s' has no last verdict of PASS among these results, so it cannot be certified.",
                      serials[i]);
  return TRUE;
}

static void
draw_heading (const PpPage *page, const PpPageColumn *column, const PpItem *item)
{
  g_autofree char *limits = pp_wording_limits (item);
  g_autofree char *bounds = g_strjoin (" ", limits, pp_item_unit_symbol (item), NULL);
  PpLabelStyle style = { PP_PAGE_SMALL_TEXT, page->palette->accent, .bold = TRUE, .anchor_y = 1 };

  cairo_save (page->cr);
  cairo_translate (page->cr, page->left + column->to * page->width, page->y - 3);
  cairo_rotate (page->cr, -G_PI_2);
  style.size *= MIN (1, (HEADING_HEIGHT - 3) / pp_label_measure (style, _ (item->label)).width);
  pp_label_draw (page->cr, 0, -PP_PAGE_SMALL_TEXT - 3, style, _ (item->label));
  pp_label_draw (page->cr, 0, -1, (PpLabelStyle){ PP_PAGE_SMALL_TEXT, page->palette->muted, .anchor_y = 1 },
                 bounds);
  cairo_restore (page->cr);
}

/* The pages that one unit's figures take. */
static guint
count_across (const Certificate *self)
{
  return (MAX (self->judged->len, 1) - 1) / ITEMS_ON_A_PAGE + 1;
}

static void
draw_table (PpPage *page, const Certificate *self, guint page_index)
{
  const GPtrArray *items = self->lot->series;
  guint first_row = page_index / count_across (self) * ROWS_ON_A_PAGE;
  guint first_item = page_index % count_across (self) * ITEMS_ON_A_PAGE;
  guint n_items = MIN (self->judged->len - first_item, ITEMS_ON_A_PAGE);
  double share = (1 - SERIAL_SHARE) / MAX (n_items, 1);
  PpPageColumn columns[ITEMS_ON_A_PAGE + 1] = { { NULL, 0, SERIAL_SHARE, 0 } };
  PpLabelStyle styles[ITEMS_ON_A_PAGE + 1] = { { PP_PAGE_TEXT, page->palette->ink } };
  const char *texts[ITEMS_ON_A_PAGE + 1];

  page->y += HEADING_HEIGHT;
  pp_label_draw (page->cr, page->left, page->y - 3,
                 (PpLabelStyle){ PP_PAGE_TEXT, page->palette->accent, .bold = TRUE, .anchor_y = 1 },
                 _ ("Serial number"));
  for (guint i = 0; i < n_items; i++)
    {
      const PpSeries *series = items->pdata[g_array_index (self->judged, guint, first_item + i)];

      columns[i + 1] = (PpPageColumn){ NULL, SERIAL_SHARE + i * share, SERIAL_SHARE + (i + 1) * share, 1 };
      styles[i + 1] = (PpLabelStyle){ PP_PAGE_SMALL_TEXT, page->palette->ink };
      draw_heading (page, &columns[i + 1], series->item);
    }
  pp_page_rule (page, page->palette->accent, 0.6);
  for (guint row = first_row; row < MIN (first_row + ROWS_ON_A_PAGE, self->rows->len); row++)
    {
      char *const *all = self->rows->pdata[row];

      for (guint i = 0; i <= n_items; i++)
        texts[i] = all[i > 0 ? first_item + i : 0];
      pp_frame_row (page, columns, n_items + 1, texts, styles);
      pp_page_rule (page, page->palette->rule, 0.3);
    }
}

static void
draw_signature (PpPage *page)
{
  const char *const titles[] = { _ ("Name and signature"), _ ("Date") };

  page->y += 34;
  for (int i = 0; i < 2; i++)
    {
      PpPage line = pp_page_column (page, 0.5 * i, 0.5 * i + 0.4);

      pp_page_rule (&line, page->palette->muted, 0.5);
      line.y += 2;
      pp_page_paragraph (&line, (PpLabelStyle){ PP_PAGE_SMALL_TEXT, page->palette->muted }, titles[i]);
    }
  page->y += 12;
}

static void
draw_sheet (PpPage *page, gconstpointer data)
{
  const PpLotSheet *sheet = data;
  const Certificate *self = sheet->data;
  const char *carton = self->job->carton;
  g_autofree char *units = g_strdup_printf ("%u", self->rows->len);
  const PpPageFact facts[] = { { _ ("Units"), units }, { _ ("Carton"), carton } };

  pp_lot_parts_head (page, self->job->stationery, _ ("Test certificate"), carton, self->lot);
  pp_frame_facts (page, facts, carton != NULL ? 2 : 1,
                  (PpLabelStyle){ 11.5, page->palette->ink, .bold = TRUE });
  page->y += 4;
  pp_page_paragraph (page, (PpLabelStyle){ PP_PAGE_TEXT + 0.5, page->palette->ink },
                     _ ("Each unit listed here passed its last optical test, with these figures."));
  pp_lot_parts_caveats (page, self->lot);
  page->y += 4;
  draw_table (page, self, sheet->number - 1);
  if (sheet->number == sheet->count)
    draw_signature (page);
  pp_frame_foot (page, "Panelproof " PP_VERSION, NULL, self->lot->simulated, sheet->number, sheet->count);
}

/* Fails unless the columns of the results are the lot's series, as they are unless a unit was tested
 * meanwhile. */
static gboolean
read_rows (Certificate *self, PpStore *store, const PpFilter *filter, GError **error)
{
  g_autoptr (PpResults) results = pp_results_select (store, filter, 0, error);

  if (results == NULL)
    return FALSE;
  if (pp_results_get_count (results) > MAX_UNITS)
    return pp_fail (error, PP_ERROR_INPUT, "A certificate lists at most %d units. Name the carton's serials.",
                    MAX_UNITS);
  for (guint i = 0; i < pp_results_get_columns (results)->len; i++)
    {
      const PpItem *item = pp_results_get_columns (results)->pdata[i];

      if (i >= self->lot->series->len
          || !g_str_equal (item->id, ((PpSeries *) self->lot->series->pdata[i])->item->id))
        return pp_fail (error, PP_ERROR_STORE, "The results changed while they were being read. Try again.");
      if (pp_limits_judge_anything (&item->limits))
        g_array_append_val (self->judged, i);
    }
  return pp_results_each_row (results, add_row, self, NULL, error)
         && check_serials (self, filter->serials, error);
}

gboolean
pp_write_certificate (PpExporting *self, GError **error)
{
  PpFilter filter = *self->job->filter;
  g_autoptr (GArray) judged = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GPtrArray) rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  if (!pp_store_settle_source (self->store, &filter, error))
    return FALSE;
  filter.attempts = PP_ATTEMPTS_LAST;

  g_autoptr (PpLot) lot = pp_lot_load (self->store, &filter, self->progress, error);
  Certificate certificate = { self->job, lot, judged, rows };

  if (lot == NULL || !read_rows (&certificate, self->store, &filter, error))
    return FALSE;
  self->count = rows->len;
  if (rows->len == 0)
    return pp_fail (error, PP_ERROR_INPUT, PP_NOTHING_MATCHES);

  guint pages = count_across (&certificate) * ((rows->len - 1) / ROWS_ON_A_PAGE + 1);

  return pp_lot_parts_write (self, _ ("Test certificate"), pages, draw_sheet, &certificate, error);
}
