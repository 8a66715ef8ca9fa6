#include "reports/documents/printing.h"
#include "tests/support/lots.h"

#include <sys/prctl.h>

/* Only for what prints Chinese, as it is slow: see tests/support/lsan.supp. */
#define WHOLE_STACKS "fast_unwind_on_malloc=0:malloc_context_size=14"

static void
check_page_facts (const char *path, const char *pattern)
{
  g_autofree char *facts = output_of ("pdfinfo", path, NULL);

  if (!g_regex_match_simple (pattern, facts, G_REGEX_DOTALL, 0))
    fail_msg ("No '%s' in %s", pattern, facts);
}

/* The QR code in the top part of the first page. */
static char *
scan (const char *path)
{
  g_autofree char *stem = scratch_path ("page");
  g_autofree char *picture = g_strconcat (stem, ".pgm", NULL);

  g_free (output_of ("pdftoppm", "-r", "200", "-gray", "-H", "300", "-singlefile", path, stem, NULL));
  return output_of ("zbarimg", "-q", "--raw", "--nodbus", picture, NULL);
}

static void
reports_carry_the_company_and_a_code_of_the_serial (void **state)
{
  g_autofree char *logo = scratch_path ("logo.png");
  cairo_surface_t *picture = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 30, 20);

  cairo_surface_write_to_png (picture, logo);
  cairo_surface_destroy (picture);

  g_autofree char *path = lots_export ("pdf", "two.pdf", "--serial", "<b>#d", "--serial", "=1+2", "--paper",
                                       "Letter", "--company", "Example & <i>Sons", "--logo", logo);
  g_autofree char *text = pdf_text (path);
  g_autofree char *images = output_of ("pdfimages", "-list", path, NULL);
  g_autofree char *code = scan (path);

  check_page_facts (path, "Pages: +2\n.*\\(letter\\)");
  assert_int_equal (count_of (text, "Example & <i>Sons"), 2);
  assert_contains (text, "<b>#d");
  assert_int_equal (count_of (images, " 360 "), 2);
  assert_string_equal (code, "=1+2");
}

static void
a_logo_that_is_no_picture_is_named (void **state)
{
  g_autofree char *logo = scratch_file ("bad.png", "not a picture");
  g_autoptr (GError) error = NULL;

  assert_null (pp_stationery_new (&(PpSettings){ .logo_file = logo }, &error));
  assert_error_says (error, "bad.png");
}

static void
one_file_each_stays_in_its_folder_and_replaces_nothing (void **state)
{
  g_autofree char *earlier = scratch_file ("each/U05.pdf", "earlier");
  g_autofree char *serials = scratch_file ("serials.txt", "\xef\xbb\xbfU05\r\n\r\n\"../x\"\r\n 000123 ");
  g_autofree char *folder = lots_export ("pdf", "each", "--serials", serials);
  g_autofree char *listing = output_of ("env", "LC_ALL=C", "ls", "-A", folder, NULL);
  g_autofree char *kept = output_of ("cat", earlier, NULL);

  assert_string_equal (listing, "000123.pdf\nU05.2.pdf\nU05.3.pdf\nU05.pdf\n___x.pdf");
  assert_string_equal (kept, "earlier");
}

static void
a_reprint_shows_the_limits_that_judged_it (void **state)
{
  g_autofree char *db = scratch_path ("limits.db");
  g_autofree char *path = scratch_path ("limits.pdf");
  g_autoptr (PpStore) store = pp_store_open (db, PP_STORE_WRITE, NULL);
  PpRecord *later = lots_unit ("LATER", "", 2);

  lots_add (store, lots_unit ("EARLIER", "", 1));
  ((PpItem *) later->items->pdata[0])->limits.min = 1100;
  lots_set_value (later, "luminance", 1012.5);
  lots_add (store, later);
  outcome_free (run_cli ("export", "--db", db, "--format", "pdf", "--output", path));

  g_autofree char *text = pdf_text (path);

  assert_contains (text, "1012.5 cd/m² ≥ 800 1000 Pass");
  assert_contains (text, "1012.5 cd/m² ≥ 1100 1000 FAIL");
}

static void
a_label_gives_the_verdict_and_scans_in_any_script (void **state)
{
  g_setenv ("ASAN_OPTIONS", WHOLE_STACKS, TRUE);

  g_autofree char *chinese =
    lots_export ("labels", "label.pdf", "--serial", "面板甲一", "--label-size", "50.8x25.4");

  g_unsetenv ("ASAN_OPTIONS");

  g_autofree char *failed = lots_export ("labels", "failed.pdf", "--serial", "U01", "--source", "simulated");
  g_autofree char *code = scan (chinese);
  g_autofree char *text = pdf_text (failed);

  check_page_facts (chinese, "144 x 72 pts");
  assert_string_equal (code, "面板甲一");
  assert_contains (text, "FAIL");
  assert_contains (text, "SIMULATED · Center luminance");
}

/* gettext ignores LANGUAGE in the C locale, so this borrows the one of use_decimal_comma. */
static void
a_chinese_report_has_chinese_words_and_punctuation (void **state)
{
  g_autofree char *path = scratch_path ("chinese.pdf");
  g_autofree char *db = scratch_path ("chinese.db");

  g_setenv ("ASAN_OPTIONS", WHOLE_STACKS, TRUE);
  g_setenv ("LC_ALL", "de_DE", TRUE);
  g_setenv ("LANGUAGE", "zh_CN", TRUE);
  outcome_free (run_cli ("run", "--virtual=dim", "--fast", "--model", LOTS_MODEL, "--plan", "static",
                         "--serial", "A1", "--db", db, "--pdf", path));
  g_unsetenv ("LANGUAGE");
  g_unsetenv ("LC_ALL");
  g_unsetenv ("ASAN_OPTIONS");

  g_autofree char *text = pdf_text (path);

  assert_contains (text, "超出限值：亮度。");
  assert_contains (text, "0.617 至 0.677");
  assert_int_equal (count_of (text, "Virtual bench"), 0);
}

static void
a_lot_report_has_yields_failures_and_capability_of_real_units (void **state)
{
  g_autofree char *path = lots_export ("lot-report", "lot.pdf", "--lot", "L1");
  g_autofree char *text = pdf_text (path);
  g_autoptr (Outcome) stats = run_cli ("stats", "lot", "--db", lots_path (), "--lot", "L1", "--json");
  g_autofree char *row = g_strdup_printf (
    " 93.95 — %s",
    pp_number_fixed (json_object_get_double_member (json_item (stats->json, "luminance"), "cpk"), 2).text);
  const char *const expected[] = {
    "86.7 %",     "90.0 %",  "3 (75 %)",          "1 (100 %)",
    row,          "min 800", "Stations compared", "Simulated attempts that are left out: 2.",
    "Page 3 of 3"
  };

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    assert_contains (text, expected[i]);
  assert_int_equal (count_of (text, "SIMULATED"), 0);
}

static void
an_index_too_large_for_its_column_is_a_bound (void **state)
{
  g_autofree char *db = scratch_path ("alike.db");
  g_autofree char *path = scratch_path ("alike.pdf");
  g_autoptr (PpStore) store = pp_store_open (db, PP_STORE_WRITE, NULL);
  PpRecord *twin = lots_unit ("B", "", 2);

  lots_add (store, lots_unit ("A", "", 1));
  lots_set_value (twin, "luminance", 1012.5001);
  lots_add (store, twin);
  outcome_free (run_cli ("export", "--db", db, "--format", "lot-report", "--output", path));

  g_autofree char *text = pdf_text (path);

  assert_contains (text, "1012.5 0.00 — > 999 — > 999");
}

static void
a_certificate_lists_only_units_that_passed_in_the_end (void **state)
{
  g_autofree char *path =
    lots_export ("certificate", "carton.pdf", "--serial", "U05", "--serial", "U01", "--carton", "C-42");
  g_autofree char *text = pdf_text (path);
  const char *const refused[] = { "U10", "U99", "S2", "CUT" };

  assert_contains (text, "C-42");
  assert_contains (text, "U01 1001.5 5120");
  assert_contains (text, "U05 990.0 5120");
  for (gsize i = 0; i < G_N_ELEMENTS (refused); i++)
    {
      g_autoptr (Outcome) outcome = run_cli ("export", "--db", lots_path (), "--format", "certificate",
                                             "--output", path, "--serial", "U02", "--serial", refused[i]);

      assert_int_equal (outcome->status, 2);
      assert_contains (outcome->err, refused[i]);
    }
}

static void
end_with_parent (gpointer data)
{
  prctl (PR_SET_PDEATHSIG, SIGKILL);
}

static void
stop (GSubprocess *process)
{
  g_subprocess_force_exit (process);
  g_subprocess_wait (process, NULL, NULL);
  g_object_unref (process);
}

static guint16
unused_port (void)
{
  g_autoptr (GSocket) socket = g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, 0, NULL);
  g_autoptr (GSocketAddress) any = g_inet_socket_address_new_from_string ("127.0.0.1", 0);

  assert_true (g_socket_bind (socket, any, FALSE, NULL));

  g_autoptr (GSocketAddress) bound = g_socket_get_local_address (socket, NULL);

  return g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
}

/* ippeveprinter does not start without a system bus. It gets an empty one, so it announces itself to no one.
 */
static void
start_printer (const char *spool, guint16 port, GSubprocess *processes[2])
{
  g_autoptr (GSubprocessLauncher) launcher =
    g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  g_autoptr (GSocketConnection) connection = NULL;

  g_subprocess_launcher_set_child_setup (launcher, end_with_parent, NULL, NULL);
  processes[0] =
    g_subprocess_launcher_spawn (launcher, NULL, "dbus-daemon", "--session", "--print-address", NULL);
  assert_non_null (processes[0]);

  g_autoptr (GDataInputStream) lines = g_data_input_stream_new (g_subprocess_get_stdout_pipe (processes[0]));
  g_autofree char *bus = g_data_input_stream_read_line (lines, NULL, NULL, NULL);

  g_subprocess_launcher_setenv (launcher, "DBUS_SYSTEM_BUS_ADDRESS", bus, TRUE);
  processes[1] = g_subprocess_launcher_spawn (
    launcher, NULL, "/usr/sbin/ippeveprinter", "-r", "off", "-n", "localhost", "-p",
    pp_number_short (port).text, "-f", "application/pdf", "-k", "-d", spool, "-c", "/bin/true", "Test", NULL);
  for (int i = 0; i < 600 && connection == NULL; i++, g_usleep (50000))
    connection = g_socket_client_connect_to_host (client, "127.0.0.1", port, NULL, NULL);
  assert_non_null (connection);
}

static char *
printed_text (const char *spool, const char *job)
{
  g_autofree char *path = output_of ("find", spool, "-name", job, NULL);

  return pdf_text (path);
}

static void
a_printer_gets_the_report_and_the_label (void **state)
{
  g_autofree char *marker = scratch_file ("spool/marker", "");
  g_autofree char *spool = g_path_get_dirname (marker);
  guint16 port = unused_port ();
  g_autofree char *uri = g_strdup_printf ("ipp://127.0.0.1:%u/ipp/print", port);
  g_autofree char *wrong = g_strdup_printf ("ipp://127.0.0.1:%u/ipp/other", port);
  g_autoptr (PpRecord) record = sample_failed ();
  g_autoptr (GError) error = NULL;
  GSubprocess *processes[2];

  start_printer (spool, port, processes);

  g_autoptr (Outcome) sent = run_cli ("print", "--db", lots_path (), "--serial", "U20", "--printer", uri);

  assert_contains (sent->err, "Sent 1 result");
  pp_print_record (record, PP_UNIT_LABEL, &(PpSettings){ .printer = wrong, .label_printer = uri }, NULL,
                   &error);
  assert_no_error (error);
  assert_false (pp_print_record (record, PP_UNIT_REPORT, &(PpSettings){ .printer = wrong }, NULL, &error));
  assert_error_says (error, "did not take the job");
  stop (processes[1]);
  stop (processes[0]);

  g_autofree char *report = printed_text (spool, "1-*.pdf");
  g_autofree char *label = printed_text (spool, "2-*.pdf");
  g_autoptr (Outcome) off = run_cli ("print", "--db", lots_path (), "--serial", "U20", "--printer", uri);
  g_autoptr (Outcome) everything = run_cli ("print", "--db", lots_path (), "--printer", uri);

  assert_contains (report, "FAIL Outside the limits: White y.");
  assert_contains (label, record->serial);
  assert_int_equal (off->status, 3);
  assert_contains (off->err, "no print service answers");
  assert_int_equal (everything->status, 2);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (reports_carry_the_company_and_a_code_of_the_serial),
    cmocka_unit_test (a_logo_that_is_no_picture_is_named),
    cmocka_unit_test (one_file_each_stays_in_its_folder_and_replaces_nothing),
    cmocka_unit_test (a_reprint_shows_the_limits_that_judged_it),
    cmocka_unit_test (a_label_gives_the_verdict_and_scans_in_any_script),
    cmocka_unit_test_setup_teardown (a_chinese_report_has_chinese_words_and_punctuation, use_decimal_comma,
                                     use_decimal_point),
    cmocka_unit_test (a_lot_report_has_yields_failures_and_capability_of_real_units),
    cmocka_unit_test (an_index_too_large_for_its_column_is_a_bound),
    cmocka_unit_test (a_certificate_lists_only_units_that_passed_in_the_end),
    cmocka_unit_test (a_printer_gets_the_report_and_the_label),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
