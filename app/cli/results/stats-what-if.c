#include "app/cli/results/answer.h"
#include "app/cli/results/results.h"
#include "app/cli/results/search.h"
#include "core/statistics/what-if.h"
#include "panels/catalog.h"

#include <math.h>

#define MAX_LISTED_UNITS 20

static gboolean
parse_side (const char *text, double *limit)
{
  *limit = NAN;
  return *text == '\0' || pp_number_parse (text, limit);
}

/* Cuts `text` after the id, which the entry then borrows. */
static gboolean
add_limit (GArray *limits, char *text, GError **error)
{
  char *equals = strchr (text, '=');
  g_auto (GStrv) sides = g_strsplit (equals != NULL ? equals + 1 : "", ":", -1);
  PpTrialLimits trial = { text };

  if (equals == NULL || g_strv_length (sides) != 2 || !parse_side (sides[0], &trial.min)
      || !parse_side (sides[1], &trial.max))
    return pp_fail (error, PP_ERROR_INPUT,
                    "Write --limit as ID=MIN:MAX, with a side empty for no limit, not '%s'.", text);
  *equals = '\0';
  g_array_append_val (limits, trial);
  return TRUE;
}

static void
add_yield (PpAnswer *answer, const char *key, const char *title, const PpYield *yield)
{
  pp_answer_line (answer, "%s", title);
  json_builder_begin_object (json_builder_set_member_name (answer->builder, key));
  pp_answer_yield (answer, yield);
  json_builder_end_object (answer->builder);
  pp_answer_line (answer, " ");
}

static void
add_changes (PpAnswer *answer, const PpWhatIf *outcome)
{
  pp_json_begin_list (answer->builder, "items");
  for (guint i = 0; i < outcome->items->len; i++)
    {
      const PpWhatIfItem *item = &g_array_index (outcome->items, PpWhatIfItem, i);

      json_builder_begin_object (answer->builder);
      pp_json_add_text (answer->builder, "id", item->item_id);
      pp_json_add_number (answer->builder, "min", item->after.min);
      pp_json_add_number (answer->builder, "max", item->after.max);
      pp_json_add_integer (answer->builder, "failed_before", item->failed_before);
      pp_json_add_integer (answer->builder, "failed_after", item->failed_after);
      json_builder_end_object (answer->builder);
      if (item->failed_before != item->failed_after)
        pp_answer_line (answer, "%s: first attempts that fail go from %u to %u", item->label,
                        item->failed_before, item->failed_after);
    }
  json_builder_end_array (answer->builder);
  pp_json_begin_list (answer->builder, "changed");
  for (guint i = 0; i < outcome->units->len; i++)
    {
      const PpWhatIfUnit *unit = &g_array_index (outcome->units, PpWhatIfUnit, i);

      json_builder_begin_object (answer->builder);
      pp_json_add_text (answer->builder, "serial", unit->serial);
      pp_json_add_text (answer->builder, "before", pp_verdict_name (unit->before));
      pp_json_add_text (answer->builder, "after", pp_verdict_name (unit->after));
      json_builder_end_object (answer->builder);
      if (i < MAX_LISTED_UNITS)
        pp_answer_line (answer, "%s: %s, then %s", unit->serial, pp_verdict_name (unit->before),
                        pp_verdict_name (unit->after));
    }
  json_builder_end_array (answer->builder);
  if (outcome->units->len > MAX_LISTED_UNITS)
    pp_answer_line (answer, "and %u more, which --json lists", outcome->units->len - MAX_LISTED_UNITS);
}

static void
print_outcome (const PpCli *cli, const PpWhatIf *outcome, GError **error)
{
  g_auto (PpAnswer) answer = pp_answer_begin (cli);
  const PpFigure figures[] = { { "newly_failed", "Units that would now fail", outcome->newly_failed },
                               { "newly_passed", "Units that would now pass", outcome->newly_passed },
                               { "undecided", "Units that would need a retest", outcome->undecided } };

  pp_answer_source (&answer, outcome->before.simulated);
  add_yield (&answer, "before", "As judged", &outcome->before);
  add_yield (&answer, "after", "Under the other limits", &outcome->after);
  pp_answer_figures (&answer, figures, G_N_ELEMENTS (figures), NULL);
  add_changes (&answer, outcome);
  pp_answer_print (&answer, error);
}

PpExit
pp_command_stats_what_if (PpCli *cli, GError **error)
{
  g_auto (PpSearch) search = { 0 };
  g_auto (GStrv) texts = NULL;
  g_autofree char *model_name = NULL;
  g_autoptr (GArray) limits = g_array_new (FALSE, FALSE, sizeof (PpTrialLimits));
  const GOptionEntry options[] = {
    { "limit", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &texts,
      "An item's limits, as luminance=850: ; may be repeated", "ID=MIN:MAX" },
    PP_TEXT_OPTION ("limits", &model_name, "Take all limits from this model or model file", "NAME"),
    G_OPTION_ENTRY_NULL,
  };

  if (!pp_search_parse (&search, cli, options, 0, 0, error)
      || ((texts == NULL) == (model_name == NULL)
          && !pp_fail (error, PP_ERROR_INPUT, "Give either --limit or --limits.")))
    return PP_EXIT_USAGE;
  for (gsize i = 0; texts != NULL && texts[i] != NULL; i++)
    if (!add_limit (limits, texts[i], error))
      return PP_EXIT_USAGE;

  g_autoptr (PpModel) model = model_name != NULL ? pp_catalog_load_model (model_name, error) : NULL;

  if (*error != NULL || !pp_search_open (&search, cli, error))
    return PP_EXIT_DONE;
  for (guint i = 0; model != NULL && i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      g_array_append_vals (
        limits, &(PpTrialLimits){ spec->id, spec->limits.min, spec->limits.max, .optional = TRUE }, 1);
    }

  g_autoptr (PpWhatIf) outcome =
    pp_what_if_judge (search.store, &search.filter, limits, &search.progress, error);

  if (outcome != NULL)
    print_outcome (cli, outcome, error);
  return PP_EXIT_DONE;
}
