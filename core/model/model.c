#include "core/model/model.h"

#include <math.h>

static void
free_fact (gpointer data)
{
  PpFact *fact = data;

  g_free (fact->group);
  g_free (fact->key);
  g_free (fact->value);
  g_free (fact->assumed);
  g_free (fact);
}

PpModel *
pp_model_new (void)
{
  PpModel *self = g_atomic_rc_box_new0 (PpModel);

  self->items = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_item_spec_free);
  self->facts = g_ptr_array_new_with_free_func (free_fact);
  self->conditions = g_ptr_array_new_with_free_func (g_free);
  self->assumptions = g_ptr_array_new_with_free_func (g_free);
  return self;
}

PpModel *
pp_model_ref (PpModel *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_model (gpointer data)
{
  PpModel *self = data;

  g_free (self->name);
  g_free (self->maker);
  g_free (self->kind);
  g_free (self->path);
  g_free (self->text);
  g_clear_pointer (&self->serial_rule, g_regex_unref);
  g_ptr_array_unref (self->items);
  g_ptr_array_unref (self->facts);
  g_ptr_array_unref (self->conditions);
  g_ptr_array_unref (self->assumptions);
}

void
pp_model_unref (PpModel *self)
{
  g_atomic_rc_box_release_full (self, clear_model);
}

const PpItemSpec *
pp_model_find_item (const PpModel *self, const char *id)
{
  for (guint i = 0; i < self->items->len; i++)
    {
      const PpItemSpec *spec = self->items->pdata[i];

      if (g_str_equal (spec->id, id))
        return spec;
    }
  return NULL;
}

double
pp_model_get_number (const PpModel *self, const char *group, const char *key)
{
  for (guint i = 0; i < self->facts->len; i++)
    {
      const PpFact *fact = self->facts->pdata[i];

      if (g_str_equal (fact->group, group) && g_str_equal (fact->key, key))
        return fact->number;
    }
  return NAN;
}

double
pp_model_get_number_or (const PpModel *self, const char *group, const char *key, double fallback)
{
  double number = pp_model_get_number (self, group, key);

  return isnan (number) ? fallback : number;
}
