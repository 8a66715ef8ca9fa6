#include "ui/test/test-page.h"

#include "core/base/phrase.h"
#include "reports/wording.h"
#include "ui/test/delivery/factory-link.h"
#include "ui/test/delivery/print-queue.h"
#include "ui/test/scanning/order-bar.h"
#include "ui/test/scanning/scanner.h"
#include "ui/test/status/health-view.h"
#include "ui/test/status/notices.h"
#include "ui/test/status/shift-view.h"
#include "ui/test/unit/item-table.h"
#include "ui/test/unit/panel-map.h"
#include "ui/test/unit/sounds.h"
#include "ui/test/unit/unit-job.h"
#include "ui/test/unit/verdict-view.h"

struct _PpTestPage
{
  AdwBin parent_instance;

  PpOrderBar *order;
  PpVerdictView *verdict;
  PpPanelMap *map;
  PpItemTable *items;
  PpNotices *notices;
  PpShiftView *shift;
  PpHealthView *health;

  PpWorkplace *workplace;
  PpScanner *scanner;
  PpSounds *sounds;
  PpFactoryLink *factory;
  PpPrintQueue *reports, *labels;
  PpJob *job;       /* the test that runs, or NULL */
  PpRecord *record; /* whose verdict is shown, or NULL */
  char *serial;     /* of either */
  gboolean prompting, stopping;
};

G_DEFINE_FINAL_TYPE (PpTestPage, pp_test_page, ADW_TYPE_BIN)

static void
play (PpTestPage *self, PpSound sound)
{
  if (pp_workplace_get_settings (self->workplace)->sound)
    pp_sounds_play (self->sounds, sound);
}

/* Takes the job. */
static void
set_job (PpTestPage *self, PpJob *job)
{
  self->job = job;
  self->prompting = self->stopping = FALSE;
  pp_scanner_set_testing (self->scanner, job != NULL);
  pp_order_bar_set_locked (self->order, job != NULL);
  pp_panel_map_set_target (self->map, NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "test.stop", job != NULL);
}

static void
set_record (PpTestPage *self, PpRecord *record)
{
  g_autofree char *warnings = record != NULL ? pp_wording_warnings (record) : NULL;

  pp_notices_set (self->notices, PP_NOTICE_WARNINGS, warnings);
  g_clear_pointer (&self->record, pp_record_unref);
  self->record = record != NULL ? pp_record_ref (record) : NULL;
  g_signal_emit_by_name (self, "record-changed");
}

static void
show_plan (PpTestPage *self, const PpModel *model)
{
  pp_item_table_show_plan (self->items, pp_workplace_get_plan (self->workplace), model);
  pp_panel_map_show_plan (self->map, pp_workplace_get_plan (self->workplace), model);
}

/* Leaves nothing of the last unit on the page. */
static void
clear_unit (PpTestPage *self)
{
  if (self->job != NULL)
    return;
  g_clear_pointer (&self->serial, g_free);
  set_record (self, NULL);
  show_plan (self, pp_workplace_get_model (self->workplace));
  gtk_widget_show (GTK_WIDGET (self->map));
  pp_verdict_view_show_ready (self->verdict, NULL);
  pp_notices_set (self->notices, PP_NOTICE_SCAN, NULL);
}

static void
announce (PpTestPage *self, PpSound sound)
{
  gtk_widget_set_visible (GTK_WIDGET (self->map), !pp_verdict_view_is_crowded (self->verdict));
  play (self, sound);
}

static void
refuse (PpTestPage *self, const char *serial, const char *reason)
{
  pp_verdict_view_show_refusal (self->verdict, serial, reason);
  announce (self, PP_SOUND_ERROR);
}

static void
show_trouble (PpTestPage *self, PpUnitTrouble trouble, const GError *error)
{
  g_autofree char *cause = pp_phrase_translate (error->message);
  g_autofree char *reason = g_strdup_printf (
    trouble == PP_UNIT_NOT_STORED
      ? _ ("Results cannot be stored, so no panel gets a verdict.\n%s\nThe next scan tries again.")
      : _ ("%s\nThe next scan tries again."),
    cause);

  show_plan (self, pp_workplace_get_model (self->workplace));
  if (pp_error_is_cancelled (error))
    refuse (self, self->serial, _ ("It was stopped before the test began."));
  else if (trouble == PP_UNIT_REFUSED)
    refuse (self, self->serial, error->message);
  else
    {
      /* The window may be closing, with nobody left to read it. */
      g_printerr ("%s\n", error->message);
      pp_verdict_view_show_error (self->verdict, self->serial, reason);
      announce (self, PP_SOUND_ERROR);
    }
}

static void
on_finished (PpTestPage *self, const GError *error)
{
  g_autoptr (PpJob) job = self->job;
  PpRecord *record = pp_unit_job_get_record (job);

  set_job (self, NULL);
  if (error != NULL)
    {
      show_trouble (self, pp_unit_job_get_trouble (job), error);
      return;
    }
  pp_item_table_show_record (self->items, record);
  pp_verdict_view_show_record (self->verdict, record);
  announce (self, record->verdict == PP_VERDICT_PASS   ? PP_SOUND_PASS
                  : record->verdict == PP_VERDICT_FAIL ? PP_SOUND_FAIL
                                                       : PP_SOUND_ERROR);
  set_record (self, record);
  g_signal_emit_by_name (self->workplace, "tested", record);
}

static void
on_admitted (PpTestPage *self, const PpAdmission *admission)
{
  if (admission->model != pp_workplace_get_model (self->workplace))
    {
      pp_workplace_choose_model (self->workplace, admission->model->name);
      show_plan (self, admission->model);
    }
  if (admission->is_retest)
    pp_verdict_view_show_retest (self->verdict);
}

static void
on_progress (PpTestPage *self, double fraction, const char *step)
{
  if (!self->stopping)
    pp_verdict_view_show_progress (self->verdict, fraction, step);
}

static void
on_prompt (PpTestPage *self, const PpPrompt *prompt)
{
  self->prompting = TRUE;
  pp_scanner_forget_go_on (self->scanner);
  pp_verdict_view_show_prompt (self->verdict, prompt);
  pp_panel_map_set_target (self->map, prompt->has_point ? &prompt->point : NULL);
  play (self, PP_SOUND_PROMPT);
  gtk_widget_activate_action (GTK_WIDGET (self), "win.show-page", "s", "test");
}

static void
start_test (PpTestPage *self, const char *serial)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *lot = pp_order_bar_dup_lot (self->order);
  g_autofree char *operator_name = pp_order_bar_dup_operator (self->order);
  gboolean sound_order = pp_workplace_check_order (self->workplace, &error);
  g_autoptr (PpJob) job = pp_unit_job_new (self->workplace, pp_factory_link_get_factory (self->factory),
                                           serial, lot, operator_name);

  if (!sound_order || !pp_workplace_start_job (self->workplace, job, &error))
    {
      refuse (self, serial, error->message);
      return;
    }
  set_job (self, g_object_ref (job));
  self->serial = g_strdup (serial);
  pp_notices_set (self->notices, PP_NOTICE_POWER, NULL);
  pp_verdict_view_show_testing (self->verdict, serial);
  pp_order_bar_remember (self->order);
  pp_signal_forward (job, "message", G_CALLBACK (on_admitted), self);
  pp_signal_forward (job, "progress", G_CALLBACK (on_progress), self);
  pp_signal_forward (job, "item", G_CALLBACK (pp_item_table_update), self->items);
  pp_signal_forward (job, "reading", G_CALLBACK (pp_panel_map_add_reading), self->map);
  pp_signal_forward (job, "prompt", G_CALLBACK (on_prompt), self);
  pp_signal_forward (job, "finished", G_CALLBACK (on_finished), self);
}

static void
take_scan (PpTestPage *self, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *news = pp_order_bar_take_label (self->order, text, &error);

  if (error != NULL)
    refuse (self, NULL, error->message);
  else if (news == NULL)
    start_test (self, text);
  else
    {
      pp_verdict_view_show_ready (self->verdict, news);
      pp_order_bar_remember (self->order);
      play (self, PP_SOUND_PROMPT);
    }
}

static void
on_scanned (PpTestPage *self, const char *scanned, PpScanFlaw flaw)
{
  g_autofree char *text = g_strstrip (g_strdup (scanned));

  /* The unit under test was scanned twice. */
  if (flaw == PP_SCAN_DURING_TEST && g_strcmp0 (text, self->serial) == 0)
    return;
  if (self->job != NULL)
    {
      g_autofree char *notice =
        g_strdup_printf (_ ("Not tested: %s was scanned during a test. Scan it again."), text);

      pp_notices_set (self->notices, PP_NOTICE_SCAN, notice);
      return;
    }
  clear_unit (self);
  if (flaw == PP_SCAN_DURING_TEST)
    refuse (self, text, _ ("This scan began during the last test. Scan the panel again."));
  else if (flaw == PP_SCAN_AFTER_LEFTOVER)
    refuse (self, text, _ ("The field held other text before this scan. Scan the panel again."));
  else
    take_scan (self, text);
}

static void
go_on (PpTestPage *self)
{
  if (!self->prompting)
    return;
  self->prompting = FALSE;
  pp_verdict_view_hide_prompt (self->verdict);
  pp_panel_map_set_target (self->map, NULL);
  pp_job_go_on (self->job);
}

static void
activate_go_on (GtkWidget *widget, const char *action, GVariant *parameter)
{
  go_on (PP_TEST_PAGE (widget));
}

static void
activate_stop (GtkWidget *widget, const char *action, GVariant *parameter)
{
  PpTestPage *self = PP_TEST_PAGE (widget);

  self->stopping = TRUE;
  pp_job_stop (self->job);
  go_on (self);
  pp_verdict_view_show_progress (self->verdict, 1, _ ("Stopping"));
}

void
pp_test_page_open (PpTestPage *self, PpWorkplace *workplace, const char *operator_name, const char *lot)
{
  self->workplace = g_object_ref (workplace);
  self->scanner = pp_scanner_new (pp_order_bar_get_serial_field (self->order));
  self->factory = pp_factory_link_new (workplace, self->notices);
  self->reports = pp_print_queue_new (workplace, PP_UNIT_REPORT, self->notices);
  self->labels = pp_print_queue_new (workplace, PP_UNIT_LABEL, self->notices);
  pp_order_bar_open (self->order, workplace, operator_name, lot);
  pp_shift_view_open (self->shift, workplace, self->notices);
  pp_health_view_open (self->health, workplace, self->notices);

  pp_signal_forward (self->scanner, "scanned", G_CALLBACK (on_scanned), self);
  pp_signal_forward (self->scanner, "go-on", G_CALLBACK (go_on), self);
  pp_signal_forward (workplace, "order-changed", G_CALLBACK (clear_unit), self);
  pp_signal_forward (workplace, "station-changed", G_CALLBACK (clear_unit), self);
  set_job (self, NULL);
  clear_unit (self);
}

gboolean
pp_test_page_is_testing (PpTestPage *self)
{
  return self->job != NULL;
}

PpRecord *
pp_test_page_get_record (PpTestPage *self)
{
  return self->record;
}

/* The scanner holds on to the window, so it goes when the page leaves it. */
static void
pp_test_page_unroot (GtkWidget *widget)
{
  g_clear_object (&PP_TEST_PAGE (widget)->scanner);
  GTK_WIDGET_CLASS (pp_test_page_parent_class)->unroot (widget);
}

static void
pp_test_page_dispose (GObject *object)
{
  PpTestPage *self = PP_TEST_PAGE (object);

  g_clear_object (&self->job);
  g_clear_object (&self->factory);
  g_clear_object (&self->reports);
  g_clear_object (&self->labels);
  g_clear_object (&self->workplace);
  g_clear_pointer (&self->sounds, pp_sounds_free);
  g_clear_pointer (&self->record, pp_record_unref);
  g_clear_pointer (&self->serial, g_free);
  G_OBJECT_CLASS (pp_test_page_parent_class)->dispose (object);
}

static void
pp_test_page_class_init (PpTestPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const GType parts[] = { PP_TYPE_ORDER_BAR, PP_TYPE_VERDICT_VIEW, PP_TYPE_PANEL_MAP,  PP_TYPE_ITEM_TABLE,
                          PP_TYPE_NOTICES,   PP_TYPE_SHIFT_VIEW,   PP_TYPE_HEALTH_VIEW };

  G_OBJECT_CLASS (class)->dispose = pp_test_page_dispose;
  widget_class->unroot = pp_test_page_unroot;
  for (size_t i = 0; i < G_N_ELEMENTS (parts); i++)
    g_type_ensure (parts[i]);
  pp_signal_add (class, "record-changed", G_TYPE_NONE, G_TYPE_NONE);
  gtk_widget_class_install_action (widget_class, "test.stop", NULL, activate_stop);
  gtk_widget_class_install_action (widget_class, "test.go-on", NULL, activate_go_on);
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/test-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, order);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, verdict);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, map);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, items);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, notices);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, shift);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, health);
}

static void
pp_test_page_init (PpTestPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->sounds = pp_sounds_new ();
}
