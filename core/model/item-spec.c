#include "core/model/item-spec.h"

#include "core/items/method.h"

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
