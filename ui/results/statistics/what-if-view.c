#include "core/statistics/lot.h"
#include "core/statistics/what-if.h"
#include "core/store/query-results.h"
#include "reports/wording.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/figures.h"
#include "ui/parts/layout.h"
#include "ui/parts/pane.h"
#include "ui/parts/sheet.h"
#include "ui/parts/style.h"
#include "ui/results/errand.h"
#include "ui/results/statistics/limits-form.h"
#include "ui/results/statistics/views.h"
#include "ui/results/tiles.h"

typedef struct
{
  GDestroyNotify clear;
  char *model;
  GPtrArray *items;
  GArray *limits;
  PpWhatIf *outcome;
} Trial;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *pane, *form, *from_model, *outcome_pane, *tiles, *items, *units;
  char *model;
  Trial *trial;
} PpWhatIfView;

static void
clear (PpWhatIfView *self)
{
  g_object_unref (self->inquiry);
  g_free (self->model);
  pp_counted_unref (self->trial);
}

PP_DEFINE_BIN (PpWhatIfView, pp_what_if_view, clear)

static void
trial_clear (Trial *self)
{
  g_free (self->model);
  g_clear_pointer (&self->items, g_ptr_array_unref);
  g_clear_pointer (&self->outcome, pp_what_if_free);
  g_clear_pointer (&self->limits, g_array_unref);
}

static char *
format_change (double before_percent, double after_percent)
{
  return g_strdup_printf ("%s → %s", pp_part_percent (before_percent).text,
                          pp_part_percent (after_percent).text);
}

static void
list_changes (PpWhatIfView *self, const PpWhatIf *outcome)
{
  guint changed = 0;

  pp_sheet_begin (self->items);
  for (guint i = 0; i < outcome->items->len; i++)
    {
      const PpWhatIfItem *item = &g_array_index (outcome->items, PpWhatIfItem, i);

      if (item->failed_before == item->failed_after)
        continue;
      pp_sheet_add (self->items, NULL,
                    PP_CELLS (_ (item->label), pp_number_short (item->failed_before).text,
                              pp_number_short (item->failed_after).text));
      changed++;
    }
  pp_sheet_end (self->items, changed, _ ("No item would fail more or less often."));
  pp_sheet_begin (self->units);
  for (guint i = 0; i < MIN (outcome->units->len, PP_SHEET_MAX_ROWS); i++)
    {
      const PpWhatIfUnit *unit = &g_array_index (outcome->units, PpWhatIfUnit, i);

      pp_sheet_add (
        self->units, NULL,
        PP_CELLS (unit->serial, pp_wording_verdict (unit->before),
                  unit->after == PP_VERDICT_ERROR ? _ ("Retest") : pp_wording_verdict (unit->after)));
    }
  pp_sheet_end (self->units, outcome->units->len, _ ("No unit would get another verdict."));
}

static gboolean
judge (PpErrandContext *context, gpointer data, GError **error)
{
  Trial *trial = data;

  trial->outcome =
    pp_what_if_judge (context->store, &context->filter, trial->limits, context->progress, error);
  return trial->outcome != NULL;
}

static void
on_judged (gpointer view, gpointer data, const char *problem)
{
  PpWhatIfView *self = view;
  const PpWhatIf *outcome = ((const Trial *) data)->outcome;

  if (!pp_pane_show (self->outcome_pane, problem))
    return;

  g_autofree char *first =
    format_change (pp_yield_first_percent (&outcome->before), pp_yield_first_percent (&outcome->after));
  g_autofree char *final =
    format_change (pp_yield_final_percent (&outcome->before), pp_yield_final_percent (&outcome->after));

  pp_counted_set (&self->trial, data);
  pp_tiles_show (self->tiles, PP_CELLS (first, final, pp_number_short (outcome->newly_failed).text,
                                        pp_number_short (outcome->newly_passed).text,
                                        pp_number_short (outcome->undecided).text));
  pp_tiles_remark (self->tiles, outcome->before.simulated, _ ("No stored result is changed."), NULL);
  list_changes (self, outcome);
}

static const PpErrandKind judging = { judge, on_judged, N_ ("Judging again"), TRUE };

static void
on_judge (PpWhatIfView *self)
{
  GArray *limits = pp_limits_form_read (self->form);

  pp_errand_drop (&judging, self);
  if (limits == NULL)
    {
      pp_pane_show (self->outcome_pane, _ ("A limit must be a number such as 1.25, or empty for none."));
      return;
    }

  Trial *trial = PP_COUNTED_NEW (Trial, trial_clear);

  trial->limits = limits;
  pp_pane_wait (self->outcome_pane);
  pp_errand_start (self->inquiry, &judging, self, trial);
}

static const PpModel *
find_model (PpWhatIfView *self)
{
  return pp_workplace_find_model (pp_inquiry_get_workplace (self->inquiry), self->model);
}

static void
on_take_model (PpWhatIfView *self)
{
  pp_limits_form_reset (self->form, find_model (self));
  on_judge (self);
}

static void
on_reset (PpWhatIfView *self)
{
  pp_limits_form_reset (self->form, NULL);
  on_judge (self);
}

static gboolean
read_items (PpErrandContext *context, gpointer data, GError **error)
{
  Trial *trial = data;

  trial->model = pp_lot_settle_filter (context->store, &context->filter, error);

  g_autoptr (PpResults) results =
    trial->model != NULL ? pp_results_select (context->store, &context->filter, 0, error) : NULL;

  trial->items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_free);
  for (guint i = 0; results != NULL && i < pp_results_get_columns (results)->len; i++)
    g_ptr_array_add (trial->items, pp_item_copy (pp_results_get_columns (results)->pdata[i]));
  return results != NULL;
}

static void
on_items_read (gpointer view, gpointer data, const char *problem)
{
  PpWhatIfView *self = view;
  Trial *trial = data;

  if (!pp_pane_show (self->pane, problem))
    return;
  g_free (self->model);
  self->model = g_steal_pointer (&trial->model);
  gtk_widget_set_sensitive (self->from_model, find_model (self) != NULL);
  pp_limits_form_set_items (self->form, trial->items);
  on_judge (self);
}

static void
reload (PpWhatIfView *self)
{
  static const PpErrandKind kind = { read_items, on_items_read, N_ ("Reading results"), TRUE };

  pp_errand_drop (&judging, self);
  pp_pane_wait (self->pane);
  pp_errand_start (self->inquiry, &kind, self, PP_COUNTED_NEW (Trial, trial_clear));
}

static void
on_unit_activated (gpointer view, guint index)
{
  PpWhatIfView *self = view;

  g_signal_emit_by_name (self->inquiry, "show-unit",
                         g_array_index (self->trial->outcome->units, PpWhatIfUnit, index).id);
}

static GtkWidget *
side_new (PpWhatIfView *self)
{
  GtkWidget *go =
    pp_part_styled (pp_part_button (_ ("_Judge Again"), G_CALLBACK (on_judge), self), "suggested-action");

  self->form = pp_limits_form_new (G_CALLBACK (on_judge), self);
  self->from_model = pp_part_button (_ ("Use the _Model’s"), G_CALLBACK (on_take_model), self);
  gtk_widget_set_tooltip_text (self->from_model, _ ("Take the limits that the model has now"));

  GtkWidget *buttons =
    pp_part_across (6, PP_CHILDREN (pp_part_button (_ ("_Reset"), G_CALLBACK (on_reset), self),
                                    self->from_model, pp_part_spacer (), go));
  GtkWidget *side = pp_part_down (8, PP_CHILDREN (self->form, buttons));

  gtk_widget_set_hexpand (side, FALSE);
  return pp_part_styled (side, "side");
}

GtkWidget *
pp_what_if_view_new (PpInquiry *inquiry)
{
  static const char *const titles[] = { N_ ("First-pass yield"), N_ ("Final yield"),   N_ ("Would fail"),
                                        N_ ("Would pass"),       N_ ("Need a retest"), NULL };
  static const PpSheetColumn item_columns[] = {
    { N_ ("Failures by item") }, { N_ ("As judged"), 9 }, { N_ ("Then"), 8 }, { NULL }
  };
  static const PpSheetColumn unit_columns[] = {
    { N_ ("Unit") }, { N_ ("As judged"), 9 }, { N_ ("Then"), 8 }, { NULL }
  };
  PpWhatIfView *self = g_object_new (pp_what_if_view_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->tiles = pp_tiles_new (titles);
  self->items = pp_sheet_new (_ ("Failures by item"), item_columns, NULL, NULL);
  self->units = pp_sheet_new (_ ("Units with another verdict"), unit_columns, on_unit_activated, self);
  self->outcome_pane = pp_pane_new (pp_part_down (
    8, PP_CHILDREN (self->tiles, pp_part_columns (10, PP_CHILDREN (self->items, self->units)))));
  self->pane = pp_pane_new (pp_part_across (14, PP_CHILDREN (side_new (self), self->outcome_pane)));
  adw_bin_set_child (ADW_BIN (self), self->pane);
  pp_inquiry_follow (inquiry, self, G_CALLBACK (reload));
  return GTK_WIDGET (self);
}
