#include "core/color/correction.h"

#include "core/base/error.h"

#include <math.h>

/* In a smaller triangle, the readings' noise would be magnified many times over. */
#define MIN_GAMUT_PERCENT 5
/* The determinant over the product of the rows' lengths: 1 for rows at right angles, 0 for merged ones. */
#define MIN_INDEPENDENCE 1e-6

static double
cofactor (const PpCorrection *a, int row, int column)
{
  const double *next = a->m[(row + 1) % 3];
  const double *last = a->m[(row + 2) % 3];

  return next[(column + 1) % 3] * last[(column + 2) % 3] - next[(column + 2) % 3] * last[(column + 1) % 3];
}

static double
determinant (const PpCorrection *a)
{
  return a->m[0][0] * cofactor (a, 0, 0) + a->m[0][1] * cofactor (a, 0, 1) + a->m[0][2] * cofactor (a, 0, 2);
}

PpCorrection
pp_correction_invert (const PpCorrection *a)
{
  PpCorrection inverse;

  for (int row = 0; row < 3; row++)
    for (int column = 0; column < 3; column++)
      inverse.m[column][row] = cofactor (a, row, column) / determinant (a);
  return inverse;
}

static PpCorrection
from_columns (PpXyz a, PpXyz b, PpXyz c)
{
  return (PpCorrection){ { { a.X, b.X, c.X }, { a.Y, b.Y, c.Y }, { a.Z, b.Z, c.Z } } };
}

static double
row_times (const double row[3], PpXyz color)
{
  return row[0] * color.X + row[1] * color.Y + row[2] * color.Z;
}

PpXyz
pp_correction_apply (const PpCorrection *self, PpXyz reading)
{
  return (PpXyz){ row_times (self->m[0], reading), row_times (self->m[1], reading),
                  row_times (self->m[2], reading) };
}

PpCorrection
pp_correction_compose (const PpCorrection *first, const PpCorrection *second)
{
  PpXyz columns[3];

  for (int i = 0; i < 3; i++)
    columns[i] = pp_correction_apply (second, (PpXyz){ first->m[0][i], first->m[1][i], first->m[2][i] });
  return from_columns (columns[0], columns[1], columns[2]);
}

gboolean
pp_correction_is_usable (const PpCorrection *self)
{
  double lengths = 1;

  for (int row = 0; row < 3; row++)
    lengths *= hypot (hypot (self->m[row][0], self->m[row][1]), self->m[row][2]);
  return isfinite (determinant (self)) && determinant (self) > MIN_INDEPENDENCE * lengths;
}

/* The primaries as columns, each scaled so that together they make the white that was read. Their own
 * luminances drop out, and with them any drift between the readings. */
static gboolean
balance_primaries (const PpFourColors *colors, const char *whose, PpCorrection *balanced, GError **error)
{
  PpXy red = pp_xyz_to_xy (colors->red);
  PpXy green = pp_xyz_to_xy (colors->green);
  PpXy blue = pp_xyz_to_xy (colors->blue);

  if (isnan (red.x + green.x + blue.x + pp_xyz_to_xy (colors->white).x))
    return pp_fail (error, PP_ERROR_INPUT, "The %s has no color for one of white, red, green and blue.",
                    whose);
  if (red.x <= MAX (green.x, blue.x) || green.y <= MAX (red.y, blue.y)
      || pp_gamut_percent_ntsc (red, green, blue) < MIN_GAMUT_PERCENT)
    return pp_fail (
      error, PP_ERROR_INPUT,
      "The %s's red, green and blue are too alike or out of order. Check that it saw each pattern.", whose);

  PpCorrection primaries = from_columns (colors->red, colors->green, colors->blue);
  PpCorrection inverse = pp_correction_invert (&primaries);
  PpXyz share = pp_correction_apply (&inverse, colors->white);

  if (!(share.X > 0 && share.Y > 0 && share.Z > 0))
    return pp_fail (error, PP_ERROR_INPUT,
                    "The %s's white is no mix of its red, green and blue. Check that it saw each pattern.",
                    whose);
  *balanced = from_columns (pp_xyz_scale (colors->red, share.X), pp_xyz_scale (colors->green, share.Y),
                            pp_xyz_scale (colors->blue, share.Z));
  return TRUE;
}

gboolean
pp_correction_make (const PpFourColors *probe, const PpFourColors *reference, PpCorrection *correction,
                    GError **error)
{
  PpCorrection seen = { 0 };
  PpCorrection wanted = { 0 };

  if (!balance_primaries (probe, "probe", &seen, error)
      || !balance_primaries (reference, "reference", &wanted, error))
    return FALSE;

  PpCorrection to_rgb = pp_correction_invert (&seen);
  PpCorrection made = pp_correction_compose (&to_rgb, &wanted);

  if (!pp_correction_is_usable (&made))
    return pp_fail (error, PP_ERROR_INPUT,
                    "The probe and the reference cannot have read the same four colors.");
  *correction = made;
  return TRUE;
}
