/* A verdict as its word on its color. */
#pragma once

#include "core/record/record.h"
#include "ui/toolkit.h"

void pp_badge_show (GtkWidget *label, PpVerdict verdict);
