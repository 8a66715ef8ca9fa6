#include "core/model/model.h"

#include "core/items/method.h"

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

PpItemSpec *
pp_item_spec_new (const char *id, const PpMethod *method, const PpModel *model)
{
  PpItemSpec *self = g_new0 (PpItemSpec, 1);
  PpPoint center = PP_CENTER;

  self->id = g_strdup (id);
  self->label = g_strdup (method->label);
  self->unit = g_strdup (method->unit);
  self->decimals = method->decimals;
  self->method = method;
  self->limits = pp_limits_none ();
  self->assumptions = g_ptr_array_new_with_free_func (g_free);
  self->points = g_array_new (FALSE, FALSE, sizeof (PpPoint));
  self->codes = g_array_new (FALSE, FALSE, sizeof (int));
  self->code = pp_full_code (model->geometry.bits);
  g_array_append_val (self->points, center);
  if (method->set_defaults != NULL)
    method->set_defaults (self, model);
  return self;
}

PpItemSpec *
pp_item_spec_copy (const PpItemSpec *self)
{
  PpItemSpec *copy = g_memdup2 (self, sizeof *self);

  copy->id = g_strdup (self->id);
  copy->label = g_strdup (self->label);
  copy->unit = g_strdup (self->unit);
  copy->assumptions = g_ptr_array_ref (self->assumptions);
  copy->points = g_array_copy (self->points);
  copy->codes = g_array_copy (self->codes);
  return copy;
}

void
pp_item_spec_free (PpItemSpec *self)
{
  g_free (self->id);
  g_free (self->label);
  g_free (self->unit);
  g_ptr_array_unref (self->assumptions);
  g_array_unref (self->points);
  g_array_unref (self->codes);
  g_free (self);
}
