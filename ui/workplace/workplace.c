#include "ui/workplace/workplace.h"

#include "core/base/error.h"
#include "core/text/ini.h"
#include "instruments/trace/recorder.h"
#include "ui/patterns/screen-host.h"
#include "ui/toolkit.h"
#include "ui/workplace/order-memory.h"
#include "ui/workplace/runner.h"
#include "ui/workplace/shelf.h"

struct _PpWorkplace
{
  GObject parent_instance;

  char *store_path;
  PpSettings *settings;
  PpOrderMemory *memory;
  PpShelf models, plans;
  GPtrArray *problems;

  PpRunner *runner;
  PpPatternScreen *screen;
  char *station_name, *station_path;
  gboolean simulated;
  char *trace_path;
  PpRecorder *recorder;
};

G_DEFINE_FINAL_TYPE (PpWorkplace, pp_workplace, G_TYPE_OBJECT)

const char *
pp_workplace_get_store_path (PpWorkplace *self)
{
  return self->store_path;
}

const PpSettings *
pp_workplace_get_settings (PpWorkplace *self)
{
  return self->settings;
}

void
pp_workplace_set_settings (PpWorkplace *self, const PpSettings *settings)
{
  g_autoptr (PpSettings) before = self->settings;

  self->settings = pp_settings_copy (settings);
  g_signal_emit_by_name (self, "settings-changed");
}

void
pp_workplace_remember_order (PpWorkplace *self, const char *operator_name, const char *lot)
{
  PpLastOrder order = { pp_shelf_get_reference (&self->models), pp_shelf_get_reference (&self->plans),
                        operator_name, lot };

  pp_order_memory_keep (self->memory, self->settings, &order);
}

GPtrArray *
pp_workplace_get_models (PpWorkplace *self)
{
  return self->models.entries;
}

PpModel *
pp_workplace_find_model (PpWorkplace *self, const char *name)
{
  guint index = 0;

  return name != NULL && pp_shelf_find (&self->models, name, &index) ? self->models.entries->pdata[index]
                                                                     : NULL;
}

GPtrArray *
pp_workplace_get_plans (PpWorkplace *self)
{
  return self->plans.entries;
}

GPtrArray *
pp_workplace_get_problems (PpWorkplace *self)
{
  return self->problems;
}

PpModel *
pp_workplace_get_model (PpWorkplace *self)
{
  return self->models.entries->pdata[self->models.chosen];
}

const PpPlan *
pp_workplace_get_plan (PpWorkplace *self)
{
  return self->plans.entries->pdata[self->plans.chosen];
}

static gboolean
choose (PpWorkplace *self, PpShelf *shelf, const char *name)
{
  guint before = shelf->chosen;

  if (!pp_shelf_find (shelf, name, &shelf->chosen))
    return FALSE;
  if (shelf->chosen != before)
    g_signal_emit_by_name (self, "order-changed");
  return TRUE;
}

gboolean
pp_workplace_choose_model (PpWorkplace *self, const char *name)
{
  return choose (self, &self->models, name);
}

gboolean
pp_workplace_choose_plan (PpWorkplace *self, const char *name)
{
  return choose (self, &self->plans, name);
}

void
pp_workplace_reload_catalog (PpWorkplace *self)
{
  g_ptr_array_set_size (self->problems, 0);
  pp_shelf_reload (&self->models, self->problems);
  pp_shelf_reload (&self->plans, self->problems);
  g_signal_emit_by_name (self, "catalog-changed");
  g_signal_emit_by_name (self, "order-changed");
}

gboolean
pp_workplace_check_order (PpWorkplace *self, GError **error)
{
  if (self->problems->len == 0)
    return TRUE;
  if (!pp_shelf_check (&self->models, error) || !pp_shelf_check (&self->plans, error))
    return FALSE;
  /* The file may have been repaired since the lists were read. */
  pp_workplace_reload_catalog (self);
  return TRUE;
}

static gboolean
check_free (PpWorkplace *self, GError **error)
{
  return !pp_workplace_is_busy (self)
         || pp_fail (error, PP_ERROR_UNSUPPORTED,
                     _ ("The station is busy. Wait until it has finished, or stop it."));
}

void
pp_workplace_trace_next_station (PpWorkplace *self, const char *path)
{
  g_free (self->trace_path);
  self->trace_path = g_strdup (path);
}

static gboolean
start_trace (PpWorkplace *self, PpStation *station, const char *station_path, GError **error)
{
  g_autoptr (PpIni) ini = station_path != NULL ? pp_ini_load (station_path, NULL) : NULL;

  self->recorder = pp_recorder_start (pp_station_get_bench (station, pp_workplace_get_model (self)),
                                      ini != NULL ? ini->text : NULL, self->trace_path, error);
  return self->recorder != NULL;
}

static gboolean
use_station (PpWorkplace *self, PpStation *station, const char *path, GError **error)
{
  if (station == NULL)
    return FALSE;
  if (self->trace_path != NULL && self->recorder == NULL && !start_trace (self, station, path, error))
    {
      pp_station_free (station);
      return FALSE;
    }

  char *path_copy = g_strdup (path);

  g_free (self->station_name);
  g_free (self->station_path);
  self->station_name = g_strdup (pp_station_get_name (station));
  self->station_path = path_copy;
  self->simulated = pp_station_is_simulated (station);
  if (path != NULL)
    pp_screen_host_attach (self->screen, pp_station_get_bench (station, pp_workplace_get_model (self)));
  pp_runner_set_station (self->runner, station);
  g_signal_emit_by_name (self, "station-changed");
  return TRUE;
}

gboolean
pp_workplace_use_station_file (PpWorkplace *self, const char *path, GError **error)
{
  return check_free (self, error) && use_station (self, pp_station_new_from_file (path, error), path, error);
}

gboolean
pp_workplace_use_virtual_bench (PpWorkplace *self, const char *unit, gboolean fast, GError **error)
{
  return check_free (self, error)
         && use_station (self, pp_station_new_virtual (unit, fast, error), NULL, error);
}

gboolean
pp_workplace_has_station (PpWorkplace *self)
{
  return self->station_name != NULL;
}

gboolean
pp_workplace_is_simulated (PpWorkplace *self)
{
  return self->simulated;
}

const char *
pp_workplace_get_station_name (PpWorkplace *self)
{
  return self->station_name;
}

const char *
pp_workplace_get_station_path (PpWorkplace *self)
{
  return self->station_path;
}

gboolean
pp_workplace_start_job (PpWorkplace *self, PpJob *job, GError **error)
{
  if (!pp_workplace_has_station (self))
    return pp_fail (error, PP_ERROR_UNSUPPORTED,
                    _ ("There is no station yet. Choose one on the Set-up page."));
  if (!check_free (self, error))
    return FALSE;
  pp_signal_forward (job, "prompt", G_CALLBACK (pp_pattern_screen_show_prompt), self->screen);
  pp_signal_forward (job, "finished", G_CALLBACK (pp_pattern_screen_rest), self->screen);
  pp_runner_start (self->runner, job, pp_workplace_get_model (self));
  return TRUE;
}

void
pp_workplace_start_chore (PpWorkplace *self, PpJob *chore)
{
  if (pp_workplace_has_station (self))
    pp_runner_start_chore (self->runner, chore, pp_workplace_get_model (self));
}

gboolean
pp_workplace_is_busy (PpWorkplace *self)
{
  return pp_runner_is_busy (self->runner);
}

void
pp_workplace_stop_job (PpWorkplace *self)
{
  pp_runner_stop (self->runner);
}

void
pp_workplace_close (PpWorkplace *self)
{
  pp_runner_close (self->runner);
}

static void
on_busy_changed (PpWorkplace *self)
{
  g_signal_emit_by_name (self, "busy-changed");
}

static void
on_closed (PpWorkplace *self)
{
  g_autoptr (GError) error = NULL;

  if (self->recorder != NULL && !pp_recorder_finish (g_steal_pointer (&self->recorder), &error))
    g_printerr ("%s\n", error->message);
  pp_order_memory_flush (self->memory);
  g_signal_emit_by_name (self, "closed");
}

static gboolean
fill_shelves (PpWorkplace *self, const char *model, const char *plan, GError **error)
{
  pp_shelf_clear (&self->models);
  pp_shelf_clear (&self->plans);
  g_ptr_array_set_size (self->problems, 0);
  return pp_shelf_init_models (&self->models, model, self->problems, error)
         && pp_shelf_init_plans (&self->plans, plan, self->problems, error);
}

/* A model that has since been removed must not keep the window from opening. */
static gboolean
resume_order (PpWorkplace *self, const char *plan, GError **error)
{
  g_autoptr (GError) problem = NULL;

  if (fill_shelves (self, self->settings->model, plan != NULL ? plan : self->settings->plan, &problem))
    return TRUE;
  if (!fill_shelves (self, NULL, plan, error))
    return FALSE;
  g_ptr_array_add (
    self->problems,
    g_strdup_printf (_ ("Check the model and the plan: the last ones cannot be used. %s"), problem->message));
  return TRUE;
}

PpWorkplace *
pp_workplace_new (const char *store_path, const char *model, const char *plan, GError **error)
{
  g_autoptr (PpWorkplace) self = g_object_new (PP_TYPE_WORKPLACE, NULL);

  self->store_path = g_strdup (store_path);
  self->runner = pp_runner_new (store_path);
  pp_signal_forward (self->runner, "busy-changed", G_CALLBACK (on_busy_changed), self);
  pp_signal_forward (self->runner, "closed", G_CALLBACK (on_closed), self);
  pp_signal_forward (self->screen, "go-on", G_CALLBACK (pp_runner_go_on), self->runner);
  pp_signal_forward (self->screen, "stop", G_CALLBACK (pp_runner_stop), self->runner);
  self->settings = pp_settings_load (NULL, error);
  if (self->settings == NULL
      || !(model != NULL ? fill_shelves (self, model, plan, error) : resume_order (self, plan, error)))
    return NULL;
  return g_steal_pointer (&self);
}

static void
pp_workplace_finalize (GObject *object)
{
  PpWorkplace *self = PP_WORKPLACE (object);

  g_object_unref (self->runner);
  g_object_unref (self->screen);
  pp_order_memory_free (self->memory);
  pp_shelf_clear (&self->models);
  pp_shelf_clear (&self->plans);
  g_ptr_array_unref (self->problems);
  g_clear_pointer (&self->settings, pp_settings_free);
  g_free (self->store_path);
  g_free (self->trace_path);
  g_free (self->station_name);
  g_free (self->station_path);
  G_OBJECT_CLASS (pp_workplace_parent_class)->finalize (object);
}

static void
pp_workplace_class_init (PpWorkplaceClass *class)
{
  static const char *const plain_signals[] = {
    "settings-changed", "catalog-changed", "order-changed", "station-changed", "busy-changed", "closed",
  };

  G_OBJECT_CLASS (class)->finalize = pp_workplace_finalize;
  for (size_t i = 0; i < G_N_ELEMENTS (plain_signals); i++)
    pp_signal_add (class, plain_signals[i], G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "tested", G_TYPE_POINTER, G_TYPE_NONE);
}

static void
pp_workplace_init (PpWorkplace *self)
{
  self->memory = pp_order_memory_new ();
  self->screen = pp_pattern_screen_new ();
  self->problems = g_ptr_array_new_with_free_func (g_free);
}
