/* Buttons. A handler gets `receiver` first, and is not called once that is gone. */
#pragma once

#include "ui/parts/choice.h"

GtkWidget *pp_part_button (const char *mnemonic, GCallback handler, gpointer receiver);
GtkWidget *pp_part_choice_button (const char *mnemonic, PpChoiceFunc chosen, gpointer receiver, guint index);
void pp_part_relabel_button (GtkWidget *button, const char *mnemonic);

GtkWidget *pp_part_icon_button (const char *icon, const char *name, GCallback handler, gpointer receiver);
