/* The window on instruments: a probe that comes and goes, and the computer's own screen as the generator. */
#include "tests/ui/served-bench.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>

/* While this is set, the probes look at the display itself. */
static Display *watched_display;

PpXyz __real_pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us);
PpXyz __wrap_pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us);

/* A panel with the sRGB primaries, a white of 1000 cd/m2 and a black of 0.2, which shows the display's top
 * third. */
PpXyz
__wrap_pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us)
{
  if (watched_display == NULL)
    return __real_pp_sensor_read_xyz (self, start_us, end_us);

  int x = (int) (self->at.x * DisplayWidth (watched_display, 0));
  int y = (int) (self->at.y * DisplayHeight (watched_display, 0) / 3);
  XImage *image =
    XGetImage (watched_display, DefaultRootWindow (watched_display), x, y, 1, 1, AllPlanes, ZPixmap);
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
set_fault (ServedBench *served, PpFault fault)
{
  PpEmulator *emulator = pp_virtual_bench_find (served->bench, "center")->emulator;

  served_bench_pause (served);
  pp_emulator_clear_faults (emulator);
  if (fault.kind != PP_FAULT_NONE)
    pp_emulator_inject (emulator, fault);
  served_bench_start (served);
}

static void
unplugged_probe_is_named_and_comes_back_with_no_restart (void **state)
{
  Desk *desk = *state;
  g_autoptr (ServedBench) served = served_bench_new (PP_PROBES_FIXED);
  g_autofree char *trace_path = scratch_path ("window.trace");
  g_autofree char *trace = NULL;

  served_bench_start (served);
  desk_open (desk, "--station", served->station_path, "--plan", "static", "--trace", trace_path, NULL);
  screen_wait_for (desk->pid, "\\|Instruments\\|.* instruments ready");
  set_fault (served, (PpFault){ .kind = PP_FAULT_HANG_UP, .count = G_MAXUINT });
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "ERROR");
  screen_wait_for (desk->pid, "\\|Details\\|.*Meter 'center'.*then scan it again");
  screen_wait_for (desk->pid, "\\|Instruments\\|.*Check Meter 'center'");

  set_fault (served, (PpFault){ .kind = PP_FAULT_NONE });
  screen_wait_for (desk->pid, "\\|Instruments\\|.* instruments ready");

  /* A fault that a retry cures is still told. */
  set_fault (served, (PpFault){ .kind = PP_FAULT_HANG_UP });
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "PASS");
  desk_assert_stored (desk, "SN-1 ERROR;SN-1 PASS;");
  screen_wait_for (desk->pid, "\\|Notice\\|.*Meter 'center'");

  /* An ERROR is no judgment, so the unit passed at its first. */
  screen_wait_for (desk->pid, "\\|First-pass yield\\|100\\.0");
  assert_true (g_file_get_contents (trace_path, &trace, NULL, NULL));
  assert_contains (trace, "MES,");
}

static double
stored_value (Desk *desk, guint run, const char *id)
{
  g_autoptr (GPtrArray) records = desk_read_store (desk);

  return pp_record_find_item (records->pdata[run], id)->value;
}

static void
own_screen_shows_the_patterns_and_gives_way_to_the_verdict (void **state)
{
  Desk *desk = *state;
  g_autoptr (ServedBench) served = served_bench_new (PP_PROBES_FIXED);
  g_autoptr (GRegex) generator = g_regex_new ("\\[generator\\][^[]*", 0, 0, NULL);

  watched_display = XOpenDisplay (NULL);
  served_bench_start (served);

  g_autofree char *text = g_regex_replace_literal (generator, served->station_text, -1, 0,
                                                   "[generator]\ndriver = screen\n\n", 0, NULL);
  g_autofree char *station = scratch_file ("screen-station.ini", text);

  desk_open (desk, "--station", station, "--plan", "static", NULL);
  for (guint run = 0; run < 2; run++)
    {
      const char *serial = run == 0 ? "SN-2" : "SN-3";

      desk_scan (serial);
      desk_scan ("\n");
      desk_wait_for_verdict (desk, serial, "PASS");
      assert_within_percent (stored_value (desk, run, "luminance"), 1000, 0.1);
      assert_within_percent (stored_value (desk, run, "contrast"), 5000, 0.1);
      assert_near (stored_value (desk, run, "red_x"), 0.64, 0.001);
      assert_near (stored_value (desk, run, "green_y"), 0.60, 0.001);
      assert_near (stored_value (desk, run, "crosstalk"), 0, 0.01);
      assert_false (screen_shows (desk->pid, "Test pattern"));
    }
  served_bench_pause (served);
  g_clear_pointer (&watched_display, XCloseDisplay);
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (unplugged_probe_is_named_and_comes_back_with_no_restart),
    DESK_TEST (own_screen_shows_the_patterns_and_gives_way_to_the_verdict),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
