#include "app/cli/session.h"

#include "panels/catalog.h"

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

GOptionGroup *
pp_session_options (PpSession *self)
{
  const GOptionEntry entries[] = {
    PP_FLAG_OPTION ("fast", &self->fast, "Run the virtual bench faster than real time"),
    PP_TEXT_OPTION ("station", &self->station_path, "The station file of a bench", "FILE"),
    PP_TEXT_OPTION ("db", &self->store_path, "The results database", "FILE"),
    G_OPTION_ENTRY_NULL,
  };
  GOptionGroup *group = pp_session_unit_options (self);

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

gboolean
pp_session_load (PpSession *self, GError **error)
{
  if ((self->station_path == NULL) == (self->virtual_unit == NULL))
    return pp_fail (error, PP_ERROR_INPUT, "Give either --station FILE or --virtual.");
  if (self->fast && self->station_path != NULL)
    return pp_fail (error, PP_ERROR_INPUT, "--fast goes with --virtual only.");
  if (!pp_session_load_model (self, error))
    return FALSE;
  self->station = self->station_path != NULL ? pp_station_new_from_file (self->station_path, error)
                                             : pp_station_new_virtual (self->virtual_unit, self->fast, error);
  return self->station != NULL;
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
  g_clear_pointer (&self->store, pp_store_free);
  g_clear_pointer (&self->station, pp_station_free);
  g_clear_pointer (&self->model, pp_model_unref);
  g_free (self->model_name);
  g_free (self->station_path);
  g_free (self->virtual_unit);
  g_free (self->store_path);
}
