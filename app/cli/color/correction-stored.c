/* The commands that move stored corrections in and out. */
#include "app/cli/color/color.h"
#include "app/cli/color/corrections.h"
#include "core/color/files/ccmx.h"

typedef struct
{
  PpSession session;
  char *probe;
  GPtrArray *stored; /* PpProbeCorrection */
} Request;

static void
clear_request (Request *self)
{
  pp_session_clear (&self->session);
  g_free (self->probe);
  g_clear_pointer (&self->stored, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Request, clear_request)

static gboolean
parse (PpCli *cli, Request *self, int n_operands, GError **error)
{
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("probe", &self->probe, "The meter's name in the station file", "NAME"),
    G_OPTION_ENTRY_NULL,
  };

  return pp_cli_parse (cli, options, pp_session_options (&self->session), n_operands, n_operands, error);
}

static gboolean
load_stored (Request *self, GError **error)
{
  if (!pp_session_load (&self->session, error) || !pp_session_open_store (&self->session, error))
    return FALSE;

  PpScope scope = pp_corrections_scope (&self->session);

  self->stored = pp_store_list_corrections (self->session.store, &scope, error);
  return self->stored != NULL;
}

/* The probe may since have left the station file. Leaves only its correction in `stored`. */
static const PpProbeCorrection *
load_one (Request *self, GError **error)
{
  if (!pp_cli_require (self->probe, "probe", error) || !load_stored (self, error))
    return NULL;

  const PpProbeCorrection *found = pp_probe_correction_find (self->stored, self->probe);

  for (guint i = self->stored->len; i-- > 0;)
    if (self->stored->pdata[i] != found)
      g_ptr_array_remove_index (self->stored, i);
  if (found == NULL)
    pp_fail (error, PP_ERROR_INPUT, "Probe '%s' has no correction for %s on station '%s'.", self->probe,
             self->session.model->name, pp_station_get_name (self->session.station));
  return found;
}

PpExit
pp_command_correction_import (PpCli *cli, GError **error)
{
  g_auto (Request) request = { 0 };
  g_autoptr (PpCcmx) ccmx = parse (cli, &request, 1, error) ? pp_ccmx_load (cli->argv[1], error) : NULL;

  if (ccmx == NULL || !pp_corrections_open_for_probe (&request.session, request.probe, error))
    return PP_EXIT_DONE;

  g_autofree char *name = g_filename_display_basename (cli->argv[1]);
  g_autofree char *source =
    g_strdup_printf ("imported from %s%s%s", name, ccmx->description != NULL ? ": " : "",
                     ccmx->description != NULL ? ccmx->description : "");

  pp_corrections_store (cli, &request.session,
                        pp_probe_correction_new (request.probe, "", source, ccmx->correction), error);
  return PP_EXIT_DONE;
}

PpExit
pp_command_correction_export (PpCli *cli, GError **error)
{
  g_auto (Request) request = { 0 };
  const PpProbeCorrection *correction = parse (cli, &request, 1, error) ? load_one (&request, error) : NULL;

  if (correction == NULL || !pp_cli_check_not_store (cli->argv[1], request.session.store_path, error))
    return PP_EXIT_DONE;

  PpScope scope = pp_corrections_scope (&request.session);
  g_autofree char *description = g_strdup_printf ("%sProbe '%s' on %s", scope.simulated ? "SIMULATED: " : "",
                                                  correction->probe, scope.station);
  const PpCcmx ccmx = {
    .correction = correction->matrix,
    .description = description,
    .instrument = correction->identity,
    .display = request.session.model->name,
    .reference = correction->source,
  };

  if (pp_ccmx_save (&ccmx, cli->argv[1], error))
    pp_corrections_print (cli, &request.session, request.stored, error);
  return PP_EXIT_DONE;
}

PpExit
pp_command_correction_list (PpCli *cli, GError **error)
{
  g_auto (Request) request = { 0 };

  if (parse (cli, &request, 0, error)
      && (request.probe != NULL ? load_one (&request, error) != NULL : load_stored (&request, error)))
    pp_corrections_print (cli, &request.session, request.stored, error);
  return PP_EXIT_DONE;
}

PpExit
pp_command_correction_remove (PpCli *cli, GError **error)
{
  g_auto (Request) request = { 0 };
  const PpProbeCorrection *correction = parse (cli, &request, 0, error) ? load_one (&request, error) : NULL;

  if (correction != NULL)
    pp_corrections_store (cli, &request.session, pp_probe_correction_new_removal (correction), error);
  return PP_EXIT_DONE;
}
