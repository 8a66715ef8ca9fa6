/* The application's window: a header bar over a stack of pages. */
#pragma once

#include "ui/runner.h"
#include "ui/shift.h"
#include "ui/toolkit.h"

#define PP_TYPE_WINDOW (pp_window_get_type ())
G_DECLARE_FINAL_TYPE (PpWindow, pp_window, PP, WINDOW, AdwApplicationWindow)

/* Closing it closes the runner, and the window stays until that is done. */
PpWindow *pp_window_new (GtkApplication *application, const PpShift *shift, PpRunner *runner);

/* Shows plain text for a few seconds. */
void pp_window_tell (GtkWindow *window, const char *message);
