/* The 10 to 90 % times of every ordered pair of the item's gray levels. */
#include "core/items/method.h"

#include <math.h>

typedef struct
{
  guint pairs;
  guint timed;
  double sum_ms;
  PpTransition worst;
} Summary;

static void
set_defaults (PpItemSpec *spec, const PpModel *model)
{
  static const int eight_bit_codes[] = { 0, 31, 63, 95, 127, 159, 191, 223 };
  int bits = model->geometry.bits;
  int full = pp_full_code (bits);

  for (gsize i = 0; i < G_N_ELEMENTS (eight_bit_codes); i++)
    {
      int code = (eight_bit_codes[i] << bits) >> 8;

      g_array_append_val (spec->codes, code);
    }
  g_array_append_val (spec->codes, full);
}

static Summary
summarize (PpEvaluation *evaluation)
{
  const GArray *codes = evaluation->spec->codes;
  Summary summary = { 0 };

  for (guint from = 0; from < codes->len; from++)
    for (guint to = 0; to < codes->len; to++)
      {
        if (from == to)
          continue;

        const PpTransition *transition = pp_evaluation_transition (
          evaluation, g_array_index (codes, int, from), g_array_index (codes, int, to));

        summary.pairs++;
        if (isnan (transition->time_ms))
          continue;
        summary.timed++;
        summary.sum_ms += transition->time_ms;
        if (transition->time_ms > summary.worst.time_ms)
          summary.worst = *transition;
      }
  return summary;
}

static void
evaluate_average (PpEvaluation *evaluation)
{
  Summary summary = summarize (evaluation);

  if (pp_evaluation_judge_at_least (evaluation, summary.sum_ms / summary.pairs))
    pp_evaluation_set_detail (evaluation, "%u of %u transitions", summary.timed, summary.pairs);
}

static void
evaluate_worst (PpEvaluation *evaluation)
{
  Summary summary = summarize (evaluation);

  if (pp_evaluation_judge_at_least (evaluation, summary.worst.time_ms))
    pp_evaluation_set_detail (evaluation, "from %d to %d", summary.worst.from_code, summary.worst.to_code);
}

const PpMethod pp_gray_to_gray_methods[] = {
  { "g2g_average", "Gray-to-gray average", "ms", 2, evaluate_average, "response", .keys = PP_KEY_CODES,
    .set_defaults = set_defaults },
  { "g2g_worst", "Gray-to-gray worst", "ms", 2, evaluate_worst, "response", .keys = PP_KEY_CODES,
    .set_defaults = set_defaults },
  { NULL },
};
