#include "reports/drawing/palette.h"

const PpPalette *
pp_palette_get (gboolean dark)
{
  static const PpPalette light_palette = {
    .paper = { 1, 1, 1 },
    .ink = { 0.10, 0.12, 0.15 },
    .muted = { 0.36, 0.40, 0.45 },
    .rule = { 0.80, 0.82, 0.85 },
    .shade = { 0.95, 0.96, 0.97 },
    .accent = { 0.11, 0.35, 0.62 },
    .pass = { 0.09, 0.48, 0.26 },
    .fail = { 0.75, 0.11, 0.14 },
    .caution = { 0.64, 0.38, 0.00 },
    .simulated = { 0.40, 0.20, 0.58 },
  };
  static const PpPalette dark_palette = {
    .paper = { 0.12, 0.12, 0.13 },
    .ink = { 0.94, 0.95, 0.96 },
    .muted = { 0.68, 0.71, 0.75 },
    .rule = { 0.31, 0.33, 0.36 },
    .shade = { 0.18, 0.19, 0.21 },
    .accent = { 0.47, 0.70, 0.96 },
    .pass = { 0.38, 0.82, 0.55 },
    .fail = { 1.00, 0.46, 0.42 },
    .caution = { 0.97, 0.74, 0.26 },
    .simulated = { 0.79, 0.60, 0.95 },
  };

  return dark ? &dark_palette : &light_palette;
}

PpColor
pp_palette_mix (PpColor from, PpColor to, double share)
{
  return (PpColor){ from.red + share * (to.red - from.red), from.green + share * (to.green - from.green),
                    from.blue + share * (to.blue - from.blue) };
}

void
pp_palette_use (cairo_t *cr, PpColor color)
{
  cairo_set_source_rgb (cr, color.red, color.green, color.blue);
}
