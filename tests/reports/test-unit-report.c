#include "reports/documents/unit-report.h"
#include "tests/support/check.h"
#include "tests/support/readers.h"
#include "tests/support/samples.h"

#include <cairo-pdf.h>

/* Takes the record. Checks that there is one A4 page, with all its text inside a printer's margins. */
static char *
text_of_report (PpRecord *record)
{
  g_autofree char *path = scratch_path ("report.pdf");
  g_autoptr (GError) error = NULL;
  g_autoptr (PpStationery) plain = pp_stationery_new (&(PpSettings){ 0 }, NULL);

  pp_unit_report_save_on (record, plain, PP_UNIT_REPORT, path, &error);
  assert_no_error (error);

  g_autofree char *facts = output_of ("pdfinfo", path, NULL);
  g_autofree char *printable =
    output_of ("pdftotext", "-raw", "-x", "30", "-y", "30", "-W", "535", "-H", "782", path, "-", NULL);
  g_autofree char *all = output_of ("pdftotext", "-raw", path, "-", NULL);

  assert_true (g_regex_match_simple ("^Pages: +1$", facts, G_REGEX_MULTILINE, 0));
  assert_contains (facts, "(A4)");
  assert_string_equal (printable, all);
  assert_contains (all, record->limits_hash);
  pp_record_unref (record);
  return pdf_text (path);
}

static void
a_good_unit_reads_good (void **state)
{
  g_autofree char *text = text_of_report (sample_passed ());
  const char *expected[] = { "PASS",
                             "AB12345631L0042",
                             "S485AJ1-A01",
                             "2026-03-01 09:30:15 UTC+08:00",
                             "Center luminance 1012.5 cd/m² ≥ 800 1000 Pass",
                             "902.4",
                             "80000009",
                             "local dimming off",
                             "single figures are typical" };

  for (gsize i = 0; i < G_N_ELEMENTS (expected); i++)
    assert_contains (text, expected[i]);
  assert_int_equal (count_of (text, "FAIL") + count_of (text, "SIMULATED") + count_of (text, "partial"), 0);
}

static void
a_bad_unit_reads_bad (void **state)
{
  g_autofree char *text = text_of_report (sample_failed ());

  assert_contains (text, "FAIL Outside the limits: Center luminance, White y.");
  assert_contains (text, "Center luminance 612.3 cd/m² ≥ 800 1000 FAIL");
  assert_contains (text, "White y 0.3412 0.27 to 0.33 0.3 FAIL");
  assert_contains (text, "Crosstalk 3.90 % ≤ 4 Pass, marginal");
  assert_contains (text, "SIMULATED on the virtual bench");
  assert_contains (text, "was asked twice");
  assert_int_equal (count_of (text, "PASS"), 0);
  assert_false (g_regex_match_simple ("[0-9],[0-9]", text, 0, 0));
}

static void
an_error_gives_its_reason_once_and_no_figure (void **state)
{
  g_autofree char *text = text_of_report (sample_error ());

  assert_contains (text, "ERROR");
  assert_int_equal (count_of (text, SAMPLE_FAULT), 1);
  assert_int_equal (count_of (text, "Not measured [1]"), 16);
  assert_contains (text, "No color was measured");
  assert_contains (text, "No white was measured");
  assert_contains (text, "No transition was timed");
  assert_false (g_regex_match_simple ("\\b(pass|nan)\\b", text, G_REGEX_CASELESS, 0));
}

static void
an_interrupted_run_shows_what_it_has (void **state)
{
  PpRecord *record = sample_interrupted ();

  pp_item_set_not_measured (record->items->pdata[1], "The probe may be covered.");

  g_autofree char *text = text_of_report (record);

  assert_contains (text, "ABORTED");
  assert_contains (text, "1012.5");
  assert_contains (text, "5000 Not measured [2]");
  assert_contains (text, "[2] The probe may be covered.");
  assert_int_equal (count_of (text, "PASS"), 0);
}

static void
a_partial_pass_says_what_was_left_out (void **state)
{
  g_autofree char *text = text_of_report (sample_bar ());

  assert_contains (text, "PASS (partial)");
  assert_contains (text, "Not tested Gray-to-gray average");
}

static void
an_open_cell_shows_what_it_lacks_and_not_its_backlight (void **state)
{
  g_autofree char *text = text_of_report (sample_open_cell ());

  assert_contains (text, "≥ 4355");
  assert_contains (text, "Some were not tested");
  assert_contains (text, "435.5");
  assert_int_equal (count_of (text, "7777"), 0);
}

static void
chinese_markup_and_many_items_fit_as_plain_text (void **state)
{
  g_autofree char *text = text_of_report (sample_crowded ());

  assert_contains (text, "extra_35 0.90 A ≤ 1");
  assert_contains (text, "<b>#d&amp;");
  assert_contains (text, "=1+2");
  assert_contains (text, "第一產線");
  assert_int_equal (count_of (text, "W") - count_of (text, "Wh") - count_of (text, "Wa"), 256);
}

/* Only the first letter is in the picture. */
static GBytes *
draw_first_letter (const char *text)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_A8, 20, 60);
  cairo_t *cr = cairo_create (surface);

  pp_label_draw (cr, 0, 30, (PpLabelStyle){ 40, .anchor_y = 0.5 }, text);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  GBytes *pixels = g_bytes_new (cairo_image_surface_get_data (surface),
                                60 * (gsize) cairo_image_surface_get_stride (surface));

  cairo_surface_destroy (surface);
  return pixels;
}

static void
chinese_in_a_line_does_not_move_its_baseline (void **state)
{
  g_autoptr (GBytes) latin = draw_first_letter ("H");
  g_autoptr (GBytes) mixed = draw_first_letter ("H面板");
  g_autoptr (GBytes) blank = draw_first_letter ("");

  assert_true (g_bytes_equal (latin, mixed));
  assert_false (g_bytes_equal (latin, blank));
}

static void
a_run_that_never_began_prints (void **state)
{
  PpRecord *record = sample_error ();

  g_ptr_array_set_size (record->items, 0);
  g_ptr_array_set_size (record->instruments, 0);
  g_ptr_array_set_size (record->notes, 0);
  sample_set_text (&record->serial, "a\nb\x01\xff\xef\xbf\xbf");

  g_autofree char *text = text_of_report (record);

  assert_contains (text, SAMPLE_FAULT);
}

static void
other_papers_hold_the_whole_report (void **state)
{
  const PpSize papers_pt[] = { { 612, 792 }, { 842, 595 }, { 298, 420 } };
  g_autoptr (PpRecord) record = sample_failed ();
  g_autofree char *path = scratch_path ("paper.pdf");

  for (gsize i = 0; i < G_N_ELEMENTS (papers_pt); i++)
    {
      cairo_surface_t *surface = cairo_pdf_surface_create (path, papers_pt[i].width, papers_pt[i].height);
      cairo_t *cr = cairo_create (surface);

      pp_unit_report_draw_on (record, &(PpStationery){ 0 }, cr, papers_pt[i]);
      cairo_destroy (cr);
      cairo_surface_destroy (surface);

      g_autofree char *text = pdf_text (path);

      assert_contains (text, record->limits_hash);
      assert_contains (text, "Page 1 of 1");
    }
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_good_unit_reads_good),
    cmocka_unit_test (a_bad_unit_reads_bad),
    { "a_decimal_comma_changes_nothing", a_bad_unit_reads_bad, use_decimal_comma, use_decimal_point },
    cmocka_unit_test (an_error_gives_its_reason_once_and_no_figure),
    cmocka_unit_test (an_interrupted_run_shows_what_it_has),
    cmocka_unit_test (a_partial_pass_says_what_was_left_out),
    cmocka_unit_test (an_open_cell_shows_what_it_lacks_and_not_its_backlight),
    cmocka_unit_test (chinese_markup_and_many_items_fit_as_plain_text),
    cmocka_unit_test (chinese_in_a_line_does_not_move_its_baseline),
    cmocka_unit_test (a_run_that_never_began_prints),
    cmocka_unit_test (other_papers_hold_the_whole_report),
  };

  /* Those that print Chinese run apart: see meson.build. */
  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  else
    cmocka_set_skip_filter ("chinese*");
  return cmocka_run_group_tests (tests, NULL, NULL);
}
