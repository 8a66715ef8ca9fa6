/* A unit's report, on paper or in a file. Neither waits for its dialog. */
#pragma once

#include "core/record/record.h"
#include "ui/toolkit.h"

/* Called in the main loop, with a sentence about how it went. */
typedef void (*PpTellFunc) (GtkWindow *parent, const char *message);

/* The choices made in the dialog are kept with `parent`, for the next report. */
void pp_report_dialog_print (GtkWindow *parent, PpRecord *record, PpTellFunc tell);
void pp_report_dialog_save (GtkWindow *parent, PpRecord *record, PpTellFunc tell);
