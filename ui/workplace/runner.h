/* The one thread that touches the station. It does what it is given in order. No call here blocks.
 *
 * Signals, in the main loop:
 *   busy-changed ()
 *   closed ()          the last job is over and the station is freed */
#pragma once

#include "ui/workplace/job.h"

#define PP_TYPE_RUNNER (pp_runner_get_type ())
G_DECLARE_FINAL_TYPE (PpRunner, pp_runner, PP, RUNNER, GObject)

PpRunner *pp_runner_new (const char *store_path);

/* Takes over the station, which may be NULL, and frees the one before it. */
void pp_runner_set_station (PpRunner *self, PpStation *station);

/* Only while not busy. */
void pp_runner_start (PpRunner *self, PpJob *job, PpModel *model);

/* A chore does not make the runner busy: whatever comes next stops it. It is dropped if a job runs. */
void pp_runner_start_chore (PpRunner *self, PpJob *chore, PpModel *model);

/* Each does nothing when no job runs. */
void pp_runner_go_on (PpRunner *self);
void pp_runner_stop (PpRunner *self);

/* Stops any job. The runner stays busy from here on. */
void pp_runner_close (PpRunner *self);

gboolean pp_runner_is_busy (PpRunner *self);
