#include "core/settings/config-file.h"
#include "core/settings/password.h"
#include "tests/support/check.h"

#include <glib/gstdio.h>

static void
only_the_password_opens_the_lock (void **state)
{
  g_autofree char *path = scratch_path ("lock/password");
  g_autoptr (GError) error = NULL;
  GStatBuf status;

  assert_false (pp_password_is_set (path));
  assert_false (pp_password_verify (path, "", NULL));
  assert_false (pp_password_set (path, "密碼密碼密碼密", NULL));
  assert_true (pp_password_set (path, "caf\u00e9 1234", NULL));
  assert_true (pp_password_is_set (path));
  assert_true (pp_password_verify (path, "cafe\u0301 １２３４", NULL));
  assert_false (pp_password_verify (path, "cafe 1234", &error));
  assert_true (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED));

  g_autofree char *first = pp_config_file_load (path, NULL);

  assert_true (pp_password_set (path, "caf\u00e9 1234", NULL));

  g_autofree char *second = pp_config_file_load (path, NULL);

  assert_true (g_str_has_prefix (first, "$argon2id$v=19$m=65536,t=2,"));
  assert_string_not_equal (first, second);
  g_stat (path, &status);
  assert_int_equal (status.st_mode & 0777, 0600);
}

static void
a_damaged_password_file_stays_locked (void **state)
{
  static const char *const texts[] = { "", "password1\n", "$argon2id$v=19$m=65536" };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *path = scratch_file ("damaged-password", texts[i]);

      assert_true (pp_password_is_set (path));
      assert_false (pp_password_verify (path, "password1", &error));
      assert_error_says (error, "holds no password");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (only_the_password_opens_the_lock),
    cmocka_unit_test (a_damaged_password_file_stays_locked),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
