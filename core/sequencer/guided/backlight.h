/* The guided step that measures an open cell's bare backlight and stores it as the reference. */
#pragma once

#include "core/sequencer/sequencer.h"
#include "core/store/calibration.h"

#define PP_BACKLIGHT_DEFAULT_HOURS 12

/* Whether any item of the model is measured against the backlight. */
gboolean pp_backlight_is_needed (const PpModel *model);

/* Fails with G_IO_ERROR_CANCELLED when stopped, and then stores nothing. */
PpBacklightReference *pp_backlight_measure (PpBench *bench, PpStore *store, const PpModel *model,
                                            double valid_hours, const PpObserver *observer,
                                            GCancellable *cancellable, GError **error);
