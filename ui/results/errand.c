#include "ui/results/errand.h"

#include "core/base/error.h"
#include "core/base/phrase.h"
#include "ui/parts/accessible.h"
#include "ui/parts/buttons.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/window.h"

#define TICK_MS 400
#define CANCELLED N_ ("The work was cancelled.")

typedef struct
{
  const PpErrandKind *kind;
  PpInquiry *inquiry;
  GObject *owner; /* weak */
  gpointer data;
  char *location;
  PpFilter *filter;
  GCancellable *cancellable;
  GError *error;
  gboolean dropped;

  int permille; /* atomic; negative until the work reports */
  guint ticker;
  GtkWidget *row;
  GtkProgressBar *bar;
} Errand;

static GQuark
key_of (const PpErrandKind *kind)
{
  g_autofree char *name = g_strdup_printf ("pp-errand-%p", (const void *) kind);

  return g_quark_from_string (name);
}

static void
report (gint64 done, gint64 total, gpointer data)
{
  Errand *self = data;

  g_atomic_int_set (&self->permille, total > 0 ? (int) (1000 * done / total) : -1);
}

static void
run (GTask *task, gpointer source, gpointer data, GCancellable *unused)
{
  Errand *self = data;
  g_autoptr (PpStore) store = NULL;
  PpProgress progress = { self->cancellable, report, self };

  if (!g_cancellable_set_error_if_cancelled (self->cancellable, &self->error) && self->kind->reads_store)
    store = pp_store_open_cancellable (self->location, PP_STORE_READ, self->cancellable, &self->error);
  if (self->error == NULL)
    self->kind->work (&(PpErrandContext){ store, *self->filter, &progress }, self->data, &self->error);
  g_task_return_boolean (task, TRUE);
}

static void
add_row (Errand *self)
{
  GtkWidget *bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *cancel = pp_part_button (_ ("_Cancel"), G_CALLBACK (g_cancellable_cancel), self->cancellable);

  self->bar = GTK_PROGRESS_BAR (pp_part_named (bar, _ (self->kind->title)));
  self->row = pp_part_across (12, PP_CHILDREN (gtk_label_new (_ (self->kind->title)), bar, cancel));
  gtk_box_append (GTK_BOX (pp_inquiry_get_activity (self->inquiry)), pp_part_styled (self->row, "activity"));
}

static gboolean
tick (gpointer data)
{
  Errand *self = data;
  int permille = g_atomic_int_get (&self->permille);

  if (self->row == NULL)
    add_row (self);
  gtk_widget_set_visible (self->row, !self->dropped);
  if (permille < 0)
    gtk_progress_bar_pulse (self->bar);
  else
    gtk_progress_bar_set_fraction (self->bar, permille / 1000.0);
  return G_SOURCE_CONTINUE;
}

static void
deliver (Errand *self)
{
  g_autofree char *problem = NULL;

  if (!self->kind->independent)
    g_object_steal_qdata (self->owner, key_of (self->kind));
  if (self->error != NULL)
    {
      g_autofree char *text = g_utf8_make_valid (self->error->message, -1);

      problem = pp_error_is_cancelled (self->error) ? g_strdup (_ (CANCELLED)) : pp_phrase_translate (text);
    }
  if (!g_cancellable_is_cancelled (pp_inquiry_get_closing (self->inquiry)))
    self->kind->done (self->owner, self->data, problem);
}

static void
on_finished (GObject *application, GAsyncResult *result, gpointer data)
{
  g_autofree Errand *self = data;

  g_clear_handle_id (&self->ticker, g_source_remove);
  if (self->row != NULL)
    gtk_box_remove (GTK_BOX (pp_inquiry_get_activity (self->inquiry)), self->row);
  if (self->owner != NULL && !self->dropped)
    deliver (self);
  g_clear_weak_pointer (&self->owner);
  g_clear_error (&self->error);
  pp_counted_unref (self->data);
  pp_filter_free (self->filter);
  g_free (self->location);
  g_object_unref (self->cancellable);
  g_object_unref (self->inquiry);
  g_application_release (G_APPLICATION (application));
}

static void
drop (gpointer data)
{
  Errand *self = data;

  self->dropped = TRUE;
  g_cancellable_cancel (self->cancellable);
}

void
pp_errand_drop (const PpErrandKind *kind, gpointer owner)
{
  g_object_set_qdata (owner, key_of (kind), NULL);
}

void
pp_errand_start (PpInquiry *inquiry, const PpErrandKind *kind, gpointer owner, gpointer data)
{
  if (g_cancellable_is_cancelled (pp_inquiry_get_closing (inquiry)))
    {
      pp_counted_unref (data);
      return;
    }

  Errand *self = g_new (Errand, 1);
  g_autoptr (GTask) task = g_task_new (g_application_get_default (), NULL, on_finished, self);

  *self = (Errand){ .kind = kind,
                    .inquiry = g_object_ref (inquiry),
                    .data = data,
                    .location = g_strdup (pp_inquiry_get_location (inquiry)),
                    .filter = pp_filter_copy (pp_inquiry_get_filter (inquiry)),
                    .cancellable = g_cancellable_new (),
                    .permille = -1 };
  g_set_weak_pointer (&self->owner, owner);
  if (!kind->independent)
    g_object_set_qdata_full (owner, key_of (kind), self, drop);
  if (kind->title != NULL)
    self->ticker = g_timeout_add (TICK_MS, tick, self);
  pp_signal_forward (pp_inquiry_get_closing (inquiry), "cancelled", G_CALLBACK (g_cancellable_cancel),
                     self->cancellable);
  /* The program ends only when the work has cleared away its unfinished files. */
  g_application_hold (g_application_get_default ());
  g_task_set_task_data (task, self, NULL);
  g_task_run_in_thread (task, run);
}

void
pp_errand_tell (gpointer widget, const char *problem, const char *success)
{
  GtkWindow *window = GTK_WINDOW (gtk_widget_get_root (widget));

  if (problem != NULL && !g_str_equal (problem, _ (CANCELLED)))
    pp_window_warn (window, problem);
  else
    pp_window_tell (window, problem != NULL ? problem : success);
}

void
pp_errand_tell_saved (gpointer widget, const char *problem, const char *path)
{
  g_autofree char *name = g_filename_display_basename (path);
  g_autofree char *success = g_strdup_printf (_ ("Saved %s"), name);

  pp_errand_tell (widget, problem, success);
}
