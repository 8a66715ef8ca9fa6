#include "tests/benchmarks/cycle/floor.h"

#include "instruments/virtual/sensor.h"

#include <gsl/gsl_permutation.h>
#include <math.h>

#define REST_US 10000000
#define STRIDE_US 100
#define WIRE_MS 25
#define STAGE_MM_PER_S 300.0
#define STAGE_MM_PER_S2 1000.0

typedef struct
{
  double step_share, level_share; /* it has settled within the larger of these */
} Closeness;

/* A panel of its own, on which each trial comes after the last. */
typedef struct
{
  PpVirtualPanel *panel;
  PpSensor *sensor;
  double full_code;
  gint64 now_us;
} Trials;

static Trials
start_trials (const PpModel *model, const PpUnit *unit)
{
  PpVirtualPanel *panel = pp_virtual_panel_new (model, unit);

  return (Trials){ panel, pp_sensor_new (panel, PP_CENTER, 1), pp_full_code (model->geometry.bits), 0 };
}

static void
clear_trials (Trials *self)
{
  pp_sensor_free (self->sensor);
  pp_virtual_panel_free (self->panel);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Trials, clear_trials)

/* Returns the light that it comes to rest at. */
static double
show (Trials *self, PpRgb color)
{
  PpFrame frame = { .raster = { { color.red / self->full_code, color.green / self->full_code,
                                  color.blue / self->full_code } } };

  pp_virtual_panel_show (self->panel, &frame, self->now_us);
  self->now_us += REST_US;
  return pp_sensor_glance_cd_m2 (self->sensor, self->now_us);
}

static double
settling_ms (Trials *self, PpRgb from, PpRgb to, Closeness closeness)
{
  PpSensor *sensor = self->sensor;
  double before = show (self, from);
  gint64 start_us = self->now_us;
  double after = show (self, to);
  double allowed = fmax (closeness.step_share * fabs (after - before), closeness.level_share * after);

  while (pp_sensor_glance_cd_m2 (sensor, start_us + STRIDE_US) == before)
    start_us += STRIDE_US;

  gint64 end_us = start_us;

  while (fabs (pp_sensor_glance_cd_m2 (sensor, end_us) - after) > allowed)
    end_us += STRIDE_US;
  return (double) (end_us - start_us) / 1000;
}

static gboolean
is_first_with_its_pattern (const GPtrArray *readings, guint index)
{
  for (guint i = 0; i < index; i++)
    if (pp_pattern_equal (&((const PpReading *) readings->pdata[i])->pattern,
                          &((const PpReading *) readings->pdata[index])->pattern))
      return FALSE;
  return TRUE;
}

double
floor_of_stills_s (const PpModel *model, const PpUnit *unit, const PpRecord *record, gboolean one_probe)
{
  const GPtrArray *readings = record->measurements->readings;
  PpRgb black = pp_rgb_gray (0);
  g_auto (Trials) trials = start_trials (model, unit);
  double sum_ms = 0;

  for (guint i = 0; i < readings->len; i++)
    {
      const PpReading *reading = readings->pdata[i];
      PpRgb color = pp_pattern_color_at (&reading->pattern, PP_CENTER);
      PpRgb from = pp_rgb_equal (color, black) ? pp_rgb_gray (pp_full_code (model->geometry.bits)) : black;
      double exposure_ms = reading->xyz.Y >= 2 ? 50 : reading->xyz.Y >= 0.15 ? 200 : 1000;

      if (one_probe && pp_pattern_is_white (&reading->pattern, model->geometry.bits))
        sum_ms += exposure_ms + WIRE_MS;
      else if (one_probe || is_first_with_its_pattern (readings, i))
        sum_ms += 1500 / model->geometry.refresh_hz
                  + settling_ms (&trials, from, color, (Closeness){ 0, 0.001 }) + exposure_ms + WIRE_MS;
    }
  return sum_ms / 1000;
}

double
floor_of_transitions_s (const PpModel *model, const PpUnit *unit, const PpRecord *record)
{
  g_auto (Trials) trials = start_trials (model, unit);
  double frames = 0;

  for (guint i = 0; i < record->measurements->transitions->len; i++)
    {
      const PpTransition *transition = record->measurements->transitions->pdata[i];
      double time_ms = settling_ms (&trials, pp_rgb_gray (transition->from_code),
                                    pp_rgb_gray (transition->to_code), (Closeness){ 0.01, 0 });

      frames += ceil (time_ms / 1000 * model->geometry.refresh_hz) + 1;
    }
  return frames / model->geometry.refresh_hz;
}

static double
move_s (const PpGeometry *geometry, PpPoint from, PpPoint to)
{
  double mm = hypot ((to.x - from.x) * geometry->width_mm, (to.y - from.y) * geometry->height_mm);
  double peak_mm_per_s = fmin (STAGE_MM_PER_S, sqrt (mm * STAGE_MM_PER_S2));

  return mm / peak_mm_per_s + peak_mm_per_s / STAGE_MM_PER_S2;
}

double
floor_of_travel_s (const PpModel *model, const PpRecord *record)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));
  double quickest_s = INFINITY;

  /* Every point is read on white, once. */
  for (guint i = 0; i < record->measurements->readings->len; i++)
    {
      const PpReading *reading = record->measurements->readings->pdata[i];

      if (pp_pattern_is_white (&reading->pattern, model->geometry.bits))
        g_array_append_val (points, reading->point);
    }

  gsl_permutation *order = gsl_permutation_calloc (points->len);

  do
    {
      double sum_s = 0;

      for (guint i = 1; i < points->len; i++)
        sum_s += move_s (&model->geometry, g_array_index (points, PpPoint, order->data[i - 1]),
                         g_array_index (points, PpPoint, order->data[i]));
      quickest_s = fmin (quickest_s, sum_s);
    }
  while (gsl_permutation_next (order) == GSL_SUCCESS);
  gsl_permutation_free (order);
  return quickest_s;
}

static gboolean
is_reading (const PpSpan *span)
{
  return span->kind == PP_SPAN_READING || span->kind == PP_SPAN_CAPTURE;
}

double
last_reading_s (const PpRecord *record)
{
  double last_s = NAN;

  for (guint i = 0; i < record->timeline->len; i++)
    {
      const PpSpan *span = record->timeline->pdata[i];

      last_s = is_reading (span) ? fmax (last_s, span->start_s + span->duration_s) : last_s;
    }
  return last_s;
}

double
measuring_time_s (const PpRecord *record)
{
  double first_s = NAN;

  for (guint i = 0; i < record->timeline->len; i++)
    {
      const PpSpan *span = record->timeline->pdata[i];

      first_s = is_reading (span) ? fmin (first_s, span->start_s) : first_s;
    }
  return last_reading_s (record) - first_s;
}
