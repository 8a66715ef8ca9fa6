#include "instruments/devices/konica-minolta/dialog.h"

#define STATUS_SIZE 4
#define MAX_STALE_LINES 256

/* How long after a stale line the identity may take before it is asked for again. */
#define ASK_AGAIN_MS 500

void
pp_km_reply_clear (PpKmReply *self)
{
  g_clear_pointer (&self->line, g_free);
  g_clear_pointer (&self->fields, g_strfreev);
}

gboolean
pp_km_fail_garbled (const PpKmReply *reply, GError **error)
{
  return pp_dialog_fail_garbled (reply->line, error);
}

static gboolean
send_line (PpKmMeter *self, const char *command, GCancellable *cancellable, GError **error)
{
  g_autofree char *line = g_strconcat (command, self->dialect->line_end, NULL);

  g_strlcpy (self->command, command, sizeof self->command);
  return pp_dialog_send (&self->dialog, line, cancellable, error);
}

void
pp_km_expect (PpKmMeter *self, double timeout_ms)
{
  self->dialog.wait = pp_link_start_wait (self->dialog.device.link, timeout_ms);
  self->busy_until_us = self->dialog.wait.deadline_us;
}

gboolean
pp_km_send (PpKmMeter *self, const char *command, double timeout_ms, GCancellable *cancellable,
            GError **error)
{
  if (!send_line (self, command, cancellable, error))
    return FALSE;
  pp_km_expect (self, timeout_ms);
  return TRUE;
}

static gboolean
read_line (PpKmMeter *self, PpWait wait, PpKmReply *reply, GCancellable *cancellable, GError **error)
{
  char *line = pp_link_read_line (self->dialog.device.link, wait, cancellable, error);

  if (line == NULL)
    return FALSE;
  pp_km_reply_clear (reply);
  reply->line = line;
  return TRUE;
}

static gboolean
is_identity (const PpKmMeter *self, const PpKmReply *reply)
{
  return g_regex_match_simple (self->dialect->identity_pattern, reply->line, G_REGEX_RAW, 0);
}

static gboolean
parse_line (PpKmReply *reply)
{
  const char *line = reply->line;

  reply->refused = g_str_has_prefix (line, "ER");
  if ((!reply->refused && !g_str_has_prefix (line, "OK")) || !g_ascii_isdigit (line[2])
      || !g_ascii_isdigit (line[3]) || (line[STATUS_SIZE] != '\0' && line[STATUS_SIZE] != ','))
    return FALSE;
  reply->code = 10 * (line[2] - '0') + (line[3] - '0');
  reply->fields = g_strsplit (line[STATUS_SIZE] == ',' ? line + STATUS_SIZE + 1 : "", ",", -1);
  for (char **field = reply->fields; *field != NULL; field++)
    g_strstrip (*field);
  return TRUE;
}

gboolean
pp_km_read_any (PpKmMeter *self, PpKmReply *reply, GCancellable *cancellable, GError **error)
{
  int n_skipped = 0;

  /* An identity that was asked for twice is answered twice. */
  do
    if (!read_line (self, self->dialog.wait, reply, cancellable, error))
      return FALSE;
  while (is_identity (self, reply) && n_skipped++ < MAX_STALE_LINES);
  self->busy_until_us = 0;
  return parse_line (reply) || pp_km_fail_garbled (reply, error);
}

gboolean
pp_km_check (const PpKmMeter *self, const PpKmReply *reply, guint n_fields, GError **error)
{
  if (!reply->refused)
    return g_strv_length (reply->fields) == n_fields || pp_km_fail_garbled (reply, error);
  for (const PpKmFault *fault = self->dialect->faults; fault->message != NULL; fault++)
    if (fault->code == reply->code)
      return pp_fail (error, fault->kind, "answered %s with ER%02d: %s", self->command, reply->code,
                      fault->message);
  return pp_fail (error, PP_ERROR_DEVICE,
                  "answered %s with ER%02d. Restart it, and if that lasts, look the code up in its manual.",
                  self->command, reply->code);
}

gboolean
pp_km_read (PpKmMeter *self, guint n_fields, PpKmReply *reply, GCancellable *cancellable, GError **error)
{
  g_auto (PpKmReply) unwanted = { 0 };

  if (reply == NULL)
    reply = &unwanted;
  return pp_km_read_any (self, reply, cancellable, error) && pp_km_check (self, reply, n_fields, error);
}

gboolean
pp_km_query (PpKmMeter *self, const char *command, guint n_fields, PpKmReply *reply,
             GCancellable *cancellable, GError **error)
{
  return pp_km_send (self, command, self->dialog.timeout_ms, cancellable, error)
         && pp_km_read (self, n_fields, reply, cancellable, error);
}

gboolean
pp_km_try (PpKmMeter *self, const char *command, gboolean *accepted, GCancellable *cancellable,
           GError **error)
{
  g_auto (PpKmReply) reply = { 0 };

  if (!pp_km_send (self, command, self->dialog.timeout_ms, cancellable, error)
      || !pp_km_read_any (self, &reply, cancellable, error))
    return FALSE;
  *accepted = !reply.refused;
  return TRUE;
}

/* On failure `reply` holds the last line that came, if any did. */
static gboolean
await_identity (PpKmMeter *self, double patience_ms, PpKmReply *reply, GCancellable *cancellable,
                GError **error)
{
  PpWait wait = pp_link_start_wait (self->dialog.device.link, MAX (self->dialog.timeout_ms, patience_ms));

  pp_km_reply_clear (reply);
  if (!send_line (self, self->dialect->identity_command, cancellable, error))
    return FALSE;
  for (int i = 0; i < MAX_STALE_LINES; i++)
    {
      if (!read_line (self, wait, reply, cancellable, error))
        return FALSE;
      if (is_identity (self, reply) && parse_line (reply))
        return TRUE;
      if (patience_ms > 0)
        wait.deadline_us = MIN (wait.deadline_us, pp_link_deadline (self->dialog.device.link, ASK_AGAIN_MS));
    }
  return pp_km_fail_garbled (reply, error);
}

gboolean
pp_km_identify (PpKmMeter *self, PpKmReply *reply, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;
  double busy_ms = (double) (self->busy_until_us - pp_clock_now_us (link->clock)) / 1000;
  g_autoptr (GError) cause = NULL;
  gboolean found = await_identity (self, MAX (busy_ms, self->dialog.timeout_ms), reply, cancellable, &cause);

  /* A meter that was busy may have dropped the question, and noise in its buffer may have spoiled it. */
  if (g_error_matches (cause, PP_ERROR, PP_ERROR_TIMEOUT) && (reply->line != NULL || link->input->len > 0))
    {
      g_clear_error (&cause);
      found = await_identity (self, 0, reply, cancellable, &cause);
    }
  if (g_error_matches (cause, PP_ERROR, PP_ERROR_TIMEOUT) && reply->line != NULL)
    return pp_km_fail_garbled (reply, error);
  if (!found)
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
  self->busy_until_us = 0;
  return TRUE;
}
