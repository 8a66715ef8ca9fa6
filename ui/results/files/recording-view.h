/* A recording of light: its plot, its edges and its flicker. */
#pragma once

#include "ui/results/files/study.h"

GtkWidget *pp_recording_view_new (PpInquiry *inquiry);
void pp_recording_view_show (GtkWidget *view, PpFileStudy *study);
