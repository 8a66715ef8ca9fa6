/* Preloaded into spotread, which opens every node in /dev when it finds no USB bus. It sees the folder
 * $DEV_JAIL in place of the machine's devices. */
#include <dirent.h>
#include <dlfcn.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *
redirect (const char *path, char jailed[PATH_MAX])
{
  const char *jail = getenv ("DEV_JAIL");

  if (jail == NULL)
    abort ();
  if (strncmp (path, "/dev", strlen ("/dev")) != 0 && strncmp (path, "/proc/bus", strlen ("/proc/bus")) != 0)
    return path;
  snprintf (jailed, PATH_MAX, "%s%s", jail, path);
  return jailed;
}

DIR *
opendir (const char *name)
{
  DIR *(*real_opendir) (const char *) = dlsym (RTLD_NEXT, "opendir");
  char jailed[PATH_MAX];

  return real_opendir (redirect (name, jailed));
}

/* Under its own name, since large-file support makes `open` a name for open64. */
int jailed_open (const char *path, int flags, ...) __asm__("open");

int
jailed_open (const char *path, int flags, ...)
{
  int (*real_open) (const char *, int, ...) = dlsym (RTLD_NEXT, "open");
  char jailed[PATH_MAX];
  va_list arguments;

  va_start (arguments, flags);
  mode_t mode = (flags & O_CREAT) != 0 ? va_arg (arguments, mode_t) : 0;
  va_end (arguments);
  return real_open (redirect (path, jailed), flags, mode);
}
