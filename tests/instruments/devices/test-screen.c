#include "instruments/devices/screen/screen.h"
#include "instruments/station/file.h"
#include "tests/instruments/support/rig.h"

typedef struct
{
  int n_open;
  PpPicture shown;
} Desktop;

static gboolean
open_output (const char *wanted, PpScreenOutput *output, gpointer desktop, GCancellable *cancellable,
             GError **error)
{
  *output = (PpScreenOutput){ .width = 1920, .height = 1080 };
  g_strlcpy (output->name, wanted, sizeof output->name);
  ((Desktop *) desktop)->n_open++;
  return TRUE;
}

static gboolean
show_on_output (const PpPicture *picture, gpointer desktop, GCancellable *cancellable, GError **error)
{
  ((Desktop *) desktop)->shown = *picture;
  return TRUE;
}

static void
close_output (gpointer desktop)
{
  ((Desktop *) desktop)->n_open--;
}

static void
screen_needs_a_host_and_gives_it_its_own_pixels_and_codes (void **state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (PpIni) ini = pp_ini_parse ("station", "[generator]\ndriver = screen\noutput = HDMI-1\n", NULL);
  Desktop desktop = { 0 };
  g_autoptr (PpBench) bench = pp_station_file_read (ini, clock, NULL, NULL, &error);
  PpPicture picture = rig_white_box_on_gray ((PpPixelRect){ 960, 540, 1920, 1080 });

  assert_no_error (error);
  assert_false (pp_instrument_connect (bench->generator, NULL, &error));
  assert_error_says (error, "which panelproof-cli does not have");
  assert_true (
    pp_screen_attach (bench, &(PpScreenHost){ 8, open_output, show_on_output, close_output }, &desktop));
  assert_true (pp_instrument_connect (bench->generator, NULL, NULL));
  assert_string_equal (bench->generator->identity, "Output HDMI-1, 1920 x 1080, 8 bits");
  assert_true (bench->generator->class->generator->show (bench->generator, &picture, NULL, NULL));
  assert_memory_equal (&desktop.shown.box, (&(PpPixelRect){ 480, 270, 960, 540 }), sizeof (PpPixelRect));
  assert_true (desktop.shown.background.green == 128 && desktop.shown.box_color.red == 255);
  g_clear_pointer (&bench, pp_bench_free);
  assert_int_equal (desktop.n_open, 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (screen_needs_a_host_and_gives_it_its_own_pixels_and_codes),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
