#include "tests/instruments/support/script-link.h"

#include "instruments/trace/trace.h"
#include "tests/support/check.h"

typedef struct
{
  char *command; /* as pp_trace_escape gives it; NULL for bytes that follow unasked */
  GBytes *reply;
  gint64 time_us; /* a delay, and from when the command was sent, the time of the reply */
} Step;

typedef struct
{
  PpLink link;
  GArray *steps;
  guint n_sent;
  guint n_answered;
} ScriptLink;

static char *
escape (const void *bytes, gsize size)
{
  GString *text = g_string_new (NULL);

  pp_trace_escape (text, bytes, size);
  return g_string_free (text, FALSE);
}

static Step *
get_step (ScriptLink *self, guint index)
{
  return &g_array_index (self->steps, Step, index);
}

static gboolean
script_open (PpLink *link, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  return TRUE;
}

/* What is sent after the script's end goes unanswered. */
static gboolean
script_send (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
             GError **error)
{
  ScriptLink *self = (ScriptLink *) link;
  g_autofree char *command = escape (bytes, size);
  gint64 time_us = pp_clock_now_us (link->clock);

  if (script_is_finished (link))
    return TRUE;
  assert_string_equal (command, get_step (self, self->n_sent)->command);
  do
    time_us = get_step (self, self->n_sent++)->time_us += time_us;
  while (!script_is_finished (link) && get_step (self, self->n_sent)->command == NULL);
  return TRUE;
}

static gboolean
script_receive (PpLink *link, gsize expected, gint64 deadline_us, GCancellable *cancellable, GError **error)
{
  ScriptLink *self = (ScriptLink *) link;

  while (self->n_answered < self->n_sent && get_step (self, self->n_answered)->time_us <= deadline_us)
    {
      const Step *step = get_step (self, self->n_answered++);
      gsize size = g_bytes_get_size (step->reply);

      if (size > 0)
        {
          g_byte_array_append (link->input, g_bytes_get_data (step->reply, NULL), size);
          return pp_clock_wait_until (link->clock, step->time_us, cancellable, error);
        }
    }
  return pp_clock_wait_until (link->clock, deadline_us, cancellable, error);
}

static void
script_clear (PpLink *link)
{
  ScriptLink *self = (ScriptLink *) link;

  for (guint i = 0; i < self->steps->len; i++)
    {
      g_free (get_step (self, i)->command);
      g_bytes_unref (get_step (self, i)->reply);
    }
  g_array_unref (self->steps);
}

static const PpLinkClass script_class = { script_open, NULL, script_send, script_receive, script_clear };

PpLink *
script_link_new (PpClock *clock)
{
  ScriptLink *self = pp_link_new (&script_class, sizeof (ScriptLink), "script:", clock);

  self->steps = g_array_new (FALSE, FALSE, sizeof (Step));
  return &self->link;
}

static void
add_step (PpLink *link, const void *command, gsize command_size, const void *reply, gsize size)
{
  Step step = { command != NULL ? escape (command, command_size) : NULL, g_bytes_new (reply, size), 1 };

  g_array_append_val (((ScriptLink *) link)->steps, step);
}

void
script_expect_bytes (PpLink *link, const char *command, const void *reply, gsize size)
{
  add_step (link, command, command != NULL ? strlen (command) : 0, reply, size);
}

GByteArray *
script_parse_hex (const char *hex)
{
  GByteArray *bytes = g_byte_array_new ();

  for (char *end = NULL; *hex != '\0'; hex = end)
    g_byte_array_append (bytes, &(guint8){ (guint8) g_ascii_strtoull (hex, &end, 16) }, 1);
  return bytes;
}

void
script_expect_hex (PpLink *link, const char *command, const char *reply)
{
  g_autoptr (GByteArray) command_bytes = script_parse_hex (command);
  g_autoptr (GByteArray) reply_bytes = script_parse_hex (reply);

  add_step (link, command_bytes->data, command_bytes->len, reply_bytes->data, reply_bytes->len);
}

void
script_expect (PpLink *link, const char *command, const char *reply)
{
  script_expect_bytes (link, command, reply, strlen (reply));
}

void
script_then (PpLink *link, double delay_ms, const char *reply)
{
  ScriptLink *self = (ScriptLink *) link;

  script_expect (link, NULL, reply);
  get_step (self, self->steps->len - 1)->time_us = PP_MS (delay_ms);
}

gboolean
script_is_finished (PpLink *link)
{
  return ((ScriptLink *) link)->n_sent == ((ScriptLink *) link)->steps->len;
}
