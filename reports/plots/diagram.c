#include "reports/plots/diagram.h"

#include <math.h>

#define LOCUS_FIRST_NM 400
#define LOCUS_STEP_NM 4
#define LOCUS_POINTS 76

void
pp_diagram_tolerance_box (PpCanvas *canvas, PpLimits x, PpLimits y)
{
  const PpPalette *palette = canvas->palette;
  PpRect box = { fmax (x.min, -1), fmin (y.max, 2), fmin (x.max, 2), fmax (y.min, -1) };

  if (!pp_limits_judge_anything (&x) && !pp_limits_judge_anything (&y))
    return;
  pp_canvas_fill_box (canvas, box, pp_palette_mix (palette->paper, palette->accent, 0.13));
  pp_canvas_outline_box (canvas, box, palette->accent, 0.09);
}

/* A hint of the hue, since no screen or printer reaches these colors. The matrix is sRGB's. */
static PpColor
hue_of (PpPoint point)
{
  double z = 1 - point.x - point.y;
  double red = fmax (3.2406 * point.x - 1.5372 * point.y - 0.4986 * z, 0);
  double green = fmax (-0.9689 * point.x + 1.8758 * point.y + 0.0415 * z, 0);
  double blue = fmax (0.0557 * point.x - 0.2040 * point.y + 1.0570 * z, 0);
  double peak = fmax (red, fmax (green, blue));

  return (PpColor){ 0.9 * sqrt (red / peak), 0.8 * sqrt (green / peak), 0.95 * sqrt (blue / peak) };
}

static void
draw_locus (PpCanvas *canvas)
{
  PpPoint locus[LOCUS_POINTS];

  for (int i = 0; i < LOCUS_POINTS; i++)
    {
      PpXy color = pp_spectrum_locus (LOCUS_FIRST_NM + LOCUS_STEP_NM * i);

      locus[i] = (PpPoint){ color.x, color.y };
    }
  pp_canvas_fill (canvas, locus, LOCUS_POINTS, canvas->palette->shade);
  pp_canvas_axes (canvas, "x", "y");
  pp_canvas_line (canvas, (PpPoint[]){ locus[0], locus[LOCUS_POINTS - 1] }, 2, canvas->palette->muted, 0.08);
  for (int i = 0; i + 1 < LOCUS_POINTS; i++)
    pp_canvas_line (canvas, &locus[i], 2, hue_of (locus[i]), 0.2);
}

void
pp_diagram_draw (PpCanvas *canvas, PpRect area)
{
  double left = area.left + 3.2 * canvas->em;
  double top = area.top + 0.6 * canvas->em;
  double unit = MIN ((area.right - left - canvas->em) / 0.8, (area.bottom - top - 2.7 * canvas->em) / 0.9);

  pp_canvas_set_frame (canvas, (PpRect){ left, top, left + 0.8 * unit, top + 0.9 * unit },
                       (PpRange){ 0, 0.8 }, (PpRange){ 0, 0.9 });
  draw_locus (canvas);
}
