/* The true figures of one virtual unit. */
#pragma once

#include "core/color/color.h"
#include "core/model/model.h"

typedef enum
{
  PP_SHAPE_DAMPED, /* second order: a soft start and a long tail */
  PP_SHAPE_EXPONENTIAL,
  PP_SHAPE_S_CURVE,
} PpEdgeShape;

typedef enum
{
  PP_BACKLIGHT_YAG,       /* blue LED and yellow phosphor */
  PP_BACKLIGHT_RED_GREEN, /* blue LED with a green and a red phosphor */
} PpBacklight;

typedef struct
{
  double white_cd_m2; /* at the center */
  double contrast;
  double variation;         /* largest over smallest, at the model's points */
  double crosstalk_percent; /* above and below a box; less beside it */
  double response_ms;       /* the average over the model's gray levels */
  double transmittance_percent;
  PpXy colors[4]; /* red, green, blue and white; under illuminant C if the model's are */
  double gamma;
  PpEdgeShape edge;
  PpBacklight backlight;
  double ripple_percent; /* a square wave, this far above and below the mean */
  double ripple_hz;
  double flicker_percent; /* by the contrast method, on mid gray, at half the frame rate */
  double noise;           /* 1 is usual */
  double latency_ms;      /* of a converter board, on top of the frame or two that a picture always takes */
  double amps[4];         /* by PpLoadKind, at the model's voltages */
  double viewing_degrees[4]; /* left, right, up and down: where contrast is down to the model's least */
  double warm_up_percent;    /* how much brighter it starts */
  gboolean dead;
  gboolean bare; /* the backlight with no cell on it */
} PpUnit;

/* A name is "good", "marginal" or a defect. A defect may say how far past its limit it is: "dim:2" is 2 %. */
gboolean pp_unit_check_name (const char *name, GError **error);
gboolean pp_unit_init (PpUnit *self, const PpModel *model, const char *name, GError **error);

/* The model's first item that is measured by one of these methods, or NULL. */
const PpItemSpec *pp_unit_find_spec (const PpModel *model, const char *method, const char *other_method);
