/* The window on instruments: a probe that comes and goes, and power. */
#include "tests/ui/served-bench.h"

#include <signal.h>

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
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
