/* This station's count and first-pass yield since the shift began, and its last units. It reads them from the
 * store on a thread of its own, so they outlast a restart. It tells of drift in the notices. */
#pragma once

#include "ui/test/status/notices.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_SHIFT_VIEW (pp_shift_view_get_type ())
G_DECLARE_FINAL_TYPE (PpShiftView, pp_shift_view, PP, SHIFT_VIEW, GtkBox)

void pp_shift_view_open (PpShiftView *self, PpWorkplace *workplace, PpNotices *notices);
