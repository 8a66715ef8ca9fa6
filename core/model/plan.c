#include "core/model/plan.h"

#include "core/base/error.h"
#include "core/items/method.h"

#define LINE_WORD "line"
#define FULL_WORD "full"

void
pp_plan_free (PpPlan *self)
{
  g_free (self->name);
  g_free (self->description);
  g_free (self->path);
  g_strfreev (self->items);
  g_strfreev (self->without);
  g_free (self);
}

static gboolean
word_names (const char *word, const PpItemSpec *spec)
{
  return g_str_equal (word, spec->id) || g_str_equal (word, spec->method->name)
         || g_str_equal (word, spec->method->family) || g_strcmp0 (word, spec->method->part) == 0
         || g_str_equal (word, FULL_WORD)
         || (g_str_equal (word, LINE_WORD) && pp_method_is_in_line_plan (spec->method));
}

static gboolean
any_word_names (char *const *words, const PpItemSpec *spec)
{
  for (gsize i = 0; words[i] != NULL; i++)
    if (word_names (words[i], spec))
      return TRUE;
  return FALSE;
}

static gboolean
model_uses (const PpModel *model, const PpMethod *method)
{
  for (guint i = 0; i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      if (spec->method == method || g_str_equal (spec->id, method->name))
        return TRUE;
    }
  return FALSE;
}

static const char *
find_unknown_word (char *const *words, const PpModel *model)
{
  for (gsize i = 0; words[i] != NULL; i++)
    if (!g_str_equal (words[i], LINE_WORD) && !g_str_equal (words[i], FULL_WORD)
        && !pp_method_family_exists (words[i]) && pp_method_find (words[i]) == NULL
        && pp_model_find_item (model, words[i]) == NULL)
      return words[i];
  return NULL;
}

/* A family of plan line means the model's own items. Any other also brings those that the model lacks. */
static gboolean
brings (const PpPlan *plan, const PpItemSpec *spec, const PpModel *model)
{
  const PpMethod *method = spec->method;

  return g_strv_contains ((const char *const *) plan->items, method->name)
         || (!pp_method_is_in_line_plan (method) && any_word_names (plan->items, spec)
             && (method->suits == NULL || method->suits (method, model)));
}

static void
add_methods_that_the_model_lacks (PpSelection *selection, const PpPlan *plan, const PpModel *model)
{
  g_auto (GStrv) names = pp_method_list_names ();

  for (gsize i = 0; names[i] != NULL; i++)
    {
      g_autoptr (PpItemSpec) spec = pp_item_spec_new (names[i], pp_method_find (names[i]), model);

      if (model_uses (model, spec->method) || !brings (plan, spec, model))
        continue;
      g_ptr_array_add (any_word_names (plan->without, spec) ? selection->left_out : selection->items, spec);
      g_ptr_array_add (selection->added, g_steal_pointer (&spec));
    }
}

static int
compare_codes (gconstpointer a, gconstpointer b)
{
  return *(const int *) a - *(const int *) b;
}

/* Keeps `count` of the item's levels, evenly spread and with both ends. */
static PpItemSpec *
new_screening_item (const PpItemSpec *spec, guint count)
{
  PpItemSpec *fewer = pp_item_spec_copy (spec);
  GArray *codes = fewer->codes;

  g_array_sort (codes, compare_codes);
  for (guint i = 0; i < count; i++)
    g_array_index (codes, int, i) =
      g_array_index (codes, int, (i * (codes->len - 1) + (count - 1) / 2) / (count - 1));
  g_array_set_size (codes, count);
  g_free (fewer->label);
  fewer->label = g_strdup_printf ("%s (screening)", spec->label);
  return fewer;
}

static void
limit_gray_levels (PpSelection *selection, guint count)
{
  for (guint i = 0; count > 1 && i < selection->items->len; i++)
    {
      const PpItemSpec *spec = selection->items->pdata[i];

      if (!g_str_equal (spec->method->family, "response") || spec->codes->len <= count)
        continue;
      selection->items->pdata[i] = new_screening_item (spec, count);
      g_ptr_array_add (selection->added, selection->items->pdata[i]);
      selection->partial = TRUE;
    }
}

PpSelection *
pp_plan_select (const PpPlan *self, const PpModel *model)
{
  PpSelection *selection = g_new0 (PpSelection, 1);

  selection->items = g_ptr_array_new ();
  selection->left_out = g_ptr_array_new ();
  selection->added = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_spec_free);
  for (guint i = 0; i < model->items->len; i++)
    {
      PpItemSpec *spec = model->items->pdata[i];
      gboolean planned = any_word_names (self->items, spec) && !any_word_names (self->without, spec);

      g_ptr_array_add (planned ? selection->items : selection->left_out, spec);
      if (!planned && pp_method_is_in_line_plan (spec->method))
        selection->partial = TRUE;
    }
  add_methods_that_the_model_lacks (selection, self, model);
  limit_gray_levels (selection, (guint) self->gray_levels);
  return selection;
}

gboolean
pp_plan_check (const PpPlan *self, const PpModel *model, GError **error)
{
  g_autoptr (PpSelection) selection = pp_plan_select (self, model);
  const char *unknown = find_unknown_word (self->items, model);
  int line = self->items_line;

  if (unknown == NULL)
    {
      unknown = find_unknown_word (self->without, model);
      line = self->without_line;
    }
  if (unknown != NULL)
    return pp_fail (error, PP_ERROR_INPUT, "%s:%d: '%s' is no method, no family and no item of model %s.",
                    self->path, line, unknown, model->name);
  for (guint i = 0; i < selection->items->len; i++)
    if (pp_limits_judge_anything (&((const PpItemSpec *) selection->items->pdata[i])->limits))
      return TRUE;
  return pp_fail (
    error, PP_ERROR_INPUT,
    "Plan '%s' has no item with a limit in model %s, so no unit could pass it. Choose another plan.",
    self->name, model->name);
}

void
pp_selection_free (PpSelection *self)
{
  g_ptr_array_unref (self->items);
  g_ptr_array_unref (self->left_out);
  g_ptr_array_unref (self->added);
  g_free (self);
}
