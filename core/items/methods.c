#include "core/items/method-files.h"
#include "core/items/method.h"

#define DECLARE(file) extern const PpMethod pp_##file##_methods[];
#define LIST(file) pp_##file##_methods,

PP_FOR_EACH_METHOD_FILE (DECLARE)

static const PpMethod *const files[] = { PP_FOR_EACH_METHOD_FILE (LIST) };

const PpMethod *
pp_method_find (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    for (const PpMethod *method = files[i]; method->name != NULL; method++)
      if (g_ascii_strcasecmp (method->name, name) == 0)
        return method;
  return NULL;
}

GStrv
pp_method_list_names (void)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    for (const PpMethod *method = files[i]; method->name != NULL; method++)
      g_strv_builder_add (names, method->name);
  return g_strv_builder_end (names);
}

gboolean
pp_method_family_exists (const char *family)
{
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    for (const PpMethod *method = files[i]; method->name != NULL; method++)
      if (g_str_equal (method->family, family) || g_strcmp0 (method->part, family) == 0)
        return TRUE;
  return FALSE;
}

gboolean
pp_method_is_in_line_plan (const PpMethod *self)
{
  return g_strv_contains ((const char *const[]){ "light", "color", "response", NULL }, self->family);
}

void
pp_method_default_to_five_points (PpItemSpec *spec, const PpModel *model)
{
  const PpPoint points[] = { { 0.25, 0.25 }, { 0.75, 0.25 }, { 0.25, 0.75 }, { 0.75, 0.75 }, { 0.5, 0.5 } };

  g_array_set_size (spec->points, 0);
  g_array_append_vals (spec->points, points, G_N_ELEMENTS (points));
}

void
pp_method_default_to_mid_gray (PpItemSpec *spec, const PpModel *model)
{
  spec->code = 1 << (model->geometry.bits - 1);
}
