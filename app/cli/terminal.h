/* The operator at a terminal: progress and prompts on standard error, and Enter to go on. */
#pragma once

#include "core/sequencer/sequencer.h"

typedef struct
{
  gboolean line_open; /* a progress line is waiting to be overwritten */
  int tenths_shown;
} PpTerminal;

PpObserver pp_terminal_observer (PpTerminal *self);

/* Clears the progress line, before anything else is printed. */
void pp_terminal_finish (PpTerminal *self);

/* Trimmed. NULL when stopped, or at the end of standard input. */
char *pp_terminal_read_line (GCancellable *cancellable);
