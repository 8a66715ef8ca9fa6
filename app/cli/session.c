#include "app/cli/session.h"

#include "core/text/ini.h"
#include "panels/catalog.h"

#include <glib/gstdio.h>
#include <stdio.h>
#include <unistd.h>

static gboolean
take_virtual_unit (const char *option, const char *value, gpointer data, GError **error)
{
  PpSession *self = data;

  g_free (self->virtual_unit);
  self->virtual_unit = g_strdup (value != NULL ? value : "good");
  return TRUE;
}

GOptionGroup *
pp_session_unit_options (PpSession *self)
{
  const GOptionEntry entries[] = {
    PP_TEXT_OPTION ("model", &self->model_name, "A model's name, or a model file", "NAME"),
    { "virtual", 0, G_OPTION_FLAG_OPTIONAL_ARG, G_OPTION_ARG_CALLBACK, take_virtual_unit,
      "The virtual bench, with a good unit or one such as dim, slow or dead", "UNIT" },
    G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = g_option_group_new ("bench", "", "", self, NULL);

  g_option_group_add_entries (group, entries);
  return group;
}

static GOptionGroup *
add_station_options (PpSession *self, GOptionGroup *group)
{
  const GOptionEntry entries[] = {
    PP_TEXT_OPTION ("station", &self->station_path, "The station file of a bench", "FILE"),
    PP_TEXT_OPTION ("trace", &self->trace_path, "Log every byte to and from the instruments here", "FILE"),
    PP_TEXT_OPTION ("replay", &self->replay_path, "Take the instruments' answers from a trace", "FILE"),
    G_OPTION_ENTRY_NULL,
  };

  g_option_group_add_entries (group, entries);
  return group;
}

GOptionGroup *
pp_session_station_options (PpSession *self)
{
  return add_station_options (self, g_option_group_new ("bench", "", "", self, NULL));
}

GOptionGroup *
pp_session_options (PpSession *self)
{
  const GOptionEntry entries[] = {
    PP_FLAG_OPTION ("fast", &self->fast, "Run the virtual bench faster than real time"),
    PP_TEXT_OPTION ("db", &self->store_path, "The results database", "FILE"),
    G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = add_station_options (self, pp_session_unit_options (self));

  g_option_group_add_entries (group, entries);
  return group;
}

gboolean
pp_session_load_model (PpSession *self, GError **error)
{
  if (!pp_cli_require (self->model_name, "model", error))
    return FALSE;
  self->model = pp_catalog_load_model (self->model_name, error);
  return self->model != NULL;
}

static PpStation *
load_station_text (const char *text, GError **error)
{
  g_autofree char *path = NULL;
  int fd = g_file_open_tmp ("traced-station-XXXXXX.ini", &path, error);

  if (fd < 0)
    return NULL;

  PpStation *station =
    g_file_set_contents (path, text, -1, error) ? pp_station_new_from_file (path, error) : NULL;

  close (fd);
  g_unlink (path);
  return station;
}

/* `trace` may be NULL. A station that the user names comes before the trace's own. */
static PpStation *
new_station (const PpSession *self, const PpTrace *trace, GError **error)
{
  if (self->station_path != NULL)
    return pp_station_new_from_file (self->station_path, error);
  if (self->virtual_unit == NULL && trace != NULL && trace->station_text != NULL)
    return load_station_text (trace->station_text, error);
  if (self->model != NULL)
    return pp_station_new_virtual (self->virtual_unit != NULL ? self->virtual_unit : "good", self->fast,
                                   error);
  pp_fail (error, PP_ERROR_INPUT, "Missing --station. See '%s --help'.", g_get_prgname ());
  return NULL;
}

static gboolean
start_trace (PpSession *self, PpBench *bench, GError **error)
{
  g_autoptr (PpIni) ini = self->station_path != NULL ? pp_ini_load (self->station_path, NULL) : NULL;

  self->recorder = pp_recorder_start (bench, ini != NULL ? ini->text : NULL, self->trace_path, error);
  return self->recorder != NULL;
}

gboolean
pp_session_load_station (PpSession *self, GError **error)
{
  if (self->trace_path != NULL && self->replay_path != NULL)
    return pp_fail (error, PP_ERROR_INPUT, "Give either --trace or --replay.");

  PpTrace *trace = self->replay_path != NULL ? pp_trace_load (self->replay_path, error) : NULL;

  if (self->replay_path != NULL && trace == NULL)
    return FALSE;
  self->replay = trace != NULL ? pp_replay_new (trace) : NULL;
  self->station = new_station (self, trace, error);
  if (self->station == NULL)
    return FALSE;
  if (self->replay != NULL)
    return pp_replay_take_over (self->replay, pp_station_get_bench (self->station, self->model), error);
  return self->trace_path == NULL
         || start_trace (self, pp_station_get_bench (self->station, self->model), error);
}

gboolean
pp_session_check_bench (const PpSession *self, GError **error)
{
  gboolean has_file = self->station_path != NULL;

  if (has_file ? self->virtual_unit != NULL : self->virtual_unit == NULL && self->replay_path == NULL)
    return pp_fail (error, PP_ERROR_INPUT, "Give either --station FILE or --virtual.");
  return !self->fast || !has_file || pp_fail (error, PP_ERROR_INPUT, "--fast goes with --virtual only.");
}

gboolean
pp_session_load (PpSession *self, GError **error)
{
  return pp_session_check_bench (self, error) && pp_session_load_model (self, error)
         && pp_session_load_station (self, error);
}

gboolean
pp_session_open_store (PpSession *self, GError **error)
{
  if (self->store_path == NULL)
    self->store_path = pp_store_default_path ();
  self->store = pp_store_open (self->store_path, PP_STORE_WRITE, error);
  return self->store != NULL;
}

void
pp_session_clear (PpSession *self)
{
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&self->store, pp_store_free);
  g_clear_pointer (&self->station, pp_station_free);
  g_clear_pointer (&self->replay, pp_replay_free);
  if (self->recorder != NULL && !pp_recorder_finish (g_steal_pointer (&self->recorder), &error))
    fprintf (stderr, "panelproof-cli: %s\n", error->message);
  g_clear_pointer (&self->model, pp_model_unref);
  g_free (self->model_name);
  g_free (self->station_path);
  g_free (self->virtual_unit);
  g_free (self->store_path);
  g_free (self->trace_path);
  g_free (self->replay_path);
}
