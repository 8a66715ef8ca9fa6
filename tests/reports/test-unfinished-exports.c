#include "reports/exports/export.h"
#include "tests/support/lots.h"

#include <sys/resource.h>

static void
cancel_part_way (gint64 done, gint64 total, gpointer cancellable)
{
  if (done > 0)
    g_cancellable_cancel (cancellable);
}

/* Every format fails, by a cancellation or by a limit on the size of files, and leaves what was there. */
static void
check_nothing_is_left (const char *name, rlim_t max_bytes)
{
  g_autoptr (PpStore) store = lots_open ();
  g_autoptr (PpStationery) stationery = pp_stationery_new (&(PpSettings){ 0 }, NULL);
  g_autofree char *earlier = scratch_file (name, "earlier");
  g_autofree char *parent = g_path_get_dirname (earlier);
  g_autofree char *folder = g_build_filename (parent, "new", NULL);
  const PpFilter filter = { .lot = "L1", .serials = ARGUMENTS ("U02", "U03", "U04") };
  struct rlimit usual;

  getrlimit (RLIMIT_FSIZE, &usual);
  signal (SIGXFSZ, SIG_IGN);
  for (PpExportFormat format = 0; pp_export_format_names[format] != NULL; format++)
    {
      g_autoptr (GCancellable) cancellable = g_cancellable_new ();
      g_autoptr (GError) error = NULL;
      g_autofree char *text = NULL;
      PpProgress progress = { cancellable, max_bytes == 0 ? cancel_part_way : NULL, cancellable };
      PpExport job = { format, pp_export_format_extension (format) != NULL ? earlier : folder, &filter,
                       stationery };

      setrlimit (RLIMIT_FSIZE,
                 &(struct rlimit){ max_bytes > 0 ? max_bytes : usual.rlim_cur, usual.rlim_max });
      pp_export (store, &job, &progress, NULL, &error);
      setrlimit (RLIMIT_FSIZE, &usual);
      assert_error_says (error, max_bytes > 0 ? "Free some space" : "cancelled");
      assert_true (g_file_get_contents (earlier, &text, NULL, NULL));
      assert_string_equal (text, "earlier");
    }

  g_autofree char *listing = output_of ("ls", "-A", parent, NULL);

  assert_string_equal (listing, "earlier");
}

static void
a_cancelled_export_leaves_nothing (void **state)
{
  check_nothing_is_left ("cancelled/earlier", 0);
}

static void
a_full_disk_leaves_the_earlier_file (void **state)
{
  check_nothing_is_left ("full/earlier", 600);
}

/* The packed file is far smaller than the sheet that is written on the way to it. */
static void
no_limit_on_files_gives_a_workbook_that_is_cut_short (void **state)
{
  g_autofree char *path = scratch_path ("tight.xlsx");
  g_autoptr (PpStore) store = lots_open ();
  struct rlimit usual;
  gboolean written = FALSE;

  getrlimit (RLIMIT_FSIZE, &usual);
  signal (SIGXFSZ, SIG_IGN);
  for (rlim_t max_bytes = 4000; !written && max_bytes < 200000; max_bytes += 2000)
    {
      setrlimit (RLIMIT_FSIZE, &(struct rlimit){ max_bytes, usual.rlim_max });
      written =
        pp_export (store, &(PpExport){ PP_EXPORT_XLSX, path, &(PpFilter){ .lot = "odd" } }, NULL, NULL, NULL);
      setrlimit (RLIMIT_FSIZE, &usual);
    }
  check_python (path, "import openpyxl", "*(s.max_row for s in openpyxl.load_workbook(path))", "9|19");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_cancelled_export_leaves_nothing),
    cmocka_unit_test (a_full_disk_leaves_the_earlier_file),
    cmocka_unit_test (no_limit_on_files_gives_a_workbook_that_is_cut_short),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
