#include "ui/test/scanning/keystrokes.h"

/* Longer than a wireless scanner stalls, shorter than it takes to pick one up. */
#define PAUSE_MS 1000
/* 240 words a minute. */
#define QUICK_MS 50
/* Fewer keys, Enter included, could be a roll of the fingers. */
#define SHORTEST_SCAN 4

gboolean
pp_keystrokes_add (PpKeystrokes *self, guint32 time_ms)
{
  guint32 gap_ms = time_ms - self->last_ms;
  gboolean begins = self->count == 0 || gap_ms >= PAUSE_MS;

  if (begins)
    *self = (PpKeystrokes){ 0 };
  else if (gap_ms < QUICK_MS)
    self->quick_count++;
  self->count++;
  self->last_ms = time_ms;
  return begins;
}

gboolean
pp_keystrokes_are_scanned (const PpKeystrokes *self)
{
  return self->count >= SHORTEST_SCAN && 2 * self->quick_count > self->count;
}
