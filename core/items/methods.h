/* The functions behind the table in methods.c. */
#pragma once

#include "core/items/method.h"

/* A chromaticity's variant is twice its color, and one more for y. */
enum
{
  PP_COLOR_RED,
  PP_COLOR_GREEN,
  PP_COLOR_BLUE,
  PP_COLOR_WHITE,
};

enum
{
  PP_RESPONSE_RISE = 1 << 0,
  PP_RESPONSE_FALL = 1 << 1,
};

enum
{
  PP_FLICKER_CONTRAST,
  PP_FLICKER_JEITA,
  PP_FLICKER_VESA,
};

void pp_luminance_evaluate (PpEvaluation *evaluation);
void pp_contrast_evaluate (PpEvaluation *evaluation);
void pp_white_variation_evaluate (PpEvaluation *evaluation);

void pp_crosstalk_set_defaults (PpItemSpec *spec, const PpModel *model);
void pp_crosstalk_evaluate (PpEvaluation *evaluation);

void pp_chromaticity_evaluate (PpEvaluation *evaluation);
void pp_chromaticity_evaluate_temperature (PpEvaluation *evaluation);
void pp_chromaticity_evaluate_gamut (PpEvaluation *evaluation);

void pp_gray_to_gray_set_defaults (PpItemSpec *spec, const PpModel *model);
void pp_gray_to_gray_evaluate_average (PpEvaluation *evaluation);
void pp_gray_to_gray_evaluate_worst (PpEvaluation *evaluation);
void pp_rise_fall_evaluate (PpEvaluation *evaluation);

void pp_transmittance_evaluate (PpEvaluation *evaluation);
void pp_transmittance_evaluate_variation (PpEvaluation *evaluation);

void pp_flicker_item_evaluate (PpEvaluation *evaluation);

/* A supply item's variant is twice its PpLoadKind, and one more for watts. */
void pp_supply_set_defaults (PpItemSpec *spec, const PpModel *model);
gboolean pp_supply_suits (const PpMethod *method, const PpModel *model);
void pp_supply_evaluate (PpEvaluation *evaluation);

void pp_gamma_item_set_defaults (PpItemSpec *spec, const PpModel *model);
void pp_gamma_item_evaluate (PpEvaluation *evaluation);

/* A viewing angle's variant is its PpCurveKind. It ends where contrast falls below the model's least. */
double pp_viewing_angle_least_contrast (const PpModel *model);
void pp_viewing_angle_set_defaults (PpItemSpec *spec, const PpModel *model);
void pp_viewing_angle_evaluate (PpEvaluation *evaluation);

void pp_warm_up_item_evaluate (PpEvaluation *evaluation);

/* The four quarter points, then the center. */
void pp_methods_default_to_five_points (PpItemSpec *spec, const PpModel *model);
void pp_methods_default_to_mid_gray (PpItemSpec *spec, const PpModel *model);
