#include "core/base/phrase.h"
#include "core/statistics/chart.h"
#include "ui/parts/bin.h"
#include "ui/parts/entries.h"
#include "ui/parts/figures.h"
#include "ui/parts/layout.h"
#include "ui/parts/sheet.h"
#include "ui/parts/style.h"
#include "ui/results/plots/plot-card.h"
#include "ui/results/statistics/picker.h"
#include "ui/results/statistics/views.h"
#include "ui/results/tiles.h"

#define MOST_BASELINE_POINTS 1000000

typedef struct
{
  GDestroyNotify clear;
  PpSample *sample;
  const PpSeries *series;
  guint subgroup_size, baseline;

  PpChart *chart;
  guint n_signals;
  guint signals[PP_SHEET_MAX_ROWS]; /* the newest points that break a rule */
} Process;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *picker, *size, *baseline, *tiles, *chart, *histogram, *signals;
  Process *process;
} PpProcessView;

static void
clear (PpProcessView *self)
{
  g_object_unref (self->inquiry);
  pp_counted_unref (self->process);
}

PP_DEFINE_BIN (PpProcessView, pp_process_view, clear)

static void
process_clear (Process *self)
{
  g_clear_pointer (&self->chart, pp_chart_free);
  pp_counted_unref (self->sample);
}

static gboolean
make_chart (PpErrandContext *context, gpointer data, GError **error)
{
  Process *self = data;

  self->chart = pp_chart_new (self->series, self->subgroup_size, self->baseline, error);
  for (guint i = self->chart != NULL ? self->chart->points->len : 0; i-- > 0;)
    if (g_array_index (self->chart->points, PpChartPoint, i).rules != 0
        && self->n_signals++ < PP_SHEET_MAX_ROWS)
      self->signals[self->n_signals - 1] = i;
  return self->chart != NULL;
}

static void
list_signals (PpProcessView *self, const Process *process)
{
  pp_sheet_begin (self->signals);
  for (guint i = 0; i < MIN (process->n_signals, PP_SHEET_MAX_ROWS); i++)
    {
      const PpChartPoint *point = &g_array_index (process->chart->points, PpChartPoint, process->signals[i]);
      g_autoptr (GString) rules = g_string_new (NULL);
      g_autofree char *name =
        g_strdup_printf ("%u  %s", process->signals[i] + 1, pp_chart_name_point (process->chart, point));

      for (guint rule = 1; rule < 1U << PP_N_RULES; rule <<= 1)
        if (point->rules & rule)
          g_string_append_printf (rules, "%s%s", rules->len > 0 ? "; " : "",
                                  pp_rule_describe ((PpRule) rule));
      pp_sheet_add (self->signals, NULL, PP_CELLS (name, rules->str));
    }
  pp_sheet_end (self->signals, process->n_signals, _ ("No point breaks a run rule."));
}

static void
show_process (PpProcessView *self, Process *process)
{
  const PpCapability *figures = &process->chart->capability;
  const PpItem *item = process->series->item;
  g_autofree char *english_limits = pp_item_format_limits (item);
  g_autofree char *limits = pp_phrase_translate (*english_limits != '\0' ? english_limits : "—");

  pp_tiles_show (self->tiles,
                 PP_CELLS (pp_number_short (figures->count).text, limits,
                           pp_part_figure (figures->mean, item->decimals).text,
                           pp_part_figure (figures->sigma_within, item->decimals + 1).text,
                           pp_part_figure (figures->sigma_overall, item->decimals + 1).text,
                           pp_part_figure (figures->cp, 2).text, pp_part_figure (figures->cpk, 2).text,
                           pp_part_figure (figures->pp, 2).text, pp_part_figure (figures->ppk, 2).text));
  pp_tiles_remark (self->tiles, process->series->simulated, figures->reason, process->sample->lot);
  pp_plot_card_show (self->chart, item->id,
                     process->chart->individuals ? _ ("Individuals and moving ranges") : _ ("X-bar and R"),
                     pp_plot_chart (process->chart), process);
  pp_plot_card_show (self->histogram, item->id, _ ("Histogram"), pp_plot_histogram (process->series),
                     process);
  list_signals (self, process);
}

static void
on_charted (gpointer view, gpointer data, const char *problem)
{
  PpProcessView *self = view;

  if (!pp_picker_show (self->picker, ((Process *) data)->sample, problem))
    return;
  pp_counted_set (&self->process, data);
  show_process (self, data);
}

static void
on_picked (gpointer view, PpSample *sample, const PpSeries *series)
{
  static const PpErrandKind kind = { make_chart, on_charted };
  PpProcessView *self = view;
  Process *process = PP_COUNTED_NEW (Process, process_clear);
  guint baseline = (guint) gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (self->baseline));

  process->sample = pp_counted_ref (sample);
  process->series = series;
  process->subgroup_size = (guint) gtk_spin_button_get_value_as_int (GTK_SPIN_BUTTON (self->size));
  process->baseline = baseline == 1 ? 2 : baseline;
  gtk_widget_set_sensitive (self->size, sample->subgroup_column == NULL);
  pp_errand_start (self->inquiry, &kind, self, process);
}

static void
on_option_changed (PpProcessView *self)
{
  pp_picker_repeat (self->picker);
}

static void
on_signal_activated (gpointer view, guint index)
{
  PpProcessView *self = view;
  const Process *process = self->process;
  guint first = g_array_index (process->chart->points, PpChartPoint, process->signals[index]).first;
  gint64 id = g_array_index (process->series->origins, PpOrigin, first).id;

  if (id != 0)
    g_signal_emit_by_name (self->inquiry, "show-unit", id);
}

GtkWidget *
pp_process_view_new (PpInquiry *inquiry)
{
  static const char *const titles[] = {
    N_ ("Values"),
    N_ ("Limits"),
    N_ ("Mean"),
    N_ ("Short-term deviation"),
    N_ ("Overall deviation"),
    N_ ("Cp"),
    N_ ("Cpk"),
    N_ ("Pp"),
    N_ ("Ppk"),
    NULL,
  };
  static const PpSheetColumn columns[] = { { N_ ("Point"), -16 }, { N_ ("Run rule") }, { NULL } };
  PpProcessView *self = g_object_new (pp_process_view_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->size = pp_part_spin (1, PP_CHART_MAX_SUBGROUP, 1, G_CALLBACK (on_option_changed), self);
  self->baseline = pp_part_spin (0, MOST_BASELINE_POINTS, 0, G_CALLBACK (on_option_changed), self);
  self->tiles = pp_tiles_new (titles);
  self->chart = pp_plot_card_new (inquiry);
  self->histogram = pp_plot_card_new (inquiry);
  self->signals = pp_sheet_new (_ ("Points that break a run rule"), columns, on_signal_activated, self);
  gtk_widget_set_tooltip_text (self->baseline,
                               _ ("So many of the first points set the control limits; 0 is all"));
  gtk_widget_set_vexpand (pp_part_styled (self->signals, "short"), FALSE);

  GtkWidget *side = pp_part_styled (pp_part_down (10, PP_CHILDREN (self->histogram, self->signals)), "side");

  gtk_widget_set_hexpand (side, FALSE);
  self->picker = pp_picker_new (
    inquiry, PP_PICK_STORED_OR_TABLE,
    pp_part_across (12, PP_CHILDREN (pp_part_name_beside (_ ("Subgroup size"), self->size),
                                     pp_part_name_beside (_ ("Baseline"), self->baseline))),
    pp_part_down (8, PP_CHILDREN (self->tiles, pp_part_across (10, PP_CHILDREN (self->chart, side)))),
    on_picked, self);
  adw_bin_set_child (ADW_BIN (self), self->picker);
  return GTK_WIDGET (self);
}
