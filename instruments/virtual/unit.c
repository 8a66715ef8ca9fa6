#include "instruments/virtual/unit.h"

#include "core/base/error.h"
#include "core/items/method.h"
#include "core/model/electrical.h"

#include <math.h>
#include <string.h>

#define DEFAULT_PERCENT_PAST 10
#define MARGINAL_PERCENT_INSIDE 1

/* `past` is a share of the limit, and negative for a unit inside it. */
typedef void (*Change) (PpUnit *unit, const PpModel *model, double past);

static const char *const color_items[4][2] = {
  { "red_x", "red_y" }, { "green_x", "green_y" }, { "blue_x", "blue_y" }, { "white_x", "white_y" }
};

const PpItemSpec *
pp_unit_find_spec (const PpModel *model, const char *method, const char *other_method)
{
  for (guint i = 0; i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      if (g_str_equal (spec->method->name, method) || g_strcmp0 (spec->method->name, other_method) == 0)
        return spec;
    }
  return NULL;
}

static PpLimits
limits_of (const PpModel *model, const char *method)
{
  const PpItemSpec *spec = pp_unit_find_spec (model, method, NULL);

  return spec != NULL ? spec->limits : pp_limits_none ();
}

static double
given_or (double value, double otherwise)
{
  return isnan (value) ? otherwise : value;
}

static double
typical_chromaticity (const PpModel *model, const char *method, double otherwise)
{
  PpLimits limits = limits_of (model, method);

  return given_or (limits.typical, given_or ((limits.min + limits.max) / 2, otherwise));
}

/* As an average of all transitions, whichever way the model states it. */
static double
slowest_allowed_ms (const PpModel *model)
{
  double one_edge_ms = fmin (limits_of (model, "rise_time").max, limits_of (model, "fall_time").max);

  return given_or (limits_of (model, "g2g_average").max,
                   fmin (one_edge_ms, limits_of (model, "response_time").max / 2));
}

/* Some sheets' typical current at the nominal voltage is over their own limit for power. */
static double
typical_amps (const PpModel *model, PpLoadKind kind)
{
  double volts = pp_model_get_rail (model, kind == PP_LOAD_BACKLIGHT).volts;
  PpLimits amps = pp_model_get_load_limits (model, kind, FALSE);

  return given_or (fmin (given_or (amps.typical, 0.8 * amps.max),
                         pp_model_get_load_limits (model, kind, TRUE).typical / volts),
                   0.5);
}

static PpUnit
typical_unit (const PpModel *model)
{
  PpLimits contrast = limits_of (model, "contrast");
  PpUnit unit = {
    .white_cd_m2 = given_or (limits_of (model, "luminance").typical,
                             given_or (1.2 * limits_of (model, "luminance").min, model->typical_white_cd_m2)),
    .contrast = given_or (contrast.typical, given_or (1.4 * contrast.min, 1000)),
    .variation = 1.1,
    .crosstalk_percent = given_or (limits_of (model, "crosstalk").max / 4, 1),
    .response_ms =
      given_or (limits_of (model, "g2g_average").typical, given_or (slowest_allowed_ms (model) / 2, 10)),
    .transmittance_percent = given_or (limits_of (model, "transmittance").typical, 5),
    .colors = { { 0.64, 0.33 }, { 0.30, 0.60 }, { 0.15, 0.06 }, { 0.3127, 0.3290 } },
    .gamma = 2.2,
    .ripple_hz = 160,
    .noise = 1,
  };

  for (gsize i = 0; i < G_N_ELEMENTS (color_items); i++)
    unit.colors[i] = (PpXy){ typical_chromaticity (model, color_items[i][0], unit.colors[i].x),
                             typical_chromaticity (model, color_items[i][1], unit.colors[i].y) };
  for (gsize i = 0; i < G_N_ELEMENTS (unit.amps); i++)
    unit.amps[i] = typical_amps (model, (PpLoadKind) i);
  for (gsize i = 0; i < G_N_ELEMENTS (unit.viewing_degrees); i++)
    unit.viewing_degrees[i] = pp_model_get_number_or (model, "viewing-angle", "typical-degrees", 89);
  return unit;
}

static void
make_dim (PpUnit *unit, const PpModel *model, double past)
{
  unit->white_cd_m2 = given_or (limits_of (model, "luminance").min, unit->white_cd_m2) * (1 - past);
}

static void
make_black_leak (PpUnit *unit, const PpModel *model, double past)
{
  unit->contrast = MAX (given_or (limits_of (model, "contrast").min, unit->contrast) * (1 - past), 2);
}

static void
make_uneven (PpUnit *unit, const PpModel *model, double past)
{
  const PpItemSpec *spec = pp_unit_find_spec (model, "white_variation", "transmittance_variation");
  double variation = NAN;

  if (spec != NULL)
    variation = spec->ratio == PP_RATIO_MIN_OVER_MAX ? 100 / (spec->limits.min * (1 - past))
                                                     : spec->limits.max * (1 + past);
  unit->variation = given_or (variation, unit->variation * (1 + past));
}

/* Here `past` is a share of the tolerance. */
static void
make_tinted (PpUnit *unit, const PpModel *model, double past)
{
  PpXy *white = &unit->colors[3];

  white->x += given_or (limits_of (model, "white_x").max - white->x, 0.02) * (1 + past);
}

static void
make_crosstalk (PpUnit *unit, const PpModel *model, double past)
{
  unit->crosstalk_percent =
    given_or (limits_of (model, "crosstalk").max, unit->crosstalk_percent) * (1 + past);
}

static void
make_slow (PpUnit *unit, const PpModel *model, double past)
{
  unit->response_ms = given_or (slowest_allowed_ms (model), unit->response_ms) * (1 + past);
}

static void
make_marginal (PpUnit *unit, const PpModel *model, double past)
{
  const Change changes[] = { make_dim, make_black_leak, make_uneven, make_tinted, make_slow };

  for (gsize i = 0; i < G_N_ELEMENTS (changes); i++)
    changes[i](unit, model, -MARGINAL_PERCENT_INSIDE / 100.0);
  /* A difference of two readings, so noise is a larger share of it. */
  make_crosstalk (unit, model, -3 * MARGINAL_PERCENT_INSIDE / 100.0);
}

static void
make_dead (PpUnit *unit, const PpModel *model, double past)
{
  unit->dead = TRUE;
}

static void
make_dimmed_by_pwm (PpUnit *unit, const PpModel *model, double past)
{
  unit->ripple_percent = 15;
}

static void
make_flicker (PpUnit *unit, const PpModel *model, double past)
{
  unit->flicker_percent = 100 * past;
}

static void
make_bare (PpUnit *unit, const PpModel *model, double past)
{
  unit->bare = TRUE;
}

static void
make_hungry (PpUnit *unit, const PpModel *model, double past)
{
  unit->amps[PP_LOAD_WHITE] =
    given_or (pp_model_get_load_limits (model, PP_LOAD_WHITE, FALSE).max, unit->amps[PP_LOAD_WHITE])
    * (1 + past);
}

static void
make_narrow (PpUnit *unit, const PpModel *model, double past)
{
  unit->viewing_degrees[PP_CURVE_LEFT] =
    pp_model_get_number_or (model, "viewing-angle", "min-degrees", 80) * (1 - past);
}

static void
make_cold (PpUnit *unit, const PpModel *model, double past)
{
  unit->warm_up_percent = 100 * past;
}

static void
make_unplugged (PpUnit *unit, const PpModel *model, double past)
{
  unit->dead = TRUE;
  for (gsize i = 0; i < G_N_ELEMENTS (unit->amps); i++)
    unit->amps[i] = 0;
}

static const struct
{
  const char *name;
  Change change;
} kinds[] = {
  { "good", NULL },
  { "marginal", make_marginal },
  { "dim", make_dim },
  { "leaky-black", make_black_leak },
  { "uneven", make_uneven },
  { "tinted", make_tinted },
  { "crosstalk", make_crosstalk },
  { "slow", make_slow },
  { "dead", make_dead },
  { "ripple", make_dimmed_by_pwm },
  { "flicker", make_flicker },
  { "bare-backlight", make_bare },
  { "hungry", make_hungry },
  { "narrow", make_narrow },
  { "cold", make_cold },
  { "unplugged", make_unplugged },
};

static gboolean
parse_name (const char *name, Change *change, double *percent, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (name, ":", 2);
  g_autoptr (GString) known = g_string_new (NULL);

  *percent = DEFAULT_PERCENT_PAST;
  if (parts[0] != NULL && parts[1] != NULL && !(pp_number_parse (parts[1], percent) && fabs (*percent) <= 90))
    return pp_fail (error, PP_ERROR_INPUT, "In virtual unit '%s', the percentage must be from -90 to 90.",
                    name);
  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      if (g_strcmp0 (parts[0], kinds[i].name) == 0)
        {
          *change = kinds[i].change;
          return TRUE;
        }
      g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", kinds[i].name);
    }
  return pp_fail (error, PP_ERROR_INPUT, "There is no virtual unit '%s'. Choose from: %s.", name, known->str);
}

gboolean
pp_unit_check_name (const char *name, GError **error)
{
  Change change = NULL;
  double percent = 0;

  return parse_name (name, &change, &percent, error);
}

gboolean
pp_unit_init (PpUnit *self, const PpModel *model, const char *name, GError **error)
{
  Change change = NULL;
  double percent = 0;

  if (!parse_name (name, &change, &percent, error))
    return FALSE;
  *self = typical_unit (model);
  if (change != NULL)
    change (self, model, percent / 100);
  return TRUE;
}
