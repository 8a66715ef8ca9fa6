#include "instruments/links/link.h"

#include <string.h>

#define OPEN_TIMEOUT_MS 3000
#define SEND_TIMEOUT_MS 2000
#define FAREWELL_TIMEOUT_MS 50
#define UNASKED_SIZE_HINT 1024
#define MAX_UNASKED_SIZE (4 << 20)
#define MAX_UNASKED_MS 10000

gpointer
pp_link_new (const PpLinkClass *class, gsize size, const char *address, PpClock *clock)
{
  PpLink *self = g_malloc0 (size);

  self->class = class;
  self->clock = clock;
  self->address = g_strdup (address);
  self->input = g_byte_array_new ();
  return self;
}

void
pp_link_free (PpLink *self)
{
  if (self == NULL)
    return;
  pp_link_close (self);
  if (self->class->clear != NULL)
    self->class->clear (self);
  g_byte_array_unref (self->input);
  g_free (self->address);
  g_free (self->place);
  g_free (self);
}

gboolean
pp_link_overlaps (const PpLink *a, const PpLink *b)
{
  if (a->place == NULL || b->place == NULL)
    return g_str_equal (a->address, b->address);
  return g_str_has_prefix (a->place, b->place) || g_str_has_prefix (b->place, a->place);
}

gint64
pp_link_deadline (const PpLink *self, double duration_ms)
{
  return pp_clock_now_us (self->clock) + PP_MS (duration_ms);
}

static void
tell (const PpLink *self, PpLinkEvent event)
{
  if (self->tap != NULL)
    self->tap (self, &event, self->tap_data);
}

/* Takes `cause`, and returns FALSE. */
static gboolean
tell_failure (const PpLink *self, GError *cause, GError **error)
{
  tell (self, (PpLinkEvent){ PP_LINK_FAILED, .error = cause });
  g_propagate_error (error, cause);
  return FALSE;
}

gsize
pp_link_choose (PpLink *self, gsize wanted)
{
  gsize chosen = self->class->choose != NULL ? self->class->choose (self, wanted) : wanted;

  tell (self, (PpLinkEvent){ PP_LINK_CHOSE, .size = chosen });
  return chosen;
}

gboolean
pp_link_open (PpLink *self, GCancellable *cancellable, GError **error)
{
  GError *cause = NULL;

  pp_link_close (self);
  self->n_first_bytes = 0;
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  self->is_open = self->class->open (self, pp_link_deadline (self, OPEN_TIMEOUT_MS), cancellable, &cause);
  if (!self->is_open && self->class->close != NULL)
    self->class->close (self);
  if (!self->is_open)
    return tell_failure (self, cause, error);
  tell (self, (PpLinkEvent){ PP_LINK_OPENED });
  return TRUE;
}

void
pp_link_close (PpLink *self)
{
  if (self->is_open && self->class->close != NULL)
    self->class->close (self);
  if (self->is_open)
    tell (self, (PpLinkEvent){ PP_LINK_CLOSED });
  self->is_open = FALSE;
  g_byte_array_set_size (self->input, 0);
}

static gboolean
check_usable (const PpLink *self, GCancellable *cancellable, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return FALSE;
  return self->is_open || pp_fail (error, PP_ERROR_LINK, "is not connected.");
}

/* Every byte that leaves passes through here. */
static gboolean
send_within (PpLink *self, const void *bytes, gsize size, double timeout_ms, GCancellable *cancellable,
             GError **error)
{
  GError *cause = NULL;

  if (!check_usable (self, cancellable, error))
    return FALSE;
  if (!self->class->send (self, bytes, size, pp_link_deadline (self, timeout_ms), cancellable, &cause))
    {
      tell (self, (PpLinkEvent){ PP_LINK_UNSENT, bytes, size });
      return tell_failure (self, cause, error);
    }
  tell (self, (PpLinkEvent){ PP_LINK_SENT, bytes, size });
  return TRUE;
}

gboolean
pp_link_send (PpLink *self, const char *command, GCancellable *cancellable, GError **error)
{
  return send_within (self, command, strlen (command), SEND_TIMEOUT_MS, cancellable, error);
}

gboolean
pp_link_send_bytes (PpLink *self, const guint8 *bytes, gsize size, GCancellable *cancellable, GError **error)
{
  return send_within (self, bytes, size, SEND_TIMEOUT_MS, cancellable, error);
}

void
pp_link_close_after (PpLink *self, const char *farewell)
{
  send_within (self, farewell, strlen (farewell), FAREWELL_TIMEOUT_MS, NULL, NULL);
  pp_link_close (self);
}

/* Every byte that arrives passes through here. */
gboolean
pp_link_receive (PpLink *self, gsize expected, gint64 deadline_us, gboolean *arrived,
                 GCancellable *cancellable, GError **error)
{
  guint before = self->input->len;
  GError *cause = NULL;

  if (!check_usable (self, cancellable, error))
    return FALSE;
  if (!self->class->receive (self, expected, deadline_us, cancellable, &cause))
    return tell_failure (self, cause, error);
  *arrived = self->input->len > before;
  for (guint i = before; i < self->input->len && self->n_first_bytes < PP_LINK_FIRST_BYTES; i++)
    self->first_bytes[self->n_first_bytes++] = self->input->data[i];
  tell (self, *arrived
                ? (PpLinkEvent){ PP_LINK_RECEIVED, self->input->data + before, self->input->len - before }
                : (PpLinkEvent){ PP_LINK_QUIET });
  return TRUE;
}

gboolean
pp_link_receive_until_quiet (PpLink *self, double quiet_ms, GCancellable *cancellable, GError **error)
{
  gint64 limit_us = pp_link_deadline (self, MAX_UNASKED_MS);

  for (gboolean arrived = !self->class->polled; arrived;)
    {
      if (self->input->len > MAX_UNASKED_SIZE || pp_clock_now_us (self->clock) > limit_us)
        return pp_fail (error, PP_ERROR_PROTOCOL,
                        "keeps sending without being asked. Check that the link leads to this instrument.");
      if (!pp_link_receive (self, UNASKED_SIZE_HINT, pp_link_deadline (self, quiet_ms), &arrived, cancellable,
                            error))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_link_discard (PpLink *self, GCancellable *cancellable, GError **error)
{
  if (!pp_link_receive_until_quiet (self, 0, cancellable, error))
    return FALSE;
  g_byte_array_set_size (self->input, 0);
  return TRUE;
}

void
pp_link_consume (PpLink *self, gsize size)
{
  if (size > 0)
    g_byte_array_remove_range (self->input, 0, (guint) size);
}

gboolean
pp_link_fail_lost (GError **error)
{
  return pp_fail (error, PP_ERROR_LINK, "was unplugged or hung up. Check its power and its cable.");
}
