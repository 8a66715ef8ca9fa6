/* All waiting goes through a clock, so that a virtual bench can run faster than real time. */
#pragma once

#include <gio/gio.h>

#define PP_MS(milliseconds) ((gint64) (1000.0 * (milliseconds)))

typedef struct PpClock PpClock;

PpClock *pp_clock_new_real (void);

/* Stands still until someone waits, then jumps to the end of the wait. For use by one thread at a time. */
PpClock *pp_clock_new_simulated (void);

void pp_clock_free (PpClock *self);

/* Monotonic, from an arbitrary origin. */
gint64 pp_clock_now_us (const PpClock *self);

/* Both fail only when cancelled. */
gboolean pp_clock_wait_until (PpClock *self, gint64 time_us, GCancellable *cancellable, GError **error);
gboolean pp_clock_wait_ms (PpClock *self, double duration_ms, GCancellable *cancellable, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpClock, pp_clock_free)
