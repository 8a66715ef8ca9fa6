#include "core/settings/config-file.h"
#include "core/settings/setting.h"
#include "tests/support/check.h"

#include <glib/gstdio.h>
#include <unistd.h>

static PpSettings *
load (const char *path)
{
  g_autoptr (GError) error = NULL;
  PpSettings *settings = pp_settings_load (path, &error);

  assert_no_error (error);
  return settings;
}

static gboolean
save_what_is_not_default (const PpSettings *settings, const char *path, GError **error)
{
  g_autoptr (PpSettings) defaults = pp_settings_new ();

  return pp_settings_save_changes (settings, defaults, path, error);
}

static void
assert_file_is (const char *path, const char *expected)
{
  g_autofree char *text = pp_config_file_load (path, NULL);

  assert_string_equal (text, expected);
}

static void
a_missing_or_empty_file_gives_the_defaults (void **state)
{
  g_autofree char *missing = scratch_path ("none/settings.ini");
  g_autofree char *empty = scratch_file ("empty.ini", "");

  for (int i = 0; i < 2; i++)
    {
      g_autoptr (PpSettings) settings = load (i == 0 ? missing : empty);

      assert_int_equal (settings->station, PP_STATION_NOT_CHOSEN);
      assert_true (settings->sound);
      assert_false (settings->stop_at_first_failure);
      assert_int_equal (settings->retest_limit, PP_RETESTS_UNLIMITED);
      assert_int_equal (settings->shift_starts.count, 3);
      assert_int_equal (settings->shift_starts.minutes[2], 22 * 60);
      assert_near (settings->before_deadline_s, 10, 0);
      assert_null (settings->company);
    }
}

static void
every_setting_survives_a_save (void **state)
{
  static const char *const values[] = {
    "file",
    "/etc/line 1.ini",
    "S485AJ1-A01",
    "static",
    "操作員 #7",
    "A  ; B",
    "07:30 19:30",
    "no",
    "yes",
    "0",
    "on-fail",
    "Laser_2",
    "tcp:127.0.0.1:9100",
    "<b>A & B</b>",
    "/logo.png",
    "Letter",
    "postgresql://line@db:5433/results",
    "\"/opt/my tool\" --ask",
    "2.5",
    "report --to 'a b'",
    "30",
  };
  g_autofree char *path = scratch_path ("all/settings.ini");
  g_autoptr (PpSettings) settings = pp_settings_new ();
  const PpSetting *table = pp_setting_table ();

  assert_null (table[G_N_ELEMENTS (values)].key);
  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    assert_true (pp_setting_parse (&table[i], values[i], settings, NULL));
  assert_true (save_what_is_not_default (settings, path, NULL));

  g_autoptr (PpSettings) loaded = load (path);
  g_autoptr (PpSettings) copy = pp_settings_copy (loaded);

  for (gsize i = 0; i < G_N_ELEMENTS (values); i++)
    {
      g_autofree char *text = pp_setting_format (&table[i], copy);

      assert_string_equal (text, values[i]);
    }
  assert_int_equal (copy->print, PP_PRINT_ON_FAIL);
  assert_int_equal (copy->paper, PP_SETTINGS_PAPER_LETTER);
  assert_int_equal (copy->shift_starts.minutes[1], 19 * 60 + 30);
  assert_string_equal (copy->operator_name, "操作員 #7");
}

static void
a_mistake_is_refused_with_its_line_and_never_overwritten (void **state)
{
  static const char *const cases[][2] = {
    { "[testing]\n\nsoudn = no\n", ":3: Unknown key 'soudn' in [testing]. Did you mean 'sound'?" },
    { "# Ours\n[tests]\n", ":2: Unknown group [tests]" },
    { "[testing]\nretest-limit = -1\n", ":2: 'retest-limit' must be a whole number" },
    { "[testing]\nshift-starts = 06:00 24:00\n", ":2: '24:00' is not a time" },
    { "[testing]\nshift-starts = 6:00 06:00\n", ":2: Two shifts" },
    { "[testing]\nshift-starts =\n", ":2: 'shift-starts' takes 1 to 8" },
    { "[station]\nuse = file\n", ":1: [station] needs a line 'file" },
    { "[factory]\nbefore-command = ask 'me\n", ":2: 'before-command' is not a whole command" },
    { "[factory]\nafter-deadline = 0\n", ":2: 'after-deadline' must be from" },
  };
  g_autoptr (PpSettings) defaults = pp_settings_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autofree char *path = scratch_file ("bad.ini", cases[i][0]);

      assert_null (pp_settings_load (path, &error));
      assert_error_says (error, cases[i][1]);
      assert_false (save_what_is_not_default (defaults, path, NULL));
      assert_file_is (path, cases[i][0]);
    }
}

static void
a_database_password_is_neither_kept_nor_repeated (void **state)
{
  static const char *const uris[] = {
    "postgresql://line:hunter2@db/results",     "postgres://:hunter2@db",
    "postgresql://db/results?password=hunter2", "postgresql://db/?user=a&pass%77ord=hunter2",
    "postgresql://line:hunter2/x@db/results",   "host=db password=hunter2",
  };
  g_autofree char *path = scratch_path ("uri.ini");

  for (gsize i = 0; i < G_N_ELEMENTS (uris); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (PpSettings) settings = pp_settings_new ();

      settings->central_uri = g_strdup (uris[i]);
      assert_false (save_what_is_not_default (settings, path, &error));
      assert_null (strstr (error->message, "hunter2"));
      assert_false (g_file_test (path, G_FILE_TEST_EXISTS));
    }
}

static void
saving_changes_keeps_comments_and_what_others_changed (void **state)
{
  g_autofree char *path = scratch_file ("shared.ini", "# Line 1\n[testing]\nsound = no   # too loud\n");
  g_autoptr (PpSettings) before = pp_settings_new ();
  g_autoptr (PpSettings) after = pp_settings_new ();

  after->lot = g_strdup ("L7");
  assert_true (pp_settings_save_changes (after, before, path, NULL));
  assert_file_is (path, "# Line 1\n[testing]\nsound = no   # too loud\n\n[last]\nlot = L7\n");

  g_autoptr (PpSettings) saved = load (path);

  assert_true (pp_settings_save_changes (before, saved, path, NULL));
  assert_file_is (path, "# Line 1\n[testing]\nsound = yes  # too loud\n\n[last]\n");
}

static void
a_file_saved_by_windows_reads_the_same (void **state)
{
  g_autofree char *path =
    scratch_file ("windows.ini", "\xef\xbb\xbf[Testing]\r\nShift_Starts = 20:00, 8:00\r\n");
  g_autoptr (PpSettings) settings = load (path);

  assert_int_equal (settings->shift_starts.count, 2);
  assert_int_equal (settings->shift_starts.minutes[0], 8 * 60);
}

static void
saving_respects_links_and_permissions (void **state)
{
  g_autofree char *target = scratch_file ("target.ini", "old\n");
  g_autofree char *link = scratch_path ("link.ini");
  g_autoptr (GError) error = NULL;
  GStatBuf status;

  assert_int_equal (symlink (target, link), 0);
  g_chmod (target, 0600);
  assert_true (pp_config_file_save (link, "new\n", 0644, NULL));
  assert_file_is (target, "new\n");
  g_stat (target, &status);
  assert_int_equal (status.st_mode & 0777, 0600);
  g_chmod (target, 0444);
  assert_false (pp_config_file_save (link, "newer\n", 0644, &error));
  assert_error_says (error, "read-only");
  assert_file_is (target, "new\n");
}

static void
a_shift_starts_by_the_wall_clock (void **state)
{
  static const char *const cases[][2] = {
    { "2026-03-10T13:59:59-04", "2026-03-10T06:00:00-04" },
    { "2026-03-10T14:00:00-04", "2026-03-10T14:00:00-04" },
    { "2026-01-01T00:30:00-05", "2025-12-31T22:00:00-05" },
    { "2026-03-08T05:00:00-04", "2026-03-07T22:00:00-05" },
  };
  g_autoptr (GTimeZone) zone = g_time_zone_new_identifier ("EST5EDT,M3.2.0,M11.1.0");
  g_autoptr (PpSettings) settings = pp_settings_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GDateTime) instant = g_date_time_new_from_iso8601 (cases[i][0], NULL);
      g_autoptr (GDateTime) local = g_date_time_to_timezone (instant, zone);
      g_autoptr (GDateTime) start = pp_settings_find_shift_start (settings, local);
      g_autofree char *text = g_date_time_format_iso8601 (start);

      assert_string_equal (text, cases[i][1]);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_missing_or_empty_file_gives_the_defaults),
    cmocka_unit_test (every_setting_survives_a_save),
    cmocka_unit_test (a_mistake_is_refused_with_its_line_and_never_overwritten),
    cmocka_unit_test (a_database_password_is_neither_kept_nor_repeated),
    cmocka_unit_test (saving_changes_keeps_comments_and_what_others_changed),
    cmocka_unit_test (a_file_saved_by_windows_reads_the_same),
    cmocka_unit_test (saving_respects_links_and_permissions),
    cmocka_unit_test (a_shift_starts_by_the_wall_clock),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
