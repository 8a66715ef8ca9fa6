#include "instruments/virtual/power.h"

#include "core/model/electrical.h"

#include <math.h>

#define SHORT_AMPS 100
#define LONG_AGO_US (G_MININT64 / 2)

/* Something that is on or off, and since when. */
typedef struct
{
  gboolean on;
  gint64 since_us;
} Level;

struct PpVirtualPower
{
  const PpUnit *unit;
  PpPowerTimes times;
  PpRail panel_rail, backlight_rail;

  gboolean wired[PP_FEED_COUNT];
  Level feeds[PP_FEED_COUNT];
  guint switchings[PP_FEED_COUNT][2];
  PpFrame frame;

  Level backlight;
  gint64 lit_from_us, lit_until_us;
  gint64 first_frame_us;
  gboolean has_stray_signal; /* while the panel's supply is off */
  gboolean latched;
  char *harm;
};

PpVirtualPower *
pp_virtual_power_new (const PpModel *model, const PpUnit *unit)
{
  PpVirtualPower *self = g_new0 (PpVirtualPower, 1);

  self->unit = unit;
  self->times = pp_model_get_power_times (model);
  self->panel_rail = pp_model_get_rail (model, FALSE);
  self->backlight_rail = pp_model_get_rail (model, TRUE);
  for (int kind = 0; kind < PP_FEED_COUNT; kind++)
    self->feeds[kind] = (Level){ TRUE, LONG_AGO_US };
  self->backlight = (Level){ FALSE, LONG_AGO_US };
  self->lit_from_us = LONG_AGO_US;
  self->lit_until_us = G_MAXINT64;
  self->first_frame_us = LONG_AGO_US;
  return self;
}

void
pp_virtual_power_free (PpVirtualPower *self)
{
  if (self->harm != NULL)
    g_critical ("The virtual unit was harmed: %s", self->harm);
  g_free (self->harm);
  g_free (self);
}

void
pp_virtual_power_wire (PpVirtualPower *self, PpFeedKind kind)
{
  self->wired[kind] = TRUE;
  self->feeds[kind].on = FALSE;
  self->lit_until_us = LONG_AGO_US;
}

static void
harm_if (PpVirtualPower *self, gboolean wrong, const char *what)
{
  if (wrong && self->harm == NULL)
    self->harm = g_strdup (what);
  self->latched = self->latched || wrong;
}

static gboolean
has_been (const Level *level, gboolean on, double duration_ms, gint64 time_us)
{
  return level->on == on && time_us - level->since_us >= PP_MS (duration_ms);
}

static gboolean
is_wired_and_on (const PpVirtualPower *self, PpFeedKind kind)
{
  return self->wired[kind] && self->feeds[kind].on;
}

static double
mean_drive (const PpFrame *frame)
{
  const double *drive = frame->n_windows > 0 ? frame->window_color.channel : frame->raster.channel;

  return (drive[0] + drive[1] + drive[2]) / 3;
}

/* Without a relay, black stands in for no signal. */
static gboolean
has_signal (const PpVirtualPower *self)
{
  if (self->wired[PP_FEED_SIGNAL])
    return self->feeds[PP_FEED_SIGNAL].on;
  return !self->frame.muted && (mean_drive (&self->frame) > 0 || self->frame.raster.channel[1] > 0);
}

static void
check_backlight_feed (PpVirtualPower *self, PpFeedKind kind, gboolean on, gint64 time_us)
{
  const Level *rail = &self->feeds[PP_FEED_BACKLIGHT];

  if (kind == PP_FEED_BACKLIGHT)
    harm_if (self, is_wired_and_on (self, PP_FEED_ENABLE) || is_wired_and_on (self, PP_FEED_DIMMING),
             "The backlight's rail was switched while it was enabled or dimmed.");
  else if (kind == PP_FEED_DIMMING)
    harm_if (self,
             on ? !has_been (rail, TRUE, self->times.rail_to_dimming_ms, time_us)
                : is_wired_and_on (self, PP_FEED_ENABLE),
             "The dimming signal was switched out of order.");
  else
    harm_if (self,
             on
               && !(has_been (rail, TRUE, self->times.rail_to_enable_ms, time_us)
                    && has_been (&self->feeds[kind], FALSE, self->times.enable_off_ms, time_us)),
             "The backlight was enabled too soon.");
}

static void
check_panel_feed (PpVirtualPower *self, PpFeedKind kind, gboolean on, gint64 time_us)
{
  harm_if (self, !on && !has_been (&self->backlight, FALSE, self->times.backlight_to_signal_ms, time_us),
           "The signal or the panel's supply went off before the backlight had been off for long enough.");
  harm_if (self,
           kind == PP_FEED_PANEL && on
             && !has_been (&self->feeds[kind], FALSE, self->times.off_to_on_ms, time_us),
           "The panel's supply came on too soon after going off.");
  harm_if (self, kind == PP_FEED_PANEL && on && has_signal (self),
           "The signal came before the panel's supply.");
}

static void
update (PpVirtualPower *self, gint64 time_us)
{
  const Level *feeds = self->feeds;
  gboolean passes = self->unit->bare || (feeds[PP_FEED_PANEL].on && feeds[PP_FEED_SIGNAL].on);
  gboolean powered = feeds[PP_FEED_BACKLIGHT].on && feeds[PP_FEED_ENABLE].on;
  gboolean shines = powered && (self->wired[PP_FEED_BACKLIGHT] || self->wired[PP_FEED_ENABLE]);
  double wait_ms = self->times.signal_to_backlight_ms;
  gboolean has_stray_signal = !feeds[PP_FEED_PANEL].on && has_signal (self);

  /* Only as it begins, so that a harm that was taken is not charged to the next unit too. */
  harm_if (self, has_stray_signal && !self->has_stray_signal,
           "There was a signal while the panel's supply was off.");
  self->has_stray_signal = has_stray_signal;
  if (shines != self->backlight.on)
    {
      harm_if (self,
               shines && !self->unit->bare
                 && !(has_been (&feeds[PP_FEED_PANEL], TRUE, wait_ms, time_us)
                      && has_been (&feeds[PP_FEED_SIGNAL], TRUE, wait_ms, time_us)),
               "The backlight came on too soon after the panel's supply and signal, or without them.");
      self->backlight = (Level){ shines, time_us };
    }

  gboolean was_lit = self->lit_until_us == G_MAXINT64;
  gboolean lit = passes && powered && !self->latched;

  if (lit && !was_lit)
    self->lit_from_us = time_us;
  if (lit != was_lit)
    self->lit_until_us = lit ? G_MAXINT64 : time_us;
}

void
pp_virtual_power_feed (PpVirtualPower *self, PpFeedKind kind, double volts, gint64 time_us)
{
  gboolean on = volts > 0;

  if (on && !self->feeds[kind].on && kind == PP_FEED_PANEL)
    self->latched = FALSE;
  harm_if (self, kind == PP_FEED_PANEL && volts > self->panel_rail.damage_volts,
           "The panel's supply was too high.");
  harm_if (self, kind == PP_FEED_BACKLIGHT && volts > self->backlight_rail.damage_volts,
           "The backlight's rail was too high.");
  if (on != self->feeds[kind].on)
    {
      (kind >= PP_FEED_BACKLIGHT ? check_backlight_feed : check_panel_feed) (self, kind, on, time_us);
      self->feeds[kind] = (Level){ on, time_us };
      self->switchings[kind][on]++;
    }
  update (self, time_us);
}

void
pp_virtual_power_show (PpVirtualPower *self, const PpFrame *frame, gint64 time_us)
{
  self->frame = *frame;
  if (self->first_frame_us == LONG_AGO_US)
    self->first_frame_us = time_us;
  update (self, time_us);
}

double
pp_virtual_power_get_amps (const PpVirtualPower *self, PpFeedKind kind)
{
  const double *amps = self->unit->amps;

  if (kind == PP_FEED_BACKLIGHT)
    return self->backlight.on ? amps[PP_LOAD_BACKLIGHT] : 0;
  if (self->latched)
    return SHORT_AMPS;
  return self->frame.stripes
           ? amps[PP_LOAD_STRIPES]
           : amps[PP_LOAD_BLACK] + mean_drive (&self->frame) * (amps[PP_LOAD_WHITE] - amps[PP_LOAD_BLACK]);
}

/* A fixture is taken to have lit the unit with the first picture. */
double
pp_virtual_power_seconds_lit (const PpVirtualPower *self, double time_us)
{
  if (time_us < (double) self->lit_from_us || time_us >= (double) self->lit_until_us)
    return -1;
  return fmax (time_us - (double) MAX (self->lit_from_us, self->first_frame_us), 0) / G_USEC_PER_SEC;
}

char *
pp_virtual_power_take_harm (PpVirtualPower *self)
{
  return g_steal_pointer (&self->harm);
}

gboolean
pp_virtual_power_is_anything_on (const PpVirtualPower *self)
{
  for (int kind = 0; kind < PP_FEED_COUNT; kind++)
    if (is_wired_and_on (self, (PpFeedKind) kind))
      return TRUE;
  return FALSE;
}

guint
pp_virtual_power_count_switchings (const PpVirtualPower *self, PpFeedKind kind, gboolean on)
{
  return self->switchings[kind][on];
}
