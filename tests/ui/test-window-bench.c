/* The window on instruments: a probe that comes and goes, power, and the computer's own screen as the
 * generator. */
#include "tests/ui/served-bench.h"

#include <X11/Xlib.h>
#include <X11/Xutil.h>
#include <signal.h>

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
  g_autoptr (ServedBench) served = served_bench_new ((PpVirtualOptions){ 0 });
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
  g_autoptr (ServedBench) served = served_bench_new ((PpVirtualOptions){ 0 });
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

/* Leaves the test at its first prompt, with the panel lit. */
static ServedBench *
open_on_powered_panel (Desk *desk)
{
  ServedBench *served =
    served_bench_new ((PpVirtualOptions){ .layout = PP_PROBES_HAND, .supply = TRUE, .relays = TRUE });

  served_bench_start (served);
  desk_open (desk, "--station", served->station_path, "--plan", "static", NULL);
  desk_scan ("SN-4\n");
  screen_wait_for (desk->pid, "\\|Instruction\\|.*point 1 of");
  served_bench_pause (served);
  assert_true (pp_virtual_power_is_anything_on (pp_virtual_panel_get_power (served->bench->panel)));
  served_bench_start (served);
  return served;
}

static void
assert_put_off_once_and_in_order (ServedBench *served)
{
  served_bench_pause (served);

  PpVirtualPower *power = pp_virtual_panel_get_power (served->bench->panel);
  g_autofree char *harm = pp_virtual_power_take_harm (power);

  assert_null (harm);
  assert_false (pp_virtual_power_is_anything_on (power));
  assert_int_equal (pp_virtual_power_count_switchings (power, PP_FEED_PANEL, FALSE), 1);
  assert_int_equal (pp_virtual_power_count_switchings (power, PP_FEED_BACKLIGHT, FALSE), 1);
}

/* With no signal, the window is closed. A run that was never finished also reads as ABORTED, but has no
 * duration. */
static void
end_during_a_test (Desk *desk, int signal_number, int exit_status)
{
  g_autoptr (ServedBench) served = open_on_powered_panel (desk);

  if (signal_number != 0)
    g_subprocess_send_signal (desk->window, signal_number);
  else
    screen_press (desk->pid, "button.*Close");
  assert_int_equal (desk_wait_for_exit (desk), exit_status);
  assert_put_off_once_and_in_order (served);
  desk_assert_stored (desk, "SN-4 ABORTED;");

  g_autoptr (GPtrArray) records = desk_read_store (desk);

  assert_true (((PpRecord *) records->pdata[0])->seconds > 0);
}

static void
power_goes_down_when_the_window_is_closed (void **state)
{
  end_during_a_test (*state, 0, 0);
}

static void
power_goes_down_on_sigint (void **state)
{
  end_during_a_test (*state, SIGINT, 4);
}

static void
power_goes_down_on_sigterm (void **state)
{
  end_during_a_test (*state, SIGTERM, 4);
}

static void
power_goes_down_at_the_start_after_a_crash (void **state)
{
  Desk *desk = *state;
  g_autoptr (ServedBench) served = open_on_powered_panel (desk);

  g_subprocess_force_exit (desk->window);
  desk_wait_for_exit (desk);
  desk_open (desk, "--station", served->station_path, NULL);
  screen_wait_for (desk->pid, "\\|Notice\\|.*had been left on");
  assert_put_off_once_and_in_order (served);
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (unplugged_probe_is_named_and_comes_back_with_no_restart),
    DESK_TEST (power_goes_down_when_the_window_is_closed),
    DESK_TEST (power_goes_down_on_sigint),
    DESK_TEST (power_goes_down_on_sigterm),
    DESK_TEST (power_goes_down_at_the_start_after_a_crash),
    DESK_TEST (own_screen_shows_the_patterns_and_gives_way_to_the_verdict),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
