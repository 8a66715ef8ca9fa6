#include "app/cli/records/records.h"
#include "core/factory/delivery.h"
#include "reports/json/hooks.h"

#include <stdio.h>

PpExit
pp_command_deliver (PpCli *cli, GError **error)
{
  g_autofree char *path = NULL;
  g_autofree char *settings_path = NULL;
  const GOptionEntry options[] = { PP_STORE_OPTION (&path, "FILE"), PP_SETTINGS_OPTION (&settings_path),
                                   G_OPTION_ENTRY_NULL };

  if (!pp_cli_parse (cli, options, NULL, 0, 0, error))
    return PP_EXIT_USAGE;

  g_autoptr (PpSettings) settings = pp_records_load_settings (settings_path, error);

  if (settings != NULL && settings->after_command == NULL)
    pp_fail (error, PP_ERROR_INPUT, "The settings have no after-command to deliver to.");
  if (*error != NULL)
    return PP_EXIT_USAGE;

  g_autoptr (PpStore) store = pp_records_open (cli, path, PP_STORE_WRITE, error);
  g_autoptr (JsonBuilder) json = pp_cli_begin_json ();
  PpDeliveryCount count = { 0 };

  if (store == NULL
      || !pp_deliver_results (settings, pp_store_name (store), &pp_json_hook_codec, &count, cli->cancellable,
                              error))
    {
      if (count.waiting > 0)
        g_prefix_error (error, "%" G_GINT64_FORMAT " result(s) still wait. ", count.waiting);
      return PP_EXIT_DONE;
    }
  pp_json_add_integer (json, "delivered", count.delivered);
  if (cli->json)
    pp_cli_print_json (json, error);
  else
    printf ("Delivered %" G_GINT64_FORMAT " result(s).\n", count.delivered);
  return PP_EXIT_DONE;
}
