#include "core/settings/change-log.h"

#include "core/base/error.h"
#include "core/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define MAX_BYTES PP_MIB (1024)
#define MAX_VALUE_CHARACTERS 20000 /* keeps a line within what the reader takes */
#define HEADINGS "when\twho\taccount\tsubject\twhat\told\tnew"

enum
{
  WHEN,
  WHO,
  ACCOUNT,
  SUBJECT,
  WHAT,
  OLD_VALUE,
  NEW_VALUE,
  N_COLUMNS
};

static char *
resolve (const char *path)
{
  return path != NULL ? g_strdup (path) : pp_settings_build_path ("changes.log");
}

/* Escaped as in C, so that no value can pose as another column or another line. */
static void
append_cell (GString *text, const char *value, char end)
{
  g_autofree char *valid = g_utf8_make_valid (value, -1);
  const char *c = valid;

  for (int count = 0; *c != '\0' && count < MAX_VALUE_CHARACTERS; count++, c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);
      g_autofree char *escaped = character < 0x80 ? g_strescape ((char[]){ *c, '\0' }, "\"") : NULL;

      if (escaped != NULL)
        g_string_append (text, escaped);
      else
        g_string_append_unichar (text, character);
    }
  g_string_append_printf (text, "%s%c", *c != '\0' ? "…" : "", end);
}

static void
append_changes (GString *text, const char *who, const GPtrArray *changes)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *when = g_date_time_format (now, "%Y-%m-%dT%H:%M:%S%:z");

  for (guint i = 0; i < changes->len; i++)
    {
      const PpChange *change = changes->pdata[i];
      const char *cells[N_COLUMNS] = {
        when, who, g_get_user_name (), change->subject, change->what, change->old_value, change->new_value,
      };

      for (int column = 0; column < N_COLUMNS; column++)
        append_cell (text, cells[column], column == N_COLUMNS - 1 ? '\n' : '\t');
    }
}

/* What must come before a new line: the headings, or the end of a line that a power cut tore. */
static const char *
find_lead (int file)
{
  off_t size = lseek (file, 0, SEEK_END);
  char last = '\n';

  if (size <= 0)
    return HEADINGS "\n";
  return pread (file, &last, 1, size - 1) == 1 && last != '\n' ? "\n" : "";
}

static gboolean
write_all (int file, const GString *text)
{
  for (gsize done = 0; done < text->len;)
    {
      ssize_t count = write (file, text->str + done, text->len - done);

      if (count < 0 && errno != EINTR)
        return FALSE;
      done += (gsize) MAX (count, 0);
    }
  return fsync (file) == 0;
}

gboolean
pp_change_log_append (const char *path, const char *who, const GPtrArray *changes, GError **error)
{
  g_autofree char *name = resolve (path);
  g_autofree char *folder = g_path_get_dirname (name);
  int file = g_mkdir_with_parents (folder, 0755) == 0
               ? open (name, O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0644)
               : -1;
  int cause = file < 0 ? errno : 0;

  if (file >= 0)
    {
      g_autoptr (GString) text = g_string_new (find_lead (file));

      append_changes (text, who, changes);
      cause = write_all (file, text) ? 0 : errno;
      close (file);
    }
  return cause == 0
         || pp_fail (error, PP_ERROR_OUTPUT, "Cannot write the change log %s: %s.", name, g_strerror (cause));
}

gboolean
pp_change_log_commit (const char *path, const char *who, const GPtrArray *changes,
                      gboolean (*make) (gpointer data, GError **error), gpointer data, GError **error)
{
  g_autoptr (GPtrArray) retraction = pp_changes_new ();
  g_autoptr (GError) cause = NULL;

  if (changes->len == 0)
    return TRUE;
  if (!pp_change_log_append (path, who, changes, error))
    return FALSE;
  if (make (data, &cause))
    return TRUE;
  pp_changes_add (retraction, ((const PpChange *) changes->pdata[0])->subject, "not saved", NULL,
                  cause->message);
  pp_change_log_append (path, who, retraction, NULL);
  g_propagate_error (error, g_steal_pointer (&cause));
  return FALSE;
}

static char *
unescape (const char *cell)
{
  g_autofree char *bytes = g_strcompress (cell);

  return g_utf8_make_valid (bytes, -1);
}

static void
add_line (GPtrArray *changes, const char *line)
{
  g_auto (GStrv) cells = g_strsplit (line, "\t", -1);
  gboolean whole =
    g_strv_length (cells) == N_COLUMNS && g_regex_match_simple ("^([^\\\\]|\\\\[^\t])*+$", line, 0, 0);
  GDateTime *when = whole ? g_date_time_new_from_iso8601 (cells[WHEN], NULL) : NULL;

  for (int column = 0; when != NULL && column < N_COLUMNS; column++)
    {
      g_autofree char *escaped = cells[column];

      cells[column] = unescape (escaped);
    }

  PpChange *change =
    when != NULL ? pp_changes_add (changes, cells[SUBJECT], cells[WHAT], cells[OLD_VALUE], cells[NEW_VALUE])
                 : pp_changes_add (changes, "change log", "damaged line", NULL, line);

  change->when = when;
  change->who = g_strdup (when != NULL ? cells[WHO] : "");
  change->account = g_strdup (when != NULL ? cells[ACCOUNT] : "");
}

static gboolean
holds_all (const char *line, char *const *words)
{
  g_autofree char *folded = words[0] != NULL ? g_utf8_casefold (line, -1) : NULL;

  for (gsize i = 0; words[i] != NULL; i++)
    if (strstr (folded, words[i]) == NULL)
      return FALSE;
  return TRUE;
}

static gboolean
collect_lines (const char *path, const char *search, guint limit, GQueue *lines, guint *total, GError **error)
{
  g_autoptr (PpTextReader) reader = pp_text_reader_open (path, MAX_BYTES, error);
  g_autofree char *folded = g_utf8_casefold (search, -1);
  g_auto (GStrv) words = g_strsplit (folded, " ", -1);
  char *line = NULL;

  while (reader != NULL && pp_text_reader_next (reader, &line, error))
    {
      if (line == NULL)
        return TRUE;
      if (*line == '\0' || g_str_equal (line, HEADINGS) || !holds_all (line, words))
        continue;
      g_queue_push_head (lines, g_strdup (line));
      if (++*total > limit)
        g_free (g_queue_pop_tail (lines));
    }
  return FALSE;
}

GPtrArray *
pp_change_log_read (const char *path, const char *search, guint limit, guint *total, GError **error)
{
  g_autofree char *name = resolve (path);
  g_autoptr (GPtrArray) changes = pp_changes_new ();
  GQueue lines = G_QUEUE_INIT;

  *total = 0;

  gboolean absent = access (name, F_OK) != 0 && errno == ENOENT;
  gboolean read = absent || collect_lines (name, search, limit, &lines, total, error);

  for (const GList *link = lines.head; link != NULL; link = link->next)
    add_line (changes, link->data);
  g_queue_clear_full (&lines, g_free);
  return read ? g_steal_pointer (&changes) : NULL;
}
