#include "reports/plots/map.h"
#include "tests/support/check.h"
#include "tests/support/samples.h"

static PpPlotMap *
map_of (PpPlot plot)
{
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, 640, 360);
  cairo_t *cr = cairo_create (surface);
  PpPlotMap *map = pp_plot_draw_mapped (plot, (PpPlotStyle){ .text_size = 12 }, cr, 640, 360);

  cairo_destroy (cr);
  cairo_surface_destroy (surface);
  return map;
}

static void
the_pointer_finds_a_cell_in_each_units_matrix (void **state)
{
  g_autoptr (PpRecord) record = sample_passed ();
  g_autoptr (PpRecord) other = sample_passed ();
  g_autoptr (GPtrArray) others = g_ptr_array_new ();
  PpTransition *first = other->measurements->transitions->pdata[0];
  PpPlot plot = pp_plot_transitions (record);
  g_autoptr (PpPlotMap) alone = map_of (plot);

  first->time_ms = 77;
  g_ptr_array_add (others, other);
  plot.others = others;

  g_autoptr (PpPlotMap) both = map_of (plot);

  assert_int_equal (pp_plot_map_find (alone, 630, 45)->from_code, 0);
  assert_int_equal (pp_plot_map_find (alone, 630, 45)->to_code, 1023);
  assert_null (pp_plot_map_find (alone, 70, 45));
  assert_contains (pp_plot_map_find (both, 415, 60)->text, "77.00 ms");
  assert_false (pp_plot_map_can_zoom (alone));
}

static void
zoom_keeps_what_is_under_the_pointer (void **state)
{
  g_autoptr (PpWaveform) waveform = pp_waveform_new (1001, 1000);
  PpTrace trace = { .waveform = waveform };
  PpPlot plot = pp_plot_trace (&trace);
  g_autoptr (PpPlotMap) whole = map_of (plot);

  plot.zoom = pp_plot_map_zoom_at (whole, 200, 10);

  g_autoptr (PpPlotMap) close_up = map_of (plot);

  assert_near (plot.zoom.high - plot.zoom.low, 100, 1e-6);
  assert_string_equal (pp_plot_map_find (close_up, 200, 100)->text, pp_plot_map_find (whole, 200, 100)->text);
  assert_near (pp_plot_map_pan (close_up, -1e6).high, 1000, 1e-6);
  assert_near (pp_plot_map_zoom_at (close_up, 200, 0.05).high, 0, 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_pointer_finds_a_cell_in_each_units_matrix),
    cmocka_unit_test (zoom_keeps_what_is_under_the_pointer),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
