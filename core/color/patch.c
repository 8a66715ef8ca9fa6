#include "core/color/patch.h"

#include "core/base/error.h"
#include "core/color/gamma.h"

#include <math.h>

/* Finer than 16-bit codes, and coarser than the rounding of levels written as percentages. */
#define STEPS_IN_ONE 1e5

static void
free_patch (gpointer data)
{
  PpPatch *patch = data;

  g_free (patch->point);
  g_free (patch->spectrum);
  g_free (patch);
}

PpPatchSet *
pp_patch_set_new (void)
{
  PpPatchSet *self = g_new0 (PpPatchSet, 1);

  self->patches = g_ptr_array_new_with_free_func (free_patch);
  self->index = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return self;
}

void
pp_patch_set_free (PpPatchSet *self)
{
  if (self == NULL)
    return;
  g_hash_table_unref (self->index);
  g_ptr_array_unref (self->patches);
  g_free (self->instrument);
  g_free (self);
}

static long
to_steps (double fraction)
{
  return isnan (fraction) ? -1 : lround (fraction * STEPS_IN_ONE);
}

static char *
make_key (const PpPatch *patch)
{
  g_autofree char *point = g_ascii_strdown (patch->point != NULL ? patch->point : "", -1);

  return g_strdup_printf ("%ld %ld %ld %ld %ld %s", to_steps (patch->rgb.r), to_steps (patch->rgb.g),
                          to_steps (patch->rgb.b), to_steps (patch->at_x), to_steps (patch->at_y), point);
}

static void
average_in (PpPatch *patch, const PpPatch *reading)
{
  double weight = 1.0 / ++patch->n_readings;

  patch->xyz = pp_xyz_add (pp_xyz_scale (patch->xyz, 1 - weight), pp_xyz_scale (reading->xyz, weight));
  if (reading->spectrum == NULL)
    g_clear_pointer (&patch->spectrum, g_free);
  else
    for (int i = 0; patch->spectrum != NULL && i < PP_SPECTRUM_BANDS; i++)
      patch->spectrum->values[i] += weight * (reading->spectrum->values[i] - patch->spectrum->values[i]);
}

void
pp_patch_set_add (PpPatchSet *self, const PpPatch *reading)
{
  g_autofree char *key = make_key (reading);
  PpPatch *patch = g_hash_table_lookup (self->index, key);

  self->n_readings++;
  if (patch != NULL)
    {
      average_in (patch, reading);
      return;
    }
  patch = g_memdup2 (reading, sizeof *reading);
  patch->point = g_strdup (reading->point);
  patch->spectrum = g_memdup2 (reading->spectrum, sizeof (PpSpectrum));
  patch->n_readings = 1;
  g_ptr_array_add (self->patches, patch);
  g_hash_table_insert (self->index, g_steal_pointer (&key), patch);
}

static gboolean
is_named (const PpPatch *patch, const char *point)
{
  return patch->point != NULL && g_ascii_strcasecmp (patch->point, point) == 0;
}

gboolean
pp_patch_is_at_center (const PpPatch *patch)
{
  if (!isnan (patch->at_x))
    return patch->at_x == 0.5 && patch->at_y == 0.5;
  return patch->point == NULL || is_named (patch, "center") || is_named (patch, "centre");
}

static gboolean
is_at (const PpPatch *patch, const char *point)
{
  return point != NULL ? is_named (patch, point) : pp_patch_is_at_center (patch);
}

static gboolean
has_color (const PpPatch *patch, PpPatchRgb rgb)
{
  return to_steps (patch->rgb.r) == to_steps (rgb.r) && to_steps (patch->rgb.g) == to_steps (rgb.g)
         && to_steps (patch->rgb.b) == to_steps (rgb.b);
}

const PpPatch *
pp_patch_set_find (const PpPatchSet *self, PpPatchRgb rgb, const char *point)
{
  for (guint i = 0; i < self->patches->len; i++)
    if (has_color (self->patches->pdata[i], rgb) && is_at (self->patches->pdata[i], point))
      return self->patches->pdata[i];
  return NULL;
}

gboolean
pp_patch_set_get_four_colors (const PpPatchSet *self, PpFourColors *colors, GError **error)
{
  const struct
  {
    const char *name;
    PpPatchRgb rgb;
    PpXyz *xyz;
  } wanted[] = {
    { "white", { 1, 1, 1 }, &colors->white },
    { "red", { 1, 0, 0 }, &colors->red },
    { "green", { 0, 1, 0 }, &colors->green },
    { "blue", { 0, 0, 1 }, &colors->blue },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (wanted); i++)
    {
      const PpPatch *patch = pp_patch_set_find (self, wanted[i].rgb, NULL);

      if (patch == NULL)
        return pp_fail (error, PP_ERROR_INPUT, "There is no reading of full %s at the center.",
                        wanted[i].name);
      *wanted[i].xyz = patch->xyz;
    }
  return TRUE;
}

gboolean
pp_patch_set_fit_gamma (const PpPatchSet *self, double *gamma, GError **error)
{
  g_autofree PpGrayStep *steps = g_new (PpGrayStep, self->patches->len + 1);
  gsize n_steps = 0;

  for (guint i = 0; i < self->patches->len; i++)
    {
      const PpPatch *patch = self->patches->pdata[i];
      double level = patch->rgb.r;

      if (has_color (patch, (PpPatchRgb){ level, level, level }) && pp_patch_is_at_center (patch))
        steps[n_steps++] = (PpGrayStep){ level, patch->xyz.Y };
    }
  return pp_gamma_fit (steps, n_steps, gamma, error);
}
