#include "core/store/verify.h"

#include "app/cli/records/records.h"

#include <stdio.h>

static void
print_json (const PpVerification *result, GError **error)
{
  g_autoptr (JsonBuilder) json = pp_cli_begin_json ();

  pp_json_add_boolean (json, "intact", result->n_findings == 0);
  pp_json_add_integer (json, "records", result->records);
  pp_json_add_integer (json, "without_waveforms", result->bare);
  if (result->witnessed >= 0)
    pp_json_add_integer (json, "witnessed", result->witnessed);
  pp_json_add_text (json, "head", result->head);
  pp_json_add_integer (json, "finding_count", result->n_findings);
  pp_json_begin_list (json, "findings");
  for (guint i = 0; i < result->findings->len; i++)
    {
      const PpFinding *finding = result->findings->pdata[i];

      json_builder_begin_object (json);
      pp_json_add_text (json, "kind", finding->kind);
      pp_json_add_text (json, "uuid", finding->uuid);
      pp_json_add_text (json, "serial", finding->serial);
      pp_json_add_text (json, "text", finding->text);
      json_builder_end_object (json);
    }
  json_builder_end_array (json);
  pp_cli_print_json (json, error);
}

static void
print_text (const PpVerification *result)
{
  for (guint i = 0; i < result->findings->len; i++)
    {
      const PpFinding *finding = result->findings->pdata[i];

      if (finding->serial != NULL)
        printf ("%s ", finding->serial);
      if (finding->uuid != NULL)
        printf ("(%s): ", finding->uuid);
      puts (finding->text);
    }
  if (result->n_findings > 0)
    {
      printf ("NOT INTACT: %" G_GINT64_FORMAT " finding(s) in %" G_GINT64_FORMAT " record(s).\n",
              result->n_findings, result->records);
      return;
    }
  printf ("Intact: %" G_GINT64_FORMAT " record(s), %" G_GINT64_FORMAT " of them without their waveforms.\n",
          result->records, result->bare);
  if (result->witnessed >= 0)
    printf ("The central database vouches for %" G_GINT64_FORMAT " of them.\n", result->witnessed);
  if (result->head != NULL)
    printf ("Head: %s\n", result->head);
}

PpExit
pp_command_verify (PpCli *cli, GError **error)
{
  g_autofree char *location = NULL;
  g_autofree char *given_head = NULL;
  g_autofree char *uri = NULL;
  const GOptionEntry options[] = {
    PP_STORE_OPTION (&location, "FILE|URI"),
    PP_TEXT_OPTION ("head", &given_head, "A head that an earlier check printed, which must still be there",
                    "HASH"),
    PP_TEXT_OPTION ("against", &uri, "Also compare the chain with the central database's copy", "URI"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 0, 0, error))
    return PP_EXIT_USAGE;

  g_autofree char *head = given_head != NULL ? g_strstrip (g_ascii_strdown (given_head, -1)) : NULL;

  if (head != NULL && !g_regex_match_simple ("^[0-9a-f]{64}$", head, G_REGEX_RAW, 0))
    pp_fail (error, PP_ERROR_INPUT, "--head needs the 64 hexadecimal digits that 'verify' printed.");
  else if (uri != NULL
           && (!pp_store_is_central (uri) || (location != NULL && pp_store_is_central (location))))
    pp_fail (error, PP_ERROR_INPUT, "--against takes a postgresql:// URI, and --db a station's file.");
  if (*error != NULL)
    return PP_EXIT_USAGE;

  g_autoptr (PpStore) store = pp_records_open (cli, location, PP_STORE_READ, error);
  g_autoptr (PpStore) central =
    store != NULL && uri != NULL ? pp_records_open (cli, uri, PP_STORE_READ, error) : NULL;
  g_autoptr (PpVerification) result =
    *error == NULL ? pp_store_verify (store, &(PpWitnesses){ head, central }, error) : NULL;

  if (result == NULL)
    return PP_EXIT_DONE;
  if (cli->json)
    print_json (result, error);
  else
    print_text (result);
  return result->n_findings == 0 ? PP_EXIT_DONE : PP_EXIT_FAIL;
}
