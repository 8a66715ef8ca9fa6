#include "ui/test/status/health-view.h"

#include "core/base/phrase.h"
#include "reports/wording.h"
#include "ui/test/status/health-job.h"

#define RETRY_MS 3000
#define AFTER_JOB_MS 150 /* the verdict is drawn first */

struct _PpHealthView
{
  AdwBin parent_instance;

  GtkMenuButton *button;
  GtkLabel *station, *summary;
  GtkBox *rows;

  PpWorkplace *workplace;
  PpNotices *notices;
  GPtrArray *list; /* PpHealth, or NULL before the first answer */
  guint check_source;
};

G_DEFINE_FINAL_TYPE (PpHealthView, pp_health_view, ADW_TYPE_BIN)

static void check_in (PpHealthView *self, guint delay_ms);

static void
show_summary (PpHealthView *self, const char *text, const char *style)
{
  gtk_label_set_text (self->summary, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self->button), (const char *[]){ "health", style, NULL });
}

static GtkWidget *
new_label (const char *text, const char *style)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE, "wrap-mode",
                       PANGO_WRAP_WORD_CHAR, "max-width-chars", 70, "css-classes",
                       (const char *[]){ style, NULL }, NULL);
}

/* Only while the list is open, since most are never looked at. */
static void
fill_rows (PpHealthView *self)
{
  if (!gtk_widget_get_visible (GTK_WIDGET (gtk_menu_button_get_popover (self->button))))
    return;
  pp_box_remove_all (self->rows);
  for (guint i = 0; self->list != NULL && i < self->list->len; i++)
    {
      const PpHealth *health = self->list->pdata[i];
      gboolean well = health->problem == NULL;
      GtkWidget *row = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
      g_autofree char *title = pp_phrase_translate (health->title);
      g_autofree char *heading = g_strconcat (well ? "✓ " : "✕ ", title, NULL);
      g_autofree char *detail = well ? g_strdup (health->identity) : pp_phrase_translate (health->problem);

      gtk_box_append (GTK_BOX (row), new_label (heading, "heading"));
      gtk_box_append (GTK_BOX (row), new_label (detail, well ? "dim-label" : "error"));
      if (well)
        gtk_box_append (self->rows, row);
      else
        gtk_box_prepend (self->rows, row);
    }
}

/* Returns whether all is well. */
static gboolean
show_list (PpHealthView *self)
{
  g_autofree char *text = NULL;
  const PpHealth *missing = NULL;
  guint count = 0;

  for (guint i = 0; i < self->list->len; i++)
    if (((const PpHealth *) self->list->pdata[i])->problem != NULL)
      {
        missing = self->list->pdata[i];
        count++;
      }
  if (count == 1)
    {
      g_autofree char *title = pp_phrase_translate (missing->title);

      text = g_strdup_printf (_ ("✕ Check %s"), title);
    }
  else if (count > 1)
    text = g_strdup_printf (_ ("✕ Check %u instruments"), count);
  else
    text = g_strdup_printf (ngettext ("✓ %u instrument ready", "✓ %u instruments ready", self->list->len),
                            self->list->len);
  show_summary (self, text, count == 0 ? "well" : "unwell");
  fill_rows (self);
  return count == 0;
}

/* A health job fails only when the store cannot be opened. */
static void
tell_of_store (PpHealthView *self, const GError *error)
{
  g_autofree char *cause = error != NULL ? pp_phrase_translate (error->message) : NULL;
  g_autofree char *text = cause != NULL ? g_strdup_printf (_ ("Results cannot be stored. %s"), cause) : NULL;

  pp_notices_set (self->notices, PP_NOTICE_STORE, text);
}

static void
on_checked (PpHealthView *self, const GError *error, PpJob *job)
{
  if (error != NULL && pp_error_is_cancelled (error))
    return;
  tell_of_store (self, error);
  if (error == NULL)
    {
      g_clear_pointer (&self->list, g_ptr_array_unref);
      self->list = g_ptr_array_ref (pp_health_job_get_list (job));
    }
  if (error != NULL || !show_list (self))
    check_in (self, RETRY_MS);
}

static void
on_made_safe (PpHealthView *self, const char *message)
{
  pp_notices_set (self->notices, PP_NOTICE_POWER, message);
}

static void
check (PpHealthView *self, gboolean anew)
{
  g_autoptr (PpJob) job = pp_health_job_new (anew);

  pp_signal_forward (job, "finished", G_CALLBACK (on_checked), self);
  pp_signal_forward (job, "message", G_CALLBACK (on_made_safe), self);
  pp_workplace_start_chore (self->workplace, job);
}

static gboolean
on_check_due (gpointer user_data)
{
  PpHealthView *self = user_data;

  self->check_source = 0;
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    check (self, FALSE);
  return G_SOURCE_REMOVE;
}

static void
check_in (PpHealthView *self, guint delay_ms)
{
  g_clear_handle_id (&self->check_source, g_source_remove);
  self->check_source = g_timeout_add (delay_ms, on_check_due, self);
}

static void
check_soon (PpHealthView *self)
{
  check_in (self, AFTER_JOB_MS);
}

static void
forget_list (PpHealthView *self)
{
  g_clear_pointer (&self->list, g_ptr_array_unref);
  show_summary (self, _ ("Checking…"), "unknown");
  fill_rows (self);
}

static void
activate_check (GtkWidget *widget, const char *action, GVariant *parameter)
{
  forget_list (PP_HEALTH_VIEW (widget));
  check (PP_HEALTH_VIEW (widget), TRUE);
}

static void
on_busy_changed (PpHealthView *self)
{
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "health.check", !pp_workplace_is_busy (self->workplace));
  check_soon (self);
}

static void
on_station_changed (PpHealthView *self)
{
  pp_label_show (self->station, pp_wording_station (pp_workplace_get_station_name (self->workplace)));
  forget_list (self);
  check_soon (self);
}

void
pp_health_view_open (PpHealthView *self, PpWorkplace *workplace, PpNotices *notices)
{
  self->workplace = g_object_ref (workplace);
  self->notices = g_object_ref (notices);
  pp_signal_forward (workplace, "station-changed", G_CALLBACK (on_station_changed), self);
  pp_signal_forward (workplace, "busy-changed", G_CALLBACK (on_busy_changed), self);
  pp_signal_forward (workplace, "order-changed", G_CALLBACK (check_soon), self);
  pp_signal_forward (self, "map", G_CALLBACK (check_soon), self);
  pp_signal_forward (gtk_menu_button_get_popover (self->button), "notify::visible", G_CALLBACK (fill_rows),
                     self);
  on_station_changed (self);
}

static void
pp_health_view_dispose (GObject *object)
{
  PpHealthView *self = PP_HEALTH_VIEW (object);

  g_clear_handle_id (&self->check_source, g_source_remove);
  g_clear_pointer (&self->list, g_ptr_array_unref);
  g_clear_object (&self->workplace);
  g_clear_object (&self->notices);
  G_OBJECT_CLASS (pp_health_view_parent_class)->dispose (object);
}

static void
pp_health_view_class_init (PpHealthViewClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pp_health_view_dispose;
  gtk_widget_class_install_action (widget_class, "health.check", NULL, activate_check);
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("test/status/health-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, button);
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, station);
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, summary);
  gtk_widget_class_bind_template_child (widget_class, PpHealthView, rows);
}

static void
pp_health_view_init (PpHealthView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  _ ("Instruments"), -1);
  pp_name_inner_button (GTK_WIDGET (self->button), _ ("List of instruments"));
}
