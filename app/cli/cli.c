#include "app/cli/cli.h"

#include <sys/stat.h>

gboolean
pp_cli_parse (PpCli *self, const GOptionEntry *options, GOptionGroup *group, int min_operands,
              int max_operands, GError **error)
{
  const GOptionEntry common[] = { PP_FLAG_OPTION ("json", &self->json, "Print one JSON object"),
                                  G_OPTION_ENTRY_NULL };
  g_autoptr (GOptionContext) context = g_option_context_new (self->operands);
  g_autoptr (GError) parse_error = NULL;
  g_autofree char *program = g_strconcat ("panelproof-cli ", self->name, NULL);

  g_set_prgname (program);
  g_option_context_set_summary (context, self->summary);
  if (group != NULL)
    g_option_context_set_main_group (context, group);
  g_option_context_add_main_entries (context, options, NULL);
  g_option_context_add_main_entries (context, common, NULL);
  if (!g_option_context_parse (context, &self->argc, &self->argv, &parse_error))
    return pp_fail (error, PP_ERROR_INPUT, "%s. See '%s --help'.", parse_error->message, program);
  if (self->argc - 1 > max_operands)
    return pp_fail (error, PP_ERROR_INPUT, "Unexpected '%s'. See '%s --help'.", self->argv[max_operands + 1],
                    program);
  return self->argc - 1 >= min_operands
         || pp_fail (error, PP_ERROR_INPUT, "Missing %s. See '%s --help'.", self->operands, program);
}

gboolean
pp_cli_require (const char *value, const char *option, GError **error)
{
  return value != NULL
         || pp_fail (error, PP_ERROR_INPUT, "Missing --%s. See '%s --help'.", option, g_get_prgname ());
}

gboolean
pp_cli_parse_number (const char *text, const char *option, double min, double max, double *number,
                     GError **error)
{
  return text == NULL || (pp_number_parse (text, number) && *number >= min && *number <= max)
         || pp_fail (error, PP_ERROR_INPUT, "--%s needs a number from %s to %s, not '%s'.", option,
                     pp_number_short (min).text, pp_number_short (max).text, text);
}

gboolean
pp_cli_choose (const char *word, const char *option, const char *const *choices, int *index, GError **error)
{
  if (word == NULL)
    return TRUE;
  for (*index = 0; choices[*index] != NULL; ++*index)
    if (g_ascii_strcasecmp (word, choices[*index]) == 0)
      return TRUE;

  g_autofree char *list = g_strjoinv (", ", (char **) choices);

  return pp_fail (error, PP_ERROR_INPUT, "%s cannot be '%s'. Choose from: %s.", option, word, list);
}

gboolean
pp_cli_parse_count (const char *text, const char *option, guint min, guint max, guint *count, GError **error)
{
  guint64 number = *count;

  if (text != NULL && !g_ascii_string_to_unsigned (text, 10, min, max, &number, NULL))
    return pp_fail (error, PP_ERROR_INPUT, "--%s needs a whole number from %u to %u, not '%s'.", option, min,
                    max, text);
  *count = (guint) number;
  return TRUE;
}

gboolean
pp_cli_check_not_store (const char *path, const char *store_path, GError **error)
{
  struct stat output;
  struct stat store;

  if (path != NULL && stat (path, &output) == 0 && stat (store_path, &store) == 0
      && output.st_dev == store.st_dev && output.st_ino == store.st_ino)
    return pp_fail (error, PP_ERROR_INPUT, "%s is the results database itself. Write to another file.", path);
  return TRUE;
}
