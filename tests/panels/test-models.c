#include "panels/model-file.h"
#include "tests/support/check.h"

static PpModel *
load (const char *name)
{
  g_autofree char *relative = g_strdup_printf ("panels/models/%s.ini", name);
  g_autofree char *path = source_path (relative);
  g_autoptr (GError) error = NULL;
  PpModel *model = pp_model_file_load (path, &error);

  assert_no_error (error);
  return model;
}

static PpLimits
limits_of (const PpModel *model, const char *id)
{
  const PpItemSpec *spec = pp_model_find_item (model, id);

  return spec != NULL ? spec->limits : pp_limits_none ();
}

static void
assert_same (double value, double expected)
{
  if (isnan (expected))
    assert_true (isnan (value));
  else
    assert_near (value, expected, 1e-9);
}

static void
the_five_models_have_their_datasheets_limits (void **state)
{
  static const char *const colors[] = { "red_x",  "red_y",  "green_x", "green_y",
                                        "blue_x", "blue_y", "white_x", "white_y" };
  static const struct
  {
    const char *name;
    double contrast, g2g_ms, luminance, variation, crosstalk, width_mm, stripes_amps, backlight_amps;
    double colors[8];
  } sheets[] = {
    { "S485AJ1-A01",
      4000,
      24,
      800,
      1.3,
      4,
      1209.6,
      0.84,
      2.42,
      { .647, .335, .311, .624, .152, .049, .285, .300 } },
    { "S850DJ1-D02",
      3500,
      19,
      400,
      1.3,
      4,
      1872,
      3.1,
      8.55,
      { .645, .337, .305, .629, .154, .048, .280, .290 } },
    { "V500DJ6-QE1",
      3500,
      19,
      NAN,
      NAN,
      NAN,
      1095.84,
      1.79,
      NAN,
      { .661, .328, .283, .586, .138, .102, .316, .350 } },
    { "S350AJ1-LE1",
      2100,
      19,
      320,
      NAN,
      NAN,
      878.4,
      1.1,
      NAN,
      { .647, .336, .314, .622, .151, .052, .309, .338 } },
    { "S430AJ1-A01",
      4000,
      24,
      2000,
      1.3,
      4,
      1073.779,
      0.8,
      5,
      { .644, .336, .311, .614, .151, .051, .280, .290 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (sheets); i++)
    {
      g_autoptr (PpModel) model = load (sheets[i].name);

      assert_same (limits_of (model, "contrast").min, sheets[i].contrast);
      assert_same (limits_of (model, "g2g_average").max, sheets[i].g2g_ms);
      assert_same (limits_of (model, "luminance").min, sheets[i].luminance);
      assert_same (limits_of (model, "white_variation").max, sheets[i].variation);
      assert_same (limits_of (model, "crosstalk").max, sheets[i].crosstalk);
      assert_same (model->geometry.width_mm, sheets[i].width_mm);
      assert_same (pp_model_get_number (model, "panel-supply", "stripes-amps"), sheets[i].stripes_amps);
      assert_same (pp_model_get_number (model, "backlight", "max-amps"), sheets[i].backlight_amps);
      assert_int_equal (pp_model_find_item (model, "g2g_average")->assumptions->len, 1);
      for (gsize c = 0; c < G_N_ELEMENTS (colors); c++)
        {
          assert_same (limits_of (model, colors[c]).min, sheets[i].colors[c] - 0.03);
          assert_same (limits_of (model, colors[c]).max, sheets[i].colors[c] + 0.03);
        }
    }
}

static void
assert_box_lands_on (const char *name, PpRect box, PpPixelRect active, PpPixelRect expected)
{
  g_autoptr (PpModel) model = load (name);
  PpPicture picture = pp_geometry_place (&model->geometry, &(PpPattern){ .has_box = TRUE, .box = box });

  assert_memory_equal (&picture.active, &active, sizeof active);
  assert_memory_equal (&picture.box, &expected, sizeof expected);
}

static void
a_box_lands_on_the_active_area (void **state)
{
  PpRect middle = { 0.25, 0.25, 0.75, 0.75 };

  assert_box_lands_on ("S850DJ1-D02", middle, (PpPixelRect){ 0, 0, 3840, 2160 },
                       (PpPixelRect){ 960, 540, 1920, 1080 });
  assert_box_lands_on ("S485AJ1-A01", middle, (PpPixelRect){ 0, 0, 3840, 720 },
                       (PpPixelRect){ 960, 180, 1920, 360 });
}

static void
the_turned_bars_left_end_is_the_signals_first_rows (void **state)
{
  assert_box_lands_on ("S350AJ1-LE1", (PpRect){ 0, 0, 0.25, 1 }, (PpPixelRect){ 0, 0, 158, 2880 },
                       (PpPixelRect){ 0, 0, 158, 720 });
}

/* Ten lines, so the first line of `rest` is line 11. */
static PpModel *
load_with (const char *model_keys, const char *rest, GError **error)
{
  g_autofree char *text =
    g_strdup_printf ("[model]\nname = Own\n%s\n[geometry]\nbits = 8\nsignal-width = 1024\n"
                     "signal-height = 768\nwidth-mm = 300\nheight-mm = 200\n\n%s",
                     model_keys, rest);
  g_autofree char *path = scratch_file ("own.ini", text);

  return pp_model_file_load (path, error);
}

static void
a_mistake_is_refused_with_its_file_line_and_cause (void **state)
{
  static const char *const cases[][3] = {
    { "[item contrast]\nmni = 500\n", "own.ini:12:", "mni" },
    { "[item contrast]\nmin = many\n", "own.ini:12:", "many" },
    { "[item contrast]\nmin = nan\n", "own.ini:12:", "nan" },
    { "[item contrast]\nmin = 5\nmin = 6\n", "own.ini:13:", "min" },
    { "[item contrast]\nmin = 600\nmax = 500\n", "own.ini:12:", "no unit could pass" },
    { "[item contrast]\nmin = 1\nmax = 3\nguard-band = 2\n", "own.ini:14:", "guard band" },
    { "[item contrsat]\nmin = 500\n", "own.ini:11:", "Did you mean 'contrast'" },
    { "[itme contrast]\nmin = 500\n", "own.ini:11:", "itme" },
    { "[item white_variation]\npoints = five\nmax = 1.3\n", "own.ini:12:", "[points five]" },
    { "[item g2g_average]\ncodes = 0 256\nmax = 9\n", "own.ini:12:", "from 0 to 255" },
    { "[points two]\n1 = 0.5 1.5\n", "own.ini:12:", "inside the active area" },
    { "[points two]\n1 = 0.5 0.5\n2 = 1/2 50%\n", "own.ini:13:", "same as point 1" },
    { "[points]\n1 = 0.5 0.5\n", "own.ini:11:", "needs a name" },
    { "[points two]\n1 = 0 0\n2 = 1 1\n[item white_variation]\nmax = 1.3\n", "own.ini:14:", "points = two" },
    { "[item white_x]\ntypical = 0.313\ntolerance = 3\n", "own.ini:11:", "at most 1" },
    { "[panel-supply]\nwhite-max-amps = 1\n", "own.ini:11:", "'volts = ...'" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GError) error = NULL;

      assert_null (load_with ("typical-white = 300", cases[i][0], &error));
      assert_error_says (error, cases[i][1]);
      assert_error_says (error, cases[i][2]);
    }
}

static void
a_model_from_a_later_release_is_refused (void **state)
{
  g_autoptr (GError) error = NULL;

  assert_null (load_with ("format = 2", "[item luminance]\nmin = 5\n", &error));
  assert_error_says (error, "later release");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_five_models_have_their_datasheets_limits),
    cmocka_unit_test (a_box_lands_on_the_active_area),
    cmocka_unit_test (the_turned_bars_left_end_is_the_signals_first_rows),
    cmocka_unit_test (a_mistake_is_refused_with_its_file_line_and_cause),
    cmocka_unit_test (a_model_from_a_later_release_is_refused),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
