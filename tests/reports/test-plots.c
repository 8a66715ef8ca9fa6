#include "reports/drawing/palette.h"
#include "reports/plots/plot.h"
#include "tests/support/check.h"
#include "tests/support/line.h"
#include "tests/support/readers.h"
#include "tests/support/samples.h"

#define STYLE ((PpPlotStyle){ .text_size = 12 })

static char *
save (PpPlot plot, const char *name)
{
  char *path = scratch_path (name);
  g_autoptr (GError) error = NULL;

  pp_plot_save (plot, STYLE, path, 640, 360, &error);
  assert_no_error (error);
  return path;
}

static char *
text_of (PpPlot plot)
{
  g_autofree char *path = save (plot, "plot.pdf");

  return pdf_text (path);
}

static cairo_surface_t *
render (PpPlot plot, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_t *cr = cairo_create (surface);
  cairo_matrix_t matrix;

  pp_plot_draw (plot, STYLE, cr, width, height);
  cairo_get_matrix (cr, &matrix);
  assert_int_equal (cairo_status (cr), CAIRO_STATUS_SUCCESS);
  assert_near (matrix.yy, 1, 0);
  cairo_destroy (cr);
  cairo_surface_flush (surface);
  return surface;
}

/* The box around the pixels of a color, or NANs. */
static PpRect
extent_of (PpPlot plot, PpColor color)
{
  cairo_surface_t *surface = render (plot, 640, 360);
  const guint32 *pixels = (const guint32 *) cairo_image_surface_get_data (surface);
  PpRect box = { NAN, NAN, NAN, NAN };

  for (int y = 0; y < 360; y++)
    for (int x = 0; x < 640; x++)
      {
        guint32 pixel = pixels[640 * y + x];

        if (fabs ((pixel >> 16 & 255) - 255 * color.red) + fabs ((pixel >> 8 & 255) - 255 * color.green)
              + fabs ((pixel & 255) - 255 * color.blue)
            < 4)
          box = (PpRect){ fmin (box.left, x), fmin (box.top, y), fmax (box.right, x + 1),
                          fmax (box.bottom, y + 1) };
      }
  cairo_surface_destroy (surface);
  return box;
}

static void
the_extension_chooses_the_format (void **state)
{
  g_autoptr (PpRecord) record = sample_passed ();
  g_autoptr (GError) error = NULL;
  g_autofree char *png = save (pp_plot_chromaticity (record), "a.PNG");
  g_autofree char *svg = save (pp_plot_chromaticity (record), "a.svg");
  g_autofree char *jpeg = scratch_path ("a.jpg");
  g_autofree char *root = output_of (
    "python3", "-c", "import sys, xml.etree.ElementTree as t; print(t.parse(sys.argv[1]).getroot().tag)", svg,
    NULL);
  cairo_surface_t *picture = cairo_image_surface_create_from_png (png);

  assert_int_equal (cairo_image_surface_get_width (picture), 640);
  cairo_surface_destroy (picture);
  assert_contains (root, "}svg");
  assert_false (pp_plot_save (pp_plot_points (record), STYLE, jpeg, 640, 360, &error));
  assert_error_says (error, ".png, .svg or .pdf");
}

static void
only_a_failed_color_is_marked_as_failed (void **state)
{
  g_autoptr (PpRecord) passed = sample_passed ();
  g_autoptr (PpRecord) failed = sample_failed ();

  assert_true (isnan (extent_of (pp_plot_chromaticity (passed), pp_palette_get (FALSE)->fail).left));
  assert_false (isnan (extent_of (pp_plot_chromaticity (failed), pp_palette_get (FALSE)->fail).left));
}

static void
the_map_has_the_aspect_of_the_panel (void **state)
{
  g_autoptr (PpRecord) record = sample_bar ();
  PpRect panel = extent_of (pp_plot_points (record), pp_palette_get (FALSE)->shade);

  /* The outline takes a pixel from each side. */
  assert_near (panel.bottom - panel.top + 2, (panel.right - panel.left + 2) * 48.19 / 878.4, 1);
}

static void
the_matrix_takes_any_levels_and_shows_what_is_missing (void **state)
{
  g_autoptr (PpRecord) record = pp_record_new ();
  PpTransition *timed = pp_measurements_transition (record->measurements, 63, 7);
  PpTransition *refused = pp_measurements_transition (record->measurements, 7, 20);

  timed->done = TRUE;
  timed->time_ms = 8.26;
  refused->time_ms = 55.5;
  pp_measurements_abandon (record->measurements, "Clipped.");

  g_autofree char *text = text_of (pp_plot_transitions (record));

  assert_contains (text, "7 7 20 20 63 63 8.3 —");
}

static void
one_sample_in_millions_is_seen (void **state)
{
  g_autoptr (PpWaveform) waveform = pp_waveform_new (3000000, 1e6);
  PpTrace trace = { .waveform = waveform };

  waveform->samples[1234567] = 800;

  g_autofree char *whole = text_of (pp_plot_trace (&trace));

  trace.from_s = 2.001;
  trace.to_s = 2.002;

  g_autofree char *part = text_of (pp_plot_trace (&trace));

  assert_contains (whole, " 800 ");
  assert_contains (part, "2001.2");
  assert_int_equal (count_of (part, "800"), 0);
}

static void
an_edge_shows_its_time_and_its_thresholds (void **state)
{
  g_autoptr (PpWaveform) waveform = pp_waveform_new (301, 10000);
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (PpEdge));
  PpEdge edge = {
    .rising = TRUE, .start_s = 0.011, .end_s = 0.019, .time_ms = 8, .level_after = 100, .span_end_s = 0.03
  };
  PpTrace trace = { waveform, edges, PP_THRESHOLDS_10_90 };

  for (int i = 0; i <= 300; i++)
    waveform->samples[i] = (float) CLAMP (i - 100, 0, 100);
  g_array_append_val (edges, edge);

  g_autofree char *text = text_of (pp_plot_trace (&trace));
  PpRect marks = extent_of (pp_plot_trace (&trace), pp_palette_get (FALSE)->caution);

  assert_contains (text, "8.00 ms");
  assert_contains (text, "10 and 90 %");
  assert_true (marks.bottom - marks.top > 180);
}

static void
a_stored_waveform_shows_the_time_that_was_judged (void **state)
{
  g_autoptr (Line) line = line_new ("S485AJ1-A01", "good", PP_PROBES_FIXED);
  g_autoptr (PpRecord) record = line_test (line, "quick");
  PpTransition *transition = record->measurements->transitions->pdata[0];
  PpPlot plot = pp_plot_transition (record, transition->from_code, transition->to_code);

  transition->time_ms = 77.25;

  g_autofree char *judged = text_of (plot);

  transition->problem = g_strdup ("Clipped.");

  g_autofree char *refused = text_of (plot);

  assert_contains (judged, "77.25 ms");
  assert_contains (refused, "not timed");
}

static void
no_number_and_no_size_ends_the_program (void **state)
{
  const double numbers[] = { 0, NAN, INFINITY, -1e300, 1e30, 1e-40, -5 };
  const int sides[] = { 1, 30, 400 };

  for (gsize i = 0; i < G_N_ELEMENTS (numbers) * G_N_ELEMENTS (sides); i++)
    {
      double number = numbers[i / G_N_ELEMENTS (sides)];
      g_autoptr (PpRecord) record = sample_passed ();
      g_autoptr (PpWaveform) waveform = pp_waveform_new (10, i % 2 == 0 ? 1000 : 1e-30);
      PpTrace trace = { .waveform = waveform, .to_s = number };
      const PpPlot plots[] = { pp_plot_chromaticity (record), pp_plot_points (record),
                               pp_plot_transitions (record), pp_plot_trace (&trace) };
      PpItem *red_x = (PpItem *) pp_record_find_item (record, "red_x");

      red_x->value = red_x->limits.min = record->active_height_mm = number;
      ((PpReading *) record->measurements->readings->pdata[0])->point.x = number;
      ((PpTransition *) record->measurements->transitions->pdata[0])->time_ms = number;
      waveform->samples[3] = (float) CLAMP (number, -G_MAXFLOAT, G_MAXFLOAT);
      for (gsize j = 0; j < G_N_ELEMENTS (plots); j++)
        cairo_surface_destroy (render (plots[j], 300, sides[i % G_N_ELEMENTS (sides)]));
    }
}

static void
a_gray_scale_shows_its_gamma_and_gives_its_numbers (void **state)
{
  g_autoptr (PpRecord) record = pp_record_new ();

  record->bits = 8;
  record->simulated = TRUE;
  record->serial = g_strdup ("=1+2");
  assert_false (pp_plot_has_curves (pp_plot_gamma (record)));
  for (int code = 255; code >= 0; code -= 51)
    {
      PpReading *reading =
        pp_measurements_reading (record->measurements, pp_pattern_gray (code), PP_CENTER, PP_READING_COLOR);

      reading->done = TRUE;
      reading->xyz.Y = 100 * pow (code / 255.0, 2);
    }

  g_autofree char *text = text_of (pp_plot_gamma (record));
  g_autofree char *path = save (pp_plot_gamma (record), "gamma.csv");
  g_autofree char *numbers = output_of ("cat", path, NULL);

  assert_contains (text, "gamma 2.00");
  assert_contains (text, "SIMULATED");
  assert_contains (numbers, "\"'=1+2\",true,\"gamma 2.00\",102,16\r\n");
}

static void
no_values_end_the_program_in_a_plot_of_many_units (void **state)
{
  const double numbers[] = { 5, NAN, 1e308, -1e308, 1e-300 };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (numbers); i++)
    {
      g_autoptr (PpSeries) series =
        pp_series_new (pp_item_new ("a", "<b>#d", "", 1, (PpLimits){ 0, NAN, NAN, NAN }), NULL);

      g_array_append_vals (series->values, (double[]){ 5, numbers[i / 2], -numbers[i / 2] }, 2 + i % 2);
      while (series->origins->len < series->values->len)
        g_array_append_vals (series->origins, &(PpOrigin){ 0, "", "#d", "", "" }, 1);

      g_autoptr (PpChart) chart = pp_chart_new (series, 1, 0, NULL);
      const PpPlot plots[] = { pp_plot_histogram (series), pp_plot_stations (series), pp_plot_chart (chart) };

      for (gsize j = 0; j < G_N_ELEMENTS (plots); j++)
        cairo_surface_destroy (render (plots[j], 300, 120));
    }
}

static gpointer
checksum_of_diagram (gpointer record)
{
  cairo_surface_t *surface = render (pp_plot_chromaticity (record), 400, 200);
  char *checksum =
    g_compute_checksum_for_data (G_CHECKSUM_SHA256, cairo_image_surface_get_data (surface), 400UL * 200 * 4);

  cairo_surface_destroy (surface);
  return checksum;
}

static void
threads_draw_the_same_picture (void **state)
{
  g_autoptr (PpRecord) record = sample_failed ();
  g_autofree char *expected = checksum_of_diagram (record);
  GThread *threads[4];

  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    threads[i] = g_thread_new ("plot", checksum_of_diagram, record);
  for (gsize i = 0; i < G_N_ELEMENTS (threads); i++)
    {
      g_autofree char *checksum = g_thread_join (threads[i]);

      assert_string_equal (checksum, expected);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_extension_chooses_the_format),
    cmocka_unit_test (only_a_failed_color_is_marked_as_failed),
    cmocka_unit_test (the_map_has_the_aspect_of_the_panel),
    cmocka_unit_test (the_matrix_takes_any_levels_and_shows_what_is_missing),
    cmocka_unit_test (one_sample_in_millions_is_seen),
    cmocka_unit_test (an_edge_shows_its_time_and_its_thresholds),
    cmocka_unit_test (a_stored_waveform_shows_the_time_that_was_judged),
    cmocka_unit_test (no_number_and_no_size_ends_the_program),
    cmocka_unit_test (a_gray_scale_shows_its_gamma_and_gives_its_numbers),
    cmocka_unit_test (no_values_end_the_program_in_a_plot_of_many_units),
    cmocka_unit_test (threads_draw_the_same_picture),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
