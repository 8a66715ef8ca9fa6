#include "ui/results/units/unit-list.h"

#include "core/base/phrase.h"
#include "ui/parts/accessible.h"
#include "ui/parts/batches.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/pane.h"
#include "ui/parts/style.h"
#include "ui/results/badge.h"
#include "ui/results/errand.h"
#include "ui/results/units/unit-view.h"

#define PAGE_ROWS 50

typedef struct
{
  GDestroyNotify clear;
  gint64 offset;
  GPtrArray *summaries;
  PpCounts counts;
} Page;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *pane, *list, *scroller, *tally, *place, *newer, *older, *unit_view;
  Page *page;
  gint64 total;    /* negative until it is counted */
  gint64 open_id;  /* 0 for none */
  gboolean pinned; /* another view asked for the open result, so it stays even if it is not on the page */
} PpUnitList;

static void
clear (PpUnitList *self)
{
  g_object_unref (self->inquiry);
  pp_counted_unref (self->page);
}

PP_DEFINE_BIN (PpUnitList, pp_unit_list, clear)

static void
page_clear (Page *self)
{
  g_clear_pointer (&self->summaries, g_ptr_array_unref);
}

static GtkWidget *
make_row (gpointer unused)
{
  GtkWidget *verdict = g_object_new (GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *serial = pp_part_line ("serial");
  GtkWidget *facts = pp_part_line ("field-name");
  GtkWidget *row = g_object_new (
    GTK_TYPE_LIST_BOX_ROW, "child",
    pp_part_across (10, PP_CHILDREN (verdict, pp_part_down (0, PP_CHILDREN (serial, facts)))), NULL);

  g_object_set (serial, "max-width-chars", 1, "hexpand", TRUE, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  g_object_set (facts, "max-width-chars", 1, NULL);
  g_object_set_data (G_OBJECT (row), "verdict", verdict);
  g_object_set_data (G_OBJECT (row), "serial", serial);
  g_object_set_data (G_OBJECT (row), "facts", facts);
  return row;
}

static void
fill_row (gpointer list, guint index)
{
  PpUnitList *self = list;
  const PpSummary *summary = self->page->summaries->pdata[index];
  GObject *row = G_OBJECT (pp_batches_get_row (self->list, index, make_row, NULL));
  GtkWidget *verdict = g_object_get_data (row, "verdict");
  g_autoptr (GDateTime) started = pp_summary_get_started (summary);
  g_autoptr (GString) facts = g_string_new (NULL);
  g_autofree char *time = g_date_time_format (started, "%F %R");
  g_autofree char *failed = pp_phrase_translate (summary->failed_items);
  const char *parts[] = { time, summary->simulated ? _ ("Simulated") : "",
                          summary->partial ? _ ("Partial") : "", failed, summary->lot };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    if (*parts[i] != '\0')
      g_string_append_printf (facts, "%s%s", i > 0 ? " · " : "", parts[i]);
  pp_badge_show (verdict, summary->verdict);
  gtk_label_set_text (g_object_get_data (row, "serial"), summary->serial);
  gtk_label_set_text (g_object_get_data (row, "facts"), facts->str);

  g_autofree char *name =
    g_strdup_printf ("%s, %s", summary->serial, gtk_label_get_text (GTK_LABEL (verdict)));

  pp_part_named (GTK_WIDGET (row), name);
  if (summary->id == self->open_id)
    gtk_list_box_select_row (GTK_LIST_BOX (self->list), GTK_LIST_BOX_ROW (row));
}

static void
open_result (PpUnitList *self, gint64 id)
{
  self->open_id = id;
  pp_unit_view_open (self->unit_view, id);
}

static void
on_row_selected (PpUnitList *self, GtkListBoxRow *row)
{
  guint index = row != NULL ? (guint) gtk_list_box_row_get_index (row) : G_MAXUINT;
  const PpSummary *summary =
    self->page != NULL && index < self->page->summaries->len ? self->page->summaries->pdata[index] : NULL;

  if (summary != NULL && summary->id != self->open_id)
    open_result (self, summary->id);
}

static gboolean
has_id (gconstpointer summary, gconstpointer id)
{
  return ((const PpSummary *) summary)->id == *(const gint64 *) id;
}

static void
select_open_row (PpUnitList *self)
{
  GtkListBox *list = GTK_LIST_BOX (self->list);
  guint index = 0;
  gboolean listed =
    self->page != NULL
    && g_ptr_array_find_with_equal_func (self->page->summaries, &self->open_id, has_id, &index);

  gtk_list_box_select_row (list, listed ? gtk_list_box_get_row_at_index (list, (int) index) : NULL);
}

static void
on_show_unit (PpUnitList *self, gint64 id)
{
  self->pinned = TRUE;
  open_result (self, id);
  select_open_row (self);
}

static void
unpin (PpUnitList *self)
{
  self->pinned = FALSE;
}

static void
show_place (PpUnitList *self)
{
  gint64 offset = self->page != NULL ? self->page->offset : 0;
  gint64 end = offset + (self->page != NULL ? self->page->summaries->len : 0);

  if (self->total >= 0)
    pp_part_printf (self->place, _ ("%u–%u of %u"), (guint) offset + 1, (guint) end, (guint) self->total);
  else
    pp_part_printf (self->place, "%u–%u", (guint) offset + 1, (guint) end);
  gtk_widget_set_sensitive (self->newer, offset > 0);
  gtk_widget_set_sensitive (self->older, self->total >= 0 ? end < self->total : end - offset == PAGE_ROWS);
}

static gboolean
read_page (PpErrandContext *context, gpointer data, GError **error)
{
  Page *page = data;

  page->summaries = pp_store_list (context->store, &context->filter, page->offset, PAGE_ROWS, error);
  return page->summaries != NULL;
}

static void
on_page_read (gpointer list, gpointer data, const char *problem)
{
  PpUnitList *self = list;
  GPtrArray *summaries = ((Page *) data)->summaries;

  if (problem != NULL)
    pp_pane_show (self->pane, problem);
  else if (summaries->len == 0 && pp_inquiry_is_filtered (self->inquiry))
    pp_pane_say (self->pane, _ ("No result matches"), _ ("Change the filters, or clear them."));
  else if (summaries->len == 0)
    pp_pane_say (self->pane, _ ("No results yet"), _ ("Each unit is listed here as soon as it is tested."));
  if (problem != NULL || summaries->len == 0)
    return;
  pp_counted_set (&self->page, data);
  /* The same id is another result in another database, so even the open one is read again. */
  if (self->pinned || g_ptr_array_find_with_equal_func (summaries, &self->open_id, has_id, NULL))
    open_result (self, self->open_id);
  else
    open_result (self, ((const PpSummary *) summaries->pdata[0])->id);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (self->scroller)), 0);
  pp_batches_hide_rows (self->list, summaries->len);
  pp_batches_start (self, summaries->len, fill_row);
  select_open_row (self);
  show_place (self);
  pp_pane_show (self->pane, NULL);
}

static void
turn_to (PpUnitList *self, gint64 offset)
{
  static const PpErrandKind kind = { read_page, on_page_read, N_ ("Searching"), TRUE };
  Page *page = PP_COUNTED_NEW (Page, page_clear);

  page->offset = MAX (offset, 0);
  pp_errand_start (self->inquiry, &kind, self, page);
}

static void
on_newer (PpUnitList *self)
{
  unpin (self);
  turn_to (self, self->page->offset - PAGE_ROWS);
}

static void
on_older (PpUnitList *self)
{
  unpin (self);
  turn_to (self, self->page->offset + PAGE_ROWS);
}

static gboolean
count (PpErrandContext *context, gpointer data, GError **error)
{
  return pp_store_count (context->store, &context->filter, &((Page *) data)->counts, error);
}

static void
on_counted (gpointer list, gpointer data, const char *problem)
{
  PpUnitList *self = list;
  const PpCounts *counts = &((const Page *) data)->counts;
  const gint64 *verdicts = counts->by_verdict;

  if (problem != NULL)
    return;
  self->total = counts->attempts;
  pp_part_printf (self->tally, _ ("%u passed, %u failed, %u not judged"), (guint) verdicts[PP_VERDICT_PASS],
                  (guint) verdicts[PP_VERDICT_FAIL],
                  (guint) (verdicts[PP_VERDICT_ERROR] + verdicts[PP_VERDICT_ABORTED]));
  show_place (self);
}

/* Counting takes longer than finding the first page, so the page does not wait for it. */
static void
reload (PpUnitList *self)
{
  static const PpErrandKind kind = { count, on_counted, .reads_store = TRUE };

  self->total = -1;
  gtk_label_set_text (GTK_LABEL (self->tally), "");
  turn_to (self, 0);
  pp_errand_start (self->inquiry, &kind, self, PP_COUNTED_NEW (Page, page_clear));
}

GtkWidget *
pp_unit_list_new (PpInquiry *inquiry)
{
  PpUnitList *self = g_object_new (pp_unit_list_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->list = pp_part_named (gtk_list_box_new (), _ ("Stored results"));
  self->scroller = pp_part_form (self->list);
  self->tally = pp_part_line ("tally");
  self->place = g_object_new (GTK_TYPE_LABEL, "hexpand", TRUE, NULL);
  self->newer =
    pp_part_icon_button ("go-previous-symbolic", _ ("Newer results"), G_CALLBACK (on_newer), self);
  self->older = pp_part_icon_button ("go-next-symbolic", _ ("Older results"), G_CALLBACK (on_older), self);
  self->unit_view = pp_unit_view_new (inquiry);

  GtkWidget *pager =
    pp_part_styled (pp_part_across (0, PP_CHILDREN (self->newer, self->place, self->older)), "pager");
  GtkWidget *side = pp_part_down (0, PP_CHILDREN (self->tally, self->scroller, pager));

  g_object_set (self->tally, "max-width-chars", 1, NULL);
  g_object_set (side, "hexpand", FALSE, "overflow", GTK_OVERFLOW_HIDDEN, NULL);
  pp_part_styled (pp_part_styled (side, "card"), "unit-list");
  self->pane = pp_pane_new (pp_part_across (14, PP_CHILDREN (side, self->unit_view)));
  adw_bin_set_child (ADW_BIN (self), self->pane);
  pp_signal_forward (self->list, "row-selected", G_CALLBACK (on_row_selected), self);
  pp_signal_forward (inquiry, "show-unit", G_CALLBACK (on_show_unit), self);
  pp_signal_forward (inquiry, "changed", G_CALLBACK (unpin), self);
  pp_inquiry_follow (inquiry, self, G_CALLBACK (reload));
  return GTK_WIDGET (self);
}
