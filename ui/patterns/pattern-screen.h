/* The `screen` generator's window. On an output of its own it stays, black, between jobs; on the operator's
 * it gives way to the main window after each.
 *
 * Signals, for keys that no page has taken: go-on () and stop (). */
#pragma once

#include "core/sequencer/sequencer.h"

#define PP_TYPE_PATTERN_SCREEN (pp_pattern_screen_get_type ())
G_DECLARE_FINAL_TYPE (PpPatternScreen, pp_pattern_screen, PP, PATTERN_SCREEN, GObject)

/* Needs no display until a bench uses it. */
PpPatternScreen *pp_pattern_screen_new (void);

/* Does nothing to a bench with another generator. The screen must outlive the bench. */
void pp_pattern_screen_attach (PpPatternScreen *self, PpBench *bench);

/* The prompt is written on the picture if that hides the main window. The next picture takes it away. */
void pp_pattern_screen_show_prompt (PpPatternScreen *self, const PpPrompt *prompt);

/* A job has ended. */
void pp_pattern_screen_rest (PpPatternScreen *self);
