/* Asks for the engineer's name and password, or for a new password. */
#pragma once

#include "ui/setup/engineer/engineer.h"

/* While no password is set, it has one chosen. */
void pp_password_dialog_unlock (PpEngineer *engineer, GtkWidget *parent);
void pp_password_dialog_change (PpEngineer *engineer, GtkWidget *parent);
