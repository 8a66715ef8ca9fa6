#include "core/settings/change-log.h"
#include "core/settings/config-file.h"
#include "tests/support/check.h"

/* Each is "what: old > new", and ends with ";". */
static void
assert_changes (const GPtrArray *changes, const char *expected)
{
  g_autoptr (GString) text = g_string_new (NULL);

  assert_non_null (changes);
  for (guint i = 0; i < changes->len; i++)
    {
      const PpChange *change = changes->pdata[i];

      g_string_append_printf (text, "%s: %s > %s;", change->what, change->old_value, change->new_value);
    }
  assert_string_equal (text->str, expected);
}

static void
every_difference_is_a_change (void **state)
{
  static const char *const cases[][3] = {
    { "[a]\nx = 1\ny = 2\n", "[a]\nx = 3\n[b c]\nz = 4\n", "[a] x: 1 > 3;[b c] z:  > 4;[a] y: 2 > ;" },
    { "[a]\nx = 1 (assumed)\n", "[a]\nx = 1\n", "[a] x: 1 (assumed) > 1;" },
    { "[a]\n[b]\n", "[a]\n", "[b]: (no keys) > ;" },
    { "# One\n[a]\n", "# Two\n[a]\n", "comments or order: # One > # Two;" },
    { "[a]\nx 1\n", "[a]\nx = 1\n", "lines: x 1 > x = 1;" },
    { "[a]\n", "[a]\n", "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GPtrArray) changes = pp_changes_new ();

      pp_changes_add_ini (changes, "file", cases[i][0], cases[i][1]);
      assert_changes (changes, cases[i][2]);
    }

  g_autoptr (GPtrArray) changes = pp_changes_new ();
  g_autoptr (PpSettings) before = pp_settings_new ();
  g_autoptr (PpSettings) after = pp_settings_new ();

  after->retest_limit = 2;
  pp_changes_add_settings (changes, before, after);
  assert_changes (changes, "[testing] retest-limit: unlimited > 2;");
}

static void
log_one (const char *path, const char *who, const char *what, const char *new_value)
{
  g_autoptr (GPtrArray) changes = pp_changes_new ();

  pp_changes_add (changes, "settings", what, "old", new_value);
  assert_true (pp_change_log_append (path, who, changes, NULL));
}

static void
the_log_gives_back_who_when_old_and_new (void **state)
{
  g_autofree char *path = scratch_path ("log/changes.log");
  const char *awkward = "a\tb\r\n2026-01-01T00:00:00Z\t\"c\" \\n 亮度\\";
  gint64 start_s = g_get_real_time () / G_USEC_PER_SEC;
  guint total = 1;
  g_autoptr (GPtrArray) none = pp_change_log_read (path, "", 10, &total, NULL);

  assert_changes (none, "");
  assert_int_equal (total, 0);
  log_one (path, awkward, "company", awkward);

  g_autoptr (GPtrArray) changes = pp_change_log_read (path, "", 10, &total, NULL);
  const PpChange *change = changes->pdata[0];

  assert_int_equal (total, 1);
  assert_string_equal (change->who, awkward);
  assert_string_equal (change->account, g_get_user_name ());
  assert_string_equal (change->subject, "settings");
  assert_string_equal (change->old_value, "old");
  assert_string_equal (change->new_value, awkward);
  assert_in_range (g_date_time_to_unix (change->when), start_s, g_get_real_time () / G_USEC_PER_SEC);
}

static void
a_search_gives_the_newest_that_match (void **state)
{
  g_autofree char *path = scratch_path ("searched.log");
  guint total = 0;

  log_one (path, "Day", "contrast", "1");
  log_one (path, "Day", "contrast", "2");
  log_one (path, "Day", "contrast", "3");
  log_one (path, "Night", "contrast", "4");

  g_autoptr (GPtrArray) changes = pp_change_log_read (path, "CONTRAST day", 2, &total, NULL);

  assert_changes (changes, "contrast: old > 3;contrast: old > 2;");
  assert_int_equal (total, 3);
}

static void
a_torn_line_hides_no_other (void **state)
{
  g_autofree char *path = scratch_file ("torn.log", "2026-01-01T00:00:00Z\tDa");
  guint total = 0;

  log_one (path, "Day", "sound", "no");

  g_autoptr (GPtrArray) changes = pp_change_log_read (path, "", 10, &total, NULL);

  assert_changes (changes, "sound: old > no;damaged line:  > 2026-01-01T00:00:00Z\tDa;");
}

static gboolean
write_mark (gpointer path, GError **error)
{
  return pp_config_file_save (path, "made\n", 0644, error);
}

static void
what_cannot_be_logged_is_not_changed (void **state)
{
  g_autofree char *blocker = scratch_file ("blocker", "a file, not a folder");
  g_autofree char *unwritable = g_build_filename (blocker, "file", NULL);
  g_autofree char *log = scratch_path ("commit.log");
  g_autofree char *mark = scratch_path ("mark");
  g_autoptr (GPtrArray) changes = pp_changes_new ();
  guint total = 0;

  pp_changes_add (changes, "settings", "sound", "yes", "no");
  assert_false (pp_change_log_commit (unwritable, "Day", changes, write_mark, mark, NULL));
  assert_false (g_file_test (mark, G_FILE_TEST_EXISTS));
  assert_false (pp_change_log_commit (log, "Day", changes, write_mark, unwritable, NULL));
  assert_true (pp_change_log_commit (log, "Day", changes, write_mark, mark, NULL));
  assert_true (g_file_test (mark, G_FILE_TEST_EXISTS));

  g_autoptr (GPtrArray) logged = pp_change_log_read (log, "", 10, &total, NULL);

  assert_int_equal (total, 3);
  assert_string_equal (((const PpChange *) logged->pdata[1])->what, "not saved");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_difference_is_a_change),
    cmocka_unit_test (the_log_gives_back_who_when_old_and_new),
    cmocka_unit_test (a_search_gives_the_newest_that_match),
    cmocka_unit_test (a_torn_line_hides_no_other),
    cmocka_unit_test (what_cannot_be_logged_is_not_changed),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
