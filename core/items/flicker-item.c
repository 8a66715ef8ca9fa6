/* Flicker of a plain gray at the center. */
#include "core/items/methods.h"

void
pp_flicker_item_evaluate (PpEvaluation *evaluation)
{
  const PpCapture *capture = pp_evaluation_capture (evaluation, evaluation->spec->code);
  const double figures[] = {
    [PP_FLICKER_CONTRAST] = capture->contrast_percent,
    [PP_FLICKER_JEITA] = capture->jeita_db,
    [PP_FLICKER_VESA] = capture->vesa_db,
  };

  if (!pp_evaluation_ready (evaluation))
    return;
  pp_item_judge (evaluation->item, figures[evaluation->spec->method->variant], PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "gray %d, strongest at %s Hz", capture->code,
                            pp_number_fixed (capture->frequency_hz, 0).text);
}
