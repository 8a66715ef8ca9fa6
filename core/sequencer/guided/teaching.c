#include "core/sequencer/guided/teaching.h"

#include "core/sequencer/motion/motion.h"
#include "core/sequencer/power/power.h"
#include "core/sequencer/prepare/ability.h"
#include "core/sequencer/prepare/prepare.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/run/resting.h"

/* A marker needs room around its middle. */
#define INSET_MM 20.0

static gboolean
move_within_travel (PpRun *run, PpStagePosition to)
{
  PpStageState stage = pp_motion_get_state (run);

  return pp_motion_move (run,
                         (PpStagePosition){ CLAMP (to.x_mm, stage.min.x_mm, stage.max.x_mm),
                                            CLAMP (to.y_mm, stage.min.y_mm, stage.max.y_mm), 0 },
                         NULL);
}

/* `earlier` may be NULL. Where the corners were, the probe starts. */
static gboolean
teach_point (PpRun *run, PpJogFunc jog, const PpCorners *earlier, PpPoint point, const char *corner,
             PpStagePosition *position)
{
  const PpGeometry *geometry = &run->model->geometry;
  PpPattern shown;
  gboolean marked = pp_run_choose_marker (run, point, &shown);
  g_autofree char *text = g_strdup_printf (
    "Move the probe to the %s near the %s corner (%s mm from the left and %s mm from the top).",
    marked ? "middle of the white marker" : "point", corner,
    pp_number_fixed (point.x * geometry->width_mm, 0).text,
    pp_number_fixed (point.y * geometry->height_mm, 0).text);
  PpJog answer = PP_JOG_MOVE;

  *position = earlier != NULL ? pp_corners_locate (earlier, point) : pp_motion_get_state (run).position;
  while (answer == PP_JOG_MOVE && pp_run_show (run, &shown) && move_within_travel (run, *position))
    {
      *position = pp_motion_get_state (run).position;

      PpRestKeeper *keeper = pp_rest_keeper_start (run);

      answer = jog (&(PpPrompt){ text, TRUE, point }, position, run->cancellable, run->observer->user_data);
      pp_rest_keeper_stop (keeper);
    }
  *position = pp_motion_get_state (run).position;
  return answer == PP_JOG_ACCEPT && !pp_run_is_stopped (run);
}

static gboolean
teach (PpRun *run, PpJogFunc jog, PpCorners *corners)
{
  g_autoptr (GPtrArray) no_probes = g_ptr_array_new ();
  g_autoptr (GError) error = NULL;
  const PpGeometry *geometry = &run->model->geometry;
  PpPoint inset = { MIN (INSET_MM / geometry->width_mm, 0.25), MIN (INSET_MM / geometry->height_mm, 0.25) };
  PpPoint out = { inset.x / (1 - 2 * inset.x), inset.y / (1 - 2 * inset.y) };
  gboolean found = FALSE;
  PpCorners earlier;
  PpCorners markers;

  if (!pp_taught_corners_find (run->bench, run->store, run->model, &earlier, &found, &error))
    return pp_run_fail (run, "%s", error->message);

  const PpCorners *guess = found && pp_corners_check (&earlier, geometry, NULL) ? &earlier : NULL;

  if (!pp_ability_check (run, run->measurements, "Teaching") || !pp_power_check_off (run)
      || !pp_motion_home (run) || !pp_prepare_instruments (run, no_probes)
      || !teach_point (run, jog, guess, inset, "top left", &markers.top_left)
      || !teach_point (run, jog, guess, (PpPoint){ 1 - inset.x, inset.y }, "top right", &markers.top_right)
      || !teach_point (run, jog, guess, (PpPoint){ inset.x, 1 - inset.y }, "bottom left",
                       &markers.bottom_left))
    return FALSE;
  *corners = (PpCorners){ pp_corners_locate (&markers, (PpPoint){ -out.x, -out.y }),
                          pp_corners_locate (&markers, (PpPoint){ 1 + out.x, -out.y }),
                          pp_corners_locate (&markers, (PpPoint){ -out.x, 1 + out.y }) };
  return pp_corners_check (corners, geometry, &error)
         || pp_run_fail (
           run, "The taught corners %s Check the stage's steps for each millimeter, and teach it again.",
           error->message);
}

gboolean
pp_teaching_run (PpBench *bench, PpStore *store, const PpModel *model, PpJogFunc jog, PpCorners *corners,
                 const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  g_auto (PpRun) run = { 0 };

  if (bench->stage.instrument == NULL)
    return pp_fail (error, PP_ERROR_INPUT, "Station '%s' has no [stage].", bench->name);
  pp_run_init (&run, bench, store, model, observer, cancellable);
  return pp_run_end_step (&run, teach (&run, jog, corners), error)
         && pp_taught_corners_store (bench, store, model, *corners, error);
}
