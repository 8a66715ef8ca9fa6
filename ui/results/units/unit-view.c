#include "ui/results/units/unit-view.h"

#include "reports/plots/plot.h"
#include "reports/wording.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/figures.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/menu.h"
#include "ui/parts/pane.h"
#include "ui/parts/style.h"
#include "ui/results/badge.h"
#include "ui/results/errand.h"
#include "ui/results/export/export.h"
#include "ui/results/record-view.h"

#define MOST_ATTEMPTS_LISTED 15

typedef struct
{
  GDestroyNotify clear;
  gint64 id;
  PpRecord *record;
  GPtrArray *attempts; /* PpSummary */
} Unit;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *pane, *verdict, *serial, *qualifiers, *facts, *details;
  GtkWidget *attempts, *compare, *report, *comparison, *chips, *record_view;
  Unit *unit;
  GPtrArray *kept; /* PpRecord */
} PpUnitView;

static void
clear (PpUnitView *self)
{
  g_object_unref (self->inquiry);
  pp_counted_unref (self->unit);
  g_ptr_array_unref (self->kept);
}

PP_DEFINE_BIN (PpUnitView, pp_unit_view, clear)

static void
unit_clear (Unit *self)
{
  g_clear_pointer (&self->record, pp_record_unref);
  g_clear_pointer (&self->attempts, g_ptr_array_unref);
}

static gboolean
is_same_record (gconstpointer a, gconstpointer b)
{
  return g_str_equal (((const PpRecord *) a)->uuid, ((const PpRecord *) b)->uuid);
}

static void show_comparison (PpUnitView *self);

static void
on_chip_chosen (gpointer view, guint index)
{
  PpUnitView *self = view;

  g_ptr_array_remove_index (self->kept, index);
  show_comparison (self);
}

static void
show_comparison (PpUnitView *self)
{
  gboolean is_kept = g_ptr_array_find_with_equal_func (self->kept, self->unit->record, is_same_record, NULL);

  pp_box_remove_all (GTK_BOX (self->chips));
  for (guint i = 0; i < self->kept->len; i++)
    {
      const char *serial = ((const PpRecord *) self->kept->pdata[i])->serial;
      g_autofree char *text = g_strdup_printf ("%s  ✕", serial);
      g_autofree char *name = g_strdup_printf (_ ("Stop comparing with %s"), serial);

      gtk_box_append (GTK_BOX (self->chips),
                      pp_part_named (pp_part_menu_entry (text, on_chip_chosen, self, i), name));
    }
  gtk_widget_set_visible (self->comparison, self->kept->len > 0);
  gtk_widget_set_sensitive (self->compare, !is_kept && self->kept->len < PP_PLOT_MAX_UNITS - 1);
  pp_record_view_show (self->record_view, self->unit->record, self->kept);
}

static void
on_compare (PpUnitView *self)
{
  g_ptr_array_add (self->kept, pp_record_ref (self->unit->record));
  show_comparison (self);
}

static void
add_fact (GString *facts, const char *name, const char *value)
{
  if (*value != '\0')
    g_string_append_printf (facts, "  ·  %s\u00a0%s", name, value);
}

static void
show_heading (PpUnitView *self, const PpRecord *record)
{
  g_autofree char *qualifiers = pp_wording_qualifiers (record);
  g_autofree char *details = pp_wording_details (record);
  g_autofree char *started = g_date_time_format (record->started, "%F %T %:z");
  g_autoptr (GString) facts = g_string_new (record->model);
  g_autoptr (GString) one_line = g_string_new (details);

  g_string_append_printf (facts, "  ·  %s  ·  %s\u00a0s", started, pp_part_figure (record->seconds, 1).text);
  add_fact (facts, _ ("Plan"), record->plan);
  add_fact (facts, _ ("Lot"), record->lot);
  add_fact (facts, _ ("Station"), record->station);
  add_fact (facts, _ ("Operator"), record->operator_name);
  pp_badge_show (self->verdict, record->verdict);
  gtk_label_set_text (GTK_LABEL (self->serial), record->serial);
  pp_label_show (GTK_LABEL (self->qualifiers), qualifiers);
  g_object_set (self->facts, "label", facts->str, "tooltip-text", facts->str, NULL);
  gtk_widget_set_tooltip_text (self->details, details);
  g_string_replace (one_line, "\n", "  ·  ", 0);
  pp_label_show (GTK_LABEL (self->details), one_line->str);
  pp_part_set_tone (self->details, record->verdict == PP_VERDICT_FAIL ? "error" : NULL);
}

static gboolean
read_unit (PpErrandContext *context, gpointer data, GError **error)
{
  Unit *unit = data;

  unit->record = pp_store_get_record (context->store, unit->id, error);
  unit->attempts = unit->record != NULL ? pp_store_list_attempts (context->store, unit->id, error) : NULL;
  return unit->attempts != NULL;
}

static void
on_unit_read (gpointer view, gpointer data, const char *problem)
{
  PpUnitView *self = view;

  if (!pp_pane_show (self->pane, problem))
    return;
  pp_counted_set (&self->unit, data);
  show_heading (self, self->unit->record);
  gtk_widget_set_visible (self->attempts, self->unit->attempts->len > 1);
  pp_report_menu_set_record (self->report, self->unit->record);
  show_comparison (self);
}

void
pp_unit_view_open (GtkWidget *view, gint64 id)
{
  static const PpErrandKind kind = { read_unit, on_unit_read, .reads_store = TRUE };
  PpUnitView *self = (PpUnitView *) view;
  Unit *unit = PP_COUNTED_NEW (Unit, unit_clear);

  unit->id = id;
  pp_errand_start (self->inquiry, &kind, self, unit);
}

static void
on_attempt_chosen (gpointer view, guint index)
{
  PpUnitView *self = view;

  if (index < self->unit->attempts->len)
    g_signal_emit_by_name (self->inquiry, "show-unit",
                           ((const PpSummary *) self->unit->attempts->pdata[index])->id);
}

static GtkWidget *
list_attempts (gpointer view)
{
  PpUnitView *self = view;
  GtkWidget *list = pp_part_down (0, NULL);

  for (guint i = 0; i < MIN (self->unit->attempts->len, MOST_ATTEMPTS_LISTED); i++)
    {
      const PpSummary *attempt = self->unit->attempts->pdata[i];
      g_autoptr (GDateTime) started = pp_summary_get_started (attempt);
      g_autofree char *time = g_date_time_format (started, "%F %R");
      g_autofree char *text = g_strdup_printf (_ ("Attempt %d: %s, %s"), attempt->attempt,
                                               pp_wording_verdict (attempt->verdict), time);

      gtk_box_append (GTK_BOX (list), pp_part_menu_entry (text, on_attempt_chosen, self, i));
    }
  return list;
}

static GtkWidget *
heading_new (PpUnitView *self)
{
  self->verdict =
    pp_part_described (g_object_new (GTK_TYPE_LABEL, "valign", GTK_ALIGN_CENTER, NULL), _ ("Stored verdict"));
  self->serial = pp_part_described (pp_part_line ("serial"), _ ("Stored unit"));
  self->qualifiers = pp_part_line ("qualifiers");
  self->attempts = pp_part_menu (_ ("Other Attempts"), list_attempts, self);
  self->compare = pp_part_button (_ ("Co_mpare"), G_CALLBACK (on_compare), self);
  self->report = pp_report_menu_new (self->inquiry);
  gtk_widget_set_tooltip_text (self->compare, _ ("Keep this result in the plots while you choose others"));
  return pp_part_styled (
    pp_part_across (8, PP_CHILDREN (self->verdict, self->serial, self->qualifiers, pp_part_spacer (),
                                    self->attempts, self->compare, self->report)),
    "unit-heading");
}

GtkWidget *
pp_unit_view_new (PpInquiry *inquiry)
{
  PpUnitView *self = g_object_new (pp_unit_view_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->kept = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_record_unref);
  self->facts = pp_part_line ("field-name");
  self->details = pp_part_label ("", NULL);
  self->chips = pp_part_styled (pp_part_across (6, NULL), "chips");
  self->comparison = pp_part_name_beside (_ ("Compared with"), self->chips);
  self->record_view = pp_record_view_new (inquiry);
  g_object_set (self->details, "ellipsize", PANGO_ELLIPSIZE_END, "lines", 2, NULL);
  self->pane = pp_pane_new (pp_part_down (
    5, PP_CHILDREN (heading_new (self), self->facts, self->details, self->comparison, self->record_view)));
  adw_bin_set_child (ADW_BIN (self), self->pane);
  return GTK_WIDGET (self);
}
