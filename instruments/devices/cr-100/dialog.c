#include "instruments/devices/cr-100/dialog.h"

#include <string.h>

#define PAUSE_MS 50
#define PAUSE_AFTER_LIST_MS 200

void
pp_cr100_pause (PpCr100Dialog *self)
{
  self->free_us = pp_link_deadline (self->dialog.device.link, PAUSE_MS);
}

gboolean
pp_cr100_send (PpCr100Dialog *self, const char *command, GCancellable *cancellable, GError **error)
{
  g_autofree char *line = g_strconcat (command, "\n", NULL);

  g_strlcpy (self->command, command, sizeof self->command);
  self->code = 0;
  return pp_clock_wait_until (self->dialog.device.link->clock, self->free_us, cancellable, error)
         && pp_dialog_send (&self->dialog, line, cancellable, error);
}

static gboolean
explain_code (const PpCr100Dialog *self, GError **error)
{
  PpError kind = PP_ERROR_DEVICE;
  const char *advice = "Check its keys in the station file, and look the code up in its manual.";

  if (self->code <= CR100_TOO_DIM_FOR_RANGE && self->code >= CR100_TOO_BRIGHT)
    {
      kind = PP_ERROR_RANGE;
      advice = "Check that it is uncovered, and that it suits this panel.";
    }
  else if (self->code <= -300 && self->code >= CR100_UNSTEADY)
    advice = "Check 'sync' in the station file, and that the backlight is steady.";
  return pp_fail (error, kind, "answered %s with error %d, \"%s\". %s", self->command, self->code,
                  self->value, advice);
}

static gboolean
parse_reply (PpCr100Dialog *self, const char *line)
{
  g_auto (GStrv) fields = g_strsplit (line, ":", 4);
  gint64 code = 0;

  if (g_strv_length (fields) != 4 || !g_str_is_ascii (line)
      || !g_ascii_string_to_signed (fields[1], 10, -9999, 9999, &code, NULL)
      || !(g_str_equal (fields[0], "OK") || (g_str_equal (fields[0], "ER") && code != 0)))
    return FALSE;
  self->code = (int) code;
  return g_strlcpy (self->value, g_strstrip (fields[3]), sizeof self->value) < sizeof self->value;
}

gboolean
pp_cr100_read (PpCr100Dialog *self, GCancellable *cancellable, GError **error)
{
  g_autofree char *line = pp_dialog_read_line (&self->dialog, cancellable, error);

  if (line == NULL)
    return FALSE;
  pp_cr100_pause (self);
  if (!parse_reply (self, line))
    return pp_dialog_fail_garbled (line, error);
  return (self->code >= 0 && g_str_has_prefix (line, "OK")) || explain_code (self, error);
}

gboolean
pp_cr100_ask (PpCr100Dialog *self, GCancellable *cancellable, GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *command = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  return pp_cr100_send (self, command, cancellable, error) && pp_cr100_read (self, cancellable, error);
}

char *
pp_cr100_read_more (PpCr100Dialog *self, GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;
  char *line =
    pp_link_read_line (link, pp_link_start_wait (link, self->dialog.timeout_ms), cancellable, error);

  self->free_us = pp_link_deadline (link, PAUSE_AFTER_LIST_MS);
  return line;
}

static gboolean
has_whole_exponents (const char *text, guint count)
{
  for (const char *e = strpbrk (text, "eE"); e != NULL; e = strpbrk (e + 1, "eE"))
    if (strspn (e + 1, "+-") == 1 && strspn (e + 2, "0123456789") >= 2)
      count--;
  return count == 0;
}

gboolean
pp_cr100_parse_values (const char *text, double *values, guint count, GError **error)
{
  return (has_whole_exponents (text, count) && pp_dialog_parse_numbers (text, values, count))
         || pp_dialog_fail_garbled (text, error);
}
