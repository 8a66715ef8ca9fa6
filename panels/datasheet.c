#include "panels/datasheet.h"

#include "core/text/spelling.h"

#include <math.h>

#define LARGEST_FIGURE 1e6

/* Each lists its keys with spaces between them. */
static const struct
{
  const char *kind;
  const char *numbers;
  const char *texts;
  const char *required; /* without it, the limits of the group would judge nothing */
} groups[] = {
  { "conditions",
    "celsius celsius-tolerance humidity-percent humidity-tolerance warm-up-minutes max-ambient-lux",
    "notes" },
  { "interface", "lanes lane-clock-mhz lane-total-width total-height", "kind notes" },
  { "viewing-angle", "min-contrast min-degrees typical-degrees", "notes" },
  { "panel-supply",
    "volts min-volts max-volts absolute-max-volts inrush-amps min-rise-ms max-rise-ms "
    "white-amps white-max-amps black-amps black-max-amps stripes-amps stripes-max-amps "
    "white-watts white-max-watts black-watts black-max-watts stripes-watts stripes-max-watts",
    "stripes notes", "volts" },
  { "backlight",
    "volts min-volts max-volts amps max-amps watts max-watts inrush-amps min-rise-ms "
    "min-pwm-hz max-pwm-hz min-duty-percent forbidden-duty-from-percent test-duty-percent",
    "notes" },
  { "power-order",
    "signal-to-backlight-ms backlight-to-signal-ms off-to-on-ms rail-to-dimming-ms rail-to-enable-ms "
    "enable-off-ms "
    "max-still-seconds moving-seconds",
    "notes" },
};

static gboolean
refuse_group (PpIniGroup *group, GError **error)
{
  const char *kinds[G_N_ELEMENTS (groups) + 5] = { "model", "geometry", "points", "item" };

  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
    kinds[4 + i] = groups[i].kind;

  const char *suggestion = pp_spelling_suggest (group->kind, kinds);
  g_autofree char *all = g_strjoinv (", ", (char **) kinds);

  if (suggestion != NULL)
    return pp_ini_fail (group, NULL, error, "Unknown group [%s]. Did you mean [%s]?", group->kind,
                        suggestion);
  return pp_ini_fail (group, NULL, error, "Unknown group [%s]. A model file has these: %s.", group->kind,
                      all);
}

static gboolean
check_keys (PpIniGroup *group, const char *number_keys, const char *text_keys, GError **error)
{
  g_auto (GStrv) numbers = g_strsplit (number_keys, " ", -1);
  g_auto (GStrv) texts = g_strsplit (text_keys, " ", -1);
  double value = 0;

  for (gsize i = 0; numbers[i] != NULL; i++)
    if (!pp_ini_get_number (group, numbers[i], 0, LARGEST_FIGURE, &value, error))
      return FALSE;
  for (gsize i = 0; texts[i] != NULL; i++)
    pp_ini_get_entry (group, texts[i]);
  return pp_ini_check_unknown_keys (group, error);
}

gboolean
pp_datasheet_check_group (PpIniGroup *group, GError **error)
{
  for (gsize i = 0; i < G_N_ELEMENTS (groups); i++)
    if (g_str_equal (group->kind, groups[i].kind))
      return check_keys (group, groups[i].numbers, groups[i].texts, error)
             && (groups[i].required == NULL || pp_ini_require (group, groups[i].required, error));
  return refuse_group (group, error);
}

static void
describe (PpModel *model, const char *before, double value, double tolerance, const char *after)
{
  if (isnan (value))
    return;
  g_ptr_array_add (model->conditions,
                   g_strconcat (before, pp_number_short (value).text, isnan (tolerance) ? "" : " ± ",
                                isnan (tolerance) ? "" : pp_number_short (tolerance).text, after, NULL));
}

static double
condition (const PpModel *model, const char *key)
{
  return pp_model_get_number (model, "conditions", key);
}

void
pp_datasheet_describe_conditions (PpModel *model)
{
  describe (model, "", condition (model, "celsius"), condition (model, "celsius-tolerance"), " °C");
  describe (model, "", condition (model, "humidity-percent"), condition (model, "humidity-tolerance"),
            " % relative humidity");
  describe (model, "", pp_model_get_number (model, "panel-supply", "volts"), NAN, " V supply");
  describe (model, "", model->geometry.refresh_hz, NAN, " Hz");
  describe (model, "", condition (model, "warm-up-minutes"), NAN, " minutes of stabilizing");
  describe (model, "under ", condition (model, "max-ambient-lux"), NAN, " lux");
  for (guint i = 0; i < model->facts->len; i++)
    {
      const PpFact *fact = model->facts->pdata[i];

      if (g_str_equal (fact->group, "conditions") && g_str_equal (fact->key, "notes"))
        g_ptr_array_add (model->conditions, g_strdup (fact->value));
    }
}
