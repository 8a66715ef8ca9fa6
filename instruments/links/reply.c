#include "instruments/links/reply.h"

#include "core/base/number.h"

#define LINE_SIZE_HINT 1024
#define MAX_LINE_SIZE 4096
#define MAX_QUOTED_SIZE 100

/* A long reply may have been held up because nobody was reading. It counts as flowing while its pauses are
 * shorter than this, and its pace is no worse than that of 115200 baud. */
#define FLOW_PAUSE_MS 250
#define FLOW_US_PER_BYTE 100

PpWait
pp_link_start_wait (const PpLink *self, double timeout_ms)
{
  return (PpWait){ pp_link_deadline (self, timeout_ms), timeout_ms };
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
pp_link_parse_block_header (const guint8 header[PP_BLOCK_HEADER_SIZE], gsize max_size, gsize *size)
{
  g_autofree char *text = g_strndup ((const char *) header, PP_BLOCK_HEADER_SIZE);
  guint64 count = 0;

  if (!g_regex_match_simple ("^#9\\d{9}$", text, G_REGEX_RAW, 0)
      || !g_ascii_string_to_unsigned (text + 2, 10, 0, max_size, &count, NULL))
    return FALSE;
  *size = count;
  return TRUE;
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
