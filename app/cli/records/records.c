#include "app/cli/records/records.h"

const PpCommand pp_records_commands[] = {
  { "sync", "", "Forward results to the central database", pp_command_sync },
  { "deliver", "", "Hand waiting results to the after-command", pp_command_deliver },
  { "verify", "", "Find records that were edited or removed", pp_command_verify },
  { "backup", "", "Copy the results database while tests go on", pp_command_backup },
  { "restore", "BACKUP", "Put a backup in the results database's place", pp_command_restore },
  { "prune", "", "Drop old waveforms, and keep every figure", pp_command_prune },
  { NULL },
};

PpStore *
pp_records_open (const PpCli *cli, const char *location, PpStoreMode mode, GError **error)
{
  g_autofree char *chosen = location != NULL ? g_strdup (location) : pp_store_default_path ();
  gboolean missing = !pp_store_is_central (chosen) && !g_file_test (chosen, G_FILE_TEST_IS_REGULAR);
  PpStore *store =
    pp_store_open_cancellable (chosen, missing ? PP_STORE_READ : mode, cli->cancellable, error);

  if (store == NULL && (missing || g_error_matches (*error, PP_ERROR, PP_ERROR_UNSUPPORTED)))
    (*error)->code = PP_ERROR_INPUT;
  return store;
}

PpSettings *
pp_records_load_settings (const char *path, GError **error)
{
  if (path == NULL || g_file_test (path, G_FILE_TEST_EXISTS))
    return pp_settings_load (path, error);
  pp_fail (error, PP_ERROR_INPUT, "There is no settings file %s. Check the path.", path);
  return NULL;
}
