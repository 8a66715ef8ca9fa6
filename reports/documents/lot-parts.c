#include "reports/documents/lot-parts.h"

#include "reports/drawing/drawing.h"
#include "reports/wording.h"

#define MAX_NAMES 6

/* `word_for` may be NULL. */
static char *
join_names (const char *const *names, const char *(*word_for) (const char *) )
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; names[i] != NULL && i <= MAX_NAMES; i++)
    pp_wording_add_to_list (text, i == MAX_NAMES ? "…" : word_for != NULL ? word_for (names[i]) : names[i]);
  return g_string_free (text, FALSE);
}

static char *
describe_dates (const PpLot *lot)
{
  if (lot->first == NULL)
    return g_strdup ("");

  g_autofree char *first = g_date_time_format (lot->first, "%Y-%m-%d %H:%M");
  g_autofree char *last = g_date_time_format (lot->last, "%Y-%m-%d %H:%M UTC%:z");

  return g_strdup_printf (_ ("%s to %s"), first, last);
}

void
pp_lot_parts_head (PpPage *page, const PpStationery *stationery, const char *title, const char *code,
                   const PpLot *lot)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *today = g_date_time_format (now, "%Y-%m-%d");
  g_autofree char *issued = g_strdup_printf (_ ("Issued %s"), today);
  g_autofree char *lots = join_names ((const char *const *) lot->lots, NULL);
  g_autofree char *stations = join_names ((const char *const *) lot->stations, pp_wording_station);
  g_autofree char *dates = describe_dates (lot);
  const PpPageFact facts[] = {
    { _ ("Model"), lot->model }, { _ ("Lot"), lots }, { _ ("Station"), stations }, { _ ("Tested"), dates }
  };

  pp_frame_head (page, stationery, title, issued, code);
  if (lot->simulated)
    {
      pp_frame_simulated_mark (page);
      page->y += PP_PAGE_GAP;
    }
  pp_frame_facts (page, facts, G_N_ELEMENTS (facts),
                  (PpLabelStyle){ PP_PAGE_TEXT + 0.5, page->palette->ink, .bold = TRUE });
  page->y += PP_PAGE_GAP;
}

void
pp_lot_parts_caveats (PpPage *page, const PpLot *lot)
{
  g_auto (GStrv) caveats = pp_lot_list_caveats (lot);

  for (gsize i = 0; caveats[i] != NULL; i++)
    pp_page_paragraph (page, (PpLabelStyle){ PP_PAGE_TEXT, page->palette->caution }, caveats[i]);
}

static void
add_condition (GString *text, const char *name, const char *value)
{
  g_autofree char *condition = value != NULL ? pp_wording_named (name, value) : NULL;

  if (condition != NULL)
    g_string_append_printf (text, "%s%s", text->len > 0 ? " · " : "", condition);
}

static void
add_time (GString *text, const char *name, GDateTime *time)
{
  g_autofree char *value = time != NULL ? g_date_time_format (time, "%Y-%m-%d %H:%M UTC%:z") : NULL;

  add_condition (text, name, value);
}

char *
pp_lot_parts_describe_filter (const PpFilter *filter)
{
  const char *const attempts[] = { NULL, _ ("all"), _ ("first"), _ ("last") };
  g_autofree char *serials = filter->serials != NULL ? join_names (filter->serials, NULL) : NULL;
  GString *text = g_string_new (NULL);

  add_condition (text, _ ("Verdict"), filter->verdict);
  add_condition (text, _ ("Failed item"), filter->failed_item);
  add_condition (text, _ ("Station"), pp_wording_station (filter->station));
  add_condition (text, _ ("Serial number"), filter->serial);
  add_condition (text, _ ("Serial number"), serials);
  add_condition (text, _ ("Part of a serial"), filter->serial_part);
  add_time (text, _ ("From"), filter->from);
  add_time (text, _ ("Before"), filter->until);
  add_condition (text, _ ("Attempts"), attempts[filter->attempts]);
  return g_string_free (text, FALSE);
}

gboolean
pp_lot_parts_write (const PpExporting *exporting, const char *title, guint count, PpPageContent draw,
                    gconstpointer data, GError **error)
{
  PpSize paper = exporting->job->stationery->paper_pt;
  g_autoptr (PpDrawing) document =
    pp_drawing_open (exporting->job->path, PP_DRAWING_PDF, paper, title, error);

  if (document == NULL)
    return FALSE;
  for (guint number = 1; number <= count; number++)
    {
      pp_page_draw_fitted (pp_drawing_get_context (document), paper.width, paper.height, draw,
                           &(PpLotSheet){ data, number, count });
      if (!pp_drawing_end_page (document, error)
          || !pp_progress_step (exporting->progress, number, count, error))
        return FALSE;
    }
  return pp_drawing_finish (document, error);
}
