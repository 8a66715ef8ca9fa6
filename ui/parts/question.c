#include "ui/parts/question.h"

AdwMessageDialog *
pp_part_dialog (gpointer parent, const char *heading, const char *body, const char *verb)
{
  AdwMessageDialog *dialog =
    ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, body));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "accept", verb, NULL);
  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "accept");
  adw_message_dialog_set_close_response (dialog, "cancel");
  return dialog;
}

void
pp_part_confirm (gpointer parent, const char *heading, const char *body, const char *verb, GCallback accepted)
{
  AdwMessageDialog *dialog = pp_part_dialog (parent, heading, body, verb);

  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  pp_signal_forward (dialog, "response::accept", accepted, parent);
  gtk_window_present (GTK_WINDOW (dialog));
}
