#include "app/cli/color/color.h"
#include "app/cli/verdicts.h"
#include "core/analysis/color-analysis.h"
#include "panels/catalog.h"

#include <stdio.h>

static void
print_json (const PpColorAnalysis *analysis, const PpModel *model, GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  if (model != NULL)
    {
      pp_json_add_text (builder, "model", model->name);
      pp_json_add_text (builder, "verdict", pp_verdict_name (analysis->verdict));
      pp_json_add_boolean (builder, "partial", analysis->partial);
    }
  if (analysis->reason != NULL)
    pp_json_add_text (builder, "reason", analysis->reason);
  pp_json_add_items (builder, analysis->items);
  pp_cli_print_json (builder, error);
}

static void
print_text (const PpColorAnalysis *analysis, const PpModel *model)
{
  const char *last_reason = NULL;

  pp_cli_print_items (analysis->items);
  for (guint i = 0; i < analysis->items->len; i++)
    {
      const PpItem *item = analysis->items->pdata[i];

      if (item->reason == NULL || g_strcmp0 (item->reason, last_reason) == 0)
        continue;
      printf ("%s%s: %s\n", last_reason == NULL ? "\n" : "", item->label, item->reason);
      last_reason = item->reason;
    }
  if (model != NULL)
    printf ("\n%s%s against %s\n", pp_verdict_name (analysis->verdict),
            analysis->partial && analysis->verdict == PP_VERDICT_PASS ? " (partial)" : "", model->name);
  fflush (stdout);
  if (analysis->reason != NULL)
    fprintf (stderr, "%s\n", analysis->reason);
}

PpExit
pp_command_analyze_color (PpCli *cli, GError **error)
{
  g_autofree char *model_name = NULL;
  const GOptionEntry options[] = {
    PP_TEXT_OPTION ("model", &model_name, "Judge by this model: its name, or a model file", "NAME"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_cli_parse (cli, options, NULL, 1, 1, error))
    return PP_EXIT_USAGE;

  g_autoptr (PpModel) model = model_name != NULL ? pp_catalog_load_model (model_name, error) : NULL;

  if (model_name != NULL && model == NULL)
    return PP_EXIT_USAGE;

  g_autoptr (PpColorAnalysis) analysis = pp_color_analysis_load (cli->argv[1], model, error);

  if (analysis == NULL)
    return PP_EXIT_USAGE;
  if (cli->json)
    print_json (analysis, model, error);
  else
    print_text (analysis, model);
  return analysis->has_verdict ? pp_cli_exit_for_verdict (analysis->verdict) : PP_EXIT_DONE;
}
