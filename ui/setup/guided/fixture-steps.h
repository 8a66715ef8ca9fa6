/* The steps that store what a model's fixture is like. Each is a PpJobFunc on a PpStepOrder. */
#pragma once

#include "ui/setup/guided/step.h"

gboolean pp_step_measure_backlight (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_teach_stage (const PpJobContext *context, gpointer order, GError **error);
