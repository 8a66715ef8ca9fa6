#include "core/color/files/cgats.h"
#include "core/color/patch.h"
#include "core/text/text.h"
#include "tests/support/check.h"

static PpXy
color_of (const PpSpectrum *spectrum)
{
  return pp_xyz_to_xy (pp_spectrum_to_xyz (spectrum));
}

static double
distance (PpXy a, PpXy b)
{
  return hypot (a.x - b.x, a.y - b.y);
}

static void
add_peak (PpSpectrum *spectrum, double height, double center_nm, double sigma_nm)
{
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    spectrum->values[i] += height * exp (-pow ((PP_SPECTRUM_FIRST_NM + i - center_nm) / sigma_nm, 2) / 2);
}

static PpSpectrum
multiply (PpSpectrum a, PpSpectrum b)
{
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    a.values[i] *= b.values[i];
  return a;
}

static PpSpectrum
color_filter (double center_nm)
{
  PpSpectrum filter = { 0 };

  add_peak (&filter, 0.05, center_nm, 35);
  add_peak (&filter, 0.001, 550, 300);
  return filter;
}

/* How far the result on this backlight is from the cell's true color under illuminant C. */
static double
cell_error (PpSpectrum filter, PpSpectrum backlight)
{
  PpSpectrum cell = multiply (filter, backlight);
  PpSpectrum truth = multiply (filter, pp_spectrum_illuminant_c ());
  g_autoptr (GError) error = NULL;
  PpXy found = { NAN, NAN };

  pp_spectrum_cell_chromaticity (&cell, &backlight, &found, &error);
  assert_no_error (error);
  return distance (found, color_of (&truth));
}

static void
the_tables_give_the_cie_figures (void **state)
{
  PpSpectrum c = pp_spectrum_illuminant_c ();
  PpSpectrum line = { .values[555 - PP_SPECTRUM_FIRST_NM] = 1 };

  assert_near (distance (color_of (&c), (PpXy){ 0.31006, 0.31616 }), 0, 1e-5);
  assert_near (pp_spectrum_to_xyz (&line).Y, 683, 1e-6);
  assert_near (distance (pp_spectrum_locus (520), (PpXy){ 0.0743, 0.8338 }), 0, 1e-4);
  assert_near (distance (pp_spectrum_locus (900), (PpXy){ 0.7347, 0.2653 }), 0, 1e-3);
  assert_near (pp_gamut_percent_ntsc ((PpXy){ 0.64, 0.33 }, (PpXy){ 0.3, 0.6 }, (PpXy){ 0.15, 0.06 }), 70.83,
               0.005);
  assert_true (isnan (pp_xyz_to_xy ((PpXyz){ 0 }).x));
}

static void
the_grid_does_not_change_the_color (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (4);
  const double steps_nm[] = { 0.25, 1, 2, 10.0 / 3, 5, 10 };

  for (gsize i = 0; i < 60; i++)
    {
      double step_nm = steps_nm[i % G_N_ELEMENTS (steps_nm)];
      double center_nm = g_rand_double_range (random, 440, 640);
      gsize n_values = (gsize) lround (480 / step_nm) + 1;
      g_autofree double *values = g_new (double, n_values);
      PpSpectrum direct = { 0 };

      for (gsize j = 0; j < n_values; j++)
        values[j] = exp (-pow ((350 + (double) j * step_nm - center_nm) / 12, 2) / 2);
      add_peak (&direct, 1, center_nm, 12);

      PpSpectrum resampled = pp_spectrum_resample (values, n_values, 350, 830);
      PpXyz xyz = pp_spectrum_to_xyz (&direct);

      assert_near (distance (color_of (&resampled), pp_xyz_to_xy (xyz)), 0, 3e-4);
      assert_within_percent (pp_spectrum_to_xyz (&resampled).Y, xyz.Y, 0.1);
      assert_within_percent (pp_xyz_from_xy (pp_xyz_to_xy (xyz), xyz.Y).X, xyz.X, 1e-9);
    }
}

static void
a_line_between_two_bands_keeps_its_power (void **state)
{
  double values[4001] = { [1753] = 10 };
  PpSpectrum spectrum = pp_spectrum_resample (values, G_N_ELEMENTS (values), 380, 780);

  assert_within_percent (pp_spectrum_to_xyz (&spectrum).Y, 683, 0.1);
}

static void
a_cell_has_one_color_on_any_white_led (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (5);

  for (int i = 0; i < 50; i++)
    {
      PpSpectrum backlight = { 0 };

      add_peak (&backlight, 1, g_rand_double_range (random, 440, 450), 12);
      add_peak (&backlight, 0.4, g_rand_double_range (random, 540, 590), 55);
      assert_near (cell_error (color_filter (g_rand_double_range (random, 450, 640)), backlight), 0, 5e-4);
    }
}

static void
noise_where_the_backlight_is_dark_does_not_count (void **state)
{
  PpSpectrum backlight = { 0 };
  PpXy clean, noisy;

  add_peak (&backlight, 1, 450, 10);
  add_peak (&backlight, 0.4, 560, 45);

  PpSpectrum cell = multiply (color_filter (540), backlight);

  assert_true (pp_spectrum_cell_chromaticity (&cell, &backlight, &clean, NULL));
  for (int i = 0; i < 25; i++)
    cell.values[i] += 1e-5;
  assert_true (pp_spectrum_cell_chromaticity (&cell, &backlight, &noisy, NULL));
  assert_near (distance (clean, noisy), 0, 1e-9);
}

static void
a_dark_or_narrow_backlight_is_refused (void **state)
{
  PpSpectrum dark = { 0 };
  PpSpectrum lasers = { 0 };
  PpSpectrum white = pp_spectrum_illuminant_c ();
  const struct
  {
    const PpSpectrum *cell, *backlight;
    const char *reason;
  } cases[] = { { &white, &dark, "backlight's spectrum holds no light" },
                { &dark, &white, "cell's spectrum holds no light" },
                { &lasers, &lasers, "broader spectrum" } };

  for (int nm = 450; nm <= 630; nm += 90)
    add_peak (&lasers, 1, nm, 2);
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      PpXy found;

      assert_false (pp_spectrum_cell_chromaticity (cases[i].cell, cases[i].backlight, &found, &error));
      assert_error_says (error, cases[i].reason);
    }
}

static void
public_spectra_give_argylls_colors (void **state)
{
  g_autofree char *path = public_data_path ("display-ti3/spectral_dell_u2718q.ti3");
  g_autoptr (PpPatchSet) set = pp_patch_set_load (path, NULL);
  double worst_xy = 0;
  double worst_percent = 0;

  assert_int_equal (set->n_readings, 175);
  for (guint i = 0; i < set->patches->len; i++)
    {
      const PpPatch *patch = set->patches->pdata[i];
      PpXyz ours = pp_spectrum_to_xyz (patch->spectrum);
      double off = distance (pp_xyz_to_xy (ours), pp_xyz_to_xy (patch->xyz));

      /* ArgyllCMS's figures match straight lines between the 3.3 nm samples, which blur peaks a little. */
      assert_near (off, 0, 3e-4);
      assert_within_percent (ours.Y, patch->xyz.Y, 0.1);
      worst_xy = fmax (worst_xy, off);
      worst_percent = fmax (worst_percent, 100 * fabs (ours.Y / patch->xyz.Y - 1));
    }
  print_message ("%u spectra within %.5f in x, y and %.3f %% in Y\n", set->patches->len, worst_xy,
                 worst_percent);
}

/* The files hold white and the primaries in any order. White, the brightest, is put first. */
static void
load_four_spectra (const char *file, PpSpectrum spectra[4])
{
  g_autofree char *path = public_data_path (file);
  g_autofree char *text = pp_text_load (path, PP_MIB (1), NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (PpCgats) cgats = pp_cgats_parse (path, text, &error);

  assert_no_error (error);
  assert_int_equal (pp_cgats_count_rows (cgats), 4);
  for (int row = 0; row < 4; row++)
    {
      PpSpectrum spectrum;

      assert_true (pp_cgats_get_spectrum (cgats, row, &spectrum, NULL));

      gboolean is_brightest =
        row > 0 && pp_spectrum_to_xyz (&spectrum).Y > pp_spectrum_to_xyz (&spectra[0]).Y;

      spectra[row] = is_brightest ? spectra[0] : spectrum;
      if (is_brightest)
        spectra[0] = spectrum;
    }
}

static void
public_displays_add_up_and_serve_as_backlights (void **state)
{
  const char *files[] = { "spectra/dell_up2516d.ccss", "spectra/nec_pa242w.ccss" };

  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      PpSpectrum spectra[4];
      PpXyz sum = { 0 };
      double worst = 0;

      load_four_spectra (files[i], spectra);
      for (int row = 1; row < 4; row++)
        sum = pp_xyz_add (sum, pp_spectrum_to_xyz (&spectra[row]));
      /* A real display is only nearly additive. */
      assert_near (distance (pp_xyz_to_xy (sum), color_of (&spectra[0])), 0, 0.005);
      for (int nm = 450; nm <= 630; nm += 90)
        worst = fmax (worst, cell_error (color_filter (nm), spectra[0]));
      assert_near (worst, 0, 5e-4);
      print_message ("%s as a backlight: three filters within %.5f in x, y\n", files[i], worst);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_tables_give_the_cie_figures),
    cmocka_unit_test (the_grid_does_not_change_the_color),
    cmocka_unit_test (a_line_between_two_bands_keeps_its_power),
    cmocka_unit_test (a_cell_has_one_color_on_any_white_led),
    cmocka_unit_test (noise_where_the_backlight_is_dark_does_not_count),
    cmocka_unit_test (a_dark_or_narrow_backlight_is_refused),
    cmocka_unit_test (public_spectra_give_argylls_colors),
    cmocka_unit_test (public_displays_add_up_and_serve_as_backlights),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
