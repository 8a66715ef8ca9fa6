/* The card that is read from across the room: the state of the unit in words, shape and color. While a test
 * runs it has buttons for the actions "test.stop" and "test.go-on". */
#pragma once

#include "core/sequencer/sequencer.h"
#include "ui/toolkit.h"

#define PP_TYPE_VERDICT_VIEW (pp_verdict_view_get_type ())
G_DECLARE_FINAL_TYPE (PpVerdictView, pp_verdict_view, PP, VERDICT_VIEW, AdwBin)

/* `news` may be NULL. */
void pp_verdict_view_show_ready (PpVerdictView *self, const char *news);
void pp_verdict_view_show_record (PpVerdictView *self, const PpRecord *record);

/* For a unit that has no record. `serial` may be NULL. */
void pp_verdict_view_show_refusal (PpVerdictView *self, const char *serial, const char *reason);
void pp_verdict_view_show_error (PpVerdictView *self, const char *serial, const char *reason);

/* The others add to the first. */
void pp_verdict_view_show_testing (PpVerdictView *self, const char *serial);
void pp_verdict_view_show_retest (PpVerdictView *self);
void pp_verdict_view_show_progress (PpVerdictView *self, double fraction, const char *step);
void pp_verdict_view_show_prompt (PpVerdictView *self, const PpPrompt *prompt);
void pp_verdict_view_hide_prompt (PpVerdictView *self);

/* Whether it has so much to say that it needs the map's place as well. */
gboolean pp_verdict_view_is_crowded (PpVerdictView *self);
