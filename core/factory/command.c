#include "core/factory/command.h"

#include "core/base/clock.h"
#include "core/base/number.h"

#include <errno.h>
#include <glib-unix.h>
#include <glib/gstdio.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/wait.h>

#define KEPT_BYTES 65536
#define MAX_LAST_WORDS_CHARACTERS 300
#define EXIT_POLL_MS 5

typedef struct
{
  int fd;
  GString *tail;
  gboolean overflowed;
} Stream;

typedef struct
{
  GPid pid;
  Stream output, errors;
} Child;

static void
stream_clear (Stream *self)
{
  if (self->fd >= 0)
    close (self->fd);
  g_string_free (self->tail, TRUE);
}

/* Reads no more than a pipe can hold, so that a command that never stops writing still meets its deadline. */
static void
stream_read (Stream *self)
{
  char buffer[4096];
  gssize count = 1;

  for (gsize total = 0; self->fd >= 0 && count > 0 && total <= KEPT_BYTES; total += sizeof buffer)
    {
      count = read (self->fd, buffer, sizeof buffer);
      g_string_append_len (self->tail, buffer, MAX (count, 0));
    }
  if (count == 0)
    {
      close (self->fd);
      self->fd = -1;
    }
  if (self->tail->len > KEPT_BYTES)
    {
      self->overflowed = TRUE;
      g_string_erase (self->tail, 0, (gssize) (self->tail->len - KEPT_BYTES));
    }
}

static char *
last_line_of (const GString *text)
{
  g_autofree char *valid = g_strchomp (g_utf8_make_valid (text->str, (gssize) text->len));
  const char *newline = strrchr (valid, '\n');
  const char *line = newline != NULL ? newline + 1 : valid;

  return g_utf8_substring (line, 0, MIN (g_utf8_strlen (line, -1), MAX_LAST_WORDS_CHARACTERS));
}

/* A file in memory, not a pipe: a command that reads none of it can then neither block us nor break a pipe.
 */
static int
open_input (const char *input, GError **error)
{
  g_autofree char *line = g_strconcat (input, "\n", NULL);
  int fd = memfd_create ("panelproof", MFD_CLOEXEC);

  if (fd >= 0 && pwrite (fd, line, strlen (line), 0) == (gssize) strlen (line))
    return fd;
  pp_fail (error, PP_ERROR_LINK, "%s", g_strerror (errno));
  if (fd >= 0)
    close (fd);
  return -1;
}

static void
lead_own_group (gpointer unused)
{
  setpgid (0, 0);
}

static gboolean
start (const PpHook *self, const char *input, Child *child, GError **error)
{
  g_auto (GStrv) argv = NULL;
  int input_fd = g_shell_parse_argv (self->line, NULL, &argv, error) ? open_input (input, error) : -1;

  if (input_fd < 0)
    return FALSE;

  gboolean started = g_spawn_async_with_pipes_and_fds (
    NULL, (const char *const *) argv, NULL,
    G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES, lead_own_group, NULL, input_fd,
    -1, -1, NULL, NULL, 0, &child->pid, NULL, &child->output.fd, &child->errors.fd, error);

  close (input_fd);
  if (started)
    {
      g_unix_set_fd_nonblocking (child->output.fd, TRUE, NULL);
      g_unix_set_fd_nonblocking (child->errors.fd, TRUE, NULL);
    }
  return started;
}

/* Waits for the exit, not for the pipes to close: something that it left running may hold those. */
static gboolean
await_exit (const PpHook *self, Child *child, int *wait_status, GCancellable *cancellable, GError **error)
{
  gint64 deadline_us = g_get_monotonic_time () + PP_MS (1000 * self->deadline_s);

  while (!g_cancellable_is_cancelled (cancellable))
    {
      struct pollfd pipes[] = { { child->output.fd, POLLIN }, { child->errors.fd, POLLIN } };
      gboolean late = g_get_monotonic_time () >= deadline_us;
      gboolean exited = waitpid (child->pid, wait_status, WNOHANG) == child->pid;

      stream_read (&child->output);
      stream_read (&child->errors);
      if (exited)
        return TRUE;
      if (late)
        break;
      poll (pipes, G_N_ELEMENTS (pipes), EXIT_POLL_MS);
    }
  kill (-child->pid, SIGKILL);
  kill (child->pid, SIGKILL);
  while (waitpid (child->pid, NULL, 0) < 0 && errno == EINTR)
    ;
  return !g_cancellable_set_error_if_cancelled (cancellable, error)
         && pp_fail (error, PP_ERROR_TIMEOUT,
                     "The %s did not end in %s s and was stopped. Check the factory's system.", self->title,
                     pp_number_short (self->deadline_s).text);
}

static gboolean
run_child (const PpHook *self, const char *input, Child *child, PpHookReply *reply, GCancellable *cancellable,
           GError **error)
{
  g_autoptr (GError) cause = NULL;
  int wait_status = 0;

  if (!start (self, input, child, &cause))
    return pp_fail (error, PP_ERROR_LINK, "The %s cannot be started: %s. Check it in the settings.",
                    self->title, cause->message);
  if (!await_exit (self, child, &wait_status, cancellable, error))
    return FALSE;
  if (!WIFEXITED (wait_status))
    return pp_fail (error, PP_ERROR_PROTOCOL, "The %s was killed by signal %d. Check the command.",
                    self->title, WTERMSIG (wait_status));
  reply->status = WEXITSTATUS (wait_status);
  if (!child->output.overflowed)
    reply->output = g_utf8_make_valid (child->output.tail->str, (gssize) child->output.tail->len);
  reply->last_words = last_line_of (child->errors.tail);
  return TRUE;
}

gboolean
pp_hook_run (const PpHook *self, const char *input, PpHookReply *reply, GCancellable *cancellable,
             GError **error)
{
  Child child = { 0, { -1, g_string_new (NULL) }, { -1, g_string_new (NULL) } };
  gboolean exited = run_child (self, input, &child, reply, cancellable, error);

  stream_clear (&child.output);
  stream_clear (&child.errors);
  return exited;
}

gboolean
pp_hook_fail (const PpHook *self, const PpHookReply *reply, GError **error)
{
  gboolean spoke = *reply->last_words != '\0';

  return pp_fail (error, PP_ERROR_PROTOCOL, "The %s ended with status %d%s%s%s. Check the factory's system.",
                  self->title, reply->status, spoke ? " (" : "", reply->last_words, spoke ? ")" : "");
}

void
pp_hook_reply_clear (PpHookReply *self)
{
  g_clear_pointer (&self->output, g_free);
  g_clear_pointer (&self->last_words, g_free);
}
