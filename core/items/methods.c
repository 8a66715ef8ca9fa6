#include "core/items/methods.h"

/* clang-format off */
#define SUPPLY(name, label, unit, decimals, variant, part) \
  { name, label, unit, decimals, pp_supply_evaluate, "supply", 0, variant, pp_supply_set_defaults, part, pp_supply_suits }
#define VIEWING(name, label, kind, part) \
  { name, label, "degrees", 1, pp_viewing_angle_evaluate, "viewing_angle", 0, kind, pp_viewing_angle_set_defaults, part }

static const PpMethod methods[] = {
  { "luminance", "Luminance", "cd/m2", 1, pp_luminance_evaluate, "light", PP_KEY_POINTS | PP_KEY_CODE },
  { "contrast", "Contrast", "", 0, pp_contrast_evaluate, "light", PP_KEY_POINTS },
  { "white_variation", "White variation", "", 3, pp_white_variation_evaluate, "light",
    PP_KEY_POINTS | PP_KEY_CODE | PP_KEY_RATIO, 0, pp_methods_default_to_five_points },
  { "crosstalk", "Crosstalk", "percent", 2, pp_crosstalk_evaluate, "light",
    PP_KEY_POINTS | PP_KEY_CODE | PP_KEY_BOX, 0, pp_crosstalk_set_defaults },
  { "transmittance", "Transmittance", "percent", 2, pp_transmittance_evaluate, "light",
    PP_KEY_POINTS, 0, pp_methods_default_to_five_points },
  { "transmittance_variation", "Transmittance variation", "", 3, pp_transmittance_evaluate_variation, "light",
    PP_KEY_POINTS | PP_KEY_RATIO, 0, pp_methods_default_to_five_points },
  { "red_x", "Red x", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_RED },
  { "red_y", "Red y", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_RED + 1 },
  { "green_x", "Green x", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_GREEN },
  { "green_y", "Green y", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_GREEN + 1 },
  { "blue_x", "Blue x", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_BLUE },
  { "blue_y", "Blue y", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_BLUE + 1 },
  { "white_x", "White x", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_WHITE },
  { "white_y", "White y", "", 4, pp_chromaticity_evaluate, "color", 0, 2 * PP_COLOR_WHITE + 1 },
  { "cct", "Color temperature", "K", 0, pp_chromaticity_evaluate_temperature, "color" },
  { "gamut", "Gamut (of NTSC)", "percent", 1, pp_chromaticity_evaluate_gamut, "color" },
  { "g2g_average", "Gray-to-gray average", "ms", 2, pp_gray_to_gray_evaluate_average, "response",
    PP_KEY_CODES, 0, pp_gray_to_gray_set_defaults },
  { "g2g_worst", "Gray-to-gray worst", "ms", 2, pp_gray_to_gray_evaluate_worst, "response",
    PP_KEY_CODES, 0, pp_gray_to_gray_set_defaults },
  { "rise_time", "Rise time", "ms", 2, pp_rise_fall_evaluate, "response", 0, PP_RESPONSE_RISE },
  { "fall_time", "Fall time", "ms", 2, pp_rise_fall_evaluate, "response", 0, PP_RESPONSE_FALL },
  { "response_time", "Rise plus fall time", "ms", 2, pp_rise_fall_evaluate, "response",
    0, PP_RESPONSE_RISE | PP_RESPONSE_FALL },
  { "flicker_contrast", "Flicker (contrast method)", "percent", 2, pp_flicker_item_evaluate, "flicker",
    PP_KEY_CODE, PP_FLICKER_CONTRAST, pp_methods_default_to_mid_gray },
  { "flicker_jeita", "Flicker (JEITA)", "dB", 1, pp_flicker_item_evaluate, "flicker",
    PP_KEY_CODE, PP_FLICKER_JEITA, pp_methods_default_to_mid_gray },
  { "flicker_vesa", "Flicker (VESA)", "dB", 1, pp_flicker_item_evaluate, "flicker",
    PP_KEY_CODE, PP_FLICKER_VESA, pp_methods_default_to_mid_gray },
  { "gamma", "Gamma", "", 2, pp_gamma_item_evaluate, "gamma", PP_KEY_CODES, 0, pp_gamma_item_set_defaults },
  SUPPLY ("current_white", "Panel current, white", "A", 3, 2 * PP_LOAD_WHITE, NULL),
  SUPPLY ("current_black", "Panel current, black", "A", 3, 2 * PP_LOAD_BLACK, NULL),
  SUPPLY ("current_stripes", "Panel current, stripes", "A", 3, 2 * PP_LOAD_STRIPES, "stripes"),
  SUPPLY ("power_white", "Panel power, white", "W", 2, 2 * PP_LOAD_WHITE + 1, NULL),
  SUPPLY ("power_black", "Panel power, black", "W", 2, 2 * PP_LOAD_BLACK + 1, NULL),
  SUPPLY ("power_stripes", "Panel power, stripes", "W", 2, 2 * PP_LOAD_STRIPES + 1, "stripes"),
  SUPPLY ("backlight_current", "Backlight current", "A", 3, 2 * PP_LOAD_BACKLIGHT, "backlight"),
  SUPPLY ("backlight_power", "Backlight power", "W", 1, 2 * PP_LOAD_BACKLIGHT + 1, "backlight"),
  VIEWING ("viewing_left", "Viewing angle, left", PP_CURVE_LEFT, "horizontal"),
  VIEWING ("viewing_right", "Viewing angle, right", PP_CURVE_RIGHT, "horizontal"),
  VIEWING ("viewing_up", "Viewing angle, up", PP_CURVE_UP, "vertical"),
  VIEWING ("viewing_down", "Viewing angle, down", PP_CURVE_DOWN, "vertical"),
  { "warm_up", "Warm-up", "s", 0, pp_warm_up_item_evaluate, "warm_up" },
};
/* clang-format on */

const PpMethod *
pp_method_find (const char *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    if (g_ascii_strcasecmp (methods[i].name, name) == 0)
      return &methods[i];
  return NULL;
}

GStrv
pp_method_list_names (void)
{
  GStrv names = g_new0 (char *, G_N_ELEMENTS (methods) + 1);

  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    names[i] = g_strdup (methods[i].name);
  return names;
}

gboolean
pp_method_family_exists (const char *family)
{
  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    if (g_str_equal (methods[i].family, family) || g_strcmp0 (methods[i].part, family) == 0)
      return TRUE;
  return FALSE;
}

gboolean
pp_method_is_in_line_plan (const PpMethod *self)
{
  return g_strv_contains ((const char *const[]){ "light", "color", "response", NULL }, self->family);
}

void
pp_methods_default_to_five_points (PpItemSpec *spec, const PpModel *model)
{
  const PpPoint points[] = { { 0.25, 0.25 }, { 0.75, 0.25 }, { 0.25, 0.75 }, { 0.75, 0.75 }, { 0.5, 0.5 } };

  g_array_set_size (spec->points, 0);
  g_array_append_vals (spec->points, points, G_N_ELEMENTS (points));
}

void
pp_methods_default_to_mid_gray (PpItemSpec *spec, const PpModel *model)
{
  spec->code = 1 << (model->geometry.bits - 1);
}
