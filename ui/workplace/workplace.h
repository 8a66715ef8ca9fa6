/* What the pages share: the store, the settings, the models and plans, and the station with its one thread.
 * For the main thread; no call waits for an instrument.
 *
 * Signals:
 *   settings-changed ()
 *   catalog-changed ()     the lists were read again; order-changed follows
 *   order-changed ()       the model or the plan
 *   station-changed ()
 *   busy-changed ()        a job began or ended
 *   tested (PpRecord *)    a unit's record is in the store
 *   closed ()              after pp_workplace_close: the last job is over and the station is freed */
#pragma once

#include "core/settings/settings.h"
#include "ui/workplace/job.h"

#define PP_TYPE_WORKPLACE (pp_workplace_get_type ())
G_DECLARE_FINAL_TYPE (PpWorkplace, pp_workplace, PP, WORKPLACE, GObject)

/* With the saved settings and no station yet. `model` and `plan` are names or files. With no `model`, both
 * are as last used, or else the first model, and `line`. */
PpWorkplace *pp_workplace_new (const char *store_path, const char *model, const char *plan, GError **error);

const char *pp_workplace_get_store_path (PpWorkplace *self);

/* Valid until the next settings-changed. */
const PpSettings *pp_workplace_get_settings (PpWorkplace *self);

/* Puts a copy in force. The caller saves them, with pp_settings_save_changes on a thread. The station, the
 * model and the plan do not follow. */
void pp_workplace_set_settings (PpWorkplace *self, const PpSettings *settings);

/* Keeps the model, the plan and these for the next start. Does not wait for the disk. */
void pp_workplace_remember_order (PpWorkplace *self, const char *operator_name, const char *lot);

/* PpModel and PpPlan, never empty. The lists never change: a new one takes the place of the old at
 * catalog-changed. A reference to a list keeps its members alive. */
GPtrArray *pp_workplace_get_models (PpWorkplace *self);
GPtrArray *pp_workplace_get_plans (PpWorkplace *self);

/* In any letter case. NULL if the list lacks it, or `name` is NULL. */
PpModel *pp_workplace_find_model (PpWorkplace *self, const char *name);

/* Texts about model and plan files that cannot be read. */
GPtrArray *pp_workplace_get_problems (PpWorkplace *self);

/* Members of those lists, never NULL. */
PpModel *pp_workplace_get_model (PpWorkplace *self);
const PpPlan *pp_workplace_get_plan (PpWorkplace *self);

/* By name, in any letter case. FALSE if the list has none. */
gboolean pp_workplace_choose_model (PpWorkplace *self, const char *name);
gboolean pp_workplace_choose_plan (PpWorkplace *self, const char *name);

/* Call after saving a model or plan file. The choices stay, by name. A running job keeps what it began with.
 */
void pp_workplace_reload_catalog (PpWorkplace *self);

/* Refuses when a file that cannot be read may be the one that sets the chosen model's or plan's limits. */
gboolean pp_workplace_check_order (PpWorkplace *self, GError **error);

/* Each replaces the station. They refuse during a job, and a failure leaves the station as it was. Neither
 * opens an instrument or changes the settings. `unit` is "good" or a defect's name; `fast` uses a simulated
 * clock. */
gboolean pp_workplace_use_station_file (PpWorkplace *self, const char *path, GError **error);
gboolean pp_workplace_use_virtual_bench (PpWorkplace *self, const char *unit, gboolean fast, GError **error);

/* Logs every byte to and from the next station that is used, for as long as it is. */
void pp_workplace_trace_next_station (PpWorkplace *self, const char *path);

gboolean pp_workplace_has_station (PpWorkplace *self);
gboolean pp_workplace_is_simulated (PpWorkplace *self);
const char *pp_workplace_get_station_name (PpWorkplace *self); /* NULL with no station */
const char *pp_workplace_get_station_path (PpWorkplace *self); /* NULL also for the virtual bench */

/* Refuses with no station, and while another job or a test runs; no signal of the job comes then. Holds the
 * job until it has finished. The window stops a job when the operator goes back to the Test page. */
gboolean pp_workplace_start_job (PpWorkplace *self, PpJob *job, GError **error);
gboolean pp_workplace_is_busy (PpWorkplace *self);
void pp_workplace_stop_job (PpWorkplace *self);

/* For a job that may wait: it runs only if the station is free, does not make it busy, and is stopped by the
 * next job. */
void pp_workplace_start_chore (PpWorkplace *self, PpJob *chore);

/* Stops any job, and starts no more. */
void pp_workplace_close (PpWorkplace *self);
