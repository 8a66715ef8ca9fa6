#include "instruments/virtual/spot.h"

#include "core/record/measurements.h"
#include "instruments/virtual/panel-private.h"

#include <math.h>

#define WARM_UP_TIME_CONSTANT_S 60
#define SIDEWAYS_CROSSTALK 0.6

/* How much darker an open cell's backlight is at its darkest point: this must divide out of transmittance. */
#define BACKLIGHT_FALLOFF 0.08

/* One subpixel on its way from one light level to another. */
typedef struct
{
  double start_us, from, to, drive, duration_us;
} Swing;

struct PpSpot
{
  const PpVirtualPanel *panel;
  PpPoint pixel;
  double cell_shade, backlight_shade, crosstalk;
  double leak; /* how much more of the light gets through black, off the normal */
  Swing swings[3];
  guint next_change;
};

static double
leak_at (const PpVirtualPanel *self, double degrees)
{
  int direction = (self->marker_is_upright ? degrees < 0 : degrees > 0)
                  + (self->marker_is_upright ? PP_CURVE_UP : PP_CURVE_LEFT);
  double way = pow (fabs (degrees) / self->unit.viewing_degrees[direction], 1.5);
  double contrast = self->unit.contrast * pow (self->least_contrast / self->unit.contrast, way);

  return degrees == 0 ? 1 : (self->unit.contrast - 1) / (MAX (contrast, 1.5) - 1);
}

PpSpot *
pp_spot_new (const PpVirtualPanel *panel, PpPoint point, double degrees)
{
  PpSpot *self = g_new0 (PpSpot, 1);
  double darkness = pp_virtual_panel_falloff (point) / panel->darkest_falloff;

  self->panel = panel;
  self->pixel = pp_geometry_to_signal (&panel->geometry, point);
  self->cell_shade = pow (panel->unit.variation, -darkness);
  self->backlight_shade = panel->open_cell ? pow (1 - BACKLIGHT_FALLOFF, darkness) : 1;
  self->crosstalk = 1;
  self->leak = leak_at (panel, degrees);
  self->cell_shade *= 1 - 0.85 * pow (sin (degrees * G_PI / 180), 2);
  if (MIN (point.x, point.y) < 0 || MAX (point.x, point.y) > 1)
    self->cell_shade = self->backlight_shade = 0;
  return self;
}

void
pp_spot_free (PpSpot *self)
{
  g_free (self);
}

/* The share of a step that is still to go, after `progress` times its 10 to 90 % time. */
static double
remaining (PpEdgeShape shape, double progress)
{
  switch (shape)
    {
    case PP_SHAPE_EXPONENTIAL:
      return exp (-2.197225 * progress);
    case PP_SHAPE_S_CURVE:
      return 0.5 + 0.5 * cos (MIN (1.854590 * progress, G_PI));
    case PP_SHAPE_DAMPED:
    default:
      return (1 + 3.357909 * progress) * exp (-3.357909 * progress);
    }
}

static double
level_at (const PpSpot *self, const Swing *swing, double time_us)
{
  double elapsed_us = time_us - swing->start_us;

  if (elapsed_us >= 12 * swing->duration_us)
    return swing->to;
  return swing->to
         + (swing->from - swing->to) * remaining (self->panel->unit.edge, elapsed_us / swing->duration_us);
}

/* The point's drive in this frame. A window in its rows or columns pulls its light toward the window's. */
static PpDrive
look_up (PpSpot *self, const PpFrame *frame)
{
  double pull = frame->window_color.channel[1] > frame->raster.channel[1] ? 1 : -1;
  double strength = 0;

  self->crosstalk = 1;
  for (guint i = 0; i < frame->n_windows; i++)
    {
      const PpPixelRect *window = &frame->windows[i];
      gboolean in_columns = self->pixel.x >= window->x && self->pixel.x < window->x + window->width;
      gboolean in_rows = self->pixel.y >= window->y && self->pixel.y < window->y + window->height;

      if (in_columns && in_rows)
        return frame->window_color;
      if (in_columns || in_rows)
        strength = MAX (strength, in_columns ? 1 : SIDEWAYS_CROSSTALK);
    }
  self->crosstalk += pull * strength * self->panel->unit.crosstalk_percent / 100;
  return frame->raster;
}

static void
apply_change (PpSpot *self, const PpFrameChange *change)
{
  PpDrive drive = look_up (self, &change->frame);

  for (int c = 0; c < 3 && change->frame.stripes; c++)
    drive.channel[c] *= pow (0.5, 1 / self->panel->unit.gamma);
  for (int c = 0; c < 3; c++)
    {
      Swing *swing = &self->swings[c];

      if (drive.channel[c] != swing->drive)
        *swing = (Swing){
          .start_us = change->time_us,
          .from = level_at (self, swing, change->time_us),
          .to = pow (drive.channel[c], self->panel->unit.gamma),
          .drive = drive.channel[c],
          .duration_us = 1000 * pp_virtual_panel_response_ms (self->panel, swing->drive, drive.channel[c]),
        };
    }
}

static void
catch_up (PpSpot *self, double time_us)
{
  const GArray *changes = self->panel->changes;

  for (; self->next_change < changes->len; self->next_change++)
    {
      const PpFrameChange *change = &g_array_index (changes, PpFrameChange, self->next_change);

      if (change->time_us > time_us)
        return;
      /* Of two changes within one frame, the panel sees only the second. */
      if (self->next_change + 1 == changes->len || change[1].time_us > change->time_us)
        apply_change (self, change);
    }
}

void
pp_spot_weigh (PpSpot *self, double time_us, double weights[PP_SOURCE_COUNT])
{
  const PpUnit *unit = &self->panel->unit;
  double lit_s = pp_virtual_power_seconds_lit (self->panel->power, time_us);
  double cold =
    unit->warm_up_percent != 0 ? unit->warm_up_percent / 100 * exp (-lit_s / WARM_UP_TIME_CONSTANT_S) : 0;
  double backlight = unit->dead || lit_s < 0 ? 0 : self->backlight_shade * (1 + cold);
  double passed = unit->bare ? 0 : backlight * self->cell_shade;

  catch_up (self, time_us);
  for (int c = 0; c < 3; c++)
    weights[c] = passed * self->crosstalk * level_at (self, &self->swings[c], time_us);
  weights[PP_SOURCE_BLACK] = passed * self->crosstalk * self->leak;
  weights[PP_SOURCE_BACKLIGHT] = unit->bare ? backlight : 0;
}

double
pp_spot_modulation (const PpSpot *self, double time_us)
{
  const PpUnit *unit = &self->panel->unit;
  double drive = self->swings[1].drive;
  double factor = 1;

  if (unit->ripple_percent > 0)
    factor += (fmod (time_us * 1e-6 * unit->ripple_hz, 1) < 0.5 ? 0.01 : -0.01) * unit->ripple_percent;
  if (unit->flicker_percent > 0)
    factor *= 1
              + unit->flicker_percent / 200 * 4 * drive * (1 - drive)
                  * sin (G_PI * self->panel->geometry.refresh_hz * time_us * 1e-6);
  return factor;
}
