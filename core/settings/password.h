/* The engineer's password, kept as an Argon2id hash. Hashing is slow on purpose, so a window calls these from
 * a thread. In each, a NULL `path` is the default one. */
#pragma once

#include <glib.h>

#define PP_PASSWORD_MIN_CHARACTERS 8

/* TRUE also for a file that is damaged or cannot be reached, which must not open the lock. */
gboolean pp_password_is_set (const char *path);

/* Whether it is long enough. */
gboolean pp_password_is_acceptable (const char *password);

gboolean pp_password_set (const char *path, const char *password, GError **error);

/* A wrong password gives G_IO_ERROR_PERMISSION_DENIED. */
gboolean pp_password_verify (const char *path, const char *password, GError **error);
