#include "core/color/files/ccmx.h"
#include "core/color/patch.h"
#include "tests/support/check.h"

#define CCMX(type, n_rows, rows)                                                                             \
  (type                                                                                                      \
   "\nNUMBER_OF_FIELDS 3\nBEGIN_DATA_FORMAT\nXYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\nNUMBER_OF_SETS " n_rows     \
   "\nBEGIN_DATA\n" rows "END_DATA\n")

static const PpFourColors display = { { 95, 100, 109 }, { 41, 21, 2 }, { 36, 72, 12 }, { 18, 7, 95 } };

static PpCorrection
random_probe (GRand *random)
{
  PpCorrection probe = PP_CORRECTION_IDENTITY;

  for (int i = 0; i < 9; i++)
    probe.m[i / 3][i % 3] += g_rand_double_range (random, -0.04, 0.04);
  return probe;
}

static void
assert_same_matrix (PpCorrection a, PpCorrection b, double tolerance)
{
  for (int i = 0; i < 9; i++)
    assert_near (a.m[i / 3][i % 3], b.m[i / 3][i % 3], tolerance);
}

static void
a_correction_undoes_any_linear_probe_despite_drift (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (int i = 0; i < 200; i++)
    {
      PpCorrection probe = random_probe (random);
      double drift = g_rand_double_range (random, 0.9, 1.1);
      PpFourColors seen = {
        pp_correction_apply (&probe, display.white),
        pp_correction_apply (&probe, pp_xyz_scale (display.red, drift)),
        pp_correction_apply (&probe, display.green),
        pp_correction_apply (&probe, pp_xyz_scale (display.blue, 1 / drift)),
      };
      PpCorrection correction;

      assert_true (pp_correction_make (&seen, &display, &correction, NULL));
      assert_same_matrix (pp_correction_compose (&probe, &correction), PP_CORRECTION_IDENTITY, 1e-12);
    }
}

static void
composing_applies_the_first_and_then_the_second (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (8);
  PpCorrection first = random_probe (random);
  PpCorrection second = random_probe (random);
  PpCorrection both = pp_correction_compose (&first, &second);

  assert_near (pp_correction_apply (&both, display.red).Z,
               pp_correction_apply (&second, pp_correction_apply (&first, display.red)).Z, 1e-12);
}

static void
readings_of_the_wrong_patterns_make_no_correction (void **state)
{
  const struct
  {
    PpFourColors probe;
    const char *reason;
  } cases[] = {
    { { display.white, display.white, display.white, display.white }, "too alike" },
    { { display.white, display.green, display.blue, display.red }, "out of order" },
    { { display.white, display.red, { 0 }, display.blue }, "probe has no color" },
    { { { 10, 72, 12 }, display.red, display.green, display.blue }, "no mix" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;
      PpCorrection correction;

      assert_false (pp_correction_make (&cases[i].probe, &display, &correction, &error));
      assert_error_says (error, cases[i].reason);
    }
}

static void
a_saved_matrix_loads_again_whatever_its_texts (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (9);
  g_autofree char *path = scratch_path ("probe.ccmx");
  g_autofree char *nowhere = g_strconcat (path, "/inside", NULL);
  char display_name[] = "50\" 面板 #1\nEND_DATA";
  PpCcmx saved = { random_probe (random), .display = display_name };
  g_autoptr (GError) error = NULL;

  assert_true (pp_ccmx_save (&saved, path, NULL));

  g_autoptr (PpCcmx) loaded = pp_ccmx_load (path, &error);

  assert_no_error (error);
  assert_same_matrix (loaded->correction, saved.correction, 1e-9);
  assert_string_equal (loaded->display, "50' 面板 #1 END_DATA");
  assert_string_equal (loaded->base_id, "1");
  assert_false (pp_ccmx_save (&saved, nowhere, &error));
  assert_error_says (error, "could not be saved");
}

static void
other_files_are_not_taken_for_a_matrix (void **state)
{
  const char *cases[][2] = {
    { CCMX ("CCSS", "3", "1 0 0\n0 1 0\n0 0 1\n"), "not CCMX" },
    { CCMX ("CCMX", "2", "1 0 0\n0 1 0\n"), "2 rows" },
    { CCMX ("CCMX", "3", "1 0 0\n1 0 0\n0 0 1\n"), "merge or mirror" },
    { CCMX ("CCMX", "3", "1 0 0\n0 one 0\n0 0 1\n"), "f:9: 'one' in XYZ_Y" },
    { "1 0 0\n0 1 0\n0 0 1\n", "no whole table" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (pp_ccmx_parse ("f", cases[i][0], strlen (cases[i][0]), &error));
      assert_error_says (error, cases[i][1]);
    }
}

static PpFourColors
load_four_colors (const char *file)
{
  g_autofree char *path = public_data_path (file);
  g_autoptr (GError) error = NULL;
  g_autoptr (PpPatchSet) set = pp_patch_set_load (path, &error);
  PpFourColors colors = { 0 };

  assert_no_error (error);
  assert_true (set->is_absolute && pp_patch_set_get_four_colors (set, &colors, NULL));
  return colors;
}

static void
a_public_colorimeter_is_matched_to_its_spectrometer (void **state)
{
  PpFourColors probe = load_four_colors ("probe-correction/measured.ti3");
  PpFourColors reference = load_four_colors ("probe-correction/reference.ti3");
  const PpXyz pairs[][2] = { { probe.white, reference.white },
                             { probe.red, reference.red },
                             { probe.green, reference.green },
                             { probe.blue, reference.blue } };
  PpCorrection correction;

  assert_true (pp_correction_make (&probe, &reference, &correction, NULL));
  assert_near (pp_correction_apply (&correction, probe.white).Y, reference.white.Y, 1e-9);
  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      PpXy corrected = pp_xyz_to_xy (pp_correction_apply (&correction, pairs[i][0]));

      assert_near (corrected.x, pp_xyz_to_xy (pairs[i][1]).x, 1e-12);
      assert_near (corrected.y, pp_xyz_to_xy (pairs[i][1]).y, 1e-12);
    }
}

static void
a_public_matrix_loads_row_by_row (void **state)
{
  g_autofree char *path = public_data_path ("probe-correction/dell_u2718q.ccmx");
  g_autoptr (PpCcmx) ccmx = pp_ccmx_load (path, NULL);

  assert_non_null (ccmx);
  assert_near (pp_correction_apply (&ccmx->correction, (PpXyz){ 0, 1, 0 }).X, 0.318568, 0);
  assert_near (ccmx->correction.m[2][0], -0.0110705, 0);
  assert_string_equal (ccmx->display, "DELL U2718Q");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_correction_undoes_any_linear_probe_despite_drift),
    cmocka_unit_test (composing_applies_the_first_and_then_the_second),
    cmocka_unit_test (readings_of_the_wrong_patterns_make_no_correction),
    cmocka_unit_test (a_saved_matrix_loads_again_whatever_its_texts),
    cmocka_unit_test (other_files_are_not_taken_for_a_matrix),
    cmocka_unit_test (a_public_colorimeter_is_matched_to_its_spectrometer),
    cmocka_unit_test (a_public_matrix_loads_row_by_row),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
