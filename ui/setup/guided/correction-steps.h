/* The steps that change probe corrections. Each is a PpJobFunc on a PpStepOrder. */
#pragma once

#include "ui/setup/guided/step.h"

gboolean pp_step_match_probes (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_import_correction (const PpJobContext *context, gpointer order, GError **error);
gboolean pp_step_remove_corrections (const PpJobContext *context, gpointer order, GError **error);
