#include "instruments/virtual/panel-private.h"

#include "core/items/viewing-angle.h"
#include "core/record/measurements.h"

#include <math.h>

/* Far more than one reading or capture spans. */
#define FRAMES_KEPT 64

/* Lopsided, so that no two points read alike. */
double
pp_virtual_panel_falloff (PpPoint point)
{
  double dx = point.x - 0.5;
  double dy = point.y - 0.5;

  return (dx * dx + dy * dy) * (1 + 0.8 * dx + 0.5 * dy);
}

/* As on a VA panel, rises from black to a dark gray are the slowest. */
static double
slowness (double from, double to)
{
  return to > from ? 1.3 - 0.6 * to + 0.6 * (1 - from) * (1 - to) : 0.55 + 0.5 * to + 0.2 * from;
}

static double
mean_slowness (const PpModel *model)
{
  const PpItemSpec *spec = pp_unit_find_spec (model, "g2g_average", "g2g_worst");
  double full = pp_full_code (model->geometry.bits);
  double sum = 0;

  if (spec == NULL)
    return (slowness (0, 1) + slowness (1, 0)) / 2;
  for (guint from = 0; from < spec->codes->len; from++)
    for (guint to = 0; to < spec->codes->len; to++)
      if (from != to)
        sum += slowness (g_array_index (spec->codes, int, from) / full,
                         g_array_index (spec->codes, int, to) / full);
  return sum / (spec->codes->len * (spec->codes->len - 1));
}

PpVirtualPanel *
pp_virtual_panel_new (const PpModel *model, const PpUnit *unit)
{
  PpVirtualPanel *self = g_new0 (PpVirtualPanel, 1);
  const PpItemSpec *spread = pp_unit_find_spec (model, "white_variation", "transmittance_variation");

  self->geometry = model->geometry;
  self->open_cell = model->under_illuminant_c;
  self->mean_slowness = mean_slowness (model);
  self->darkest_falloff = spread != NULL ? 0 : pp_virtual_panel_falloff ((PpPoint){ 0.75, 0.75 });
  for (guint i = 0; spread != NULL && i < spread->points->len; i++)
    self->darkest_falloff =
      MAX (self->darkest_falloff, pp_virtual_panel_falloff (g_array_index (spread->points, PpPoint, i)));
  self->changes = g_array_new (FALSE, FALSE, sizeof (PpFrameChange));
  self->marker = PP_CENTER;
  self->least_contrast = pp_viewing_angle_least_contrast (model);
  self->power = pp_virtual_power_new (model, &self->unit);
  pp_virtual_panel_set_unit (self, unit);
  return self;
}

void
pp_virtual_panel_free (PpVirtualPanel *self)
{
  g_array_unref (self->changes);
  pp_virtual_power_free (self->power);
  g_free (self);
}

void
pp_virtual_panel_set_unit (PpVirtualPanel *self, const PpUnit *unit)
{
  self->unit = *unit;
  pp_optics_init (&self->optics, unit, self->open_cell);
}

const PpUnit *
pp_virtual_panel_get_unit (const PpVirtualPanel *self)
{
  return &self->unit;
}

const PpOptics *
pp_virtual_panel_get_optics (const PpVirtualPanel *self)
{
  return &self->optics;
}

PpVirtualPower *
pp_virtual_panel_get_power (const PpVirtualPanel *self)
{
  return self->power;
}

PpPoint
pp_virtual_panel_get_marker (const PpVirtualPanel *self, guint *count)
{
  if (count != NULL)
    *count = self->marker_count;
  return self->marker;
}

double
pp_virtual_panel_response_ms (const PpVirtualPanel *self, double from, double to)
{
  return self->unit.response_ms * slowness (from, to) / self->mean_slowness;
}

static void
notice_marker (PpVirtualPanel *self, const PpFrame *frame)
{
  const PpPixelRect *shown = &self->geometry.shown;
  const PpPixelRect *window = &frame->windows[0];

  if (frame->n_windows != 1 || frame->raster.channel[1] > 0 || frame->window_color.channel[1] < 1
      || window->width >= shown->width || window->height >= shown->height)
    return;

  PpPoint point = { (window->x + window->width / 2.0 - shown->x) / shown->width,
                    (window->y + window->height / 2.0 - shown->y) / shown->height };

  for (int turn = 0; turn < self->geometry.quarter_turns; turn++)
    point = (PpPoint){ point.y, 1 - point.x };
  if (self->marker_count == 0 || !pp_point_equal (point, self->marker))
    self->marker_count++;
  self->marker = point;
  self->marker_is_upright = self->geometry.quarter_turns % 2 == 0 ? window->height > 2 * window->width
                                                                  : window->width > 2 * window->height;
}

void
pp_virtual_panel_show (PpVirtualPanel *self, const PpFrame *frame, gint64 time_us)
{
  double frame_us = 1e6 / self->geometry.refresh_hz;
  PpFrameChange change = { (ceil ((double) time_us / frame_us) + 1) * frame_us + 1000 * self->unit.latency_ms,
                           *frame };

  if (self->changes->len >= FRAMES_KEPT)
    g_array_remove_index (self->changes, 0);
  g_array_append_val (self->changes, change);
  notice_marker (self, frame);
  pp_virtual_power_show (self->power, frame, time_us);
}
