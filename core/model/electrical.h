/* A model's supply rails and the waits between them, from its datasheet groups. */
#pragma once

#include "core/model/model.h"
#include "core/record/measurements.h"

typedef struct
{
  double volts; /* NAN if the model has no such rail */
  double min_volts, max_volts;
  double damage_volts;
  double inrush_amps; /* or NAN */
} PpRail;

/* The least that each wait may be. */
typedef struct
{
  double signal_to_backlight_ms, backlight_to_signal_ms, off_to_on_ms;
  double rail_to_dimming_ms, rail_to_enable_ms, enable_off_ms;
} PpPowerTimes;

PpRail pp_model_get_rail (const PpModel *self, gboolean backlight);

/* With the usual waits where the model gives none, or is NULL. */
PpPowerTimes pp_model_get_power_times (const PpModel *self);

/* The typical and the most that a load draws, in amperes or in watts. */
PpLimits pp_model_get_load_limits (const PpModel *self, PpLoadKind kind, gboolean watts);
