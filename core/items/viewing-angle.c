/* The angle from the normal at which contrast first falls below the model's least, in one direction. */
#include "core/items/viewing-angle.h"

#include "core/items/method.h"

#include <math.h>

#define USUAL_LEAST_CONTRAST 10

/* Across a wider gap, a line between two readings is too rough to decide a verdict. */
#define WIDEST_GAP_DEGREES 10

double
pp_viewing_angle_least_contrast (const PpModel *model)
{
  return pp_model_get_number_or (model, "viewing-angle", "min-contrast", USUAL_LEAST_CONTRAST);
}

static void
set_defaults (PpItemSpec *spec, const PpModel *model)
{
  spec->limits.min = pp_model_get_number (model, "viewing-angle", "min-degrees");
  spec->limits.typical = pp_model_get_number (model, "viewing-angle", "typical-degrees");
}

static void
judge_crossing (PpEvaluation *evaluation, const PpCurvePoint *before, const PpCurvePoint *after, double least)
{
  double limit = evaluation->item->limits.min;

  if (after->x - before->x > WIDEST_GAP_DEGREES && before->x < limit && limit < after->x)
    {
      pp_item_set_not_measured (evaluation->item,
                                "The angles on either side of the limit are too far apart to judge it. "
                                "Measure in steps of " G_STRINGIFY (WIDEST_GAP_DEGREES) " degrees or less.");
      return;
    }
  /* Contrast falls by a like factor with each degree. */
  pp_item_judge (evaluation->item,
                 before->x + (after->x - before->x) * log (before->y / least) / log (before->y / after->y),
                 PP_BOUND_EXACT);
  pp_evaluation_set_detail (evaluation, "contrast %s at %s°", pp_number_fixed (after->y, 1).text,
                            pp_number_short (after->x).text);
}

static void
judge_end (PpEvaluation *evaluation, const PpCurvePoint *last)
{
  if (last->x < evaluation->item->limits.min)
    {
      g_autofree char *reason =
        g_strdup_printf ("The readings end at %s degrees, short of the limit. Measure out to the limit.",
                         pp_number_short (last->x).text);

      pp_item_set_not_measured (evaluation->item, reason);
      return;
    }
  pp_item_judge (evaluation->item, last->x, PP_BOUND_AT_LEAST);
  pp_evaluation_set_detail (evaluation, "contrast %s at %s°", pp_number_fixed (last->y, 1).text,
                            pp_number_short (last->x).text);
}

static void
evaluate (PpEvaluation *evaluation)
{
  PpCurve *curve = pp_evaluation_curve (evaluation, (PpCurveKind) evaluation->spec->method->variant);
  g_autoptr (GArray) list = pp_measurements_list_curve_points (evaluation->measurements, curve->kind);
  const PpCurvePoint *points = (const PpCurvePoint *) list->data;
  double least = pp_viewing_angle_least_contrast (evaluation->model);
  guint held = 0;

  if (!curve->done)
    curve->limit_degrees = fmax (curve->limit_degrees, evaluation->spec->limits.min);
  if (!pp_evaluation_ready (evaluation))
    return;
  while (held < list->len && points[held].y >= least)
    held++;
  if (held > 0 && held == list->len)
    judge_end (evaluation, &points[held - 1]);
  else if (held > 0)
    judge_crossing (evaluation, &points[held - 1], &points[held], least);
  else if (list->len > 0 && points[0].x == 0)
    pp_item_judge (evaluation->item, 0, PP_BOUND_EXACT);
  else
    pp_item_set_not_measured (
      evaluation->item,
      "No angle in this direction was read with enough contrast. Measure from the normal outward.");
}

const PpMethod pp_viewing_angle_methods[] = {
  { "viewing_left", "Viewing angle, left", "degrees", 1, evaluate, "viewing_angle", .variant = PP_CURVE_LEFT,
    .set_defaults = set_defaults, .part = "horizontal" },
  { "viewing_right", "Viewing angle, right", "degrees", 1, evaluate, "viewing_angle",
    .variant = PP_CURVE_RIGHT, .set_defaults = set_defaults, .part = "horizontal" },
  { "viewing_up", "Viewing angle, up", "degrees", 1, evaluate, "viewing_angle", .variant = PP_CURVE_UP,
    .set_defaults = set_defaults, .part = "vertical" },
  { "viewing_down", "Viewing angle, down", "degrees", 1, evaluate, "viewing_angle", .variant = PP_CURVE_DOWN,
    .set_defaults = set_defaults, .part = "vertical" },
  { NULL },
};
