/* The spectra of a virtual unit: its backlight, and filters that give its colors. */
#pragma once

#include "core/color/spectrum.h"
#include "instruments/virtual/unit.h"

/* The light at the center is the sum of these sources, each times its weight. */
typedef enum
{
  PP_SOURCE_RED, /* what a fully open subpixel adds to black */
  PP_SOURCE_GREEN,
  PP_SOURCE_BLUE,
  PP_SOURCE_BLACK,
  PP_SOURCE_BACKLIGHT, /* seen only with no cell */
  PP_SOURCE_COUNT,
} PpLightSource;

typedef struct
{
  PpSpectrum spectra[PP_SOURCE_COUNT];
  PpXyz colors[PP_SOURCE_COUNT];
} PpOptics;

void pp_optics_init (PpOptics *self, const PpUnit *unit, gboolean colors_under_illuminant_c);
