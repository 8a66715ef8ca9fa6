#include "core/store/sync.h"

#include "app/cli/records/records.h"

#include <stdio.h>

static PpStore *
open_central (const PpCli *cli, const char *uri, const char *settings_path, GError **error)
{
  g_autoptr (PpSettings) settings =
    uri == NULL ? pp_records_load_settings (settings_path, error) : pp_settings_new ();
  const char *chosen = uri == NULL && settings != NULL ? settings->central_uri : uri;

  if (settings == NULL || !pp_cli_require (chosen, "to", error))
    return NULL;
  return pp_store_open_cancellable (chosen, PP_STORE_CENTRAL, cli->cancellable, error);
}

PpExit
pp_command_sync (PpCli *cli, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *uri = NULL;
  g_autofree char *settings_path = NULL;
  gboolean bare = FALSE;
  gboolean all = FALSE;
  const GOptionEntry options[] = {
    PP_STORE_OPTION (&path, "FILE"),
    PP_TEXT_OPTION ("to", &uri, "postgresql://user@host/database (default: from the settings)", "URI"),
    PP_FLAG_OPTION ("no-waveforms", &bare, "Leave the waveforms at the station"),
    PP_FLAG_OPTION ("all", &all, "Offer every record again; none arrives twice"),
    PP_SETTINGS_OPTION (&settings_path),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 0, 0, error))
    return PP_EXIT_USAGE;
  if (path != NULL && pp_store_is_central (path))
    {
      pp_fail (error, PP_ERROR_INPUT, "--db is a station's file here. The central database goes after --to.");
      return PP_EXIT_USAGE;
    }

  g_autoptr (PpStore) store = pp_records_open (cli, path, PP_STORE_READ, error);
  g_autoptr (PpStore) central = store != NULL ? open_central (cli, uri, settings_path, error) : NULL;
  g_autoptr (JsonBuilder) json = pp_cli_begin_json ();
  PpSyncFlags flags = (bare ? PP_SYNC_NO_WAVEFORMS : 0) | (all ? PP_SYNC_FROM_START : 0);
  PpSyncReport report;

  if (central == NULL || !pp_store_sync (store, central, flags, &report, error))
    return PP_EXIT_DONE;
  pp_json_add_integer (json, "sent", report.sent);
  pp_json_add_text (json, "to", pp_store_name (central));
  if (cli->json)
    pp_cli_print_json (json, error);
  else
    printf ("Sent %" G_GINT64_FORMAT " new result(s) to %s. None is waiting.\n", report.sent,
            pp_store_name (central));
  return PP_EXIT_DONE;
}
