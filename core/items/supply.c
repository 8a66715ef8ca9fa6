/* The current or the power that a rail delivers, against the model's electrical figures. */
#include "core/items/method.h"
#include "core/model/electrical.h"

#include <math.h>

static PpLoadKind
load_of (const PpMethod *method)
{
  return (PpLoadKind) method->variant;
}

static gboolean
is_in_watts (const PpMethod *method)
{
  return g_str_equal (method->unit, "W");
}

static void
set_defaults (PpItemSpec *spec, const PpModel *model)
{
  spec->limits = pp_model_get_load_limits (model, load_of (spec->method), is_in_watts (spec->method));
}

static gboolean
suits (const PpMethod *method, const PpModel *model)
{
  return !isnan (pp_model_get_rail (model, load_of (method) == PP_LOAD_BACKLIGHT).volts);
}

static void
evaluate (PpEvaluation *evaluation)
{
  const PpMethod *method = evaluation->spec->method;
  const PpLoad *load = pp_evaluation_load (evaluation, load_of (method));

  if (!pp_evaluation_ready (evaluation))
    return;
  pp_item_judge (evaluation->item, is_in_watts (method) ? load->watts : load->amps,
                 load->limited ? PP_BOUND_AT_LEAST : PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "at %s V%s", pp_number_fixed (load->volts, 2).text,
                            load->limited ? ", at the supply's limit" : "");
}

/* clang-format off */
#define SUPPLY(name, label, unit, decimals, load, part) \
  { name, label, unit, decimals, evaluate, "supply", 0, load, set_defaults, part, suits }
/* clang-format on */

const PpMethod pp_supply_methods[] = {
  SUPPLY ("current_white", "Panel current, white", "A", 3, PP_LOAD_WHITE, NULL),
  SUPPLY ("current_black", "Panel current, black", "A", 3, PP_LOAD_BLACK, NULL),
  SUPPLY ("current_stripes", "Panel current, stripes", "A", 3, PP_LOAD_STRIPES, "stripes"),
  SUPPLY ("power_white", "Panel power, white", "W", 2, PP_LOAD_WHITE, NULL),
  SUPPLY ("power_black", "Panel power, black", "W", 2, PP_LOAD_BLACK, NULL),
  SUPPLY ("power_stripes", "Panel power, stripes", "W", 2, PP_LOAD_STRIPES, "stripes"),
  SUPPLY ("backlight_current", "Backlight current", "A", 3, PP_LOAD_BACKLIGHT, "backlight"),
  SUPPLY ("backlight_power", "Backlight power", "W", 1, PP_LOAD_BACKLIGHT, "backlight"),
  { NULL },
};
