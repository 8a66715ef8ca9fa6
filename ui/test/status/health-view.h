/* The station's name and whether its instruments answer, with a list behind it. It connects them while the
 * station has nothing else to do, and keeps trying one that is missing. The notices tell when results cannot
 * be stored, and when power had been left on. */
#pragma once

#include "ui/test/status/notices.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_HEALTH_VIEW (pp_health_view_get_type ())
G_DECLARE_FINAL_TYPE (PpHealthView, pp_health_view, PP, HEALTH_VIEW, AdwBin)

void pp_health_view_open (PpHealthView *self, PpWorkplace *workplace, PpNotices *notices);
