/* The reply has no checksum, and one that lost the end of its last number still parses. But it gives the
 * color twice, so the two are held against each other. */
#include "instruments/devices/ca-410/reading.h"

#include "core/base/number.h"

#include <math.h>
#include <string.h>

#define FIELD_MODE 1
#define FIELD_SHOWN 2
#define FIELD_XYZ 7

/* Of X + Y + Z; room for the probe's own arithmetic. */
#define RELATIVE_SLACK 1e-5

typedef struct
{
  double value; /* NAN for no result */
  double step;  /* of its last digit */
  gsize width;
} Printed;

static gboolean
parse_printed (const char *field, Printed *number)
{
  const char *point = strchr (field, '.');
  const char *exponent = strpbrk (field, "eE");
  double decimals = point != NULL ? (double) strspn (point + 1, "0123456789") : 0;

  if (!pp_number_parse (field, &number->value))
    return FALSE;
  number->step = pow (10, (exponent != NULL ? g_ascii_strtod (exponent + 1, NULL) : 0) - decimals);
  number->width = strlen (field);
  if (number->value == g_ascii_strtod (PP_CA410_NO_RESULT, NULL))
    number->value = NAN;
  return TRUE;
}

static gboolean
parse_three (char **fields, Printed *numbers)
{
  return parse_printed (fields[0], &numbers[0]) && parse_printed (fields[1], &numbers[1])
         && parse_printed (fields[2], &numbers[2]);
}

/* Also where the shown value has no result. */
static gboolean
is_same (Printed shown, Printed appended, double slack)
{
  return !(fabs (shown.value - appended.value) > shown.step + appended.step + slack);
}

/* Whether shown = top / bottom. `step` is the coarsest among their terms. */
static gboolean
is_ratio (Printed shown, double top, double bottom, double step, double slack)
{
  return fabs (shown.value * bottom - top) <= shown.step * bottom + step + slack;
}

static gboolean
colors_agree (int mode, const Printed *shown, const Printed *xyz)
{
  double X = xyz[0].value;
  double Y = xyz[1].value;
  double Z = xyz[2].value;
  double slack = RELATIVE_SLACK * (fabs (X) + fabs (Y) + fabs (Z));

  /* Z may be the one that was cut, so it cannot vouch for its own precision. */
  double step = MAX (xyz[0].step, xyz[1].step);
  Printed doubted_z = { Z, MIN (xyz[2].step, 10 * step) };
  gboolean has_chromaticity = X > 0 && Y > 0 && Z > 0 && shown[0].value > 0 && shown[1].value > 0;
  gboolean z_looks_whole = xyz[2].width >= PP_CA410_VALUE_WIDTH || xyz[2].step <= step;
  double steps = 2 * step + doubted_z.step;

  if (mode == PP_CA410_MODE_XYZ && !isnan (shown[2].value))
    return is_same (shown[0], xyz[0], slack) && is_same (shown[1], xyz[1], slack)
           && is_same (shown[2], doubted_z, slack);
  if (mode == PP_CA410_MODE_XY && has_chromaticity)
    return is_ratio (shown[0], X, X + Y + Z, steps, slack) && is_ratio (shown[1], Y, X + Y + Z, steps, slack)
           && is_same (shown[2], xyz[1], slack);
  if (mode == PP_CA410_MODE_UV && has_chromaticity)
    return is_ratio (shown[0], 4 * X, X + 15 * Y + 3 * Z, 9 * steps, slack)
           && is_ratio (shown[1], 9 * Y, X + 15 * Y + 3 * Z, 9 * steps, slack)
           && is_same (shown[2], xyz[1], slack);
  if (mode == PP_CA410_MODE_XY || mode == PP_CA410_MODE_UV || mode == PP_CA410_MODE_TEMPERATURE
      || mode == PP_CA410_MODE_WAVELENGTH)
    return z_looks_whole && is_same (shown[2], xyz[1], slack);
  return z_looks_whole;
}

static const char *
describe_warnings (int code)
{
  static const struct
  {
    int flags;
    const char *text;
  } warnings[] = {
    { PP_CA410_FOREIGN_CALIBRATION, "has calibration data of another probe. Check its channel." },
    { PP_CA410_DRIFTED, "has changed temperature since it was zeroed. Zero it again." },
    { PP_CA410_NO_PERIOD, "found no period in the light. Check its sync setting." },
    { PP_CA410_LOW_BATTERY, "has a low battery. Charge it." },
    { 16 | 32, "gave a warning that this program does not know. Check it with its maker's software." },
  };
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (warnings); i++)
    if ((code & warnings[i].flags) != 0)
      g_string_append_printf (text, "%s%s", text->len > 0 ? " It also " : "", warnings[i].text);
  return text->len > 0 ? g_intern_string (text->str) : NULL;
}

gboolean
pp_ca410_parse_reading (const PpKmReply *reply, PpMeterReading *reading, GError **error)
{
  Printed shown[3];
  Printed xyz[3];
  gint64 mode = 0;

  if (reply->fields[0][0] != 'P'
      || !g_ascii_string_to_signed (reply->fields[FIELD_MODE], 10, 0, 99, &mode, NULL)
      || !parse_three (reply->fields + FIELD_SHOWN, shown) || !parse_three (reply->fields + FIELD_XYZ, xyz))
    return pp_km_fail_garbled (reply, error);
  if (isnan (xyz[0].value + xyz[1].value + xyz[2].value))
    return pp_fail (
      error, PP_ERROR_RANGE,
      "gave no result for this light. Check that it faces the panel, and that its range suits it.");
  if (!colors_agree ((int) mode, shown, xyz))
    return pp_km_fail_garbled (reply, error);
  *reading = (PpMeterReading){
    .xyz = { xyz[0].value, xyz[1].value, xyz[2].value },
    .below_range = (reply->code & PP_CA410_BELOW_RANGE) != 0,
    .warning = describe_warnings (reply->code),
  };
  return TRUE;
}
