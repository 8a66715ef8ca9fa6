#include "ui/parts/file-dialog.h"

#include "ui/window.h"

static void
on_response (GtkWidget *parent, int response, GtkFileChooser *dialog)
{
  if (response != GTK_RESPONSE_ACCEPT)
    return;

  g_autoptr (GFile) file = gtk_file_chooser_get_file (dialog);
  PpPathFunc chosen = g_object_get_data (G_OBJECT (dialog), "chosen");

  if (file != NULL && g_file_peek_path (file) != NULL)
    chosen (parent, g_file_peek_path (file));
  else
    pp_window_warn (GTK_WINDOW (gtk_widget_get_root (parent)),
                    gtk_file_chooser_get_action (dialog) == GTK_FILE_CHOOSER_ACTION_OPEN
                      ? _ ("Nothing was opened. Choose a file on this computer.")
                      : _ ("Nothing was saved. Choose a folder on this computer."));
}

static void
ask (gpointer parent, const char *title, GtkFileChooserAction action, const char *name, PpPathFunc chosen)
{
  GtkFileChooserNative *dialog =
    gtk_file_chooser_native_new (title, GTK_WINDOW (gtk_widget_get_root (parent)), action,
                                 action != GTK_FILE_CHOOSER_ACTION_OPEN ? _ ("_Save") : NULL, NULL);

  if (name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), name);
  g_object_set_data_full (parent, "file-dialog", dialog, g_object_unref);
  g_object_set_data (G_OBJECT (dialog), "chosen", chosen);
  pp_signal_forward (dialog, "response", G_CALLBACK (on_response), parent);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}

void
pp_part_ask_to_open (gpointer parent, const char *title, PpPathFunc chosen)
{
  ask (parent, title, GTK_FILE_CHOOSER_ACTION_OPEN, NULL, chosen);
}

void
pp_part_ask_to_save (gpointer parent, const char *title, const char *name, PpPathFunc chosen)
{
  ask (parent, title, name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER,
       name, chosen);
}
