/* The steps that need no password. Each is a PpJobFunc on a PpStepOrder. */
#pragma once

#include "ui/setup/guided/step.h"

gboolean pp_step_check_instruments (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_zero (const PpJobContext *context, gpointer order, GError **error);
