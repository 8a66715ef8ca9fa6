/* The computer's own outputs as the generator. The probes read the display's pixels, on an X server of the
 * test's own, since Xvfb has only one output. */
#include "tests/support/readers.h"
#include "tests/ui/served-bench.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

#define WIDTH_PX 1366
#define HEIGHT_PX 768

static GSubprocess *x_server;
static Display *display;
static int panel_left_px;

PpXyz __wrap_pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us);

/* A panel with the sRGB primaries, a white of 1000 cd/m2 and a black of 0.2, which shows its output's top
 * third. */
PpXyz
__wrap_pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us)
{
  int x = panel_left_px + (int) (self->at.x * WIDTH_PX);
  int y = (int) (self->at.y * HEIGHT_PX / 3);
  XImage *image = XGetImage (display, DefaultRootWindow (display), x, y, 1, 1, AllPlanes, ZPixmap);
  unsigned long pixel = XGetPixel (image, 0, 0);
  double light[3];

  XDestroyImage (image);
  for (int i = 0; i < 3; i++)
    light[i] = 0.2 + 999.8 * pow ((double) ((pixel >> (16 - 8 * i)) & 0xff) / 255, 2.2);
  return (PpXyz){ 0.4124 * light[0] + 0.3576 * light[1] + 0.1805 * light[2],
                  0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2],
                  0.0193 * light[0] + 0.1192 * light[1] + 0.9505 * light[2] };
}

static void
run_xrandr (const char *options)
{
  /* The server learns that an output is connected only when it is asked again. */
  g_autofree char *script =
    g_strdup_printf ("xrandr --fb %dx%d %s && xrandr", 2 * WIDTH_PX, HEIGHT_PX, options);

  g_free (output_of ("sh", "-c", script, NULL));
}

static void
plug_in_panel (gboolean plugged)
{
  run_xrandr (plugged ? "--output DUMMY1 --mode wxga --right-of DUMMY0" : "--output DUMMY1 --off");
}

static int
start_x_server (void **state)
{
  g_autofree char *log = scratch_path ("xorg.log");
  g_autofree char *configuration = scratch_file (
    "xorg.conf",
    "Section \"ServerFlags\"\nOption \"AutoAddDevices\" \"no\"\nOption \"AutoAddGPU\" \"no\"\nEndSection\n"
    "Section \"Device\"\nIdentifier \"card\"\nDriver \"dummy\"\nVideoRam 64000\nEndSection\n");

  x_server = g_subprocess_new (G_SUBPROCESS_FLAGS_STDOUT_PIPE | G_SUBPROCESS_FLAGS_STDERR_SILENCE, NULL,
                               "/usr/lib/xorg/Xorg", "-displayfd", "1", "-config", configuration, "-logfile",
                               log, "-terminate", "-nolisten", "tcp", "-novtswitch", "-sharevts", NULL);
  assert_non_null (x_server);

  g_autoptr (GDataInputStream) lines = g_data_input_stream_new (g_subprocess_get_stdout_pipe (x_server));
  g_autofree char *number = g_data_input_stream_read_line (lines, NULL, NULL, NULL);
  g_autofree char *name = g_strconcat (":", number, NULL);

  assert_non_null (number);
  display = XOpenDisplay (name);
  assert_non_null (display);
  g_setenv ("DISPLAY", name, TRUE);
  g_free (
    output_of ("sh", "-c",
               "xrandr --newmode wxga 70 1366 1400 1440 1500 768 770 775 790 && "
               "xrandr --addmode DUMMY0 wxga && xrandr --addmode DUMMY1 wxga && xdotool mousemove 300 300",
               NULL));
  run_xrandr ("--output DUMMY0 --mode wxga");
  return 0;
}

static int
stop_x_server (void **state)
{
  XCloseDisplay (display);
  g_subprocess_send_signal (x_server, SIGTERM);
  g_subprocess_wait (x_server, NULL, NULL);
  g_object_unref (x_server);
  return 0;
}

static ServedBench *
open_on_own_screen (Desk *desk)
{
  ServedBench *served = served_bench_new ((PpVirtualOptions){ 0 });
  g_autoptr (GRegex) generator = g_regex_new ("\\[generator\\][^[]*", 0, 0, NULL);

  served_bench_start (served);

  g_autofree char *text = g_regex_replace_literal (generator, served->station_text, -1, 0,
                                                   "[generator]\ndriver = screen\n\n", 0, NULL);
  g_autofree char *station = scratch_file ("screen-station.ini", text);

  desk_open (desk, "--station", station, "--plan", "static", NULL);
  screen_wait_for (desk->pid, "instruments ready");
  return served;
}

static void
assert_passes_with_true_figures (Desk *desk, const char *serial)
{
  desk_scan (serial);
  desk_scan ("\n");
  desk_wait_for_verdict (desk, serial, "PASS");

  g_autoptr (GPtrArray) records = desk_read_store (desk);
  const PpRecord *record = records->pdata[records->len - 1];

  assert_within_percent (pp_record_find_item (record, "luminance")->value, 1000, 0.1);
  assert_within_percent (pp_record_find_item (record, "contrast")->value, 5000, 0.1);
  assert_near (pp_record_find_item (record, "red_x")->value, 0.64, 0.001);
  assert_near (pp_record_find_item (record, "green_y")->value, 0.60, 0.001);
  assert_near (pp_record_find_item (record, "crosstalk")->value, 0, 0.01);
}

static void
only_output_shows_the_patterns_and_gives_way_to_the_verdict (void **state)
{
  Desk *desk = *state;
  g_autoptr (ServedBench) served = open_on_own_screen (desk);

  assert_passes_with_true_figures (desk, "SN-1");
  assert_false (screen_shows (desk->pid, "Test pattern"));
  assert_passes_with_true_figures (desk, "SN-2");
  assert_false (screen_shows (desk->pid, "Test pattern"));
}

static void
second_output_takes_the_patterns_and_its_loss_fails_no_panel (void **state)
{
  Desk *desk = *state;

  panel_left_px = WIDTH_PX;

  g_autoptr (ServedBench) served = open_on_own_screen (desk);

  plug_in_panel (TRUE);
  assert_passes_with_true_figures (desk, "SN-1");
  plug_in_panel (FALSE);
  desk_scan ("SN-2\n");
  desk_wait_for_verdict (desk, "SN-2", "ERROR");
  screen_wait_for (desk->pid, "\\|Details\\|.*has lost its output");
  plug_in_panel (TRUE);
  assert_passes_with_true_figures (desk, "SN-3");
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (only_output_shows_the_patterns_and_gives_way_to_the_verdict),
    DESK_TEST (second_output_takes_the_patterns_and_its_loss_fails_no_panel),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, start_x_server, stop_x_server);
}
