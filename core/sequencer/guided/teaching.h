/* The guided step that shows a stage where a model's active area is. The unit is powered, and shows a marker
 * near each of three corners in turn; the operator jogs the probe onto it. */
#pragma once

#include "core/sequencer/motion/taught-corners.h"
#include "core/sequencer/sequencer.h"

typedef enum
{
  PP_JOG_MOVE,   /* to the changed position, or as far toward it as the travel allows; then ask again */
  PP_JOG_ACCEPT, /* the probe is on the marker */
  PP_JOG_STOP,
} PpJog;

/* Blocks until the operator has acted. `position` comes in as where the stage is. */
typedef PpJog (*PpJogFunc) (const PpPrompt *prompt, PpStagePosition *position, GCancellable *cancellable,
                            gpointer user_data);

/* Stores the corners for this station and model. `jog` gets the observer's user data. Fails with
 * G_IO_ERROR_CANCELLED when stopped, and then stores nothing. */
gboolean pp_teaching_run (PpBench *bench, PpStore *store, const PpModel *model, PpJogFunc jog,
                          PpCorners *corners, const PpObserver *observer, GCancellable *cancellable,
                          GError **error);
