#include "ui/parts/bin.h"
#include "ui/parts/figures.h"
#include "ui/parts/layout.h"
#include "ui/parts/pane.h"
#include "ui/parts/sheet.h"
#include "ui/results/plots/plot-card.h"
#include "ui/results/statistics/capability-row.h"
#include "ui/results/statistics/sample.h"
#include "ui/results/statistics/views.h"
#include "ui/results/tiles.h"

typedef struct
{
  GDestroyNotify clear;
  PpSample *sample;
  PpCapability *figures; /* by series */
} Summary;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *pane, *tiles, *sheet, *pareto, *white_points;
  Summary *summary;
} PpLotView;

static void
clear (PpLotView *self)
{
  g_object_unref (self->inquiry);
  pp_counted_unref (self->summary);
}

PP_DEFINE_BIN (PpLotView, pp_lot_view, clear)

static void
summary_clear (Summary *self)
{
  pp_counted_unref (self->sample);
  g_free (self->figures);
}

static gboolean
summarize (PpErrandContext *context, gpointer data, GError **error)
{
  Summary *summary = data;

  if (!pp_sample_load (context, summary->sample, error))
    return FALSE;

  const GPtrArray *series = summary->sample->lot->series;

  summary->figures = g_new (PpCapability, series->len);
  for (guint i = 0; i < series->len; i++)
    summary->figures[i] = pp_capability_of (series->pdata[i]);
  return TRUE;
}

static void
show_lot (PpLotView *self, const PpLot *lot)
{
  const gint64 *verdicts = lot->counts.by_verdict;

  pp_tiles_show (
    self->tiles,
    PP_CELLS (lot->model, pp_number_short ((double) lot->yield.units).text,
              pp_part_percent (pp_yield_first_percent (&lot->yield)).text,
              pp_part_percent (pp_yield_final_percent (&lot->yield)).text,
              pp_number_short ((double) lot->counts.attempts).text,
              pp_number_short ((double) (verdicts[PP_VERDICT_ERROR] + verdicts[PP_VERDICT_ABORTED])).text));
  pp_tiles_remark (self->tiles, lot->simulated, NULL, lot);
  pp_sheet_begin (self->sheet);
  for (guint i = 0; i < lot->series->len; i++)
    {
      const PpSeries *series = lot->series->pdata[i];

      pp_capability_row_add (self->sheet, _ (series->item->label), series->item, &self->summary->figures[i],
                             pp_number_short (series->failed).text);
    }
  pp_sheet_end (self->sheet, lot->series->len, NULL);
  pp_plot_card_show (self->pareto, lot->model, _ ("Failed items"), pp_plot_pareto (lot), self->summary);
  pp_plot_card_show (self->white_points, lot->model, _ ("White points"), pp_plot_white_points (lot),
                     self->summary);
}

static void
on_summarized (gpointer view, gpointer data, const char *problem)
{
  PpLotView *self = view;

  if (!pp_pane_show (self->pane, problem))
    return;
  pp_counted_set (&self->summary, data);
  show_lot (self, self->summary->sample->lot);
}

static void
reload (PpLotView *self)
{
  static const PpErrandKind kind = { summarize, on_summarized, N_ ("Reading results"), TRUE };
  Summary *summary = PP_COUNTED_NEW (Summary, summary_clear);

  summary->sample = pp_sample_new (PP_ATTEMPTS_USUAL);
  pp_pane_wait (self->pane);
  pp_errand_start (self->inquiry, &kind, self, summary);
}

static void
on_item_activated (gpointer view, guint index)
{
  PpLotView *self = view;
  const PpSeries *series = self->summary->sample->lot->series->pdata[index];

  pp_inquiry_set_item (self->inquiry, series->item->id);
  g_signal_emit_by_name (self->inquiry, "show-item");
}

GtkWidget *
pp_lot_view_new (PpInquiry *inquiry)
{
  static const char *const titles[] = {
    N_ ("Model"),      N_ ("Units"), N_ ("First-pass yield"), N_ ("Final yield"), N_ ("Attempts"),
    N_ ("Not judged"), NULL
  };
  static const PpSheetColumn columns[] = {
    { N_ ("Item") }, PP_CAPABILITY_COLUMNS, { N_ ("Failed"), 5 }, { NULL }
  };
  PpLotView *self = g_object_new (pp_lot_view_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->tiles = pp_tiles_new (titles);
  self->sheet = pp_sheet_new (_ ("Items"), columns, on_item_activated, self);
  self->pareto = pp_plot_card_new (inquiry);
  self->white_points = pp_plot_card_new (inquiry);
  self->pane = pp_pane_new (pp_part_down (
    8, PP_CHILDREN (self->tiles,
                    pp_part_columns (
                      10, PP_CHILDREN (self->sheet,
                                       pp_part_down (10, PP_CHILDREN (self->pareto, self->white_points)))))));
  adw_bin_set_child (ADW_BIN (self), self->pane);
  pp_inquiry_follow (inquiry, self, G_CALLBACK (reload));
  return GTK_WIDGET (self);
}
