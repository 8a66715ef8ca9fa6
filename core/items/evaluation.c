#include "core/items/method.h"

#include <math.h>

PpItem *
pp_method_new_item (const PpItemSpec *spec)
{
  return pp_item_new (spec->id, spec->label, spec->unit, spec->decimals, spec->limits);
}

gboolean
pp_method_evaluate (const PpModel *model, const PpItemSpec *spec, PpMeasurements *measurements, PpItem *item)
{
  PpEvaluation evaluation = { .model = model, .spec = spec, .measurements = measurements, .item = item };

  spec->method->evaluate (&evaluation);
  if (evaluation.waiting)
    return FALSE;
  if (evaluation.problem != NULL)
    pp_item_set_not_measured (item, evaluation.problem);
  return TRUE;
}

void
pp_method_request (const PpModel *model, const PpItemSpec *spec, PpMeasurements *measurements)
{
  g_autoptr (PpItem) unused = pp_method_new_item (spec);

  pp_method_evaluate (model, spec, measurements, unused);
}

static void
note_state (PpEvaluation *self, gboolean done, const char *problem)
{
  if (!done)
    self->waiting = TRUE;
  if (self->problem == NULL)
    self->problem = problem;
}

const PpReading *
pp_evaluation_reading (PpEvaluation *self, PpPattern pattern, PpPoint point, PpReadingKind kind)
{
  const PpReading *reading = pp_measurements_reading (self->measurements, pattern, point, kind);

  note_state (self, reading->done, reading->problem);
  return reading;
}

const PpReading *
pp_evaluation_backlight (PpEvaluation *self, PpPoint point, PpReadingKind kind)
{
  const PpReading *reading = pp_measurements_backlight (self->measurements, point, kind);

  note_state (self, reading->done, reading->problem);
  return reading;
}

const PpTransition *
pp_evaluation_transition (PpEvaluation *self, int from_code, int to_code)
{
  const PpTransition *transition = pp_measurements_transition (self->measurements, from_code, to_code);

  note_state (self, transition->done, transition->problem);
  return transition;
}

const PpCapture *
pp_evaluation_capture (PpEvaluation *self, int code)
{
  const PpCapture *capture = pp_measurements_capture (self->measurements, code);

  note_state (self, capture->done, capture->problem);
  return capture;
}

const PpLoad *
pp_evaluation_load (PpEvaluation *self, PpLoadKind kind)
{
  const PpLoad *load = pp_measurements_load (self->measurements, kind);

  note_state (self, load->done, load->problem);
  return load;
}

PpCurve *
pp_evaluation_curve (PpEvaluation *self, PpCurveKind kind)
{
  PpCurve *curve = pp_measurements_curve (self->measurements, kind);

  note_state (self, curve->done, curve->problem);
  return curve;
}

const PpReading *
pp_evaluation_light (PpEvaluation *self, PpPattern pattern, PpPoint point)
{
  const PpReading *reading = pp_evaluation_reading (self, pattern, point, PP_READING_COLOR);

  if (pp_reading_is_usable (reading) && (reading->below_range || !(reading->xyz.Y > 0)))
    note_state (
      self, TRUE,
      pp_rgb_equal (pp_pattern_color_at (&pattern, point), pp_rgb_gray (0))
        ? "Black read below the meter's range. Use a meter with a lower range."
        : "A lit pattern read below the meter's range. Check that the probe is uncovered and on the panel.");
  return reading;
}

gboolean
pp_evaluation_ready (const PpEvaluation *self)
{
  return !self->waiting && self->problem == NULL;
}

PpPoint
pp_evaluation_point (const PpEvaluation *self, guint index)
{
  return g_array_index (self->spec->points, PpPoint, index);
}

PpPattern
pp_evaluation_white (const PpEvaluation *self)
{
  return pp_pattern_full (PP_FULL_WHITE, self->model->geometry.bits);
}

void
pp_evaluation_set_detail (PpEvaluation *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_free (self->item->detail);
  self->item->detail = g_strdup_vprintf (format, arguments);
  va_end (arguments);
}

void
pp_evaluation_judge_spread (PpEvaluation *self, const double *values)
{
  guint lowest = 0;
  guint highest = 0;

  for (guint i = 0; i < self->spec->points->len; i++)
    {
      /* A comparison would pass over a NAN, and a negative ratio would be under any maximum. */
      if (!isfinite (values[i]) || values[i] <= 0)
        {
          pp_item_judge (self->item, NAN, PP_BOUND_EXACT);
          return;
        }
      lowest = values[i] < values[lowest] ? i : lowest;
      highest = values[i] > values[highest] ? i : highest;
    }

  double ratio = values[highest] / values[lowest];

  pp_item_judge (self->item, self->spec->ratio == PP_RATIO_MIN_OVER_MAX ? 100 / ratio : ratio,
                 PP_BOUND_EXACT);
  pp_evaluation_set_detail (self, "lowest at point %u, highest at point %u", lowest + 1, highest + 1);
}

gboolean
pp_evaluation_judge_at_least (PpEvaluation *self, double value)
{
  gboolean incomplete = self->problem != NULL;

  if (self->waiting || (incomplete && !(value > self->spec->limits.max)))
    return FALSE;
  self->problem = NULL;
  pp_item_judge (self->item, value, incomplete ? PP_BOUND_AT_LEAST : PP_BOUND_EXACT);
  return TRUE;
}
