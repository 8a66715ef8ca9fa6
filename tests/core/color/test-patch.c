#include "core/color/gamma.h"
#include "core/color/patch.h"
#include "core/table/table.h"
#include "tests/support/check.h"

#include <locale.h>

#define WHITE ((PpPatchRgb){ 1, 1, 1 })
#define BLACK ((PpPatchRgb){ 0, 0, 0 })
#define TI3(header, rows)                                                                                    \
  ("CTI3\n" header "NUMBER_OF_FIELDS 6\nBEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B XYZ_X XYZ_Y XYZ_Z\n"            \
   "END_DATA_FORMAT\nNUMBER_OF_SETS 2\nBEGIN_DATA\n" rows)
#define TI3_ROWS "100 100 100 75 100 75\n100.0 0 0 30.0 15 5\nEND_DATA\n"

static PpPatchSet *
parse (const char *text)
{
  g_autoptr (GError) error = NULL;
  PpPatchSet *set = pp_patch_set_parse ("f", text, strlen (text), &error);

  assert_no_error (error);
  return set;
}

static void
every_form_gives_the_same_patches (void **state)
{
  const char *forms[] = {
    "R,G,B,X,Y,Z\n255,255,255,150,200,150\n255,0,0,60,30,10\n",
    "r;g;b;x;y;z\n1023;1023;1023;150,0;200;150\n1023;0;0;60;30;10\n",
    "Z,Y,X,B,G,R\n150,200,150,100,100,100\n10,30,60,0,0,100\n",
    "Unit 7\n\nPatch,x,y,Y\nWhite,0.3,0.4,200\nRED,0.6,0.3,30\n",
    "PATCH,Y,X,Y\nW,200,0.3,0.4\nR,30,0.6,0.3\n",
    "color\tLv [cd/m²]\tx\ty\nwhite\t199\t0,3\t0,4\nred\t30\t0,6\t0,3\nwhite\t201\t0,3\t0,4\n",
    "patch,x,y,z,Y\nwhite,0.3,0.4,0.3,200\nred,0.6,0.3,0.1,30\n",
    "name,x,y,Lv,X,Y,Z\nwhite,0.3,0.4,200,150,200,150\nred,0.6,0.3,30,60,30,10\n",
    "patch,x,y,Y\n,,,fL\nwhite,0.3,0.4,58.372702\nred,0.6,0.3,8.755905\n",
    TI3 ("LUMINANCE_XYZ_CDM2\u00a0\"150 200 150\"\n", TI3_ROWS "CAL\nBEGIN_DATA\n\"broken"),
    TI3 ("NORMALIZED_TO_Y_100 \"NO\"\nCOMMENT \"\"\n", "1 1 1 150 200 150\n\n1 0 0 6e1 30 10\nEND_DATA"),
  };

  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (PpPatchSet) set = parse (forms[i]);
      const PpPatch *red = pp_patch_set_find (set, (PpPatchRgb){ 1, 0, 0 }, NULL);

      assert_int_equal (set->patches->len, 2);
      assert_true (set->is_absolute);
      assert_near (pp_patch_set_find (set, WHITE, NULL)->xyz.Y, 200, 1e-4);
      assert_near (red->xyz.X, 60, 1e-4);
      assert_near (red->xyz.Z, 10, 1e-4);
    }
}

static void
relative_readings_are_flagged (void **state)
{
  const char *forms[] = { TI3 ("", TI3_ROWS), "patch,X,Y,Z\nwhite,95,100,108\n", "patch,Lv (%)\nwhite,98\n" };
  g_autoptr (PpPatchSet) stated = parse ("patch,Y (cd/m2)\nwhite,100\n");

  assert_true (stated->is_absolute);
  for (gsize i = 0; i < G_N_ELEMENTS (forms); i++)
    {
      g_autoptr (PpPatchSet) set = parse (forms[i]);

      assert_false (set->is_absolute);
    }
}

static void
places_are_kept_apart (void **state)
{
  g_autoptr (PpPatchSet) named =
    parse ("patch,point,x,y,Lv\nwhite,1,0.3,0.3,400\nwhite,Center,0.3,0.3,450\nblack,center,--,--,0.1\n");
  g_autoptr (PpPatchSet) placed = parse ("patch,pos_x,pos_y,Lv\nwhite,0.25,0.5,400\nwhite,0.5,0.5,450\n");

  assert_near (pp_patch_set_find (named, WHITE, "1")->xyz.Y, 400, 0);
  assert_near (pp_patch_set_find (named, WHITE, NULL)->xyz.Y, 450, 0);
  assert_true (isnan (pp_patch_set_find (named, BLACK, NULL)->xyz.X));
  assert_null (pp_patch_set_find (named, BLACK, "1"));
  assert_near (pp_patch_set_find (placed, WHITE, NULL)->xyz.Y, 450, 0);
}

static void
a_place_is_known_however_it_is_typed (void **state)
{
  g_autoptr (PpPatchSet) set =
    parse ("patch,point,Lv\nwhite,ｃｅｎｔｅｒ,450\nblack,Center.,0.1\nwhite,Ｐ１,400\n");

  assert_near (pp_patch_set_find (set, WHITE, NULL)->xyz.Y, 450, 0);
  assert_near (pp_patch_set_find (set, BLACK, NULL)->xyz.Y, 0.1, 0);
  assert_near (pp_patch_set_find (set, WHITE, "P1")->xyz.Y, 400, 0);
}

static void
unclear_files_are_refused_with_the_cause (void **state)
{
  const char *cases[][2] = {
    { "patch,Lv\nwhite,1\nwhte,2\n", "f:3: The patch 'whte' is not known" },
    { "patch,Lv\ngray 128,1\n", "gray 512/1023" },
    { "R,G,B,Lv\n200,0,0,1\n", "The highest level is 200" },
    { "R (8 bit),G,B,Lv\n0,256,0,1\n", "f:2: 'G' must be from 0 to 255" },
    { "patch,x,y\nwhite,0.3,0.3\n", "f:1: The headings name no readings" },
    { "X,Y,Z\n1,1,1\n", "what was shown" },
    { "patch,x,y,Y\nwhite,313,329,400\n", "f:2: 'x' must be from 0 to 1" },
    { "patch,x,y,Y\nwhite,0.7,0.7,400\n", "f:2: x and y add up" },
    { "patch,Lv,Lv\nwhite,1,2\n", "means the same" },
    { "patch,Lv (lux)\nwhite,1\n", "unit 'lux'" },
    { "1,1,1,95,100,108\n", "needs a row of headings" },
    { TI3 ("", "100 100 100 75 100 75\n"), "cut short" },
    { TI3 ("", "100 100 100 75 100 75\nEND_DATA\n"), "f:9: The CGATS table is malformed" },
    { TI3 ("", "100 100 100 75 100 75\n0 0 0 1 nan 1\nEND_DATA\n"), "f:9: 'nan' in XYZ_Y" },
    { TI3 ("", "255 255 255 75 100 75\n0 0 0 1 1 1\nEND_DATA\n"), "f:8: RGB_R must be a percentage" },
    { TI3 ("", "100 100 100 75 100 75\n0 0 0 1 1\nEND_DATA\n"), "f:9: The row has 5 values" },
    { TI3 ("DEVICE_CLASS \"OUTPUT\"\n", TI3_ROWS), "does not hold readings of a display" },
    { TI3 ("LUMINANCE_XYZ_CDM2 \"200\"\n", TI3_ROWS), "LUMINANCE_XYZ_CDM2 must be" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (pp_patch_set_parse ("f", cases[i][0], strlen (cases[i][0]), &error));
      assert_error_says (error, cases[i][1]);
    }
}

/* Few build machines have such a locale installed, so this compiles the one category that matters. */
static gboolean
use_decimal_comma (void)
{
  g_autofree char *source = scratch_file (
    "comma.txt", "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
  g_autofree char *compiled = scratch_path ("comma");
  g_autofree char *folder = g_path_get_dirname (compiled);
  const char *command[] = { "localedef", "--quiet", "--force", "-i", source, compiled, NULL };

  g_spawn_sync (NULL, (char **) command, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL);
  g_setenv ("LOCPATH", folder, TRUE);
  return setlocale (LC_NUMERIC, "comma") != NULL;
}

static void
spectra_alone_give_colors_even_with_a_decimal_comma_locale (void **state)
{
  if (!use_decimal_comma ())
    skip ();

  g_autoptr (PpPatchSet) set =
    parse ("CTI3\nSPECTRAL_BANDS 3\nSPECTRAL_START_NM 379.5\nSPECTRAL_END_NM 780.5\nNUMBER_OF_FIELDS 6\n"
           "BEGIN_DATA_FORMAT\nRGB_R RGB_G RGB_B SPEC_380 SPEC_580 SPEC_780\nEND_DATA_FORMAT\n"
           "NUMBER_OF_SETS 1\nBEGIN_DATA\n100 100 100 1.5 1.5 1.5\nEND_DATA\n");

  setlocale (LC_NUMERIC, "C");
  /* The area under y-bar is 106.857 nm. */
  assert_near (pp_patch_set_find (set, WHITE, NULL)->xyz.Y, 1.5e-3 * 683 * 106.857, 0.01);
}

static void
gamma_ignores_black_level_and_brightness (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (6);

  for (int i = 0; i < 100; i++)
    {
      double truth = g_rand_double_range (random, 1, 3);
      double black = g_rand_double_range (random, 0, 2);
      double white = g_rand_double_range (random, 10, 2000);
      int n_steps = g_rand_int_range (random, 4, 65);
      PpGrayStep steps[64];
      double gamma = 0;

      for (int j = 0; j < n_steps; j++)
        {
          steps[j].level = 1 - j / (n_steps - 1.0);
          steps[j].luminance = black + white * pow (steps[j].level, truth);
        }
      assert_true (pp_gamma_fit (steps, (gsize) n_steps, &gamma, NULL));
      assert_near (gamma, truth, 1e-9);
    }
}

static void
gamma_comes_from_a_ramp_or_says_why_not (void **state)
{
  const char *cases[][2] = {
    { "gray (%),Lv\n0,1\n20,5\n50,26\n80,65\n", NULL },
    { "patch,Lv\nblack,1\ngray 20%,5\nGrey 1/2,26\nred,9\nwhite,101\n", NULL },
    { "gray,Lv\n20,5\n50,26\n100,101\n", "a reading of black" },
    { "gray,Lv\n0,1\n5,2\n50,26\n100,101\n", "at least three" },
    { "gray,Lv\n0,1\n20,1\n50,26\n100,101\n", "20 % gray is no brighter" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpPatchSet) set = parse (cases[i][0]);
      g_autoptr (GError) error = NULL;
      double gamma = 0;

      assert_int_equal (pp_patch_set_fit_gamma (set, &gamma, &error), cases[i][1] == NULL);
      if (cases[i][1] == NULL)
        assert_near (gamma, 2, 1e-9);
      else
        assert_error_says (error, cases[i][1]);
    }
}

/* Each figure must round to the reference's, whose columns are in this order. */
static void
compare_display (const char *path, const PpRow *reference)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpPatchSet) set = pp_patch_set_load (path, &error);
  PpFourColors c;
  double gamma = 0;

  assert_no_error (error);
  assert_true (set->is_absolute && pp_patch_set_get_four_colors (set, &c, NULL));

  double black = pp_patch_set_find (set, BLACK, NULL)->xyz.Y;
  PpXy w = pp_xyz_to_xy (c.white), r = pp_xyz_to_xy (c.red), g = pp_xyz_to_xy (c.green),
       b = pp_xyz_to_xy (c.blue);
  double figures[] = { set->n_readings,
                       c.white.Y,
                       black,
                       c.white.Y / black,
                       w.x,
                       w.y,
                       r.x,
                       r.y,
                       g.x,
                       g.y,
                       b.x,
                       b.y,
                       pp_gamut_percent_ntsc (r, g, b) };

  for (guint i = 0; i < G_N_ELEMENTS (figures); i++)
    {
      const char *point = strchr (reference->cells[i + 1], '.');
      double decimals = point != NULL ? (double) strlen (point + 1) : 0;

      assert_near (figures[i], g_ascii_strtod (reference->cells[i + 1], NULL), 0.501 * pow (10, -decimals));
    }
  assert_true (pp_patch_set_fit_gamma (set, &gamma, NULL));
  /* They were calibrated to the sRGB curve or to 2.2. */
  assert_near (gamma, 2.1, 0.15);
  print_message ("%s: 13 figures agree to the last digit; gamma %.2f\n", reference->cells[0], gamma);
}

static void
public_displays_give_their_reference_figures (void **state)
{
  g_autofree char *path = public_data_path ("display-ti3/reference.csv");
  g_autofree char *folder = g_path_get_dirname (path);
  g_autoptr (PpTable) table = pp_table_open (path, PP_MIB (1), NULL);
  const PpRow *row = NULL;
  int n_files = 0;

  for (; pp_table_next (table, &row, NULL) && row != NULL; n_files++)
    {
      g_autofree char *ti3 = g_strdup_printf ("%s/%s.ti3", folder, row->cells[0]);

      compare_display (ti3, row);
    }
  assert_int_equal (n_files, 5);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_form_gives_the_same_patches),
    cmocka_unit_test (relative_readings_are_flagged),
    cmocka_unit_test (places_are_kept_apart),
    cmocka_unit_test (a_place_is_known_however_it_is_typed),
    cmocka_unit_test (unclear_files_are_refused_with_the_cause),
    cmocka_unit_test (spectra_alone_give_colors_even_with_a_decimal_comma_locale),
    cmocka_unit_test (gamma_ignores_black_level_and_brightness),
    cmocka_unit_test (gamma_comes_from_a_ramp_or_says_why_not),
    cmocka_unit_test (public_displays_give_their_reference_figures),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
