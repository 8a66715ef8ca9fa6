#include "instruments/emulation/emulator-link.h"

typedef struct
{
  PpLink link;
  PpEmulator *emulator;
} EmulatorLink;

static PpEmulator *
get_emulator (PpLink *link)
{
  return ((EmulatorLink *) link)->emulator;
}

static gboolean
emulator_open (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  return pp_emulator_connect (get_emulator (link))
         || pp_fail (error, PP_ERROR_LINK, "is not there. Check its power and its cable.");
}

static gboolean
emulator_send (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
               GError **error)
{
  pp_emulator_feed (get_emulator (link), bytes, size);
  return !pp_emulator_has_hung_up (get_emulator (link)) || pp_link_fail_lost (error);
}

static gboolean
emulator_receive (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  PpEmulator *emulator = get_emulator (link);
  guint before = link->input->len;

  if (pp_emulator_has_hung_up (emulator))
    return pp_link_fail_lost (error);
  do
    {
      if (!pp_clock_wait_until (link->clock, MIN (pp_emulator_next_due_us (emulator), deadline_us),
                                cancellable, error))
        return FALSE;
      pp_emulator_collect (emulator, link->input);
    }
  while (link->input->len == before && pp_clock_now_us (link->clock) < deadline_us);
  return TRUE;
}

static const PpLinkClass emulator_class = { .open = emulator_open,
                                            .send = emulator_send,
                                            .receive = emulator_receive };

PpLink *
pp_emulator_link_new (PpEmulator *emulator, PpClock *clock)
{
  EmulatorLink *self = pp_link_new (&emulator_class, sizeof (EmulatorLink), "virtual:", clock);

  self->emulator = emulator;
  return &self->link;
}
