#include "app/cli/testing/testing.h"
#include "core/items/method.h"
#include "panels/catalog.h"

#include <stdio.h>

static void
add_identity (JsonBuilder *builder, const PpModel *model)
{
  pp_json_add_text (builder, "name", model->name);
  pp_json_add_text (builder, "maker", model->maker);
  pp_json_add_text (builder, "kind", model->kind);
  pp_json_add_text (builder, "file", model->path);
  pp_json_begin_list (builder, "items");
  for (guint i = 0; i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      json_builder_begin_object (builder);
      pp_json_add_text (builder, "id", spec->id);
      pp_json_add_text (builder, "label", spec->label);
      pp_json_add_text (builder, "method", spec->method->name);
      pp_json_add_text (builder, "unit", spec->unit);
      pp_json_add_number (builder, "min", spec->limits.min);
      pp_json_add_number (builder, "typical", spec->limits.typical);
      pp_json_add_number (builder, "max", spec->limits.max);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

static gboolean
print_model_json (const PpModel *model, GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  add_identity (builder, model);
  pp_json_begin_list (builder, "facts");
  for (guint i = 0; i < model->facts->len; i++)
    {
      const PpFact *fact = model->facts->pdata[i];

      json_builder_begin_object (builder);
      pp_json_add_text (builder, "group", fact->group);
      pp_json_add_text (builder, "key", fact->key);
      pp_json_add_text (builder, "value", fact->value);
      pp_json_add_boolean (builder, "assumed", fact->assumed != NULL);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
  return pp_cli_print_json (builder, error);
}

static void
print_model (const PpModel *model)
{
  const char *group = "";

  printf ("%s (%s)\n", model->name, model->path);
  for (guint i = 0; i < model->facts->len; i++)
    {
      const PpFact *fact = model->facts->pdata[i];

      if (!g_str_equal (group, fact->group))
        printf ("\n%s\n", fact->group);
      group = fact->group;
      printf ("  ");
      pp_cli_print_padded (fact->key, 28);
      if (fact->assumed == NULL)
        printf ("%s\n", fact->value);
      else
        printf ("%s  (assumed%s%s)\n", fact->value, fact->assumed[0] != '\0' ? ": " : "", fact->assumed);
    }
}

static gboolean
print_list_json (const GPtrArray *models, const GPtrArray *plans, const GPtrArray *problems, GError **error)
{
  g_autoptr (JsonBuilder) builder = pp_cli_begin_json ();

  pp_json_begin_list (builder, "models");
  for (guint i = 0; i < models->len; i++)
    {
      add_identity (json_builder_begin_object (builder), models->pdata[i]);
      json_builder_end_object (builder);
    }
  pp_json_begin_list (json_builder_end_array (builder), "plans");
  for (guint i = 0; i < plans->len; i++)
    {
      const PpPlan *plan = plans->pdata[i];

      pp_json_add_text (json_builder_begin_object (builder), "name", plan->name);
      pp_json_add_text (builder, "description", plan->description);
      json_builder_end_object (builder);
    }
  pp_json_begin_list (json_builder_end_array (builder), "problems");
  for (guint i = 0; i < problems->len; i++)
    json_builder_add_string_value (builder, problems->pdata[i]);
  json_builder_end_array (builder);
  return pp_cli_print_json (builder, error);
}

static void
print_list (const GPtrArray *models, const GPtrArray *plans)
{
  g_autofree char *folder = pp_catalog_user_models_folder ();

  for (guint i = 0; i < models->len; i++)
    {
      const PpModel *model = models->pdata[i];

      pp_cli_print_padded (model->name, 16);
      pp_cli_print_padded (model->maker, 12);
      pp_cli_print_padded (model->kind, 13);
      printf ("%s x %s mm\n", pp_number_fixed (model->geometry.width_mm, 0).text,
              pp_number_fixed (model->geometry.height_mm, 0).text);
    }
  printf ("\nPlans\n");
  for (guint i = 0; i < plans->len; i++)
    {
      const PpPlan *plan = plans->pdata[i];

      pp_cli_print_padded (plan->name, 16);
      printf ("%s\n", plan->description);
    }
  printf ("\nYour own model files go in %s\n", folder);
}

static PpExit
list_all (const PpCli *cli, GError **error)
{
  g_autoptr (GPtrArray) problems = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) models = pp_catalog_list_models (problems);
  g_autoptr (GPtrArray) plans = pp_catalog_list_plans (problems);

  if (!cli->json)
    print_list (models, plans);
  else if (!print_list_json (models, plans, problems, error))
    return PP_EXIT_ERROR;
  for (guint i = 0; i < problems->len; i++)
    fprintf (stderr, "panelproof-cli: %s\n", (const char *) problems->pdata[i]);
  return problems->len > 0 ? PP_EXIT_USAGE : PP_EXIT_DONE;
}

PpExit
pp_command_models (PpCli *cli, GError **error)
{
  const GOptionEntry options[] = { G_OPTION_ENTRY_NULL };

  if (!pp_cli_parse (cli, options, NULL, 0, 1, error))
    return PP_EXIT_USAGE;
  if (cli->argc == 1)
    return list_all (cli, error);

  g_autoptr (PpModel) model = pp_catalog_load_model (cli->argv[1], error);

  if (model == NULL)
    return PP_EXIT_USAGE;
  if (cli->json)
    print_model_json (model, error);
  else
    print_model (model);
  return PP_EXIT_DONE;
}
