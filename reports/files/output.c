#include "reports/files/output.h"

#include "core/base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_LINKS 40

/* File systems allow 255; this leaves room for a number, an extension and a deep folder on Windows. */
#define MAX_STEM_BYTES 100

struct PpOutput
{
  char *name;      /* for messages */
  char *target;    /* NULL when writing directly */
  char *temporary; /* NULL unless one is on the disk */
  FILE *stream;
  gboolean skips_sync;
  int failure; /* the first errno */
};

const char *
pp_output_remedy_for (int code)
{
  if (code == ENOSPC || code == EDQUOT || code == EFBIG)
    return "Free some space or choose another disk.";
  return code == EPIPE ? "Check the program that reads it."
                       : "Check the name, the folder and its permissions.";
}

static gboolean
fail (PpOutput *self, int code, GError **error)
{
  if (self->failure == 0)
    self->failure = code;
  return pp_fail (error, PP_ERROR_OUTPUT, "Could not write %s: %s. %s", self->name,
                  g_strerror (self->failure), pp_output_remedy_for (self->failure));
}

/* The file at the end of any links, which need not exist. NULL if the path stands for an open descriptor, as
 * /dev/stdout does: replacing the file behind that would cut its owner off from it. */
static char *
follow_links (const char *path)
{
  g_autofree char *current = g_strdup (path);

  for (int i = 0; i < MAX_LINKS; i++)
    {
      if (g_str_has_prefix (current, "/dev/fd/") || g_str_has_prefix (current, "/proc/"))
        return NULL;

      g_autofree char *link = g_file_read_link (current, NULL);

      if (link == NULL)
        break;

      g_autofree char *folder = g_path_get_dirname (current);

      g_free (current);
      current = g_path_is_absolute (link) ? g_strdup (link) : g_build_filename (folder, link, NULL);
    }
  return g_steal_pointer (&current);
}

static int
open_temporary (PpOutput *self, const struct stat *earlier)
{
  g_autofree char *folder = g_path_get_dirname (self->target);
  g_autofree char *temporary = g_build_filename (folder, ".panelproof-XXXXXX", NULL);

  /* A rename would go over a file that its owner made read-only. */
  if (earlier != NULL && access (self->target, W_OK) != 0)
    return -1;

  int descriptor = g_mkstemp_full (temporary, O_WRONLY | O_CLOEXEC, 0666);

  if (descriptor < 0)
    return -1;
  self->temporary = g_steal_pointer (&temporary);
  /* This fails on file systems without modes, where there is none to keep. */
  if (earlier != NULL)
    (void) fchmod (descriptor, earlier->st_mode & 0777);
  return descriptor;
}

static int
open_standard_output (void)
{
  fflush (stdout);
  return fcntl (STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
}

static int
open_path (PpOutput *self, const char *path)
{
  struct stat status;
  gboolean exists = stat (path, &status) == 0;

  if (!exists && (errno != ENOENT || *path == '\0'))
    return -1;
  if (!exists || S_ISREG (status.st_mode))
    self->target = follow_links (path);
  if (self->target == NULL)
    return open (path, O_WRONLY | O_APPEND | O_NOCTTY | O_CLOEXEC);
  return open_temporary (self, exists ? &status : NULL);
}

PpOutput *
pp_output_open (const char *path, GError **error)
{
  g_autoptr (PpOutput) self = g_new0 (PpOutput, 1);
  g_autofree char *shown = g_filename_display_name (path);
  gboolean standard = g_str_equal (path, "-") || g_str_equal (path, "/dev/stdout");

  self->name = standard ? g_strdup ("to standard output") : g_strdup_printf ("'%s'", shown);

  int descriptor = standard ? open_standard_output () : open_path (self, path);

  if (descriptor >= 0)
    self->stream = fdopen (descriptor, "w");
  if (self->stream != NULL)
    return g_steal_pointer (&self);
  fail (self, errno, error);
  if (descriptor >= 0)
    close (descriptor);
  return NULL;
}

gboolean
pp_output_write (PpOutput *self, const void *bytes, gsize size, GError **error)
{
  if (self->failure != 0 || (size > 0 && fwrite (bytes, 1, size, self->stream) != size))
    return fail (self, errno, error);
  return TRUE;
}

gboolean
pp_output_commit (PpOutput *self, GError **error)
{
  gboolean replacing = self->temporary != NULL;

  if (self->failure != 0 || fflush (self->stream) != 0
      || (replacing && !self->skips_sync && fsync (fileno (self->stream)) != 0))
    return fail (self, errno, error);
  if (fclose (g_steal_pointer (&self->stream)) != 0
      || (replacing && rename (self->temporary, self->target) != 0))
    return fail (self, errno, error);
  g_clear_pointer (&self->temporary, g_free);
  return TRUE;
}

void
pp_output_skip_sync (PpOutput *self)
{
  self->skips_sync = TRUE;
}

void
pp_output_free (PpOutput *self)
{
  if (self->stream != NULL)
    fclose (self->stream);
  if (self->temporary != NULL)
    unlink (self->temporary);
  g_free (self->temporary);
  g_free (self->target);
  g_free (self->name);
  g_free (self);
}

gboolean
pp_output_save (const char *path, const void *bytes, gsize size, GError **error)
{
  g_autoptr (PpOutput) self = pp_output_open (path, error);

  return self != NULL && pp_output_write (self, bytes, size, error) && pp_output_commit (self, error);
}

char *
pp_output_safe_stem (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *stem = g_string_new (NULL);

  for (const char *next = valid; *next != '\0' && stem->len < MAX_STEM_BYTES; next = g_utf8_next_char (next))
    {
      gunichar letter = g_utf8_get_char (next);
      gboolean kept =
        g_unichar_isalnum (letter) || (stem->len > 0 && (letter == '-' || g_unichar_ismark (letter)));

      g_string_append_unichar (stem, kept ? letter : '_');
    }
  /* Windows keeps these names for devices, whatever the extension. */
  if (g_regex_match_simple ("^(|CON|PRN|AUX|NUL|COM[0-9]|LPT[0-9])$", stem->str, G_REGEX_CASELESS, 0))
    g_string_append_c (stem, '_');
  return g_string_free (stem, FALSE);
}

char *
pp_output_unused_path (const char *folder, const char *text, const char *extension)
{
  g_autofree char *stem = pp_output_safe_stem (text);

  for (guint number = 1;; number++)
    {
      /* A stem has no dot, so a repeat cannot take the name of another serial. */
      const char *dot = *extension != '\0' ? "." : "";
      g_autofree char *name = number == 1 ? g_strconcat (stem, dot, extension, NULL)
                                          : g_strdup_printf ("%s.%u%s%s", stem, number, dot, extension);
      g_autofree char *path = g_build_filename (folder, name, NULL);
      struct stat status;

      if (lstat (path, &status) != 0)
        return g_steal_pointer (&path);
    }
}
