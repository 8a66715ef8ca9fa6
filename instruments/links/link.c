#include "instruments/links/link.h"

#include "core/base/number.h"

#include <string.h>

#define OPEN_TIMEOUT_MS 3000
#define SEND_TIMEOUT_MS 2000
#define FAREWELL_TIMEOUT_MS 50
#define LINE_SIZE_HINT 1024
#define MAX_LINE_SIZE 4096
#define MAX_UNASKED_SIZE (4 << 20)
#define MAX_UNASKED_MS 10000
#define MAX_QUOTED_SIZE 100

/* A long reply may have been held up because nobody was reading. It counts as flowing while its pauses are
 * shorter than this, and its pace is no worse than that of 115200 baud. */
#define FLOW_PAUSE_MS 250
#define FLOW_US_PER_BYTE 100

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

PpWait
pp_link_start_wait (const PpLink *self, double timeout_ms)
{
  return (PpWait){ pp_link_deadline (self, timeout_ms), timeout_ms };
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
      if (!pp_link_receive (self, LINE_SIZE_HINT, pp_link_deadline (self, quiet_ms), &arrived, cancellable,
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

gboolean
pp_link_fill (PpLink *self, gsize size, PpWait wait, GCancellable *cancellable, GError **error)
{
  gint64 deadline_us = wait.deadline_us;
  gint64 limit_us =
    MAX (deadline_us, pp_link_deadline (self, FLOW_PAUSE_MS)) + (gint64) size * FLOW_US_PER_BYTE;

  while (self->input->len < size)
    {
      gboolean arrived = FALSE;

      if (!pp_link_receive (self, size - self->input->len, deadline_us, &arrived, cancellable, error))
        return FALSE;
      if (!arrived)
        return pp_link_fail_timeout (self, wait, error);
      deadline_us = CLAMP (pp_link_deadline (self, FLOW_PAUSE_MS), wait.deadline_us, limit_us);
    }
  return TRUE;
}

void
pp_link_consume (PpLink *self, gsize size)
{
  if (size > 0)
    g_byte_array_remove_range (self->input, 0, (guint) size);
}

static gboolean
is_line_end (guint8 byte)
{
  return byte == '\r' || byte == '\n';
}

static char *
take_line (PpLink *self)
{
  const GByteArray *input = self->input;
  gsize start = 0;

  while (start < input->len && is_line_end (input->data[start]))
    start++;
  for (gsize end = start; end < input->len; end++)
    if (is_line_end (input->data[end]))
      {
        char *line = g_malloc0 (end - start + 1);

        for (gsize i = start; i < end; i++)
          line[i - start] = (char) (input->data[i] != 0 ? input->data[i] : '?');
        pp_link_consume (self, end + 1);
        return line;
      }
  return NULL;
}

static gboolean
extend_line (PpLink *self, PpWait wait, GCancellable *cancellable, GError **error)
{
  gboolean arrived = FALSE;

  if (self->input->len > MAX_LINE_SIZE)
    return pp_link_fail_garbled (self->input->data, self->input->len, error);
  return pp_link_receive (self, LINE_SIZE_HINT, wait.deadline_us, &arrived, cancellable, error)
         && (arrived || pp_link_fail_timeout (self, wait, error));
}

char *
pp_link_read_line (PpLink *self, PpWait wait, GCancellable *cancellable, GError **error)
{
  char *line = NULL;

  while ((line = take_line (self)) == NULL)
    if (!extend_line (self, wait, cancellable, error))
      return NULL;
  return line;
}

gboolean
pp_link_fail_timeout (const PpLink *self, PpWait wait, GError **error)
{
  PpNumberText seconds = pp_number_short ((double) (gint64) wait.timeout_ms / 1000);

  if (self->input->len > 0)
    return pp_fail (error, PP_ERROR_TIMEOUT,
                    "sent only part of its answer in %s s. Check its cable and its link settings.",
                    seconds.text);
  return pp_fail (error, PP_ERROR_TIMEOUT, "did not answer in %s s. Check its power and its cable.",
                  seconds.text);
}

char *
pp_link_quote (const guint8 *bytes, gsize size)
{
  GString *quoted = g_string_new (NULL);

  for (gsize i = 0; i < size && quoted->len < MAX_QUOTED_SIZE; i++)
    g_string_append_printf (quoted, g_ascii_isprint (bytes[i]) ? "%c" : "<%02X>", bytes[i]);
  return g_string_free (quoted, FALSE);
}

gboolean
pp_link_fail_garbled (const void *reply, gsize size, GError **error)
{
  g_autofree char *quoted = pp_link_quote (reply, size);

  return pp_fail (error, PP_ERROR_PROTOCOL,
                  "sent a garbled or incomplete answer, \"%s\". Check its cable and its link settings, and "
                  "that the link leads to this instrument.",
                  quoted);
}

gboolean
pp_link_fail_lost (GError **error)
{
  return pp_fail (error, PP_ERROR_LINK, "was unplugged or hung up. Check its power and its cable.");
}
