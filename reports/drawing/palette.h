/* The colors of plots and pages. Color never carries a meaning alone: a word or a shape goes with it. */
#pragma once

#include <cairo.h>
#include <glib.h>

/* sRGB, from 0 to 1. */
typedef struct
{
  double red, green, blue;
} PpColor;

typedef struct
{
  PpColor paper, ink, muted, rule, shade;
  PpColor accent, pass, fail, caution, simulated;
} PpPalette;

const PpPalette *pp_palette_get (gboolean dark);

/* `share` of the way from one to the other. */
PpColor pp_palette_mix (PpColor from, PpColor to, double share);

void pp_palette_use (cairo_t *cr, PpColor color);
