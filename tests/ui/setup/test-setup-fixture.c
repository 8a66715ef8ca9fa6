/* The Set-up page's guided steps and station forms, in the real window. */
#include "tests/ui/setup/engineer-desk.h"

#define CCMX                                                                                                 \
  "CCMX\nCOLOR_REP \"XYZ\"\nNUMBER_OF_FIELDS 3\nBEGIN_DATA_FORMAT\nXYZ_X XYZ_Y XYZ_Z\nEND_DATA_FORMAT\n"     \
  "NUMBER_OF_SETS 3\nBEGIN_DATA\n1.02 0 0\n0 1 0\n0 0 0.97\nEND_DATA\n"

static const char *cli_program;

static void
import_correction (Desk *desk)
{
  g_autofree char *path = config_path (desk, "probe.ccmx");

  desk_write_config (desk, "panelproof/probe.ccmx", CCMX);
  press (desk, "Import");
  screen_wait_for (desk->pid, "^push button\\|[^|]*\\|_?Open");
  desk_press ("ctrl+l");
  desk_scan (path);
  screen_wait_for (desk->pid, "=.*probe\\.ccmx");
  desk_press ("Return");
  screen_wait_for (desk->pid, "imported from probe\\.ccmx");
}

static void
a_lone_probe_is_zeroed_and_corrected_and_edits_are_not_dropped_unasked (void **state)
{
  Desk *desk = *state;
  const char *coil = "^text\\|relays\\|Coil for the signal";

  open_with_fixture (desk, cli_program);
  press (desk, "Zero");
  screen_wait_for (desk->pid, "\\|Zeroed$");
  import_correction (desk);
  screen_wait_for (desk->pid, "\\|Guidance\\|Done");
  assert_config_has (desk, "changes.log", "probe carried\t\timported from probe.ccmx; 1.02000 0.00000");

  desk_press ("ctrl+3");
  screen_wait_for (desk->pid, "^list item\\|\\|Stage");
  desk_click (desk, "^list item\\|\\|Relay board");
  screen_wait_for (desk->pid, "\\|Coil for the dimming signal=2");
  desk_press ("Tab Tab");
  retype (desk, coil, "9");
  screen_wait_for (desk->pid, "\\|Status\\|Line [0-9]+: 'signal-coil'");
  desk_press ("ctrl+q");
  screen_wait_for (desk->pid, "unsaved changes under Station");
  screen_press (desk->pid, "^push button\\|[^|]*\\|_Discard");
  assert_int_equal (desk_wait_for_exit (desk), 0);
  assert_config_has (desk, "station.ini", "signal-coil = 0\n");
}

static void
an_open_cell_gets_its_backlight_reference (void **state)
{
  Desk *desk = *state;

  set_password (desk);
  desk_launch (desk, (const char *[]){ "--virtual", "--fast", "--model", "V500DJ6-QE1", NULL });
  screen_wait_for (desk->pid, "Serial number=\\|focused");
  open_section (GUIDED_STEPS);
  screen_wait_for (desk->pid, "None yet, and this model needs one");
  unlock (desk);
  press (desk, "Measure");
  screen_wait_for (desk->pid, "\\|Valid until 20");
  assert_config_has (desk, "changes.log", "\tbacklight reference\t\t4");
}

static void
accept_corner (Desk *desk, const char *corner)
{
  screen_wait_for (desk->pid, corner);
  press (desk, "Go On");
}

/* The served stage moves in real time. */
static void
the_stage_is_jogged_and_taught (void **state)
{
  Desk *desk = *state;

  if (!full_tests_wanted ())
    skip ();
  open_with_fixture (desk, cli_program);
  press (desk, "Teach");
  for (int corner = 0; corner < 3; corner++)
    {
      static const char *const before[] = { "x -1239.6 mm, y -70.0", "x -70.0 mm, y -70.0",
                                            "x -1239.6 mm, y -256.8" };
      static const char *const after[] = { "x -1229.6 mm, y -70.0", "x -60.0 mm, y -70.0",
                                           "x -1229.6 mm, y -256.8" };

      screen_wait_for (desk->pid, before[corner]);
      screen_wait_for (desk->pid, "\\|Go On(\\|focused)?$");
      press (desk, "\\+X");
      accept_corner (desk, after[corner]);
    }
  screen_wait_for (desk->pid, "\\|Guidance\\|Done");
  assert_config_has (desk, "changes.log", "\t-1249.6 -50.0; -40.0 -50.0; -1249.6 -276.8\n");
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (a_lone_probe_is_zeroed_and_corrected_and_edits_are_not_dropped_unasked),
    DESK_TEST (an_open_cell_gets_its_backlight_reference),
    DESK_TEST (the_stage_is_jogged_and_taught),
  };

  desk_init (argc, argv);
  cli_program = argv[2];
  return cmocka_run_group_tests (tests, NULL, NULL);
}
