#include "app/cli/terminal.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <unistd.h>

#define CLEAR_LINE "\r\033[K"
#define MAX_LINE_SIZE 200
#define CANCEL_CHECK_MS 20

void
pp_terminal_finish (PpTerminal *self)
{
  if (self->line_open)
    fputs (CLEAR_LINE, stderr);
  self->line_open = FALSE;
}

/* A log gets a line for each tenth, and a terminal one line that changes. */
static void
show_progress (double fraction, const char *step, gpointer user_data)
{
  PpTerminal *self = user_data;
  int percent = (int) (100 * fraction);

  self->line_open = isatty (STDERR_FILENO);
  if (self->line_open)
    fprintf (stderr, CLEAR_LINE "%3d %%  %s", percent, step);
  else if (percent / 10 != self->tenths_shown)
    fprintf (stderr, "%3d %%  %s\n", percent, step);
  self->tenths_shown = percent / 10;
}

/* A byte at a time, so that later answers stay in the pipe. */
char *
pp_terminal_read_line (GCancellable *cancellable)
{
  g_autoptr (GString) line = g_string_new (NULL);
  struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
  char byte = '\0';

  while (byte != '\n' && !g_cancellable_is_cancelled (cancellable))
    {
      if (poll (&input, 1, CANCEL_CHECK_MS) <= 0)
        continue;

      gssize count = read (STDIN_FILENO, &byte, 1);

      if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
        {
          fputs ("Standard input has ended, so nobody can go on. Stopping.\n", stderr);
          return NULL;
        }
      if (count == 1 && line->len < MAX_LINE_SIZE)
        g_string_append_c (line, byte);
    }
  return byte == '\n' ? g_strstrip (g_strdup (line->str)) : NULL;
}

static gboolean
await_enter (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  pp_terminal_finish (user_data);
  fprintf (stderr, "%s Then press Enter.\n", prompt->text);

  g_autofree char *line = pp_terminal_read_line (cancellable);

  return line != NULL;
}

static void
show_power (PpPowerState state, gpointer user_data)
{
  static const char *const texts[] = {
    [PP_POWER_ON] = "Power is on. Do not plug or unplug the unit.",
    [PP_POWER_OFF] = "Power is off. The unit can be unplugged.",
    [PP_POWER_UNKNOWN] = "The power may still be on. Put it off by hand before you unplug the unit.",
  };

  pp_terminal_finish (user_data);
  fprintf (stderr, "%s\n", texts[state]);
}

PpObserver
pp_terminal_observer (PpTerminal *self)
{
  *self = (PpTerminal){ .tenths_shown = -1 };
  return (
    PpObserver){ .progress = show_progress, .prompt = await_enter, .user_data = self, .power = show_power };
}
