#include "instruments/driver/dialog.h"

#include "core/base/number.h"

#include <string.h>

#define QUIET_MS 40
#define ANSWER_SIZE_HINT 1024
#define MAX_STALE_SIZE (2 << 20)

gboolean
pp_dialog_send_bytes (PpDialog *self, const guint8 *bytes, gsize size, GCancellable *cancellable,
                      GError **error)
{
  PpLink *link = self->device.link;

  if (!pp_link_discard (link, cancellable, error)
      || !pp_link_send_bytes (link, bytes, size, cancellable, error))
    return FALSE;
  self->wait = pp_link_start_wait (link, self->timeout_ms);
  return TRUE;
}

gboolean
pp_dialog_send (PpDialog *self, const char *command, GCancellable *cancellable, GError **error)
{
  return pp_dialog_send_bytes (self, (const guint8 *) command, strlen (command), cancellable, error);
}

void
pp_dialog_allow (PpDialog *self, double extra_ms)
{
  self->wait.deadline_us += PP_MS (extra_ms);
  self->wait.timeout_ms += extra_ms;
}

gboolean
pp_dialog_fill (PpDialog *self, gsize size, GCancellable *cancellable, GError **error)
{
  return pp_link_fill (self->device.link, size, self->wait, cancellable, error);
}

char *
pp_dialog_read_line (PpDialog *self, GCancellable *cancellable, GError **error)
{
  return pp_link_read_line (self->device.link, self->wait, cancellable, error);
}

char *
pp_dialog_ask (PpDialog *self, const char *command, GCancellable *cancellable, GError **error)
{
  return pp_dialog_send (self, command, cancellable, error) ? pp_dialog_read_line (self, cancellable, error)
                                                            : NULL;
}

/* Consumes the input up to the end of the first answer in it, if there is one. */
static GStrv
take_answer (PpLink *link, const GRegex *answer)
{
  g_autoptr (GMatchInfo) match = NULL;
  int end = 0;

  if (link->input->len == 0
      || !g_regex_match_full (answer, (const char *) link->input->data, link->input->len, 0, 0, &match, NULL))
    return NULL;

  GStrv groups = g_match_info_fetch_all (match);

  g_match_info_fetch_pos (match, 0, NULL, &end);
  pp_link_consume (link, (gsize) end);
  return groups;
}

/* Leaves the last answer in `*groups`. One that never comes is written off after two time-outs of silence. */
static gboolean
collect_answers (PpDialog *self, const GRegex *answer, GStrv *groups, GCancellable *cancellable,
                 GError **error)
{
  PpLink *link = self->device.link;
  gint64 deadline_us = self->wait.deadline_us;
  gboolean arrived = TRUE;

  while (self->n_greetings_owed > 0 && arrived && link->input->len < MAX_STALE_SIZE)
    {
      GStrv found = take_answer (link, answer);
      gboolean overdue = pp_clock_now_us (link->clock) > deadline_us + PP_MS (self->timeout_ms);

      if (found != NULL)
        {
          g_strfreev (*groups);
          *groups = found;
          self->n_greetings_owed--;
          deadline_us = pp_link_deadline (link, 2 * self->timeout_ms);
        }
      else if (overdue)
        break;
      else if (!pp_link_receive (link, ANSWER_SIZE_HINT, deadline_us, &arrived, cancellable, error))
        return FALSE;
      else if (arrived && link->class->polled)
        g_byte_array_append (link->input, (const guint8 *) "\n", 1); /* the message ends its line */
    }
  return TRUE;
}

GStrv
pp_dialog_greet (PpDialog *self, const PpGreeting *greeting, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->device.link;
  g_autoptr (GRegex) answer = g_regex_new (greeting->answer, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
  gint64 busy_until_us = self->wait.deadline_us;
  g_auto (GStrv) groups = NULL;

  if (!pp_link_open (link, cancellable, error)
      || !pp_link_send_bytes (link, greeting->question, greeting->size, cancellable, error))
    return NULL;
  self->n_greetings_owed++;

  /* It may still be at work on a command that was given up. */
  self->wait = pp_link_start_wait (link, self->timeout_ms);
  self->wait.deadline_us = MAX (self->wait.deadline_us, busy_until_us);
  if (!collect_answers (self, answer, &groups, cancellable, error))
    return NULL;
  if (groups == NULL)
    {
      if (link->input->len > 0)
        pp_link_fail_garbled (link->input->data, link->input->len, error);
      else
        pp_link_fail_timeout (link, self->wait, error);
      return NULL;
    }
  self->n_greetings_owed = 0;

  /* The count misses what an earlier program was owed. */
  return pp_link_receive_until_quiet (link, QUIET_MS, cancellable, error) ? g_steal_pointer (&groups) : NULL;
}

gboolean
pp_dialog_parse_numbers (const char *line, double *numbers, guint count)
{
  g_auto (GStrv) words = g_strsplit (line, ",", -1);

  if (g_strv_length (words) != count)
    return FALSE;
  for (guint i = 0; i < count; i++)
    if (!pp_number_parse (words[i], &numbers[i]))
      return FALSE;
  return TRUE;
}

gboolean
pp_dialog_fail_garbled (const char *line, GError **error)
{
  return pp_link_fail_garbled (line, strlen (line), error);
}
