#include "app/cli/verdicts.h"

#include "core/record/verdict.h"

#include <stdio.h>

PpExit
pp_cli_exit_for_verdict (PpVerdict verdict)
{
  static const PpExit statuses[] = {
    [PP_VERDICT_PASS] = PP_EXIT_DONE,
    [PP_VERDICT_FAIL] = PP_EXIT_FAIL,
    [PP_VERDICT_ERROR] = PP_EXIT_ERROR,
    [PP_VERDICT_ABORTED] = PP_EXIT_ABORTED,
  };

  return statuses[verdict];
}

void
pp_cli_print_items (const GPtrArray *items)
{
  for (guint i = 0; i < items->len; i++)
    {
      const PpItem *item = items->pdata[i];
      g_autofree char *value = pp_item_format_value (item);
      g_autofree char *figure =
        g_strjoin (" ", value, item->reason == NULL ? pp_item_unit_symbol (item) : "", NULL);
      g_autofree char *limits = pp_item_format_limits (item);

      pp_cli_print_padded (item->label, 27);
      pp_cli_print_padded (figure, 16);
      pp_cli_print_padded (limits, 17);
      printf ("%s%s%s%s\n", pp_item_verdict_name (item->verdict), item->marginal ? " (marginal)" : "",
              item->detail != NULL ? "  " : "", item->detail != NULL ? item->detail : "");
    }
}

PpExit
pp_cli_present_items (const PpCli *cli, const GPtrArray *items, const char *subject, gboolean simulated,
                      GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();
  PpVerdict verdict = pp_verdict_decide (items, FALSE, FALSE);

  pp_json_add_text (builder, "verdict", pp_verdict_name (verdict));
  pp_json_add_boolean (builder, "simulated", simulated);
  pp_json_add_items (builder, items);
  if (cli->json)
    return pp_cli_print_json (builder, error) ? pp_cli_exit_for_verdict (verdict) : PP_EXIT_ERROR;
  pp_cli_print_items (items);
  for (guint i = 0; i < items->len; i++)
    {
      const PpItem *item = items->pdata[i];

      if (item->reason != NULL)
        printf ("%s: %s\n", item->label, item->reason);
    }
  printf ("\n%s%s against %s\n", pp_verdict_name (verdict), simulated ? " (SIMULATED)" : "", subject);
  return pp_cli_exit_for_verdict (verdict);
}

static void
print_reasons (const PpRecord *record)
{
  g_autoptr (GHashTable) printed = g_hash_table_new (g_str_hash, g_str_equal);

  if (record->reason != NULL && g_hash_table_add (printed, record->reason))
    fprintf (stderr, "%s\n", record->reason);
  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (item->reason != NULL && g_hash_table_add (printed, item->reason))
        fprintf (stderr, "%s: %s\n", item->label, item->reason);
    }
}

static void
print_record (const PpRecord *record)
{
  printf ("%s  %s  plan %s", record->model, record->serial, record->plan);
  if (record->attempt > 1)
    printf ("  attempt %d", record->attempt);
  printf ("\n\n");
  pp_cli_print_items (record->items);
  printf ("\n");
  for (guint i = 0; i < record->notes->len; i++)
    {
      const PpNote *note = record->notes->pdata[i];

      if (note->kind == PP_NOTE_NOT_TESTED || note->kind == PP_NOTE_WARNING)
        printf ("%s: %s\n", note->kind == PP_NOTE_WARNING ? "Warning" : "Not tested", note->text);
    }
  printf ("%s%s%s in %s s\n", pp_verdict_name (record->verdict),
          record->partial && record->verdict == PP_VERDICT_PASS ? " (partial)" : "",
          record->simulated ? " (SIMULATED)" : "", pp_number_fixed (record->seconds, 1).text);
}

PpExit
pp_cli_present_record (const PpCli *cli, const PpRecord *record, GError **error)
{
  g_autoptr (JsonNode) json = cli->json ? pp_json_from_record (record) : NULL;

  if (cli->json)
    pp_json_print (json, error);
  else
    print_record (record);
  fflush (stdout);
  print_reasons (record);
  return pp_cli_exit_for_verdict (record->verdict);
}
