#include "core/sequencer/motion/motion.h"

#include "core/sequencer/motion/taught-corners.h"
#include "core/sequencer/motion/tour.h"
#include "core/sequencer/motion/viewing.h"
#include "core/sequencer/run/calls.h"
#include "core/sequencer/run/pictures.h"

#include <math.h>

#define TEACH "Teach the stage (panelproof-cli teach), then test again."

typedef struct
{
  PpRun *run;
  PpStagePosition to;
  const PpPattern *meanwhile;
} Move;

PpStageState
pp_motion_get_state (const PpRun *run)
{
  const PpInstrument *stage = run->bench->stage.instrument;

  return stage->class->stage->get_state (stage);
}

static gboolean
home_if_lost (PpInstrument *stage, gpointer data, GCancellable *cancellable, GError **error)
{
  PpRun *run = data;
  gint64 start_us = pp_run_now_us (run);

  if (pp_motion_get_state (run).homed)
    return TRUE;
  pp_run_say (run, "Homing the stage");

  gboolean homed = stage->class->stage->home (stage, cancellable, error);

  pp_run_log (run, PP_SPAN_SETUP, start_us, "homing");
  return homed;
}

gboolean
pp_motion_home (PpRun *run)
{
  return pp_run_call (run, run->bench->stage.instrument, home_if_lost, run);
}

static gboolean
load_corners (PpRun *run)
{
  g_autoptr (GError) error = NULL;
  gboolean found = FALSE;

  if (!pp_taught_corners_find (run->bench, run->store, run->model, &run->corners, &found, &error))
    return pp_run_fail (run, "%s", error->message);
  if (!found)
    return pp_run_fail (run, "The stage does not know where the corners of %s are. " TEACH, run->model->name);
  return pp_corners_check (&run->corners, &run->model->geometry, &error)
         || pp_run_fail (run, "The stage's corners %s " TEACH, error->message);
}

static gboolean
check_reach (PpRun *run, PpPoint point)
{
  PpStageState stage = pp_motion_get_state (run);
  PpStagePosition at = pp_corners_locate (&run->corners, point);

  if (at.x_mm >= stage.min.x_mm && at.x_mm <= stage.max.x_mm && at.y_mm >= stage.min.y_mm
      && at.y_mm <= stage.max.y_mm)
    return TRUE;
  return pp_run_fail (run,
                      "Point %s %s lies at X %s, Y %s, beyond the stage's travel of X %s to %s and Y %s to "
                      "%s. Move the fixture. " TEACH,
                      pp_number_fixed (point.x, 3).text, pp_number_fixed (point.y, 3).text,
                      pp_number_fixed (at.x_mm, 1).text, pp_number_fixed (at.y_mm, 1).text,
                      pp_number_short (stage.min.x_mm).text, pp_number_short (stage.max.x_mm).text,
                      pp_number_short (stage.min.y_mm).text, pp_number_short (stage.max.y_mm).text);
}

gboolean
pp_motion_prepare (PpRun *run)
{
  if (!load_corners (run) || !pp_run_call (run, run->bench->stage.instrument, NULL, NULL)
      || !check_reach (run, PP_CENTER) || !pp_viewing_check_reach (run))
    return FALSE;
  for (guint i = 0; i < run->measurements->readings->len; i++)
    {
      const PpReading *reading = run->measurements->readings->pdata[i];

      if (pp_run_probe_for (run, reading)->mount == PP_MOUNT_STAGE && !check_reach (run, reading->point))
        return FALSE;
    }
  return pp_motion_home (run);
}

/* A picture that fails here is shown again, with its retries, by whoever reads it. */
static gboolean
make_move (PpInstrument *stage, gpointer data, GCancellable *cancellable, GError **error)
{
  const Move *move = data;

  if (!home_if_lost (stage, move->run, cancellable, error)
      || !stage->class->stage->start_move (stage, move->to, cancellable, error))
    return FALSE;
  if (move->meanwhile != NULL && !move->run->no_pictures)
    pp_run_try_show (move->run, move->meanwhile, NULL);
  return stage->class->stage->finish_move (stage, cancellable, error);
}

static gboolean
try_move (PpRun *run, PpStagePosition to, const PpPattern *meanwhile, GError **error)
{
  Move move = { run, to, meanwhile };
  gint64 start_us = pp_run_now_us (run);
  gboolean moved = pp_run_try_call (run, run->bench->stage.instrument, make_move, &move, error);

  run->placed = NULL;
  pp_run_log (run, PP_SPAN_MOTION, start_us, "stage");
  return moved;
}

gboolean
pp_motion_move (PpRun *run, PpStagePosition to, const PpPattern *meanwhile)
{
  g_autoptr (GError) error = NULL;

  return try_move (run, to, meanwhile, &error) || pp_run_fail (run, "%s", error->message);
}

static double
hand_cost (PpPoint from, PpPoint to, gconstpointer data)
{
  const PpGeometry *geometry = &((const PpRun *) data)->model->geometry;

  return hypot ((from.x - to.x) * geometry->width_mm, (from.y - to.y) * geometry->height_mm);
}

static double
stage_cost (PpPoint from, PpPoint to, gconstpointer data)
{
  const PpRun *run = data;
  const PpInstrument *stage = run->bench->stage.instrument;

  return stage->class->stage->estimate_ms (stage, pp_corners_locate (&run->corners, from),
                                           pp_corners_locate (&run->corners, to));
}

void
pp_motion_order (const PpRun *run, const PpProbe *probe, GArray *points, const PpPoint *end)
{
  gboolean by_stage = probe->mount == PP_MOUNT_STAGE;
  PpPoint start =
    by_stage ? pp_corners_find_point (&run->corners, pp_motion_get_state (run).position) : run->placed_at;
  PpPoint park = PP_CENTER;

  if (by_stage && end == NULL && run->bench->stage.parks)
    {
      park = pp_corners_find_point (&run->corners, run->bench->stage.park);
      end = &park;
    }
  pp_tour_order ((PpPoint *) points->data, points->len, by_stage || run->placed == probe ? &start : NULL, end,
                 by_stage ? stage_cost : hand_cost, run);
}

static gboolean
guide_operator (PpRun *run, const PpProbe *probe, PpPoint point, const char *counter)
{
  const PpGeometry *geometry = &run->model->geometry;
  PpPattern shown;
  gboolean marked = pp_run_choose_marker (run, point, &shown);
  const char *surface = marked ? "white marker" : "panel";
  g_autofree char *text =
    g_strdup_printf ("Put probe '%s' on the %s (%s%s%s mm from the left and %s mm from the top).",
                     probe->name, run->no_pictures ? "backlight" : surface, counter != NULL ? counter : "",
                     counter != NULL ? ", " : "", pp_number_fixed (point.x * geometry->width_mm, 0).text,
                     pp_number_fixed (point.y * geometry->height_mm, 0).text);

  return pp_run_show (run, &shown) && pp_run_prompt (run, &(PpPrompt){ text, TRUE, point });
}

gboolean
pp_motion_bring (PpRun *run, const PpProbe *probe, PpPoint point, const char *counter)
{
  /* White is read first at every point. */
  PpPattern white = pp_run_white (run);

  if (probe == NULL || probe->mount == PP_MOUNT_FIXED
      || (run->placed == probe && pp_point_equal (run->placed_at, point)))
    return TRUE;
  if (probe->mount == PP_MOUNT_HAND ? !guide_operator (run, probe, point, counter)
                                    : !pp_motion_move (run, pp_corners_locate (&run->corners, point), &white))
    return FALSE;
  run->placed = probe;
  run->placed_at = point;
  return TRUE;
}

void
pp_motion_park (PpRun *run)
{
  g_autoptr (GError) error = NULL;
  const PpStage *stage = &run->bench->stage;

  /* After Stop or an alarm, nothing moves until the operator starts another test. */
  if (!stage->parks || !stage->instrument->connected || run->declined
      || g_cancellable_is_cancelled (run->cancellable))
    return;
  if (!try_move (run, stage->park, NULL, &error) && !pp_error_is_cancelled (error))
    pp_run_note (run, PP_NOTE_WARNING, "The stage was not parked: %s", error->message);
}
