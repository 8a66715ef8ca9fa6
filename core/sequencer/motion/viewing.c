#include "core/sequencer/motion/viewing.h"

#include "core/bench/conoscope.h"
#include "core/items/viewing-angle.h"
#include "core/sequencer/motion/motion.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/stills/watch.h"

#include <math.h>

#define STEP_DEGREES 30.0
#define RESOLUTION_DEGREES 2.5

/* Of the active area's shorter side. */
#define BAR_HALF_LENGTH 0.4
#define BAR_HALF_WIDTH 0.04

static PpSwing
plane_of (PpCurveKind kind)
{
  return kind == PP_CURVE_LEFT || kind == PP_CURVE_RIGHT ? PP_SWING_HORIZONTAL : PP_SWING_VERTICAL;
}

static double
sign_of (PpCurveKind kind)
{
  return kind == PP_CURVE_RIGHT || kind == PP_CURVE_UP ? 1 : -1;
}

/* NULL unless it is still a request. */
static PpCurve *
find_request (const PpMeasurements *requests, int kind)
{
  PpCurve *curve = pp_measurements_find_curve (requests, (PpCurveKind) kind);

  return curve != NULL && !curve->done ? curve : NULL;
}

static gboolean
check_degrees (PpRun *run, const PpCurve *curve, double reach, const char *purpose)
{
  return reach >= curve->limit_degrees
         || pp_run_fail (run,
                         "%s needs a swing of %s degrees, and the stage reaches %s in direction '%s'. Check "
                         "'max-degrees' and the rotary axis's travel.",
                         purpose, pp_number_short (curve->limit_degrees).text, pp_number_short (reach).text,
                         pp_curve_kind_names[curve->kind]);
}

gboolean
pp_viewing_check (PpRun *run, const PpMeasurements *requests, const char *purpose)
{
  const PpInstrument *stage = run->bench->stage.instrument;

  for (int kind = PP_CURVE_LEFT; kind <= PP_CURVE_DOWN && run->bench->conoscope_folder == NULL; kind++)
    {
      const PpCurve *curve = find_request (requests, kind);

      if (curve == NULL)
        continue;
      if (stage == NULL || stage->can.swing == PP_SWING_NONE)
        return pp_run_fail (run,
                            "%s needs a stage with a rotary axis, or a conoscope's table, and this bench has "
                            "neither. Add one to the station file, or 'without = viewing_angle' to the plan.",
                            purpose);

      const char *plane = plane_of (curve->kind) == PP_SWING_HORIZONTAL ? "horizontal" : "vertical";

      if ((stage->can.swing & plane_of (curve->kind)) == 0)
        return pp_run_fail (run,
                            "%s needs a %s swing, which the stage lacks. Add 'without = %s' to the plan.",
                            purpose, plane, plane);
      if (!check_degrees (run, curve, stage->can.max_degrees, purpose))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_viewing_needs_stage (const PpRun *run)
{
  for (int kind = PP_CURVE_LEFT; kind <= PP_CURVE_DOWN; kind++)
    if (find_request (run->measurements, kind) != NULL)
      return TRUE;
  return FALSE;
}

gboolean
pp_viewing_read_table (PpRun *run, const char *serial)
{
  g_autoptr (GError) error = NULL;

  if (run->bench->conoscope_folder == NULL || !pp_viewing_needs_stage (run))
    return TRUE;

  g_autofree char *path = pp_conoscope_find (run->bench->conoscope_folder, serial, &error);

  if (path == NULL || !pp_conoscope_read (path, run->measurements, &error))
    return pp_run_fail (run, "%s", error->message);
  pp_run_note (run, PP_NOTE_METHOD, "Viewing angles are from the conoscope's table %s.", path);
  return TRUE;
}

static double
reach_of (const PpRun *run, PpCurveKind kind)
{
  PpStageState state = pp_motion_get_state (run);

  return sign_of (kind) > 0 ? state.max.degrees : -state.min.degrees;
}

gboolean
pp_viewing_check_reach (PpRun *run)
{
  for (int kind = PP_CURVE_LEFT; kind <= PP_CURVE_DOWN; kind++)
    {
      const PpCurve *curve = find_request (run->measurements, kind);

      if (curve != NULL && !check_degrees (run, curve, reach_of (run, curve->kind), "The viewing angle"))
        return FALSE;
    }
  return TRUE;
}

/* Sets `contrast`, or the curve's problem. */
static gboolean
read_angle (PpRun *run, PpCurve *curve, double degrees, double *contrast)
{
  g_autoptr (GPtrArray) watches = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_watch_free);
  PpWatch *watch = pp_watch_new (pp_bench_stage_probe (run->bench), PP_CENTER);
  const PpInstrument *meter = watch->probe->instrument;
  PpStagePosition position = pp_corners_locate (&run->corners, PP_CENTER);
  PpPattern white = pp_run_white (run);
  PpPattern black = pp_pattern_gray (0);

  g_ptr_array_add (watches, watch);
  position.degrees = sign_of (curve->kind) * degrees;
  pp_run_say (run, "Reading contrast at %s degrees %s", pp_number_short (degrees).text,
              pp_curve_kind_names[curve->kind]);
  if (!pp_motion_move (run, position, &white) || !pp_watch_read (run, watches, &white))
    return FALSE;

  double white_cd_m2 = watch->result.xyz.Y;
  gboolean lit = !pp_run_is_dark (run, white_cd_m2);

  if (watch->problem == NULL && lit && !pp_watch_read (run, watches, &black))
    return FALSE;
  *contrast = white_cd_m2 / MAX (watch->result.xyz.Y, watch->result.below_range ? meter->can.min_cd_m2 : 0);
  if (watch->problem != NULL)
    curve->problem = g_strdup (watch->problem);
  else if (!lit || !(watch->result.xyz.Y > 0)
           || (watch->result.below_range && *contrast < pp_viewing_angle_least_contrast (run->model)))
    curve->problem = g_strdup_printf (
      "%s sees too little light at %s degrees. Check that it is uncovered and stays aimed at the center.",
      meter->title, pp_number_short (degrees).text);
  else
    pp_measurements_add_curve_point (run->measurements, curve->kind, degrees, *contrast);
  return TRUE;
}

/* Outward in steps, with a stop at the limit itself; once contrast is lost, by halves. */
static double
next_angle (const PpCurve *curve, double held, double lost, double reach)
{
  if (!isnan (lost))
    return lost - held > RESOLUTION_DEGREES ? (held + lost) / 2 : NAN;
  if (held >= reach)
    return NAN;
  return MIN (held + STEP_DEGREES, held < curve->limit_degrees ? curve->limit_degrees : reach);
}

static gboolean
measure_curve (PpRun *run, PpCurve *curve)
{
  double least = pp_viewing_angle_least_contrast (run->model);
  double held = 0;
  double lost = NAN;
  double degrees = 0;

  curve->source = g_strdup (pp_bench_stage_probe (run->bench)->name);
  while (!isnan (degrees))
    {
      double contrast = 0;

      if (!read_angle (run, curve, degrees, &contrast))
        return FALSE;
      if (curve->problem != NULL)
        break;
      *(contrast >= least ? &held : &lost) = degrees;
      degrees = next_angle (curve, held, lost, reach_of (run, curve->kind));
    }
  /* The light fades at a grazing angle. What was read up to the limit stands. */
  if (held > 0 && held >= curve->limit_degrees)
    g_clear_pointer (&curve->problem, g_free);
  curve->done = TRUE;
  pp_run_update_items (run);
  return !pp_run_is_stopped (run);
}

/* The head may have been left either way, so both planes are asked for. */
static gboolean
ask_for_plane (PpRun *run, PpSwing plane)
{
  const PpGeometry *geometry = &run->model->geometry;
  double side_mm = MIN (geometry->width_mm, geometry->height_mm);
  gboolean across = plane == PP_SWING_HORIZONTAL;
  double dx = (across ? BAR_HALF_LENGTH : BAR_HALF_WIDTH) * side_mm / geometry->width_mm;
  double dy = (across ? BAR_HALF_WIDTH : BAR_HALF_LENGTH) * side_mm / geometry->height_mm;
  PpPattern bar = { .has_box = TRUE,
                    .box = { 0.5 - dx, 0.5 - dy, 0.5 + dx, 0.5 + dy },
                    .box_color = pp_run_white (run).background };
  const PpPrompt prompt = { across ? "Turn the stage's head so that the probe swings left and right."
                                   : "Turn the stage's head so that the probe swings up and down.",
                            TRUE, PP_CENTER };

  return run->bench->stage.instrument->can.swing != PP_SWING_BOTH
         || ((!pp_run_can_show (run, &bar) || pp_run_show (run, &bar)) && pp_run_prompt (run, &prompt));
}

static gboolean
measure_plane (PpRun *run, PpCurveKind one, PpCurveKind other)
{
  PpCurve *first = find_request (run->measurements, one);
  PpCurve *second = find_request (run->measurements, other);
  const PpProbe *probe = pp_bench_stage_probe (run->bench);

  if (first == NULL && second == NULL)
    return TRUE;
  return pp_motion_bring (run, probe, PP_CENTER, NULL) && ask_for_plane (run, plane_of (one))
         && (first == NULL || measure_curve (run, first)) && (second == NULL || measure_curve (run, second))
         && pp_motion_bring (run, probe, PP_CENTER, NULL);
}

gboolean
pp_viewing_measure (PpRun *run)
{
  return measure_plane (run, PP_CURVE_LEFT, PP_CURVE_RIGHT)
         && measure_plane (run, PP_CURVE_UP, PP_CURVE_DOWN);
}
