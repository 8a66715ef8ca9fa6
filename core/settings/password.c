#include "core/settings/password.h"

#include "core/base/error.h"
#include "core/settings/config-file.h"
#include "core/settings/settings.h"
#include "core/text/text.h"

#include <errno.h>
#include <sodium.h>
#include <string.h>
#include <sys/stat.h>

#define OPERATIONS crypto_pwhash_OPSLIMIT_INTERACTIVE
#define MEMORY_BYTES crypto_pwhash_MEMLIMIT_INTERACTIVE

typedef char Secret;

static void
secret_free (Secret *self)
{
  sodium_memzero (self, strlen (self));
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Secret, secret_free)

/* An input method may type full-width letters, or an accent apart from its letter. */
static Secret *
normalize (const char *password)
{
  char *normal = g_utf8_normalize (password, -1, G_NORMALIZE_NFKC);

  return normal != NULL ? normal : g_strdup (password);
}

static char *
resolve (const char *path)
{
  return path != NULL ? g_strdup (path) : pp_settings_build_path ("password");
}

static gboolean
start_sodium (GError **error)
{
  return sodium_init () >= 0 || pp_fail (error, PP_ERROR_UNSUPPORTED, "The password library did not start.");
}

gboolean
pp_password_is_set (const char *path)
{
  g_autofree char *file = resolve (path);
  struct stat status;

  return lstat (file, &status) == 0 || errno != ENOENT;
}

gboolean
pp_password_is_acceptable (const char *password)
{
  g_autoptr (Secret) normal = normalize (password);

  return g_utf8_validate (normal, -1, NULL) && g_utf8_strlen (normal, -1) >= PP_PASSWORD_MIN_CHARACTERS;
}

gboolean
pp_password_set (const char *path, const char *password, GError **error)
{
  g_autofree char *file = resolve (path);
  g_autoptr (Secret) normal = normalize (password);
  char hash[crypto_pwhash_STRBYTES];

  if (!pp_password_is_acceptable (password))
    return pp_fail (error, PP_ERROR_INPUT, "A password needs at least %d characters.",
                    PP_PASSWORD_MIN_CHARACTERS);
  if (!start_sodium (error))
    return FALSE;
  if (crypto_pwhash_str (hash, normal, strlen (normal), OPERATIONS, MEMORY_BYTES) != 0)
    return pp_fail (error, PP_ERROR_OUTPUT, "There is not enough memory to hash the password.");

  g_autofree char *line = g_strconcat (hash, "\n", NULL);

  return pp_config_file_save (file, line, 0600, error);
}

gboolean
pp_password_verify (const char *path, const char *password, GError **error)
{
  g_autofree char *file = resolve (path);
  g_autofree char *text = start_sodium (error) ? pp_config_file_load (file, error) : NULL;
  g_autoptr (Secret) normal = normalize (password);
  char hash[crypto_pwhash_STRBYTES] = "";

  if (text == NULL)
    return FALSE;
  if (g_strlcpy (hash, pp_text_trim (text), sizeof hash) >= sizeof hash
      || crypto_pwhash_str_needs_rehash (hash, OPERATIONS, MEMORY_BYTES) < 0)
    return pp_text_fail (file, 0, error, "The file holds no password. Remove it, and choose a new password.");
  if (crypto_pwhash_str_verify (hash, normal, strlen (normal)) == 0)
    return TRUE;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED, "That is not the password.");
  return FALSE;
}
