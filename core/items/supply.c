/* The current or the power that a rail delivers, against the model's electrical figures. */
#include "core/items/methods.h"
#include "core/model/electrical.h"

#include <math.h>

static PpLoadKind
load_of (const PpMethod *method)
{
  return (PpLoadKind) (method->variant / 2);
}

static gboolean
is_in_watts (const PpMethod *method)
{
  return method->variant % 2 == 1;
}

void
pp_supply_set_defaults (PpItemSpec *spec, const PpModel *model)
{
  spec->limits = pp_model_get_load_limits (model, load_of (spec->method), is_in_watts (spec->method));
}

gboolean
pp_supply_suits (const PpMethod *method, const PpModel *model)
{
  return !isnan (pp_model_get_rail (model, load_of (method) == PP_LOAD_BACKLIGHT).volts);
}

void
pp_supply_evaluate (PpEvaluation *evaluation)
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
