#include "ui/setup/plans/plan-words.h"

#include "core/settings/ini-edit.h"

gboolean
pp_plan_words_has (const PpSelection *selection, const char *id)
{
  for (guint i = 0; i < selection->items->len; i++)
    if (g_str_equal (((const PpItemSpec *) selection->items->pdata[i])->id, id))
      return TRUE;
  return FALSE;
}

static GPtrArray *
copy_words_but (char *const *words, const char *unwanted)
{
  GPtrArray *copy = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (gsize i = 0; words[i] != NULL; i++)
    if (!g_str_equal (words[i], unwanted))
      g_ptr_array_add (copy, g_strdup (words[i]));
  return copy;
}

static PpSelection *
select_with (const PpPlan *plan, const PpModel *model, const GPtrArray *items, const GPtrArray *without)
{
  PpPlan trial = *plan;

  trial.items = (GStrv) items->pdata;
  trial.without = (GStrv) without->pdata;
  return pp_plan_select (&trial, model);
}

static gboolean
selects (const PpPlan *plan, const PpModel *model, const GPtrArray *items, const GPtrArray *without,
         const char *id)
{
  g_autoptr (PpSelection) selection = select_with (plan, model, items, without);

  return pp_plan_words_has (selection, id);
}

/* A family in `without` also keeps the item out. The rest of what is kept out is then named one by one. */
static void
spell_out (const PpPlan *plan, const PpModel *model, const GPtrArray *items, GPtrArray *without,
           const char *id)
{
  g_autoptr (PpSelection) before = pp_plan_select (plan, model);

  g_ptr_array_set_size (without, 0);

  g_autoptr (PpSelection) all = select_with (plan, model, items, without);

  for (guint i = 0; i < all->items->len; i++)
    {
      const char *other = ((const PpItemSpec *) all->items->pdata[i])->id;

      if (!g_str_equal (other, id) && !pp_plan_words_has (before, other))
        g_ptr_array_add (without, g_strdup (other));
    }
}

static void
write_words (GString *text, const char *key, const GPtrArray *words)
{
  g_autofree char *value = words->len > 0 ? g_strjoinv (" ", (GStrv) words->pdata) : NULL;

  pp_ini_edit_set (text, "plan", key, value, NULL);
}

void
pp_plan_words_choose (GString *text, const PpPlan *plan, const PpModel *model, const char *id,
                      gboolean wanted)
{
  g_autoptr (GPtrArray) items = copy_words_but (plan->items, plan->items[1] != NULL ? id : "");
  g_autoptr (GPtrArray) without = copy_words_but (plan->without, id);

  if (selects (plan, model, items, without, id) != wanted)
    g_ptr_array_add (wanted ? items : without, g_strdup (id));
  if (wanted && !selects (plan, model, items, without, id))
    {
      g_ptr_array_remove_index (items, items->len - 1);
      spell_out (plan, model, items, without, id);
      if (!selects (plan, model, items, without, id))
        g_ptr_array_add (items, g_strdup (id));
    }
  write_words (text, "items", items);
  write_words (text, "without", without);
}
