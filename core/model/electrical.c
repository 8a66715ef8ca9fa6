#include "core/model/electrical.h"

#include <math.h>

#define USUAL_VOLTS_TOLERANCE 0.05

PpRail
pp_model_get_rail (const PpModel *self, gboolean backlight)
{
  const char *group = backlight ? "backlight" : "panel-supply";
  double volts = pp_model_get_number (self, group, "volts");
  double max_volts = pp_model_get_number_or (self, group, "max-volts", volts * (1 + USUAL_VOLTS_TOLERANCE));
  double damage_volts = pp_model_get_number_or (self, group, "absolute-max-volts", max_volts);

  return (PpRail){
    .volts = volts,
    .min_volts = pp_model_get_number_or (self, group, "min-volts", volts * (1 - USUAL_VOLTS_TOLERANCE)),
    .max_volts = fmin (max_volts, damage_volts),
    .damage_volts = damage_volts,
    .inrush_amps = pp_model_get_number (self, group, "inrush-amps"),
  };
}

static double
wait_ms (const PpModel *self, const char *key, double usual_ms)
{
  return self != NULL ? pp_model_get_number_or (self, "power-order", key, usual_ms) : usual_ms;
}

PpPowerTimes
pp_model_get_power_times (const PpModel *self)
{
  return (PpPowerTimes){
    .signal_to_backlight_ms = wait_ms (self, "signal-to-backlight-ms", 500),
    .backlight_to_signal_ms = wait_ms (self, "backlight-to-signal-ms", 100),
    .off_to_on_ms = wait_ms (self, "off-to-on-ms", 500),
    .rail_to_dimming_ms = wait_ms (self, "rail-to-dimming-ms", 100),
    .rail_to_enable_ms = wait_ms (self, "rail-to-enable-ms", 300),
    .enable_off_ms = wait_ms (self, "enable-off-ms", 300),
  };
}

PpLimits
pp_model_get_load_limits (const PpModel *self, PpLoadKind kind, gboolean watts)
{
  const char *group = kind == PP_LOAD_BACKLIGHT ? "backlight" : "panel-supply";
  const char *unit = watts ? "watts" : "amps";
  g_autofree char *prefix =
    kind == PP_LOAD_BACKLIGHT ? g_strdup ("") : g_strconcat (pp_load_kind_names[kind], "-", NULL);
  g_autofree char *typical_key = g_strconcat (prefix, unit, NULL);
  g_autofree char *max_key = g_strconcat (prefix, "max-", unit, NULL);

  return (PpLimits){ NAN, pp_model_get_number (self, group, typical_key),
                     pp_model_get_number (self, group, max_key), NAN };
}
