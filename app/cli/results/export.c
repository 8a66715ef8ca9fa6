#include "app/cli/results/results.h"
#include "core/store/query.h"
#include "reports/json-export.h"

#include <stdio.h>

typedef struct
{
  PpJsonExport *json;
  GCancellable *cancellable;
  gint64 count;
} Export;

static gboolean
add_record (PpRecord *record, gpointer user_data, GError **error)
{
  Export *export = user_data;

  export->count++;
  return !g_cancellable_set_error_if_cancelled (export->cancellable, error)
         && pp_json_export_add (export->json, record, error);
}

static gboolean
write_export (const PpCli *cli, PpStore *store, const PpFilter *filter, const char *path, GError **error)
{
  g_autoptr (PpJsonExport) json = pp_json_export_open (path, error);
  g_autoptr (JsonBuilder) summary = pp_cli_begin_json ();
  Export export = { json, cli->cancellable, 0 };

  if (json == NULL || !pp_store_each_record (store, filter, add_record, &export, error)
      || !pp_json_export_finish (json, error))
    return FALSE;
  fprintf (stderr, "Exported %" G_GINT64_FORMAT " result(s) to %s.\n", export.count, path);
  pp_json_add_integer (summary, "count", export.count);
  pp_json_add_text (summary, "output", path);
  return !cli->json || g_str_equal (path, "-") || pp_cli_print_json (summary, error);
}

PpExit
pp_command_export (PpCli *cli, GError **error)
{
  g_autofree char *store_path = NULL;
  g_autofree char *format = NULL;
  g_autofree char *output = NULL;
  g_autofree char *model = NULL;
  g_autofree char *lot = NULL;
  g_autofree char *serial = NULL;
  g_autofree char *verdict = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("db", &store_path, "The results database", "FILE"),
    PP_TEXT_OPTION ("format", &format, "The kind of file", "json"),
    PP_TEXT_OPTION ("output", &output, "The file to write, or - for standard output", "PATH"),
    PP_TEXT_OPTION ("model", &model, "Only this model", "NAME"),
    PP_TEXT_OPTION ("lot", &lot, "Only this lot", "TEXT"),
    PP_TEXT_OPTION ("serial", &serial, "Only this serial", "TEXT"),
    PP_TEXT_OPTION ("verdict", &verdict, "Only PASS, FAIL, ERROR or ABORTED", "WORD"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 0, 0, error) || !pp_cli_require (format, "format", error)
      || !pp_cli_require (output, "output", error))
    return PP_EXIT_USAGE;
  if (store_path == NULL)
    store_path = pp_store_default_path ();

  g_autofree char *upper = verdict != NULL ? g_ascii_strup (verdict, -1) : NULL;

  if (g_ascii_strcasecmp (format, "json") != 0)
    pp_fail (error, PP_ERROR_INPUT, "--format is 'json', not '%s'.", format);
  else if (upper != NULL && !g_strv_contains (pp_verdict_names, upper))
    pp_fail (error, PP_ERROR_INPUT, "--verdict is PASS, FAIL, ERROR or ABORTED, not '%s'.", verdict);
  if (*error != NULL || !pp_cli_check_not_store (output, store_path, error))
    return PP_EXIT_USAGE;

  g_autoptr (PpStore) store = pp_store_open (store_path, PP_STORE_READ, error);

  if (store == NULL)
    return PP_EXIT_USAGE;
  write_export (cli, store, &(PpFilter){ model, lot, serial, verdict }, output, error);
  return PP_EXIT_DONE;
}
