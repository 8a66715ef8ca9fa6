#include "instruments/trace/replay.h"

#include "core/base/clock-tap.h"
#include "instruments/driver/shared-link.h"

#include <string.h>

struct PpReplay
{
  PpTrace *trace;
  PpClock *clock;
  PpClock *bench_clock; /* the same, moved on to each reading that was traced */
  guint next_reading;
  gboolean has_begun;
  gint64 offset_us; /* from the trace's times to the clock's */
};

typedef struct
{
  PpLink link;
  PpReplay *replay;
  const GArray *events;
  guint next;
  char *parting; /* how the run left the trace, after which nothing in it applies; or NULL */
} ReplayLink;

/* The next event if it is of that kind, or NULL. */
static const PpTraceEvent *
peek (const ReplayLink *self, PpLinkEventKind kind)
{
  const PpTraceEvent *event =
    self->next < self->events->len ? &g_array_index (self->events, PpTraceEvent, self->next) : NULL;

  return self->parting == NULL && event != NULL && event->kind == kind ? event : NULL;
}

static void
advance (PpReplay *self, gint64 trace_time_us)
{
  if (!self->has_begun)
    self->offset_us = pp_clock_now_us (self->clock) - trace_time_us;
  self->has_begun = TRUE;
  pp_clock_wait_until (self->clock, trace_time_us + self->offset_us, NULL, NULL);
}

static gint64
replay_clock_reading (gpointer replay)
{
  PpReplay *self = replay;

  if (self->next_reading == self->trace->clock_readings_us->len)
    return pp_clock_now_us (self->clock);

  gint64 time_us = g_array_index (self->trace->clock_readings_us, gint64, self->next_reading++);

  advance (self, time_us);
  return time_us + self->offset_us;
}

/* Moves past the next event, and brings the clock to its time. */
static void
pass (ReplayLink *self)
{
  advance (self->replay, g_array_index (self->events, PpTraceEvent, self->next++).time_us);
}

static void
skip_unread (ReplayLink *self)
{
  while (peek (self, PP_LINK_RECEIVED) != NULL || peek (self, PP_LINK_QUIET) != NULL
         || peek (self, PP_LINK_CLOSED) != NULL || peek (self, PP_LINK_CHOSE) != NULL)
    self->next++;
}

/* FALSE if a failure comes next. */
static gboolean
pass_failure (ReplayLink *self, GError **error)
{
  const PpTraceEvent *failure = peek (self, PP_LINK_FAILED);

  if (failure == NULL)
    return TRUE;

  g_autofree char *message = failure->bytes->len > 0
                               ? g_utf8_make_valid ((const char *) failure->bytes->data, failure->bytes->len)
                               : g_strdup ("failed.");

  pass (self);
  return pp_fail (error, (PpError) failure->number, "%s", message);
}

static gboolean
part_from_trace (ReplayLink *self, const char *deed, GError **error)
{
  if (self->parting == NULL && self->next == self->events->len)
    self->parting = g_strdup_printf ("%s after the end of its trace", deed);
  else if (self->parting == NULL)
    self->parting = g_strdup_printf ("%s, which is not what line %d of the trace holds", deed,
                                     g_array_index (self->events, PpTraceEvent, self->next).line);
  return pp_fail (error, PP_ERROR_LINK,
                  "%s. Replay with the command, the model and the plan that were traced.", self->parting);
}

static gboolean
replay_open (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  ReplayLink *self = (ReplayLink *) link;

  skip_unread (self);
  if (!pass_failure (self, error))
    return FALSE;
  if (peek (self, PP_LINK_OPENED) == NULL)
    return part_from_trace (self, "was opened", error);
  pass (self);
  return TRUE;
}

static gboolean
replay_send (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
             GError **error)
{
  ReplayLink *self = (ReplayLink *) link;

  skip_unread (self);

  const PpTraceEvent *unsent = peek (self, PP_LINK_UNSENT);
  const PpTraceEvent *sent = unsent != NULL ? unsent : peek (self, PP_LINK_SENT);

  if (sent == NULL || sent->bytes->len != size || (size > 0 && memcmp (sent->bytes->data, bytes, size) != 0))
    {
      g_autofree char *quoted = pp_link_quote (bytes, size);
      g_autofree char *deed = g_strdup_printf ("was sent \"%s\"", quoted);

      return part_from_trace (self, deed, error);
    }
  pass (self);
  return unsent == NULL || pass_failure (self, error);
}

static gboolean
replay_receive (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  ReplayLink *self = (ReplayLink *) link;
  const PpTraceEvent *received = peek (self, PP_LINK_RECEIVED);

  if (received != NULL)
    g_byte_array_append (link->input, received->bytes->data, received->bytes->len);
  if (received == NULL && peek (self, PP_LINK_QUIET) == NULL)
    return pass_failure (self, error) && pp_clock_wait_until (link->clock, deadline_us, cancellable, error);
  pass (self);
  return TRUE;
}

static gsize
replay_choose (PpLink *link, gsize wanted)
{
  ReplayLink *self = (ReplayLink *) link;
  const PpTraceEvent *choice = peek (self, PP_LINK_CHOSE);

  if (choice == NULL)
    return wanted;
  pass (self);
  return choice->number;
}

static void
replay_clear (PpLink *link)
{
  g_free (((ReplayLink *) link)->parting);
}

/* By whether the link is polled. */
static const PpLinkClass replay_classes[] = {
  { replay_open, NULL, replay_send, replay_receive, replay_clear, FALSE, replay_choose },
  { replay_open, NULL, replay_send, replay_receive, replay_clear, TRUE, replay_choose },
};

PpReplay *
pp_replay_new (PpTrace *trace)
{
  PpReplay *self = g_new0 (PpReplay, 1);

  self->trace = trace;
  self->clock = pp_clock_new_simulated ();
  self->bench_clock = pp_clock_new_tapped (self->clock, replay_clock_reading, self);
  return self;
}

void
pp_replay_free (PpReplay *self)
{
  pp_trace_free (self->trace);
  pp_clock_free (self->bench_clock);
  pp_clock_free (self->clock);
  g_free (self);
}

/* NULL if the trace has no instrument of that title. */
static PpLink *
new_link (PpReplay *self, const char *title, const char *address)
{
  for (guint i = 0; i < self->trace->links->len; i++)
    {
      const PpTraceLink *traced = self->trace->links->pdata[i];

      if (!g_str_equal (traced->title, title))
        continue;

      ReplayLink *link =
        pp_link_new (&replay_classes[traced->polled], sizeof (ReplayLink), address, self->clock);

      link->replay = self;
      link->events = traced->events;
      return &link->link;
    }
  return NULL;
}

gboolean
pp_replay_take_over (PpReplay *self, PpBench *bench, GError **error)
{
  bench->simulated = TRUE;
  bench->clock = self->bench_clock;
  for (guint i = 0; i < bench->instruments->len; i++)
    {
      PpDevice *device = bench->instruments->pdata[i];

      if (device->link == NULL)
        continue;
      device->link->clock = self->clock;
      if (pp_device_shares_link (device, bench->instruments))
        continue;

      PpLink *link = new_link (self, device->instrument.title, device->link->address);

      if (link == NULL)
        return pp_fail (error, PP_ERROR_INPUT,
                        "The trace has no %s. Replay it with the model and the station that were traced.",
                        device->instrument.title);
      pp_link_free (device->link);
      device->link = link;
    }
  return TRUE;
}
