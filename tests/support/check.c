#include "tests/support/check.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

void
check_near (double value, double expected, double tolerance, const char *name, const char *file, int line)
{
  if (fabs (value - expected) <= tolerance)
    return;
  print_error ("%s is %.9g, not %.9g +/- %.3g\n", name, value, expected, tolerance);
  _fail (file, line);
}

void
check_contains (const char *text, const char *part, const char *file, int line)
{
  if (text != NULL && strstr (text, part) != NULL)
    return;
  print_error ("\"%s\" is not in: %s\n", part, text != NULL ? text : "(nothing)");
  _fail (file, line);
}

void
check_no_error (const GError *error, const char *file, int line)
{
  if (error == NULL)
    return;
  print_error ("Unexpected error: %s\n", error->message);
  _fail (file, line);
}

char *
source_path (const char *relative)
{
  return g_build_filename (PP_SOURCE_DIR, relative, NULL);
}

char *
public_data_path (const char *relative)
{
  if (!g_file_test (PP_SOURCE_DIR "/../shared/data", G_FILE_TEST_IS_DIR))
    {
      print_message ("The public measurements are not in ../shared/data.\n");
      skip ();
    }
  return g_build_filename (PP_SOURCE_DIR, "../shared/data", relative, NULL);
}

static char *scratch_folder;

static int
remove_entry (const char *path, const struct stat *status, int kind, struct FTW *walk)
{
  return remove (path);
}

static void
remove_scratch_folder (void)
{
  nftw (scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
  g_free (scratch_folder);
}

char *
scratch_path (const char *relative)
{
  if (scratch_folder == NULL)
    {
      scratch_folder = g_dir_make_tmp ("panelproof-test-XXXXXX", NULL);
      assert_non_null (scratch_folder);
      atexit (remove_scratch_folder);
    }

  char *path = g_build_filename (scratch_folder, relative, NULL);
  g_autofree char *parent = g_path_get_dirname (path);

  assert_int_equal (g_mkdir_with_parents (parent, 0700), 0);
  return path;
}

char *
scratch_file (const char *relative, const char *text)
{
  char *path = scratch_path (relative);

  remove (path);
  assert_true (g_file_set_contents_full (path, text, -1, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return path;
}

gboolean
full_tests_wanted (void)
{
  return g_getenv ("PANELPROOF_FULL_TESTS") != NULL;
}
