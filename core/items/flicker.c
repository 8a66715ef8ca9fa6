/* Flicker of a plain gray at the center. */
#include "core/items/method.h"

enum
{
  CONTRAST,
  JEITA,
  VESA,
};

static void
evaluate (PpEvaluation *evaluation)
{
  const PpCapture *capture = pp_evaluation_capture (evaluation, evaluation->spec->code);
  const double figures[] = {
    [CONTRAST] = capture->contrast_percent,
    [JEITA] = capture->jeita_db,
    [VESA] = capture->vesa_db,
  };

  if (!pp_evaluation_ready (evaluation))
    return;
  pp_item_judge (evaluation->item, figures[evaluation->spec->method->variant], PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "gray %d, strongest at %s Hz", capture->code,
                            pp_number_fixed (capture->frequency_hz, 0).text);
}

const PpMethod pp_flicker_methods[] = {
  { "flicker_contrast", "Flicker (contrast method)", "percent", 2, evaluate, "flicker", .keys = PP_KEY_CODE,
    .variant = CONTRAST, .set_defaults = pp_method_default_to_mid_gray },
  { "flicker_jeita", "Flicker (JEITA)", "dB", 1, evaluate, "flicker", .keys = PP_KEY_CODE, .variant = JEITA,
    .set_defaults = pp_method_default_to_mid_gray },
  { "flicker_vesa", "Flicker (VESA)", "dB", 1, evaluate, "flicker", .keys = PP_KEY_CODE, .variant = VESA,
    .set_defaults = pp_method_default_to_mid_gray },
  { NULL },
};
