#include "panels/catalog.h"

#include "core/base/error.h"
#include "core/base/installation.h"
#include "core/text/text.h"
#include "panels/model-file.h"
#include "panels/plan-file.h"

#include <string.h>

/* Models and plans are found in the same way. */
typedef struct
{
  const char *noun;
  const char *folder;
  gpointer (*load) (const char *path, GError **error);
  GDestroyNotify free;
  gsize name_offset;
} Shelf;

static gpointer
load_model (const char *path, GError **error)
{
  return pp_model_file_load (path, error);
}

static gpointer
load_plan (const char *path, GError **error)
{
  return pp_plan_file_load (path, error);
}

static const Shelf models = { "model", "models", load_model, (GDestroyNotify) pp_model_unref,
                              G_STRUCT_OFFSET (PpModel, name) };
static const Shelf plans = { "plan", "plans", load_plan, (GDestroyNotify) pp_plan_free,
                             G_STRUCT_OFFSET (PpPlan, name) };

static char *
user_folder (const Shelf *shelf)
{
  return g_build_filename (g_get_user_config_dir (), "panelproof", shelf->folder, NULL);
}

char *
pp_catalog_user_models_folder (void)
{
  return user_folder (&models);
}

static char *
installed_folder (const Shelf *shelf)
{
  g_autofree char *relative = g_build_filename (PP_DATA_FOLDER, shelf->folder, NULL);

  return pp_installation_find_folder (relative);
}

static const char *
name_of (const Shelf *shelf, gconstpointer entry)
{
  return G_STRUCT_MEMBER (char *, entry, shelf->name_offset);
}

static gpointer
find_named (const Shelf *shelf, const GPtrArray *entries, const char *name, guint *index)
{
  for (*index = 0; *index < entries->len; (*index)++)
    if (g_ascii_strcasecmp (name_of (shelf, entries->pdata[*index]), name) == 0)
      return entries->pdata[*index];
  return NULL;
}

static gboolean
is_ini_file (const char *file_name)
{
  gsize length = strlen (file_name);

  return file_name[0] != '.' && length > 4 && g_ascii_strcasecmp (file_name + length - 4, ".ini") == 0;
}

static gboolean
file_mentions (const char *path, const char *name)
{
  g_autofree char *text = pp_text_load (path, PP_MIB (1), NULL);
  g_autofree char *file_name = g_path_get_basename (path);

  return text == NULL || strcasestr (file_name, name) != NULL || strcasestr (text, name) != NULL;
}

/* With `wanted`, passes over the files that have nothing to do with that name. */
static void
add_folder (const Shelf *shelf, const char *folder, const char *wanted, GPtrArray *entries,
            GPtrArray *problems)
{
  g_autoptr (GDir) files = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  guint first_of_folder = entries->len;
  const char *file_name = NULL;

  while (files != NULL && (file_name = g_dir_read_name (files)) != NULL)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *path = g_build_filename (folder, file_name, NULL);

      if (!is_ini_file (file_name) || (wanted != NULL && !file_mentions (path, wanted)))
        continue;

      gpointer entry = shelf->load (path, &error);
      guint index = 0;

      if (entry == NULL)
        g_ptr_array_add (problems, g_strdup (error->message));
      else if (find_named (shelf, entries, name_of (shelf, entry), &index) == NULL)
        g_ptr_array_add (entries, entry);
      else
        {
          if (index >= first_of_folder)
            g_ptr_array_add (
              problems,
              g_strdup_printf ("%s: Another file in this folder is also %s '%s'. Rename or remove one.", path,
                               shelf->noun, name_of (shelf, entry)));
          shelf->free (entry);
        }
    }
}

static int
compare_names (gconstpointer a, gconstpointer b, gpointer shelf)
{
  return g_ascii_strcasecmp (name_of (shelf, *(const gpointer *) a), name_of (shelf, *(const gpointer *) b));
}

static GPtrArray *
list_shelf (const Shelf *shelf, const char *wanted, GPtrArray *problems)
{
  GPtrArray *entries = g_ptr_array_new_with_free_func (shelf->free);
  g_autofree char *user = user_folder (shelf);
  g_autofree char *installed = installed_folder (shelf);

  add_folder (shelf, user, wanted, entries, problems);
  add_folder (shelf, installed, NULL, entries, problems);
  g_ptr_array_sort_with_data (entries, compare_names, (gpointer) shelf);
  return entries;
}

static gpointer
load_from_shelf (const Shelf *shelf, const char *name, GError **error)
{
  if (strchr (name, '/') != NULL || is_ini_file (name))
    return shelf->load (name, error);

  g_autoptr (GPtrArray) problems = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) entries = list_shelf (shelf, name, problems);
  g_autoptr (GString) known = g_string_new (NULL);
  guint index = 0;

  /* The broken file may be the one that tightens this name's limits, so falling back could pass a bad unit.
   */
  if (problems->len > 0)
    {
      pp_fail (error, PP_ERROR_INPUT, "%s", (const char *) problems->pdata[0]);
      return NULL;
    }
  if (find_named (shelf, entries, name, &index) != NULL)
    return g_ptr_array_steal_index (entries, index);
  if (g_file_test (name, G_FILE_TEST_IS_REGULAR))
    return shelf->load (name, error);
  g_ptr_array_unref (entries);
  entries = list_shelf (shelf, NULL, problems);
  for (guint i = 0; i < entries->len; i++)
    g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", name_of (shelf, entries->pdata[i]));
  pp_fail (error, PP_ERROR_INPUT, "There is no %s '%s'. Give a file, or one of these: %s.", shelf->noun, name,
           known->str);
  return NULL;
}

GPtrArray *
pp_catalog_list_models (GPtrArray *problems)
{
  return list_shelf (&models, NULL, problems);
}

GPtrArray *
pp_catalog_list_plans (GPtrArray *problems)
{
  return list_shelf (&plans, NULL, problems);
}

PpModel *
pp_catalog_load_model (const char *name, GError **error)
{
  return load_from_shelf (&models, name, error);
}

PpPlan *
pp_catalog_load_plan (const char *name, GError **error)
{
  return load_from_shelf (&plans, name, error);
}
