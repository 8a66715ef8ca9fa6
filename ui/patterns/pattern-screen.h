/* The `screen` generator's window. On an output of its own it stays, black, between jobs; on the operator's
 * it gives way to the main window after each. For the main thread.
 *
 * Signals, for keys that no page has taken: go-on () and stop (). */
#pragma once

#include "core/sequencer/sequencer.h"
#include "instruments/devices/screen/screen.h"

#define PP_TYPE_PATTERN_SCREEN (pp_pattern_screen_get_type ())
G_DECLARE_FINAL_TYPE (PpPatternScreen, pp_pattern_screen, PP, PATTERN_SCREEN, GObject)

/* Needs no display until a bench uses it. */
PpPatternScreen *pp_pattern_screen_new (void);

/* As the calls of a PpScreenHost, but none waits: once the picture is drawn, something is pushed on `drawn`.
 */
gboolean pp_pattern_screen_open (PpPatternScreen *self, const char *wanted, PpScreenOutput *output,
                                 GError **error);
gboolean pp_pattern_screen_show (PpPatternScreen *self, const PpPicture *picture, GAsyncQueue *drawn,
                                 GError **error);
void pp_pattern_screen_close (PpPatternScreen *self);

/* The prompt is written on the picture if that hides the main window. The next picture takes it away. */
void pp_pattern_screen_show_prompt (PpPatternScreen *self, const PpPrompt *prompt);

/* A job has ended. */
void pp_pattern_screen_rest (PpPatternScreen *self);
