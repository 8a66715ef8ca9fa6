#include "instruments/trace/trace.h"

#include "core/base/number.h"
#include "core/text/text.h"

#include <math.h>
#include <string.h>

#define MAX_FILE_SIZE PP_MIB (512)
#define MAX_LINKS 256
#define MAX_SECONDS 1e7
#define MAX_CHOICE 10000000

static const char *const event_names[] = {
  [PP_LINK_OPENED] = "open",  [PP_LINK_CLOSED] = "close",  [PP_LINK_SENT] = ">",
  [PP_LINK_RECEIVED] = "<",   [PP_LINK_UNSENT] = "unsent", [PP_LINK_QUIET] = "quiet",
  [PP_LINK_CHOSE] = "choose", [PP_LINK_FAILED] = "fail",
};

typedef struct
{
  PpTrace *trace;
  GByteArray *station;
  GByteArray *open_bytes; /* which a line that starts with + continues; or NULL */
  int line;
} Parser;

const char *
pp_trace_event_name (PpLinkEventKind kind)
{
  return event_names[kind];
}

void
pp_trace_escape (GString *text, const guint8 *bytes, gsize size)
{
  static const char digits[] = "0123456789ABCDEF";

  for (gsize i = 0; i < size; i++)
    {
      const char escaped[] = { '\\', 'x', digits[bytes[i] >> 4], digits[bytes[i] & 0xF] };

      if (g_ascii_isprint (bytes[i]) && bytes[i] != '\\' && (bytes[i] != ' ' || i + 1 < size))
        g_string_append_c (text, (char) bytes[i]);
      else
        g_string_append_len (text, escaped, sizeof escaped);
    }
}

static gboolean
unescape (const char *text, GByteArray *bytes)
{
  for (const char *at = text; *at != '\0'; at++)
    {
      guint8 byte = (guint8) *at;

      if (*at == '\\')
        {
          if (at[1] != 'x' || !g_ascii_isxdigit (at[2]) || !g_ascii_isxdigit (at[3]))
            return FALSE;
          byte = (guint8) (16 * g_ascii_xdigit_value (at[2]) + g_ascii_xdigit_value (at[3]));
          at += 3;
        }
      g_byte_array_append (bytes, &byte, 1);
    }
  return TRUE;
}

/* Ends the first word of `*text` and moves on to the rest, which may be empty. */
static const char *
take_word (char **text)
{
  char *word = *text;

  *text += strcspn (word, " ");
  if (**text == ' ')
    *(*text)++ = '\0';
  return word;
}

static gboolean
take_number (char **text, guint min, guint max, guint *number)
{
  guint64 value = 0;
  gboolean is_number =
    min <= max && g_ascii_string_to_unsigned (take_word (text), 10, min, max, &value, NULL);

  *number = (guint) value;
  return is_number;
}

static void
clear_event (gpointer event)
{
  g_byte_array_unref (((PpTraceEvent *) event)->bytes);
}

static void
free_link (gpointer data)
{
  PpTraceLink *link = data;

  g_free (link->title);
  g_array_unref (link->events);
  g_free (link);
}

static gboolean
parse_link (Parser *self, char *rest)
{
  guint next = self->trace->links->len + 1;
  guint number = 0;
  g_autoptr (GByteArray) title = g_byte_array_new ();

  if (!take_number (&rest, next, MIN (next, MAX_LINKS), &number))
    return FALSE;

  gboolean polled = g_str_equal (take_word (&rest), "polled");

  if (!unescape (rest, title) || title->len == 0)
    return FALSE;

  PpTraceLink link = { g_strndup ((const char *) title->data, title->len), polled,
                       g_array_new (FALSE, FALSE, sizeof (PpTraceEvent)) };

  g_array_set_clear_func (link.events, clear_event);
  g_ptr_array_add (self->trace->links, g_memdup2 (&link, sizeof link));
  return TRUE;
}

static gboolean
parse_event (Parser *self, const char *time, char *rest)
{
  PpTraceEvent event = { .line = self->line };
  double seconds = 0;
  guint number = 0;

  if (!pp_number_parse (time, &seconds) || seconds < 0 || seconds > MAX_SECONDS)
    return FALSE;
  event.time_us = llround (seconds * G_USEC_PER_SEC);
  if (g_str_equal (rest, "clock"))
    {
      g_array_append_val (self->trace->clock_readings_us, event.time_us);
      return TRUE;
    }
  if (!take_number (&rest, 1, self->trace->links->len, &number))
    return FALSE;

  const char *name = take_word (&rest);

  while (event.kind < G_N_ELEMENTS (event_names) && !g_str_equal (event_names[event.kind], name))
    event.kind++;
  if (event.kind == G_N_ELEMENTS (event_names)
      || (event.kind == PP_LINK_CHOSE && !take_number (&rest, 1, MAX_CHOICE, &event.number))
      || (event.kind == PP_LINK_FAILED && !take_number (&rest, 0, PP_ERROR_RANGE, &event.number)))
    return FALSE;
  event.bytes = self->open_bytes = g_byte_array_new ();
  g_array_append_val (((PpTraceLink *) self->trace->links->pdata[number - 1])->events, event);
  return unescape (rest, event.bytes);
}

static gboolean
parse_line (Parser *self, char *rest)
{
  const char *word = take_word (&rest);

  if (*word == '#' || (*word == '\0' && *rest == '\0'))
    return TRUE;
  if (g_str_equal (word, "+"))
    return self->open_bytes != NULL && unescape (rest, self->open_bytes);
  if (g_str_equal (word, "link"))
    return parse_link (self, rest);
  if (g_str_equal (word, "station"))
    return unescape (rest, self->station)
           && g_byte_array_append (self->station, (const guint8 *) "\n", 1) != NULL;
  return parse_event (self, word, rest);
}

static gboolean
parse_lines (Parser *self, PpTextReader *reader, const char *path, GError **error)
{
  char *line = NULL;

  if (!pp_text_reader_next (reader, &line, error))
    return FALSE;
  if (line == NULL || !g_str_equal (g_strchomp (line), PP_TRACE_HEADING))
    return pp_fail (error, PP_ERROR_INPUT, "%s is no trace that this program reads. Make one with --trace.",
                    path);
  for (self->line = 2; pp_text_reader_next (reader, &line, error); self->line++)
    {
      if (line == NULL)
        return TRUE;
      if (!parse_line (self, g_strchomp (line)))
        return pp_fail (error, PP_ERROR_INPUT, "%s:%d: This line of the trace is damaged.", path, self->line);
    }
  return FALSE;
}

PpTrace *
pp_trace_load (const char *path, GError **error)
{
  g_autoptr (PpTextReader) reader = pp_text_reader_open (path, MAX_FILE_SIZE, error);
  g_autoptr (PpTrace) self = g_new0 (PpTrace, 1);
  g_autoptr (GByteArray) station = g_byte_array_new ();

  self->clock_readings_us = g_array_new (FALSE, FALSE, sizeof (gint64));
  self->links = g_ptr_array_new_with_free_func (free_link);
  if (reader == NULL || !parse_lines (&(Parser){ self, station }, reader, path, error))
    return NULL;
  if (station->len > 0)
    self->station_text = g_strndup ((const char *) station->data, station->len);
  return g_steal_pointer (&self);
}

void
pp_trace_free (PpTrace *self)
{
  g_free (self->station_text);
  g_array_unref (self->clock_readings_us);
  g_ptr_array_unref (self->links);
  g_free (self);
}
