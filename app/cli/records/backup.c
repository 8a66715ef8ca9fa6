#include "core/store/backup.h"

#include "app/cli/records/records.h"
#include "core/store/verify.h"

#include <stdio.h>

PpExit
pp_command_backup (PpCli *cli, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *output = NULL;
  const GOptionEntry options[] = {
    PP_STORE_OPTION (&path, "FILE"),
    PP_TEXT_OPTION ("output", &output, "The copy; an earlier backup of this database is replaced", "FILE"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 0, 0, error) || !pp_cli_require (output, "output", error))
    return PP_EXIT_USAGE;

  g_autoptr (PpStore) store = pp_records_open (cli, path, PP_STORE_READ, error);
  g_autoptr (JsonBuilder) json = pp_cli_begin_json ();

  if (store == NULL || !pp_store_back_up (store, output, error))
    return PP_EXIT_DONE;
  pp_json_add_text (json, "output", output);
  if (cli->json)
    pp_cli_print_json (json, error);
  else
    printf ("Copied %s to %s.\n", pp_store_name (store), output);
  return PP_EXIT_DONE;
}

static gboolean
check_intact (PpStore *backup, GError **error)
{
  g_autoptr (PpVerification) result = pp_store_verify (backup, &(PpWitnesses){ 0 }, error);

  return result != NULL
         && (result->n_findings == 0
             || pp_fail (error, PP_ERROR_INPUT,
                         "The backup %s is not intact; 'panelproof-cli verify' says why. Take another, or "
                         "give --force.",
                         pp_store_name (backup)));
}

PpExit
pp_command_restore (PpCli *cli, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *kept_path = NULL;
  gboolean force = FALSE;
  const GOptionEntry options[] = {
    PP_STORE_OPTION (&path, "FILE"),
    PP_FLAG_OPTION ("force", &force, "Take a backup that does not verify"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 1, 1, error))
    return PP_EXIT_USAGE;
  if (path == NULL)
    path = pp_store_default_path ();

  g_autoptr (PpStore) backup = pp_records_open (cli, cli->argv[1], PP_STORE_READ, error);
  g_autoptr (JsonBuilder) json = pp_cli_begin_json ();

  if (backup == NULL || (!force && !pp_store_is_central (cli->argv[1]) && !check_intact (backup, error))
      || !pp_store_restore (backup, path, &kept_path, error))
    return PP_EXIT_DONE;
  pp_json_add_text (json, "restored", path);
  pp_json_add_text (json, "former", kept_path);
  if (cli->json)
    pp_cli_print_json (json, error);
  else
    printf ("Restored %s from %s.\n", path, pp_store_name (backup));
  if (kept_path != NULL)
    fprintf (stderr, "The former database, with any records newer than the backup, is now %s.\n", kept_path);
  return PP_EXIT_DONE;
}
