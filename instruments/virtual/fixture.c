/* The virtual bench's supply, relays, climate sensor and stage. */
#include "core/model/electrical.h"
#include "instruments/devices/grbl/emulator.h"
#include "instruments/devices/modbus/emulator.h"
#include "instruments/devices/rigol-dp800/emulator.h"
#include "instruments/virtual/virtual-bench.h"

#include <math.h>

#define STAGE_MARGIN_MM 50
#define SUPPLY_HEADROOM 1.2

static double
amps_needed (const PpModel *model)
{
  double amps = PP_DP832_RATED_AMPS;

  for (int kind = PP_LOAD_WHITE; kind <= PP_LOAD_BACKLIGHT; kind++)
    {
      PpLimits limits = pp_model_get_load_limits (model, (PpLoadKind) kind, FALSE);

      amps = fmax (amps, ceil (SUPPLY_HEADROOM * fmax (limits.typical, limits.max)));
    }
  return MIN (amps, 100);
}

static void
add_supply (PpVirtualBench *self, const PpModel *model, double rated_amps)
{
  PpVirtualPower *power = pp_virtual_panel_get_power (self->panel);
  gboolean has_backlight = !isnan (pp_model_get_rail (model, TRUE).volts);
  g_autofree char *keys =
    g_strdup_printf ("panel-channel = 1\n%smax-amps = %s\n", has_backlight ? "backlight-channel = 2\n" : "",
                     pp_number_short (rated_amps).text);
  PpEmulator *supply = pp_virtual_bench_add (self, "supply", "supply", "rigol-dp800", keys, NULL)->emulator;

  pp_dp800_emulator_set_rating (supply, rated_amps);
  pp_dp800_emulator_wire (supply, 1, power, PP_FEED_PANEL);
  if (has_backlight)
    pp_dp800_emulator_wire (supply, 2, power, PP_FEED_BACKLIGHT);
}

static void
add_relays (PpVirtualBench *self)
{
  static const PpFeedKind feeds[] = { PP_FEED_SIGNAL, PP_FEED_ENABLE, PP_FEED_DIMMING };
  PpEmulator *board = pp_virtual_bench_add (self, "relays", "relays", "modbus-relays",
                                            "signal-coil = 0\nenable-coil = 1\ndimming-coil = 2\n", NULL)
                        ->emulator;

  for (int coil = 0; coil < (int) G_N_ELEMENTS (feeds); coil++)
    pp_modbus_emulator_wire (board, coil, pp_virtual_panel_get_power (self->panel), feeds[coil]);
}

static void
append_corner (GString *keys, const char *key, PpStagePosition corner)
{
  g_string_append_printf (keys, "%s = %s %s\n", key, pp_number_short (corner.x_mm).text,
                          pp_number_short (corner.y_mm).text);
}

static void
add_stage (PpVirtualBench *self, const PpGeometry *geometry, const PpVirtualOptions *options,
           PpSensor *carried)
{
  PpStagePosition top_left = { -STAGE_MARGIN_MM - geometry->width_mm, -STAGE_MARGIN_MM, 0 };
  g_autoptr (GString) keys = g_string_new (NULL);

  carried->corners = (PpCorners){ top_left,
                                  { -STAGE_MARGIN_MM, top_left.y_mm, 0 },
                                  { top_left.x_mm, top_left.y_mm - geometry->height_mm, 0 } };
  carried->swings = options->rotary;
  if (options->rotary)
    g_string_printf (keys, "rotary = both\nrotary-zero = %d\n", PP_SENSOR_NORMAL_Z);
  if (!options->untaught)
    {
      append_corner (keys, "top-left", carried->corners.top_left);
      append_corner (keys, "top-right", carried->corners.top_right);
      append_corner (keys, "bottom-left", carried->corners.bottom_left);
    }

  PpEmulator *stage = pp_virtual_bench_add (self, "stage", "stage", "grbl", keys->str, NULL)->emulator;

  pp_grbl_emulator_set (stage, GRBL_TRAVEL_MM, ceil (geometry->width_mm) + 2 * STAGE_MARGIN_MM);
  pp_grbl_emulator_set (stage, GRBL_TRAVEL_MM + 1, ceil (geometry->height_mm) + 2 * STAGE_MARGIN_MM);
  carried->stage = stage;
}

void
pp_virtual_bench_add_fixture (PpVirtualBench *self, const PpModel *model, const PpVirtualOptions *options)
{
  const PpVirtualInstrument *carried = pp_virtual_bench_find (self, "carried");

  if (options->supply)
    add_supply (self, model, options->supply_amps > 0 ? options->supply_amps : amps_needed (model));
  if (options->relays)
    add_relays (self);
  if (options->climate)
    pp_virtual_bench_add (self, "climate", "climate", "xy-md02", "", NULL);
  if (carried != NULL)
    add_stage (self, &model->geometry, options, carried->sensor);
}
