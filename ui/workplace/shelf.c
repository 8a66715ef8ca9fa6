#include "ui/workplace/shelf.h"

#include "core/base/error.h"
#include "panels/catalog.h"

#include <glib/gi18n.h>

struct PpShelfKind
{
  GPtrArray *(*list) (GPtrArray *problems);
  gpointer (*load) (const char *name, GError **error);
  GDestroyNotify free;
  gsize name_offset;
};

static gpointer
load_model (const char *name, GError **error)
{
  return pp_catalog_load_model (name, error);
}

static gpointer
load_plan (const char *name, GError **error)
{
  return pp_catalog_load_plan (name, error);
}

static const PpShelfKind models = { pp_catalog_list_models, load_model, (GDestroyNotify) pp_model_unref,
                                    G_STRUCT_OFFSET (PpModel, name) };
static const PpShelfKind plans = { pp_catalog_list_plans, load_plan, (GDestroyNotify) pp_plan_free,
                                   G_STRUCT_OFFSET (PpPlan, name) };

static const char *
name_of (const PpShelf *self, gconstpointer entry)
{
  return G_STRUCT_MEMBER (char *, entry, self->kind->name_offset);
}

gboolean
pp_shelf_find (const PpShelf *self, const char *name, guint *index)
{
  for (guint i = 0; i < self->entries->len; i++)
    if (g_ascii_strcasecmp (name_of (self, self->entries->pdata[i]), name) == 0)
      {
        *index = i;
        return TRUE;
      }
  return FALSE;
}

/* In place of any namesake, so that a chooser never shows one name twice. */
static gboolean
add_given (PpShelf *self, GError **error)
{
  gpointer entry = self->kind->load (self->given, error);

  if (entry == NULL)
    return FALSE;
  self->chosen = 0;
  if (pp_shelf_find (self, name_of (self, entry), &self->chosen))
    g_ptr_array_remove_index (self->entries, self->chosen);
  g_ptr_array_insert (self->entries, (int) self->chosen, entry);
  g_free (self->given_name);
  self->given_name = g_strdup (name_of (self, entry));
  return TRUE;
}

static gboolean
init (PpShelf *self, const PpShelfKind *kind, const char *given, GPtrArray *problems, GError **error)
{
  *self = (PpShelf){ .kind = kind, .entries = kind->list (problems), .given = g_strdup (given) };
  if (given != NULL && !add_given (self, error))
    return FALSE;
  if (given != NULL && g_ascii_strcasecmp (given, self->given_name) != 0)
    {
      g_free (self->given);
      self->given = g_canonicalize_filename (given, NULL);
    }
  return self->entries->len > 0 || pp_fail (error, PP_ERROR_INPUT, _ ("No model was found. Give --model."));
}

gboolean
pp_shelf_init_models (PpShelf *self, const char *given, GPtrArray *problems, GError **error)
{
  return init (self, &models, given, problems, error);
}

gboolean
pp_shelf_init_plans (PpShelf *self, const char *given, GPtrArray *problems, GError **error)
{
  return init (self, &plans, given != NULL ? given : PP_DEFAULT_PLAN, problems, error);
}

void
pp_shelf_clear (PpShelf *self)
{
  g_clear_pointer (&self->entries, g_ptr_array_unref);
  g_clear_pointer (&self->given, g_free);
  g_clear_pointer (&self->given_name, g_free);
}

void
pp_shelf_reload (PpShelf *self, GPtrArray *problems)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) before = self->entries;
  guint chosen_before = self->chosen;

  self->entries = self->kind->list (problems);
  if (self->given != NULL && !add_given (self, &error))
    g_ptr_array_add (problems, g_strdup (error->message));
  if (self->entries->len == 0)
    {
      g_ptr_array_unref (self->entries);
      self->entries = g_ptr_array_ref (before);
    }
  if (!pp_shelf_find (self, name_of (self, before->pdata[chosen_before]), &self->chosen))
    self->chosen = 0;
}

const char *
pp_shelf_get_reference (const PpShelf *self)
{
  const char *name = name_of (self, self->entries->pdata[self->chosen]);

  return g_strcmp0 (name, self->given_name) == 0 ? self->given : name;
}

gboolean
pp_shelf_check (const PpShelf *self, GError **error)
{
  gpointer entry = self->kind->load (pp_shelf_get_reference (self), error);

  if (entry == NULL)
    return FALSE;
  self->kind->free (entry);
  return TRUE;
}
