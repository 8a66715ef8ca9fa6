#include "instruments/virtual/operator.h"

#include <math.h>

#define AIM_MM 0.01

static void
pass_on_progress (double fraction, const char *step, gpointer user_data)
{
  const PpObserver *watcher = &((const PpVirtualOperator *) user_data)->watcher;

  if (watcher->progress != NULL)
    watcher->progress (fraction, step, watcher->user_data);
}

static void
pass_on_item (const PpItem *item, gpointer user_data)
{
  const PpObserver *watcher = &((const PpVirtualOperator *) user_data)->watcher;

  if (watcher->item != NULL)
    watcher->item (item, watcher->user_data);
}

static void
pass_on_reading (const PpReading *reading, gpointer user_data)
{
  const PpObserver *watcher = &((const PpVirtualOperator *) user_data)->watcher;

  if (watcher->reading != NULL)
    watcher->reading (reading, watcher->user_data);
}

static void
pass_on_power (PpPowerState state, gpointer user_data)
{
  const PpObserver *watcher = &((const PpVirtualOperator *) user_data)->watcher;

  if (watcher->power != NULL)
    watcher->power (state, watcher->user_data);
}

void
pp_virtual_bench_obey (PpVirtualBench *self, const PpPrompt *prompt)
{
  const PpFrame stripes = { .raster = { { 1, 1, 1 } }, .stripes = TRUE };

  if (prompt->kind == PP_PROMPT_STRIPES)
    pp_virtual_panel_show (self->panel, &stripes, pp_clock_now_us (self->clock));
  else if (prompt->kind != PP_PROMPT_OTHER)
    pp_virtual_bench_find (self, prompt->probe)->sensor->covered = prompt->kind == PP_PROMPT_COVER;
}

static gboolean
obey (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  pp_virtual_bench_obey (((PpVirtualOperator *) user_data)->bench, prompt);
  return TRUE;
}

const PpObserver *
pp_virtual_operator_attend (PpVirtualOperator *self, PpVirtualBench *bench, const PpObserver *watcher)
{
  *self =
    (PpVirtualOperator){ bench,
                         watcher != NULL ? *watcher : (PpObserver){ 0 },
                         { pass_on_progress, pass_on_item, obey, self, pass_on_reading, pass_on_power } };
  return bench != NULL ? &self->own : watcher;
}

PpJog
pp_virtual_operator_jog (const PpPrompt *prompt, PpStagePosition *position, GCancellable *cancellable,
                         gpointer user_data)
{
  const PpSensor *sensor =
    pp_virtual_bench_find (((PpVirtualOperator *) user_data)->bench, "carried")->sensor;
  PpStagePosition marker = pp_corners_locate (&sensor->corners, prompt->point);
  gboolean is_there = hypot (marker.x_mm - position->x_mm, marker.y_mm - position->y_mm) < AIM_MM;

  *position = marker;
  return is_there ? PP_JOG_ACCEPT : PP_JOG_MOVE;
}
