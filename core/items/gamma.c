/* The exponent of the gray scale at the center. */
#include "core/color/gamma.h"
#include "core/items/method.h"

#define DEFAULT_STEPS 8

static void
set_defaults (PpItemSpec *spec, const PpModel *model)
{
  for (int step = 0; step <= DEFAULT_STEPS; step++)
    {
      int code = MIN ((step << model->geometry.bits) / DEFAULT_STEPS, pp_full_code (model->geometry.bits));

      g_array_append_val (spec->codes, code);
    }
}

static void
evaluate (PpEvaluation *evaluation)
{
  g_autoptr (GError) error = NULL;
  const GArray *codes = evaluation->spec->codes;
  g_autofree PpGrayStep *steps = g_new (PpGrayStep, codes->len);
  double gamma = 0;

  for (guint i = 0; i < codes->len; i++)
    {
      int code = g_array_index (codes, int, i);
      const PpReading *reading =
        code == 0 ? pp_evaluation_reading (evaluation, pp_pattern_gray (0), PP_CENTER, PP_READING_COLOR)
                  : pp_evaluation_light (evaluation, pp_pattern_gray (code), PP_CENTER);

      steps[i] =
        (PpGrayStep){ (double) code / pp_full_code (evaluation->model->geometry.bits), reading->xyz.Y };
    }
  if (!pp_evaluation_ready (evaluation))
    return;
  if (pp_gamma_fit (steps, codes->len, &gamma, &error))
    pp_item_judge (evaluation->item, gamma, PP_BOUND_EXACT);
  else
    pp_item_set_not_measured (evaluation->item, error->message);
}

const PpMethod pp_gamma_methods[] = {
  { "gamma", "Gamma", "", 2, evaluate, "gamma", .keys = PP_KEY_CODES, .set_defaults = set_defaults },
  { NULL },
};
