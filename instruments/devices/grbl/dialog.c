#include "instruments/devices/grbl/dialog.h"

#include "core/base/number.h"

#include <string.h>

#define STATUS_INTERVAL_MS 200
#define QUIET_MS 50
#define MM_PER_INCH 25.4

/* A bound on a controller that never stops talking. */
#define MAX_LINES 400

static gboolean
fail_alarm (PpGrbl *self, const char *line, GError **error)
{
  static const char *const causes[] = {
    [1] = "hit a limit switch",
    [2] = "was sent beyond its travel",
    [3] = "was reset while moving",
    [6] = "was reset while homing",
    [7] = "had its door opened while homing",
    [8] = "could not get off a limit switch",
    [9] = "found no limit switch while homing",
  };
  guint64 code = g_ascii_strtoull (line + strlen ("ALARM:"), NULL, 10);

  self->homed = FALSE;
  return pp_fail (
    error, PP_ERROR_DEVICE,
    "%s (alarm %u). Check that nothing is in its way, and its switches. The next test homes it again.",
    code < G_N_ELEMENTS (causes) && causes[code] != NULL ? causes[code] : "has stopped", (guint) code);
}

static gboolean
fail_error (PpGrbl *self, const char *line, GError **error)
{
  guint64 code = g_ascii_strtoull (line + strlen ("error:"), NULL, 10);

  self->homed = FALSE;
  if (code == 9)
    return pp_fail (error, PP_ERROR_DEVICE,
                    "is locked by an alarm. Check that nothing is in its way. The next test homes it again.");
  return pp_fail (error, PP_ERROR_DEVICE,
                  "refused a command with error %u. Check that it runs GRBL 1.1, with homing on ($22=1).",
                  (guint) code);
}

/* Forks with more axes add numbers. */
static gboolean
parse_place (const PpGrbl *self, const char *text, PpGrblPlace *place)
{
  g_auto (GStrv) numbers = g_strsplit (text, ",", -1);
  guint count = g_strv_length (numbers);

  for (guint axis = 0; axis < MIN (count, GRBL_AXES); axis++)
    {
      if (!pp_number_parse (numbers[axis], &place->mm[axis]))
        return FALSE;
      place->mm[axis] *= self->settings[GRBL_INCHES] != 0 ? MM_PER_INCH : 1;
    }
  return count >= 2;
}

static gboolean
parse_status (PpGrbl *self, const char *line)
{
  g_auto (GStrv) fields = g_strsplit_set (line + 1, "|>", -1);
  PpGrblPlace place = { 0 };
  char frame = '\0';

  if (!g_str_has_suffix (line, ">") || !g_str_is_ascii (line))
    return FALSE;
  for (gsize i = 1; fields[i] != NULL; i++)
    {
      gboolean is_place = g_str_has_prefix (fields[i], "MPos:") || g_str_has_prefix (fields[i], "WPos:");

      if ((is_place || g_str_has_prefix (fields[i], "WCO:"))
          && !parse_place (self, strchr (fields[i], ':') + 1, is_place ? &place : &self->work_offset))
        return FALSE;
      if (is_place)
        frame = fields[i][0];
    }
  if (frame == '\0')
    return FALSE;
  for (int axis = 0; axis < GRBL_AXES; axis++)
    self->place.mm[axis] = place.mm[axis] + (frame == 'W' ? self->work_offset.mm[axis] : 0);
  g_strlcpy (self->state, fields[0], sizeof self->state);
  return TRUE;
}

/* Those that the driver has no use for are passed over. */
static void
parse_setting (PpGrbl *self, const char *line)
{
  char *end = NULL;
  guint64 number = g_ascii_strtoull (line + 1, &end, 10);

  if (*end == '=' && number < GRBL_SETTINGS)
    self->settings[number] = g_ascii_strtod (end + 1, NULL);
}

static gboolean
take_line (PpGrbl *self, const char *line, GError **error)
{
  if (g_str_has_prefix (line, "ALARM:"))
    return fail_alarm (self, line, error);
  if (g_str_has_prefix (line, "error:"))
    return fail_error (self, line, error);
  if (g_str_has_prefix (line, "Grbl"))
    {
      self->homed = FALSE;
      return pp_fail (error, PP_ERROR_LINK, "has restarted. Check its power and its cable.");
    }
  if (line[0] == '$')
    parse_setting (self, line);
  else if (g_str_has_prefix (line, "[VER:"))
    g_strlcpy (self->version, line + strlen ("[VER:"),
               MIN (sizeof self->version, strcspn (line + strlen ("[VER:"), ":]") + 1));
  else if (line[0] == '<' ? !parse_status (self, line) : line[0] != '[' && !g_str_equal (line, "ok"))
    return pp_dialog_fail_garbled (line, error);
  return TRUE;
}

static gboolean
exchange (PpGrbl *self, const char *command, const char *answer_start, double extra_ms,
          GCancellable *cancellable, GError **error)
{
  PpLink *link = self->dialog.device.link;
  PpWait wait = pp_link_start_wait (link, self->dialog.timeout_ms + extra_ms);

  if (!pp_link_send (link, command, cancellable, error))
    return FALSE;
  for (int i = 0; i < MAX_LINES; i++)
    {
      g_autofree char *line = pp_link_read_line (link, wait, cancellable, error);

      if (line == NULL || !take_line (self, line, error))
        return FALSE;
      if (g_str_has_prefix (line, answer_start))
        return TRUE;
    }
  return pp_link_fail_timeout (link, wait, error);
}

gboolean
pp_grbl_command (PpGrbl *self, const char *line, double extra_ms, GCancellable *cancellable, GError **error)
{
  return exchange (self, line, "ok", extra_ms, cancellable, error);
}

gboolean
pp_grbl_ask_status (PpGrbl *self, GCancellable *cancellable, GError **error)
{
  PpClock *clock = self->dialog.device.link->clock;

  if (self->asked_us != 0
      && !pp_clock_wait_until (clock, self->asked_us + PP_MS (STATUS_INTERVAL_MS), cancellable, error))
    return FALSE;
  self->asked_us = pp_clock_now_us (clock);
  return exchange (self, "?", "<", 0, cancellable, error);
}

gboolean
pp_grbl_await_banner (PpGrbl *self, gboolean reset, double timeout_ms, GCancellable *cancellable,
                      GError **error)
{
  PpLink *link = self->dialog.device.link;
  PpWait wait = pp_link_start_wait (link, timeout_ms);

  if (reset && !pp_link_send (link, GRBL_RESET, cancellable, error))
    return FALSE;
  for (int i = 0; i < MAX_LINES; i++)
    {
      g_autofree char *line = pp_link_read_line (link, wait, cancellable, error);

      if (line == NULL)
        return FALSE;
      if (strstr (line, "Grbl") != NULL)
        return pp_link_receive_until_quiet (link, QUIET_MS, cancellable, error)
               && pp_link_discard (link, cancellable, error);
    }
  return pp_link_fail_timeout (link, wait, error);
}
