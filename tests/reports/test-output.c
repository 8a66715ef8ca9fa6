#include "core/base/error.h"
#include "reports/documents/unit-report.h"
#include "reports/files/output.h"
#include "tests/support/check.h"
#include "tests/support/readers.h"
#include "tests/support/samples.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static void
assert_holds (const char *path, const char *expected)
{
  g_autofree char *text = NULL;

  assert_true (g_file_get_contents (path, &text, NULL, NULL));
  assert_string_equal (text, expected);
}

static void
assert_alone_in_its_folder (const char *path)
{
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *listing = output_of ("ls", "-A", folder, NULL);

  assert_string_equal (listing, name);
}

static void
a_disk_that_fills_leaves_the_earlier_file_alone (void **state)
{
  g_autofree char *path = scratch_file ("full/report.pdf", "earlier");
  g_autofree char *first = scratch_path ("first.pdf");
  g_autoptr (PpRecord) record = sample_passed ();
  g_autoptr (PpStationery) plain = pp_stationery_new (&(PpSettings){ 0 }, NULL);
  g_autoptr (GError) error = NULL;
  struct rlimit usual;

  /* Fontconfig may write its cache on first use. */
  assert_true (pp_unit_report_save_on (record, plain, PP_UNIT_REPORT, first, NULL));
  getrlimit (RLIMIT_FSIZE, &usual);
  signal (SIGXFSZ, SIG_IGN);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 5000, usual.rlim_max });

  gboolean saved = pp_unit_report_save_on (record, plain, PP_UNIT_REPORT, path, &error);

  setrlimit (RLIMIT_FSIZE, &usual);
  assert_false (saved);
  assert_true (g_error_matches (error, PP_ERROR, PP_ERROR_OUTPUT));
  assert_error_says (error, path);
  assert_error_says (error, "Free some space");
  assert_holds (path, "earlier");
  assert_alone_in_its_folder (path);
}

static void
output_that_is_not_committed_leaves_no_trace (void **state)
{
  g_autofree char *path = scratch_file ("dropped/a", "earlier");
  PpOutput *output = pp_output_open (path, NULL);

  assert_true (pp_output_write (output, "later", 5, NULL));
  pp_output_free (output);
  assert_holds (path, "earlier");
  assert_alone_in_its_folder (path);
}

static void
a_link_and_a_mode_are_kept (void **state)
{
  g_autofree char *path = scratch_file ("linked/a", "earlier");
  g_autofree char *link = scratch_path ("linked/latest");
  struct stat status;

  assert_int_equal (chmod (path, 0640), 0);
  assert_int_equal (symlink ("a", link), 0);
  assert_true (pp_output_save (link, "later", 5, NULL));
  assert_holds (path, "later");
  assert_true (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  assert_int_equal (stat (path, &status), 0);
  assert_int_equal (status.st_mode & 0777, 0640);
}

static void
a_pipe_is_written_and_not_replaced (void **state)
{
  g_autofree char *path = scratch_path ("pipe");
  char received[8] = "";

  assert_int_equal (mkfifo (path, 0600), 0);

  int reader = open (path, O_RDONLY | O_NONBLOCK);

  assert_true (pp_output_save (path, "later", 5, NULL));
  assert_int_equal (read (reader, received, 7), 5);
  assert_string_equal (received, "later");
  close (reader);
}

static void
redirected_standard_output_is_added_to (void **state)
{
  g_autofree char *path = scratch_file ("log", "0");
  int file = open (path, O_WRONLY | O_APPEND);
  int usual = dup (STDOUT_FILENO);

  fflush (stdout);
  dup2 (file, STDOUT_FILENO);

  gboolean saved = pp_output_save ("-", "1", 1, NULL) && pp_output_save ("/dev/fd/1", "2", 1, NULL);

  dup2 (usual, STDOUT_FILENO);
  close (usual);
  close (file);
  assert_true (saved);
  assert_holds (path, "012");
}

static void
a_path_that_cannot_be_a_file_is_refused_at_once (void **state)
{
  g_autofree char *folder = scratch_path ("folder/");
  g_autofree char *missing = g_build_filename (folder, "absent", "a.pdf", NULL);
  const char *paths[] = { folder, missing, "" };

  for (gsize i = 0; i < G_N_ELEMENTS (paths); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (pp_output_open (paths[i], &error));
      assert_true (g_error_matches (error, PP_ERROR, PP_ERROR_OUTPUT));
    }
}

static void
any_serial_gives_a_safe_name_of_its_own (void **state)
{
  g_autofree char *folder = scratch_path ("names/");
  g_autofree char *long_serial = g_strnfill (5000, 'x');
  g_autofree char *long_name = g_strdup_printf ("%.100s.pdf", long_serial);
  const char *cases[][2] = {
    { "A-1", "A-1.pdf" },
    { "A-1", "A-1.2.pdf" },
    { "A-1.2", "A-1_2.pdf" },
    { "../x", "___x.pdf" },
    { "", "_.pdf" },
    { ".", "_.2.pdf" },
    { "-rf", "_rf.pdf" },
    { "nul", "nul_.pdf" },
    { "面板\n7", "面板_7.pdf" },
    { "a\\b:\xff", "a_b__.pdf" },
    { long_serial, long_name },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = pp_output_unused_path (folder, cases[i][0], "pdf");
      g_autofree char *expected = g_build_filename (folder, cases[i][1], NULL);

      assert_string_equal (path, expected);
      assert_true (pp_output_save (path, "", 0, NULL));
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_disk_that_fills_leaves_the_earlier_file_alone),
    cmocka_unit_test (output_that_is_not_committed_leaves_no_trace),
    cmocka_unit_test (a_link_and_a_mode_are_kept),
    cmocka_unit_test (a_pipe_is_written_and_not_replaced),
    cmocka_unit_test (redirected_standard_output_is_added_to),
    cmocka_unit_test (a_path_that_cannot_be_a_file_is_refused_at_once),
    cmocka_unit_test (any_serial_gives_a_safe_name_of_its_own),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
