/* Serves a run's requests for the flicker of a still gray. */
#pragma once

#include "core/sequencer/run/run.h"

#define PP_FLICKER_CAPTURE_MS 500

gboolean pp_flicker_captures_measure (PpRun *run);
