/* The application's window: a header bar over a stack of pages.
 *
 * The action "win.show-page" takes "test", "results" or "setup". */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_WINDOW (pp_window_get_type ())
G_DECLARE_FINAL_TYPE (PpWindow, pp_window, PP, WINDOW, AdwApplicationWindow)

/* Closing it closes the workplace, and the window stays until that is done. The texts may be NULL. */
PpWindow *pp_window_new (GtkApplication *application, PpWorkplace *workplace, const char *operator_name,
                         const char *lot);

/* Shows plain text for a few seconds. */
void pp_window_tell (GtkWindow *window, const char *message);

/* The same until it is dismissed. */
void pp_window_warn (GtkWindow *window, const char *message);
