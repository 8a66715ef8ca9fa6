#include "panels/plan-file.h"

#include "core/text/text.h"

#include <string.h>

static GStrv
read_words (PpIniGroup *group, const char *key, int *line)
{
  const PpIniEntry *entry = pp_ini_get_entry (group, key);

  if (entry == NULL)
    return g_new0 (char *, 1);

  GStrv words = pp_ini_get_words (group, key);

  *line = entry->line;
  for (gsize i = 0; words[i] != NULL; i++)
    for (char *letter = words[i]; *letter != '\0'; letter++)
      *letter = *letter == '-' ? '_' : g_ascii_tolower (*letter);
  return words;
}

static char *
name_after_file (const char *path)
{
  char *name = g_filename_display_basename (path);
  char *dot = strrchr (name, '.');

  if (dot != NULL && dot != name)
    *dot = '\0';
  return name;
}

PpPlan *
pp_plan_file_read (PpIni *ini, GError **error)
{
  g_autoptr (PpPlan) plan = g_new0 (PpPlan, 1);
  PpIniGroup *group = pp_ini_find_group (ini, "plan");

  if (group == NULL || ini->groups->len > 1)
    {
      const PpIniGroup *last = ini->groups->len > 0 ? ini->groups->pdata[ini->groups->len - 1] : NULL;

      pp_text_fail (ini->path, last != NULL ? last->line : 1, error, "A plan file has one group, [plan].");
      return NULL;
    }
  plan->name = name_after_file (ini->path);
  plan->path = g_strdup (ini->path);
  plan->description = g_strdup (pp_ini_get_text (group, "description", ""));
  plan->items = read_words (group, "items", &plan->items_line);
  plan->without = read_words (group, "without", &plan->without_line);
  plan->stable_percent = 0.05;
  plan->stable_seconds = 30;
  if (!pp_ini_get_number (group, "stable-percent", 0.001, 20, &plan->stable_percent, error)
      || !pp_ini_get_number (group, "stable-seconds", 1, 3600, &plan->stable_seconds, error)
      || !pp_ini_get_int (group, "gray-levels", 2, 256, &plan->gray_levels, error)
      || !pp_ini_check_unknown_keys (group, error) || !pp_ini_require (group, "items", error))
    return NULL;
  return g_steal_pointer (&plan);
}

PpPlan *
pp_plan_file_load (const char *path, GError **error)
{
  g_autoptr (PpIni) ini = pp_ini_load (path, error);

  return ini != NULL ? pp_plan_file_read (ini, error) : NULL;
}
