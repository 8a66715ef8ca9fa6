#include "core/analysis/color-analysis.h"
#include "core/table/table.h"
#include "panels/model-file.h"
#include "tests/support/program.h"

#define MODULE "panels/models/S485AJ1-A01.ini"

/* The typical figures of that model. */
#define HEADINGS "patch,point,x,y,Lv\n"
#define COLORS "red,5,0.647,0.335,200\ngreen,5,0.311,0.624,700\nblue,5,0.152,0.049,100\n"
#define WHITE "white,5,0.285,0.3,1000\n"
#define CORNERS(last) "white,1,,,900\nwhite,P2,,,910\nwhite,Point 3,,,920\nＷhite.,4.0,,," last "\n"

static PpColorAnalysis *
analyze (const char *text, const char *model_file, GError **error)
{
  g_autofree char *model_path = model_file != NULL ? source_path (model_file) : NULL;
  g_autoptr (PpModel) model = model_path != NULL ? pp_model_file_load (model_path, NULL) : NULL;
  g_autofree char *path = scratch_file ("readings.csv", text);

  return pp_color_analysis_load (path, model, error);
}

static const PpItem *
item (const PpColorAnalysis *analysis, const char *id)
{
  assert_non_null (analysis);
  assert_non_null (pp_color_analysis_find_item (analysis, id));
  return pp_color_analysis_find_item (analysis, id);
}

static void
a_model_judges_what_the_file_supports (void **state)
{
  g_autoptr (PpColorAnalysis) good =
    analyze (HEADINGS WHITE COLORS CORNERS ("800") "black,5,,,0.2\n", MODULE, NULL);
  g_autoptr (PpColorAnalysis) uneven = analyze (HEADINGS WHITE CORNERS ("760"), MODULE, NULL);

  assert_near (item (good, "white_variation")->value, 1.25, 1e-9);
  assert_near (item (good, "contrast")->value, 5000, 1e-9);
  assert_int_equal (item (good, "green_y")->verdict, PP_ITEM_PASS);
  assert_int_equal (item (good, "crosstalk")->verdict, PP_ITEM_NOT_MEASURED);
  assert_contains (item (good, "g2g_average")->reason, "needs the station");
  assert_int_equal (good->verdict, PP_VERDICT_PASS);
  assert_true (good->partial);
  assert_int_equal (uneven->verdict, PP_VERDICT_FAIL);
  assert_contains (item (uneven, "red_x")->reason, "no reading of red");
}

static void
doubtful_readings_pass_nothing (void **state)
{
  g_autoptr (PpColorAnalysis) covered = analyze (HEADINGS WHITE "black,5,,,0\n", MODULE, NULL);
  g_autoptr (PpColorAnalysis) relative = analyze ("patch,Y (%)\nwhite,100\n", MODULE, NULL);
  g_autoptr (PpColorAnalysis) four_points = analyze (HEADINGS CORNERS ("900"), MODULE, NULL);
  g_autoptr (PpColorAnalysis) cell = analyze (HEADINGS WHITE COLORS, "panels/models/V500DJ6-QE1.ini", NULL);

  assert_int_equal (item (covered, "contrast")->verdict, PP_ITEM_NOT_MEASURED);
  assert_int_equal (covered->verdict, PP_VERDICT_ERROR);
  assert_contains (covered->reason, "too dark");
  assert_contains (item (relative, "luminance")->reason, "relative");
  assert_contains (item (relative, "white_x")->reason, "no chromaticity");
  assert_int_equal (relative->verdict, PP_VERDICT_ERROR);
  assert_int_equal (item (four_points, "white_variation")->verdict, PP_ITEM_NOT_MEASURED);
  assert_contains (item (cell, "red_x")->reason, "backlight");
  assert_int_equal (cell->verdict, PP_VERDICT_ERROR);
}

static void
points_are_the_models_or_refused (void **state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpColorAnalysis) lg =
    analyze (HEADINGS WHITE CORNERS ("800") "black,1,,,1\n", "tests/core/analysis/sheets/LP097QX1.ini", NULL);
  g_autoptr (PpColorAnalysis) placed = analyze (
    "patch,pos_x,pos_y,Lv\nwhite,0.25,0.5,320\nwhite,0.501,0.5,400\nwhite,0.75,0.5,360\nwhite,0.9,0.5,1\n",
    "panels/models/S350AJ1-LE1.ini", NULL);

  assert_near (item (lg, "contrast")->value, 900, 1e-9);
  assert_near (item (lg, "luminance")->value, 906, 1e-9);
  assert_near (item (placed, "white_variation")->value, 80, 1e-9);
  assert_null (analyze (HEADINGS WHITE "white,9,,,900\n", MODULE, &error));
  assert_error_says (error, "readings.csv: There is a point 9");
}

static void
without_a_model_every_figure_is_information (void **state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpColorAnalysis) ramp =
    analyze ("R,G,B,x,y,Lv\n0,0,0,,,1\n51,51,51,,,11\n102,102,102,,,41\n255,255,255,0.3127,0.329,251\n"
             "255,0,0,0.64,0.33,50\n0,255,0,0.3,0.6,180\n0,0,255,0.15,0.06,20\n",
             NULL, NULL);
  g_autoptr (PpColorAnalysis) one_spot = analyze (HEADINGS WHITE COLORS, NULL, NULL);
  g_autoptr (PpColorAnalysis) spread = analyze (HEADINGS WHITE CORNERS ("800"), NULL, NULL);

  assert_false (ramp->has_verdict);
  assert_near (item (ramp, "gamma")->value, 2, 1e-9);
  assert_near (item (ramp, "gamut")->value, 70.83, 0.005);
  assert_near (item (ramp, "cct")->value, 6504, 2);
  assert_near (item (ramp, "duv")->value, 0.0032, 0.00005);
  assert_int_equal (item (ramp, "contrast")->verdict, PP_ITEM_INFO);
  assert_near (item (one_spot, "red_x")->value, 0.647, 1e-9);
  assert_near (item (spread, "white_variation")->value, 1.25, 1e-9);
  assert_null (analyze ("patch,Lv\ncyan,5\n", NULL, &error));
  assert_error_says (error, "give no figure");
}

static void
the_exit_status_is_the_verdict (void **state)
{
  const struct
  {
    const char *text;
    int status;
    const char *verdict;
  } cases[] = {
    { HEADINGS WHITE, 0, "PASS" },
    { HEADINGS "white,5,0.285,0.3,799\n", 1, "FAIL" },
    { HEADINGS WHITE "black,5,,,0\n", 3, "ERROR" },
    { HEADINGS, 2, "" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = scratch_file ("unit.csv", cases[i].text);
      g_autoptr (Outcome) outcome = run_cli ("analyze", "color", path, "--model", "S485AJ1-A01", "--json");

      assert_int_equal (outcome->status, cases[i].status);
      assert_string_equal (json_object_get_string_member_with_default (outcome->json, "verdict", ""),
                           cases[i].verdict);
    }
}

static void
real_displays_give_the_reference_figures (void **state)
{
  static const struct
  {
    const char *id, *heading;
    double rounding;
  } figures[] = {
    { "luminance", "white_cd_m2", 1e-3 },
    { "black_luminance", "black_cd_m2", 1e-5 },
    { "contrast", "contrast", 0.1 },
    { "white_x", "Wx", 1e-4 },
    { "white_y", "Wy", 1e-4 },
    { "red_x", "Rx", 1e-4 },
    { "red_y", "Ry", 1e-4 },
    { "green_x", "Gx", 1e-4 },
    { "green_y", "Gy", 1e-4 },
    { "blue_x", "Bx", 1e-4 },
    { "blue_y", "By", 1e-4 },
    { "gamut", "ntsc_area_pct_xy", 0.01 },
  };
  g_autofree char *folder = public_data_path ("display-ti3");
  g_autofree char *reference = g_build_filename (folder, "reference.csv", NULL);
  g_autoptr (PpTable) table = pp_table_open (reference, PP_MIB (1), NULL);
  const PpRow *row = NULL;
  int files = 0;

  for (; pp_table_next (table, &row, NULL) && row != NULL; files++)
    {
      g_autofree char *path = g_strdup_printf ("%s/%s.ti3", folder, row->cells[0]);
      g_autoptr (Outcome) outcome = run_cli ("analyze", "color", path, "--json");

      assert_int_equal (outcome->status, 0);
      for (gsize i = 0; i < G_N_ELEMENTS (figures); i++)
        {
          int column = 0;
          double expected = NAN;

          assert_true (pp_table_find_column (table, figures[i].heading, &column, NULL)
                       && pp_table_get_number (table, row, column, &expected, NULL));
          assert_near (json_object_get_double_member (json_item (outcome->json, figures[i].id), "value"),
                       expected, figures[i].rounding / 2);
        }
    }
  assert_int_equal (files, 5);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_model_judges_what_the_file_supports),
    cmocka_unit_test (doubtful_readings_pass_nothing),
    cmocka_unit_test (points_are_the_models_or_refused),
    cmocka_unit_test (without_a_model_every_figure_is_information),
    cmocka_unit_test (the_exit_status_is_the_verdict),
    cmocka_unit_test (real_displays_give_the_reference_figures),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
