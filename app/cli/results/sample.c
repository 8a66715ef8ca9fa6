#include "app/cli/results/sample.h"

static gboolean
load_file (PpSample *self, const char *path, GError **error)
{
  if (self->item != NULL || self->search.options.db != NULL || pp_search_has_filter (&self->search))
    return pp_fail (error, PP_ERROR_INPUT,
                    "--item, --db and the filters are for stored results. Leave them out with a file.");
  self->series = self->value_column != NULL
                   ? pp_series_read (path, self->value_column, self->subgroup_column, error)
                   : pp_series_read_study (path, error);
  return self->series != NULL;
}

static gboolean
load_stored (PpSample *self, const PpCli *cli, PpAttempts attempts, GError **error)
{
  PpSearch *search = &self->search;

  if (self->item == NULL || self->value_column != NULL || self->subgroup_column != NULL)
    return pp_fail (error, PP_ERROR_INPUT,
                    "Give either a file and its columns, or --item for stored results. See '%s --help'.",
                    g_get_prgname ());
  if (!pp_search_open (search, cli, error))
    return FALSE;
  if (search->filter.attempts == PP_ATTEMPTS_USUAL)
    search->filter.attempts = attempts;
  self->lot = pp_lot_load (search->store, &search->filter, &search->progress, error);
  self->series = self->lot != NULL ? (PpSeries *) pp_lot_find_series (self->lot, self->item, error) : NULL;
  return self->series != NULL;
}

gboolean
pp_sample_load (PpSample *self, const PpCli *cli, PpAttempts attempts, GError **error)
{
  if (!(cli->argc > 1 ? load_file (self, cli->argv[1], error) : load_stored (self, cli, attempts, error)))
    return FALSE;

  PpLimits *limits = &self->series->item->limits;

  return pp_cli_parse_number (self->min, "min", -1e100, 1e100, &limits->min, error)
         && pp_cli_parse_number (self->max, "max", -1e100, 1e100, &limits->max, error)
         && (!(limits->min >= limits->max)
             || pp_fail (error, PP_ERROR_INPUT, "The lower limit, %s, must be below the upper, %s.",
                         pp_number_short (limits->min).text, pp_number_short (limits->max).text));
}

void
pp_sample_clear (PpSample *self)
{
  char *texts[] = { self->item, self->min, self->max, self->plot, self->value_column, self->subgroup_column };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    g_free (texts[i]);
  if (self->lot != NULL)
    pp_lot_free (self->lot);
  else if (self->series != NULL)
    pp_series_free (self->series);
  pp_search_clear (&self->search);
}

void
pp_sample_introduce_lot (const PpLot *lot, PpAnswer *answer)
{
  g_auto (GStrv) caveats = pp_lot_list_caveats (lot);

  pp_answer_source (answer, lot->simulated);
  pp_json_add_text (answer->builder, "model", lot->model);
  pp_answer_line (answer, "%s", lot->model);
  pp_json_begin_list (answer->builder, "caveats");
  for (gsize i = 0; caveats[i] != NULL; i++)
    {
      json_builder_add_string_value (answer->builder, caveats[i]);
      pp_answer_line (answer, "%s", caveats[i]);
    }
  json_builder_end_array (answer->builder);
}

void
pp_sample_introduce (const PpSample *self, PpAnswer *answer)
{
  const PpItem *item = self->series->item;
  g_autofree char *limits = pp_item_format_limits (item);

  if (self->lot != NULL)
    pp_sample_introduce_lot (self->lot, answer);
  pp_json_add_text (answer->builder, "item", item->id);
  pp_answer_line (answer, "%s  %s %s", item->label, limits, pp_item_unit_symbol (item));
}
