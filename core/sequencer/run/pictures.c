#include "core/sequencer/run/pictures.h"

#include "core/sequencer/run/calls.h"

#include <math.h>

/* A window that is set in whole percent of the picture's area comes this close. */
#define CENTERED_TOLERANCE 0.002

static gboolean
is_centered (const PpPicture *picture)
{
  double left = (double) picture->box.x / picture->signal_width;
  double top = (double) picture->box.y / picture->signal_height;
  double width = (double) picture->box.width / picture->signal_width;
  double height = (double) picture->box.height / picture->signal_height;

  return fabs (2 * left + width - 1) <= CENTERED_TOLERANCE
         && fabs (2 * top + height - 1) <= CENTERED_TOLERANCE && fabs (width - height) <= CENTERED_TOLERANCE;
}

gboolean
pp_run_can_show (const PpRun *self, const PpPattern *pattern)
{
  const PpCapabilities *can = &self->bench->generator->can;
  PpPicture picture = pp_geometry_place (&self->model->geometry, pattern);

  if (pattern->stripes && !can->stripes)
    return FALSE;
  return !pattern->has_box || can->windows == PP_WINDOWS_ANYWHERE
         || (can->windows == PP_WINDOWS_CENTERED && is_centered (&picture));
}

/* Black and full stay what they are at any depth. */
static gboolean
has_middle_code (PpRgb color, int bits)
{
  int full = pp_full_code (bits);

  return color.red % full != 0 || color.green % full != 0 || color.blue % full != 0;
}

static void
note_rounding (PpRun *self, const PpPattern *pattern)
{
  int has = self->bench->generator->can.bits;
  int needs = self->model->geometry.bits;

  if (has != 0 && has < needs
      && (has_middle_code (pattern->background, needs)
          || (pattern->has_box && has_middle_code (pattern->box_color, needs))))
    pp_run_note (self, PP_NOTE_METHOD,
                 "The generator has %d bits, so the model's %d-bit gray codes were rounded.", has, needs);
}

PpPattern
pp_run_white (const PpRun *self)
{
  return pp_pattern_full (PP_FULL_WHITE, self->model->geometry.bits);
}

gboolean
pp_run_choose_marker (const PpRun *self, PpPoint point, PpPattern *shown)
{
  PpPattern marker = pp_geometry_marker (&self->model->geometry, point);
  gboolean marked = pp_run_can_show (self, &marker);

  *shown = marked ? marker : pp_run_white (self);
  return marked;
}

gboolean
pp_run_try_show (PpRun *self, const PpPattern *pattern, GError **error)
{
  PpInstrument *generator = self->bench->generator;
  PpPicture picture = pp_geometry_place (&self->model->geometry, pattern);

  if (!pp_instrument_connect (generator, self->cancellable, error))
    return FALSE;

  gint64 start_us = pp_clock_now_us (self->bench->clock);

  if (!generator->class->generator->show (generator, &picture, self->cancellable, error))
    return pp_instrument_blame (generator, error);
  self->shown_us = pp_clock_now_us (self->bench->clock);
  self->showing_ms = pp_run_ms_since (self, start_us);
  self->shown = *pattern;
  note_rounding (self, pattern);

  g_autofree char *name = pp_pattern_describe (pattern, self->model->geometry.bits);

  pp_run_log (self, PP_SPAN_PATTERN, start_us, name);
  return TRUE;
}

gboolean
pp_run_show (PpRun *self, const PpPattern *pattern)
{
  g_autoptr (GError) first = NULL;
  g_autoptr (GError) second = NULL;

  if (self->no_pictures)
    {
      self->shown_us = pp_clock_now_us (self->bench->clock);
      return TRUE;
    }
  if (pp_run_try_show (self, pattern, &first))
    return TRUE;
  if (pp_run_is_stopped (self))
    return FALSE;
  if (!pp_run_try_show (self, pattern, &second))
    {
      if (!pp_run_is_stopped (self))
        g_hash_table_insert (self->given_up, self->bench->generator, g_strdup (second->message));
      return pp_run_fail (self, "%s", second->message);
    }
  pp_run_note_retry (self, first);
  return TRUE;
}

void
pp_run_leave_panel_black (PpRun *self)
{
  g_autoptr (GError) error = NULL;
  GCancellable *cancellable = g_steal_pointer (&self->cancellable);
  PpPattern black = pp_pattern_gray (0);

  if (self->shown_us != 0 && !g_hash_table_contains (self->given_up, self->bench->generator)
      && !pp_run_try_show (self, &black, NULL) && !pp_run_try_show (self, &black, &error))
    pp_run_note (self, PP_NOTE_WARNING, "The panel could not be left on black: %s", error->message);
  self->cancellable = cancellable;
}
