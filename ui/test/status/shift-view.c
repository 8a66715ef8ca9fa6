#include "ui/test/status/shift-view.h"

#include "reports/wording.h"
#include "ui/test/status/tally.h"

#define CLOCK_CHECK_S 10

typedef struct
{
  GtkWidget *box;
  GtkLabel *verdict, *serial;
} Chip;

struct _PpShiftView
{
  GtkBox parent_instance;

  GtkLabel *since, *count, *split, *yield;
  GtkBox *last_units;
  Chip chips[PP_TALLY_LAST_UNITS];

  PpWorkplace *workplace;
  PpNotices *notices;
  gboolean reading, outdated;
  gint64 shift_start_s;
  guint clock_source;
};

G_DEFINE_FINAL_TYPE (PpShiftView, pp_shift_view, GTK_TYPE_BOX)

static void refresh (PpShiftView *self);

static void
show_chip (const Chip *chip, const PpSummary *unit)
{
  static const char *const signs[] = {
    [PP_VERDICT_ERROR] = "!",
    [PP_VERDICT_PASS] = "✓",
    [PP_VERDICT_FAIL] = "✕",
    [PP_VERDICT_ABORTED] = "–",
  };
  g_autoptr (GDateTime) started = pp_summary_get_started (unit);
  g_autofree char *time = g_date_time_format (started, "%F %R");
  g_autofree char *verdict = g_strdup_printf (
    "%s %s%s", signs[unit->verdict], pp_wording_verdict (unit->verdict), unit->attempt > 1 ? " ↻" : "");
  g_autofree char *words = g_strdup_printf (_ ("%s: %s, attempt %d, %s"), unit->serial,
                                            pp_wording_verdict (unit->verdict), unit->attempt, time);

  gtk_label_set_text (chip->verdict, verdict);
  gtk_label_set_text (chip->serial, unit->serial);
  gtk_widget_set_tooltip_text (chip->box, words);
  gtk_accessible_update_property (GTK_ACCESSIBLE (chip->box), GTK_ACCESSIBLE_PROPERTY_LABEL, words, -1);
  gtk_widget_set_css_classes (chip->box,
                              (const char *[]){ "chip", pp_wording_verdict_style (unit->verdict), NULL });
}

static void
clear_chip (const Chip *chip)
{
  gtk_label_set_text (chip->verdict, "");
  gtk_label_set_text (chip->serial, "");
  gtk_widget_set_tooltip_text (chip->box, NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (chip->box), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("No unit yet"), -1);
  gtk_widget_set_css_classes (chip->box, (const char *[]){ "chip", NULL });
}

static void
show_tally (PpShiftView *self, const PpTally *tally)
{
  const PpYield *yield = &tally->yield;
  g_autofree char *start = g_date_time_format (tally->shift_start, "%R");
  g_autofree char *since = g_strdup_printf (_ ("Units since %s"), start);
  g_autofree char *count = g_strdup_printf ("%d", (int) yield->units);
  g_autofree char *split = g_strdup_printf (_ ("%d pass, %d fail"), (int) yield->passed_last,
                                            (int) (yield->units - yield->passed_last));
  g_autofree char *percent = pp_wording_yield (pp_yield_first_percent (yield));

  self->shift_start_s = g_date_time_to_unix (tally->shift_start);
  gtk_label_set_text (self->since, since);
  gtk_label_set_text (self->count, count);
  gtk_label_set_text (self->split, split);
  gtk_label_set_text (self->yield, percent);
  for (guint i = 0; i < PP_TALLY_LAST_UNITS; i++)
    if (i < tally->last_units->len)
      show_chip (&self->chips[i], tally->last_units->pdata[i]);
    else
      clear_chip (&self->chips[i]);
  pp_notices_set (self->notices, PP_NOTICE_DRIFT, tally->drift);
}

static void
read_in_thread (GTask *task, gpointer source, gpointer tally, GCancellable *cancellable)
{
  pp_tally_read (tally);
  g_task_return_boolean (task, TRUE);
}

static void
on_read (GObject *source, GAsyncResult *result, gpointer user_data)
{
  g_autoptr (PpShiftView) self = user_data;

  self->reading = FALSE;
  if (self->workplace == NULL || gtk_widget_get_root (GTK_WIDGET (self)) == NULL)
    return;
  show_tally (self, g_task_get_task_data (G_TASK (result)));
  if (self->outdated)
    refresh (self);
}

static void
refresh (PpShiftView *self)
{
  self->outdated = self->reading;
  if (self->reading || self->workplace == NULL || !pp_workplace_has_station (self->workplace))
    return;

  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_read, g_object_ref (self));

  self->reading = TRUE;
  g_task_set_task_data (task, pp_tally_new (self->workplace), (GDestroyNotify) pp_tally_free);
  g_task_run_in_thread (task, read_in_thread);
}

static gboolean
check_for_new_shift (gpointer user_data)
{
  PpShiftView *self = user_data;
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autoptr (GDateTime) start =
    pp_settings_find_shift_start (pp_workplace_get_settings (self->workplace), now);

  if (g_date_time_to_unix (start) != self->shift_start_s)
    refresh (self);
  return G_SOURCE_CONTINUE;
}

void
pp_shift_view_open (PpShiftView *self, PpWorkplace *workplace, PpNotices *notices)
{
  static const char *const causes[] = { "tested", "station-changed", "order-changed", "settings-changed" };

  self->workplace = g_object_ref (workplace);
  self->notices = g_object_ref (notices);
  self->clock_source = g_timeout_add_seconds (CLOCK_CHECK_S, check_for_new_shift, self);
  for (size_t i = 0; i < G_N_ELEMENTS (causes); i++)
    pp_signal_forward (workplace, causes[i], G_CALLBACK (refresh), self);
  refresh (self);
}

static void
pp_shift_view_dispose (GObject *object)
{
  PpShiftView *self = PP_SHIFT_VIEW (object);

  g_clear_handle_id (&self->clock_source, g_source_remove);
  g_clear_object (&self->workplace);
  g_clear_object (&self->notices);
  G_OBJECT_CLASS (pp_shift_view_parent_class)->dispose (object);
}

static void
pp_shift_view_class_init (PpShiftViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pp_shift_view_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/status/shift-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpShiftView, since);
  gtk_widget_class_bind_template_child (widget_class, PpShiftView, count);
  gtk_widget_class_bind_template_child (widget_class, PpShiftView, split);
  gtk_widget_class_bind_template_child (widget_class, PpShiftView, yield);
  gtk_widget_class_bind_template_child (widget_class, PpShiftView, last_units);
}

/* The end of a serial is what tells units apart. */
static GtkLabel *
add_chip_label (GtkWidget *box, const char *style, PangoEllipsizeMode ellipsize)
{
  GtkWidget *label =
    g_object_new (GTK_TYPE_LABEL, "ellipsize", ellipsize, "max-width-chars", 1, "vexpand", TRUE, NULL);

  gtk_widget_add_css_class (label, style);
  gtk_box_append (GTK_BOX (box), label);
  return GTK_LABEL (label);
}

static void
pp_shift_view_init (PpShiftView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (Chip *chip = self->chips; chip < self->chips + PP_TALLY_LAST_UNITS; chip++)
    {
      chip->box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "vexpand", FALSE,
                                "accessible-role", GTK_ACCESSIBLE_ROLE_LIST_ITEM, NULL);
      chip->verdict = add_chip_label (chip->box, "word", PANGO_ELLIPSIZE_END);
      chip->serial = add_chip_label (chip->box, "serial", PANGO_ELLIPSIZE_START);
      clear_chip (chip);
      gtk_box_append (self->last_units, chip->box);
    }
}
