#include "ui/setup/engineer/settings-change.h"

#include "core/settings/change-log.h"
#include "ui/setup/engineer/file-work.h"

#define GOOD_UNIT "good"

typedef struct
{
  PpEngineer *engineer;
  PpSettings *before, *after;
  gboolean switches_station;
  void (*done) (gpointer receiver, const GError *error);
} Change;

static void
change_free (gpointer data)
{
  Change *self = data;

  pp_settings_free (self->before);
  pp_settings_free (self->after);
  g_free (self);
}

static gboolean
save (gpointer data, GError **error)
{
  const Change *self = data;

  return pp_settings_save_changes (self->after, self->before, NULL, error);
}

/* The log's old values are the file's, which someone may have edited since the program started. */
static gboolean
log_and_save (gpointer data, const char *who, GError **error)
{
  const Change *self = data;
  g_autoptr (GPtrArray) changes = pp_changes_new ();
  g_autoptr (PpSettings) saved = pp_settings_load (NULL, error);
  g_autoptr (PpSettings) wanted = saved != NULL ? pp_settings_copy (saved) : NULL;

  if (saved == NULL || !pp_settings_apply_changes (wanted, self->before, self->after, error))
    return FALSE;
  pp_changes_add_settings (changes, saved, wanted);
  return pp_change_log_commit (NULL, who, changes, save, data, error);
}

static gboolean
put_in_force (const Change *self, GError **error)
{
  PpWorkplace *workplace = pp_engineer_get_workplace (self->engineer);
  g_autoptr (PpSettings) settings = pp_settings_copy (pp_workplace_get_settings (workplace));

  if (!pp_settings_apply_changes (settings, self->before, self->after, error))
    return FALSE;
  pp_workplace_set_settings (workplace, settings);
  if (!self->switches_station)
    return TRUE;
  if (self->after->station == PP_STATION_FILE)
    return pp_workplace_use_station_file (workplace, self->after->station_file, error);
  return pp_workplace_use_virtual_bench (workplace, GOOD_UNIT, FALSE, error);
}

static void
on_saved (gpointer receiver, gpointer data, const GError *error)
{
  const Change *self = data;
  g_autoptr (GError) later = NULL;

  if (error == NULL)
    put_in_force (self, &later);
  self->done (receiver, error != NULL ? error : later);
}

static void
start (Change change, gpointer receiver)
{
  pp_file_work_start_change (
    change.engineer,
    (PpFileWork){ log_and_save, on_saved, receiver, g_memdup2 (&change, sizeof change), change_free });
}

void
pp_engineer_change_settings (PpEngineer *self, const PpSettings *before, const PpSettings *after,
                             void (*done) (gpointer receiver, const GError *error), gpointer receiver)
{
  start ((Change){ self, pp_settings_copy (before), pp_settings_copy (after), FALSE, done }, receiver);
}

void
pp_engineer_change_station (PpEngineer *self, const char *path,
                            void (*done) (gpointer receiver, const GError *error), gpointer receiver)
{
  PpSettings *after = pp_settings_new ();

  after->station = path != NULL ? PP_STATION_FILE : PP_STATION_VIRTUAL;
  after->station_file = path != NULL ? g_canonicalize_filename (path, NULL) : NULL;
  start ((Change){ self, pp_settings_new (), after, TRUE, done }, receiver);
}
