/* The card that is read from across the room: the state of the unit in words, shape and color. */
#pragma once

#include "core/sequencer/sequencer.h"
#include "ui/toolkit.h"

#define PP_TYPE_VERDICT_VIEW (pp_verdict_view_get_type ())
G_DECLARE_FINAL_TYPE (PpVerdictView, pp_verdict_view, PP, VERDICT_VIEW, AdwBin)

void pp_verdict_view_show_ready (PpVerdictView *self);
void pp_verdict_view_show_testing (PpVerdictView *self, const char *serial, const PpModel *model);
void pp_verdict_view_show_record (PpVerdictView *self, const PpRecord *record);

/* For a unit that has no record. `serial` may be NULL. */
void pp_verdict_view_show_refusal (PpVerdictView *self, const char *serial, const char *reason);
void pp_verdict_view_show_error (PpVerdictView *self, const char *serial, const char *reason);

/* Its button activates "test.go-on". */
void pp_verdict_view_show_prompt (PpVerdictView *self, const PpPrompt *prompt);
void pp_verdict_view_hide_prompt (PpVerdictView *self);
