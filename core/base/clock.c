#include "core/base/clock.h"

#include "core/base/clock-tap.h"

/* Short enough that Stop feels immediate. */
#define CANCEL_CHECK_US 10000

struct PpClock
{
  gboolean simulated;
  gint64 simulated_us;

  PpClock *inner; /* or NULL */
  PpClockTap tap;
  gpointer user_data;
};

PpClock *
pp_clock_new_real (void)
{
  return g_new0 (PpClock, 1);
}

PpClock *
pp_clock_new_simulated (void)
{
  PpClock *self = g_new0 (PpClock, 1);

  self->simulated = TRUE;
  return self;
}

PpClock *
pp_clock_new_tapped (PpClock *inner, PpClockTap tap, gpointer user_data)
{
  PpClock *self = g_new (PpClock, 1);

  *self = (PpClock){ .inner = inner, .tap = tap, .user_data = user_data };
  return self;
}

gboolean
pp_clock_is_tapped (const PpClock *self)
{
  return self->inner != NULL;
}

void
pp_clock_free (PpClock *self)
{
  g_free (self);
}

gint64
pp_clock_now_us (const PpClock *self)
{
  if (self->inner != NULL)
    return self->tap (self->user_data);
  return self->simulated ? self->simulated_us : g_get_monotonic_time ();
}

gboolean
pp_clock_wait_until (PpClock *self, gint64 time_us, GCancellable *cancellable, GError **error)
{
  if (self->inner != NULL)
    self = self->inner;
  while (!g_cancellable_set_error_if_cancelled (cancellable, error))
    {
      gint64 left_us = time_us - pp_clock_now_us (self);

      if (left_us <= 0)
        return TRUE;
      if (self->simulated)
        self->simulated_us = time_us;
      else
        g_usleep ((gulong) MIN (left_us, CANCEL_CHECK_US));
    }
  return FALSE;
}

gboolean
pp_clock_wait_ms (PpClock *self, double duration_ms, GCancellable *cancellable, GError **error)
{
  return pp_clock_wait_until (self, pp_clock_now_us (self) + PP_MS (duration_ms), cancellable, error);
}
