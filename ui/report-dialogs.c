#include "ui/report-dialogs.h"

#include "core/base/phrase.h"
#include "reports/documents/unit-report.h"
#include "reports/files/output.h"

#define SETTINGS_KEY "pp-print-settings"

typedef struct
{
  GtkWindow *parent;
  PpRecord *record;
  PpTellFunc tell;
  char *path;
} Request;

static Request *
request_new (GtkWindow *parent, PpRecord *record, PpTellFunc tell)
{
  Request request = { g_object_ref (parent), pp_record_ref (record), tell };

  return g_memdup2 (&request, sizeof request);
}

static void
request_free (Request *self)
{
  g_object_unref (self->parent);
  pp_record_unref (self->record);
  g_free (self->path);
  g_free (self);
}

static void
on_draw_page (GtkPrintOperation *operation, GtkPrintContext *context, int page, Request *request)
{
  g_autoptr (PpStationery) saved = pp_stationery_new (NULL, NULL);

  /* It is too late to refuse, so a logo that cannot be read is left out. */
  pp_unit_report_draw_on (
    request->record, saved != NULL ? saved : &(PpStationery){ 0 },
    gtk_print_context_get_cairo_context (context),
    (PpSize){ gtk_print_context_get_width (context), gtk_print_context_get_height (context) });
}

static void
on_print_done (GtkPrintOperation *operation, GtkPrintOperationResult result, Request *request)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *message = NULL;

  if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
    {
      gtk_print_operation_get_error (operation, &error);
      message = g_strdup_printf (_ ("The report was not printed: %s"),
                                 error != NULL ? error->message : _ ("Check the printer."));
    }
  else if (result == GTK_PRINT_OPERATION_RESULT_APPLY)
    {
      GtkPrintSettings *settings =
        gtk_print_settings_copy (gtk_print_operation_get_print_settings (operation));

      /* Or the next unit's report would be offered this one's file. */
      gtk_print_settings_unset (settings, GTK_PRINT_SETTINGS_OUTPUT_URI);
      g_object_set_data_full (G_OBJECT (request->parent), SETTINGS_KEY, settings, g_object_unref);
      message = g_strdup_printf (_ ("Sent the report of %s to the printer"), request->record->serial);
    }
  if (message != NULL)
    request->tell (request->parent, message);
}

void
pp_report_dialog_print (GtkWindow *parent, PpRecord *record, PpTellFunc tell)
{
  g_autoptr (GtkPrintOperation) operation = gtk_print_operation_new ();
  GtkPrintSettings *last = g_object_get_data (G_OBJECT (parent), SETTINGS_KEY);
  g_autoptr (GtkPrintSettings) settings =
    last != NULL ? gtk_print_settings_copy (last) : gtk_print_settings_new ();
  g_autofree char *stem = pp_output_safe_stem (record->serial);
  Request *request = request_new (parent, record, tell);

  gtk_print_settings_set (settings, GTK_PRINT_SETTINGS_OUTPUT_BASENAME, stem);
  g_object_set (operation, "print-settings", settings, "job-name", stem, "n-pages", 1, "unit",
                GTK_UNIT_POINTS, "use-full-page", TRUE, "embed-page-setup", TRUE, "allow-async", TRUE, NULL);
  g_object_set_data_full (G_OBJECT (operation), "pp-request", request, (GDestroyNotify) request_free);
  g_signal_connect (operation, "draw-page", G_CALLBACK (on_draw_page), request);
  g_signal_connect (operation, "done", G_CALLBACK (on_print_done), request);
  gtk_print_operation_run (operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG, parent, NULL);
}

static void
save_in_thread (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  GError *error = NULL;
  g_autoptr (PpStationery) saved = pp_stationery_new (NULL, &error);

  if (saved != NULL && pp_unit_report_save_on (request->record, saved, PP_UNIT_REPORT, request->path, &error))
    g_task_return_boolean (task, TRUE);
  else
    g_task_return_error (task, error);
}

static void
on_saved (GObject *application, GAsyncResult *result, gpointer data)
{
  Request *request = data;
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_filename_display_basename (request->path);
  g_autofree char *message = g_task_propagate_boolean (G_TASK (result), &error)
                               ? g_strdup_printf (_ ("Saved %s"), name)
                               : pp_phrase_translate (error->message);

  request->tell (request->parent, message);
  request_free (request);
  g_application_release (G_APPLICATION (application));
}

static void
on_file_chosen (GtkDialog *dialog, int response, Request *request)
{
  g_autoptr (GFile) file = gtk_file_chooser_get_file (GTK_FILE_CHOOSER (dialog));

  gtk_window_destroy (GTK_WINDOW (dialog));
  request->path = response == GTK_RESPONSE_ACCEPT && file != NULL ? g_file_get_path (file) : NULL;
  if (request->path == NULL)
    {
      if (response == GTK_RESPONSE_ACCEPT)
        request->tell (request->parent, _ ("The report was not saved. Choose a folder on this computer."));
      request_free (request);
      return;
    }

  g_autoptr (GTask) task = g_task_new (g_application_get_default (), NULL, on_saved, request);

  /* A slow network folder must neither freeze the window nor be left with half a file when it closes. */
  g_application_hold (g_application_get_default ());
  g_task_set_task_data (task, request, NULL);
  g_task_run_in_thread (task, save_in_thread);
}

void
pp_report_dialog_save (GtkWindow *parent, PpRecord *record, PpTellFunc tell)
{
  g_autofree char *stem = pp_output_safe_stem (record->serial);
  g_autofree char *name = g_strconcat (stem, ".pdf", NULL);
  GtkWidget *dialog =
    gtk_file_chooser_dialog_new (_ ("Save Report"), parent, GTK_FILE_CHOOSER_ACTION_SAVE, _ ("_Cancel"),
                                 GTK_RESPONSE_CANCEL, _ ("_Save"), GTK_RESPONSE_ACCEPT, NULL);

  gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), name);
  gtk_dialog_set_default_response (GTK_DIALOG (dialog), GTK_RESPONSE_ACCEPT);
  gtk_window_set_modal (GTK_WINDOW (dialog), TRUE);
  g_signal_connect (dialog, "response", G_CALLBACK (on_file_chosen), request_new (parent, record, tell));
  gtk_window_present (GTK_WINDOW (dialog));
}
