#include "core/color/files/ti3.h"

#include "core/base/number.h"
#include "core/color/files/cgats.h"
#include "core/table/row.h"
#include "core/text/text.h"

#include <math.h>

typedef struct
{
  const char *name;
  const PpCgats *cgats;
  double full_level;
  double luminance_factor;
} Ti3;

static gboolean
read_rgb (const Ti3 *self, int row, PpPatchRgb *rgb, GError **error)
{
  const char *fields[] = { "RGB_R", "RGB_G", "RGB_B" };
  double *levels[] = { &rgb->r, &rgb->g, &rgb->b };

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      if (!pp_cgats_get_number (self->cgats, row, fields[i], levels[i], error))
        return FALSE;
      if (*levels[i] < 0 || *levels[i] > 100)
        return pp_text_fail (self->name, pp_cgats_get_line (self->cgats, row), error,
                             "%s must be a percentage from 0 to 100.", fields[i]);
      *levels[i] /= self->full_level;
    }
  return TRUE;
}

/* ArgyllCMS writes percentages, and colord fractions. */
static gboolean
find_full_level (Ti3 *self, GError **error)
{
  double highest = 0;

  self->full_level = 1;
  for (int row = 0; row < pp_cgats_count_rows (self->cgats); row++)
    {
      PpPatchRgb rgb = { 0 };

      if (!read_rgb (self, row, &rgb, error))
        return FALSE;
      highest = fmax (fmax (highest, rgb.r), fmax (rgb.g, rgb.b));
    }
  self->full_level = highest == 1 ? 1 : 100;
  return TRUE;
}

/* Unless the file says otherwise, its readings are scaled so that the white of LUMINANCE_XYZ_CDM2 is 100. */
static gboolean
find_luminance_factor (Ti3 *self, PpPatchSet *set, GError **error)
{
  const char *normalized = pp_cgats_get_property (self->cgats, "NORMALIZED_TO_Y_100");
  const char *white = pp_cgats_get_property (self->cgats, "LUMINANCE_XYZ_CDM2");
  gboolean in_candelas = normalized != NULL && g_ascii_strcasecmp (normalized, "NO") == 0;
  double white_cd_m2 = 0;

  self->luminance_factor = 1;
  set->is_absolute = in_candelas || white != NULL;
  if (in_candelas || white == NULL)
    return TRUE;

  g_autoptr (PpRow) xyz = pp_row_new (white, ' ', 0);

  if (xyz->n_cells != 3 || !pp_number_parse (xyz->cells[1], &white_cd_m2) || white_cd_m2 <= 0
      || white_cd_m2 > 1e9)
    return pp_text_fail (self->name, 0, error, "LUMINANCE_XYZ_CDM2 must be white's X, Y and Z, but is '%s'.",
                         white);
  self->luminance_factor = white_cd_m2 / 100;
  return TRUE;
}

static gboolean
add_row (const Ti3 *self, int row, PpPatchSet *set, GError **error)
{
  PpPatch reading = { .at_x = NAN, .at_y = NAN };
  PpSpectrum spectrum;

  if (!read_rgb (self, row, &reading.rgb, error))
    return FALSE;
  if (pp_cgats_has_spectra (self->cgats))
    {
      if (!pp_cgats_get_spectrum (self->cgats, row, &spectrum, error))
        return FALSE;
      reading.spectrum = &spectrum;
      reading.xyz = pp_spectrum_to_xyz (&spectrum);
      for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
        spectrum.values[i] *= self->luminance_factor;
    }
  if ((reading.spectrum == NULL || pp_cgats_has_field (self->cgats, "XYZ_Y"))
      && !pp_cgats_get_xyz (self->cgats, row, &reading.xyz, error))
    return FALSE;
  reading.xyz = pp_xyz_scale (reading.xyz, self->luminance_factor);
  pp_patch_set_add (set, &reading);
  return TRUE;
}

gboolean
pp_ti3_read (const char *name, const char *text, PpPatchSet *set, GError **error)
{
  g_autoptr (PpCgats) cgats = pp_cgats_parse (name, text, error);
  Ti3 self = { name, cgats };

  if (cgats == NULL)
    return FALSE;

  const char *device = pp_cgats_get_property (cgats, "DEVICE_CLASS");

  if (!pp_cgats_has_field (cgats, "RGB_R") || (device != NULL && g_ascii_strcasecmp (device, "DISPLAY") != 0))
    return pp_text_fail (name, 0, error, "This %s file does not hold readings of a display's RGB patches.",
                         pp_cgats_get_type (cgats));
  if (!find_full_level (&self, error) || !find_luminance_factor (&self, set, error))
    return FALSE;
  for (int row = 0; row < pp_cgats_count_rows (cgats); row++)
    if (!add_row (&self, row, set, error))
      return FALSE;
  set->instrument = g_strdup (pp_cgats_get_property (cgats, "TARGET_INSTRUMENT"));
  return TRUE;
}
