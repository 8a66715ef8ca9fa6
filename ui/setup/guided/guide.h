/* Leads through a running step: what to do next and where, the stage's jog keys, and then how it went. */
#pragma once

#include "ui/setup/guided/step.h"
#include "ui/toolkit.h"

#define PP_TYPE_GUIDE (pp_guide_get_type ())
G_DECLARE_FINAL_TYPE (PpGuide, pp_guide, PP, GUIDE, GtkBox)

PpGuide *pp_guide_new (void);

/* Before the job starts. Its data is a PpStepOrder. */
void pp_guide_follow (PpGuide *self, const char *title, PpJob *job);
