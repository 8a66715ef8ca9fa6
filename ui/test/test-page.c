#include "ui/test/test-page.h"

#include "panels/serial.h"
#include "ui/test/item-table.h"
#include "ui/test/scanner.h"
#include "ui/test/unit-job.h"
#include "ui/test/verdict-view.h"

struct _PpTestPage
{
  AdwBin parent_instance;

  GtkEntry *serial_field;
  GtkEditable *operator_field, *lot_field;
  GtkDropDown *model_chooser, *plan_chooser;
  PpVerdictView *verdict;
  PpItemTable *items;
  GtkLabel *notice, *step;
  GtkProgressBar *progress;

  PpWorkplace *workplace;
  PpJob *job; /* the test that runs, or NULL */
  PpScanner *scanner;
  char *serial; /* of the unit under test, or the one whose verdict is shown */
  gboolean stopping, filling;
};

G_DEFINE_FINAL_TYPE (PpTestPage, pp_test_page, ADW_TYPE_BIN)

static const PpModel *
chosen_model (PpTestPage *self)
{
  return pp_workplace_get_model (self->workplace);
}

static const PpPlan *
chosen_plan (PpTestPage *self)
{
  return pp_workplace_get_plan (self->workplace);
}

static void
show_progress (PpTestPage *self, double fraction, const char *step)
{
  gtk_progress_bar_set_fraction (self->progress, fraction);
  if (!self->stopping)
    gtk_label_set_text (self->step, step);
}

static void
set_testing (PpTestPage *self, gboolean testing)
{
  gpointer choices[] = { self->model_chooser, self->plan_chooser, self->operator_field, self->lot_field };

  self->stopping = FALSE;
  pp_scanner_set_testing (self->scanner, testing);
  for (size_t i = 0; i < G_N_ELEMENTS (choices); i++)
    gtk_widget_set_sensitive (choices[i], !testing);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "test.stop", testing);
}

/* Leaves nothing of the last unit on the page. */
static void
clear_unit (PpTestPage *self)
{
  g_clear_pointer (&self->serial, g_free);
  pp_verdict_view_show_ready (self->verdict);
  pp_item_table_show_plan (self->items, chosen_plan (self), chosen_model (self));
  pp_label_show (self->notice, NULL);
  show_progress (self, 0, _ ("Waiting for a scan"));
}

static void
on_finished (PpTestPage *self, const GError *error)
{
  g_autoptr (PpJob) job = g_steal_pointer (&self->job);

  set_testing (self, FALSE);
  if (error != NULL)
    {
      g_autofree char *serial = g_steal_pointer (&self->serial);
      g_autofree char *reason = g_strdup_printf (
        _ ("Results cannot be stored, so no panel gets a verdict.\n%s\nThe next scan tries again."),
        error->message);

      clear_unit (self);
      pp_verdict_view_show_error (self->verdict, serial, reason);
      return;
    }

  PpRecord *record = pp_unit_job_get_record (job);
  g_autofree char *step = g_strdup_printf (_ ("Stored after %s s. Scan the next panel."),
                                           pp_number_fixed (record->seconds, 1).text);

  pp_item_table_show_record (self->items, record);
  pp_verdict_view_show_record (self->verdict, record);
  show_progress (self, 0, step);
  g_signal_emit_by_name (self->workplace, "tested", record);
}

static void
start_test (PpTestPage *self, const char *serial)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *lot = g_strstrip (g_strdup (gtk_editable_get_text (self->lot_field)));
  g_autofree char *operator_name = g_strstrip (g_strdup (gtk_editable_get_text (self->operator_field)));
  g_autoptr (PpJob) job = pp_unit_job_new (self->workplace, serial, lot, operator_name);

  if (!pp_workplace_start_job (self->workplace, job, &error))
    {
      pp_verdict_view_show_refusal (self->verdict, serial, error->message);
      return;
    }
  self->job = g_object_ref (job);
  self->serial = g_strdup (serial);
  set_testing (self, TRUE);
  pp_verdict_view_show_testing (self->verdict, serial, chosen_model (self));
  show_progress (self, 0, _ ("Starting"));
  pp_signal_forward (job, "progress", G_CALLBACK (show_progress), self);
  pp_signal_forward (job, "item", G_CALLBACK (pp_item_table_update), self->items);
  pp_signal_forward (job, "prompt", G_CALLBACK (pp_scanner_forget_go_on), self->scanner);
  pp_signal_forward (job, "prompt", G_CALLBACK (pp_verdict_view_show_prompt), self->verdict);
  pp_signal_forward (job, "finished", G_CALLBACK (on_finished), self);
}

static void
on_scanned (PpTestPage *self, const char *text, PpScanFlaw flaw)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *serial = pp_serial_accept (text, chosen_model (self), &error);

  /* The unit under test was scanned twice. */
  if (flaw == PP_SCAN_DURING_TEST && serial != NULL && g_strcmp0 (serial, self->serial) == 0)
    return;
  if (self->job != NULL)
    {
      g_autofree char *notice =
        g_strdup_printf (_ ("Not tested: %s was scanned during a test. Scan it again."),
                         serial != NULL ? serial : _ ("a label"));

      pp_label_show (self->notice, notice);
      return;
    }
  clear_unit (self);
  if (flaw == PP_SCAN_DURING_TEST)
    pp_verdict_view_show_refusal (self->verdict, serial,
                                  _ ("This scan began during the last test. Scan the panel again."));
  else if (flaw == PP_SCAN_AFTER_LEFTOVER)
    pp_verdict_view_show_refusal (self->verdict, serial,
                                  _ ("The field held other text before this scan. Scan the panel again."));
  else if (serial == NULL)
    pp_verdict_view_show_refusal (self->verdict, NULL, error->message);
  else
    start_test (self, serial);
}

static void
go_on (PpTestPage *self)
{
  if (self->job == NULL)
    return;
  pp_verdict_view_hide_prompt (self->verdict);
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
  gtk_label_set_text (self->step, _ ("Stopping"));
  pp_verdict_view_hide_prompt (self->verdict);
  pp_job_stop (self->job);
}

static void
on_order_changed (PpTestPage *self)
{
  GPtrArray *models = pp_workplace_get_models (self->workplace);
  GPtrArray *plans = pp_workplace_get_plans (self->workplace);
  g_autoptr (GtkStringList) model_names = gtk_string_list_new (NULL);
  g_autoptr (GtkStringList) plan_names = gtk_string_list_new (NULL);
  guint model_index = 0, plan_index = 0;

  for (guint i = 0; i < models->len; i++)
    gtk_string_list_append (model_names, ((const PpModel *) models->pdata[i])->name);
  for (guint i = 0; i < plans->len; i++)
    gtk_string_list_append (plan_names, ((const PpPlan *) plans->pdata[i])->name);
  g_ptr_array_find (models, chosen_model (self), &model_index);
  g_ptr_array_find (plans, chosen_plan (self), &plan_index);
  if (!self->filling)
    {
      self->filling = TRUE;
      g_object_set (self->model_chooser, "model", model_names, "selected", model_index, NULL);
      g_object_set (self->plan_chooser, "model", plan_names, "selected", plan_index, NULL);
      self->filling = FALSE;
    }
  if (self->job == NULL)
    clear_unit (self);
}

static void
on_chosen (PpTestPage *self)
{
  if (self->filling)
    return;
  self->filling = TRUE;
  pp_workplace_choose_model (
    self->workplace, gtk_string_object_get_string (gtk_drop_down_get_selected_item (self->model_chooser)));
  pp_workplace_choose_plan (
    self->workplace, gtk_string_object_get_string (gtk_drop_down_get_selected_item (self->plan_chooser)));
  self->filling = FALSE;
}

void
pp_test_page_open (PpTestPage *self, PpWorkplace *workplace, const char *operator_name, const char *lot)
{
  self->workplace = g_object_ref (workplace);
  self->scanner = pp_scanner_new (self->serial_field);
  gtk_editable_set_text (self->operator_field, operator_name != NULL ? operator_name : "");
  gtk_editable_set_text (self->lot_field, lot != NULL ? lot : "");

  pp_signal_forward (self->model_chooser, "notify::selected", G_CALLBACK (on_chosen), self);
  pp_signal_forward (self->plan_chooser, "notify::selected", G_CALLBACK (on_chosen), self);
  pp_signal_forward (self->scanner, "scanned", G_CALLBACK (on_scanned), self);
  pp_signal_forward (self->scanner, "go-on", G_CALLBACK (go_on), self);
  pp_signal_forward (workplace, "order-changed", G_CALLBACK (on_order_changed), self);

  set_testing (self, FALSE);
  on_order_changed (self);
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
  g_clear_object (&self->workplace);
  g_clear_pointer (&self->serial, g_free);
  G_OBJECT_CLASS (pp_test_page_parent_class)->dispose (object);
}

static void
pp_test_page_class_init (PpTestPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pp_test_page_dispose;
  widget_class->unroot = pp_test_page_unroot;
  g_type_ensure (PP_TYPE_ITEM_TABLE);
  g_type_ensure (PP_TYPE_VERDICT_VIEW);
  gtk_widget_class_install_action (widget_class, "test.stop", NULL, activate_stop);
  gtk_widget_class_install_action (widget_class, "test.go-on", NULL, activate_go_on);
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/test-page.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, serial_field);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, operator_field);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, lot_field);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, model_chooser);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, plan_chooser);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, verdict);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, items);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, notice);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, step);
  gtk_widget_class_bind_template_child (widget_class, PpTestPage, progress);
}

/* The keyboard's focus goes to a button inside the chooser, which GTK leaves without a name. */
static void
name_chooser (GtkDropDown *chooser, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (gtk_widget_get_first_child (GTK_WIDGET (chooser))),
                                  GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

static void
pp_test_page_init (PpTestPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  name_chooser (self->model_chooser, _ ("Model"));
  name_chooser (self->plan_chooser, _ ("Plan"));
}
