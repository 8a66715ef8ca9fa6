/* How long the real window's main loop is ever held up, while someone works with it. */
#include "tests/benchmarks/window/laps.h"
#include "tests/support/program.h"
#include "tests/ui/desk.h"

#define UNITS 4
#define SETUP_SECTIONS 7

static void
begin_on_ready_bench (Desk *desk, Laps *laps)
{
  laps_init (laps);
  desk_open (desk, "--virtual", NULL);
  screen_wait_for (desk->pid, "instruments ready");
  laps_begin (laps);
}

static void
testing (void **state)
{
  Desk *desk = *state;
  g_auto (Laps) laps = { 0 };

  begin_on_ready_bench (desk, &laps);
  for (guint unit = 1; unit <= UNITS; unit++)
    {
      g_autofree char *scan = g_strdup_printf ("SN-%u\n", unit);

      desk_scan (scan);
      laps_wait_for_verdicts (&laps, unit);
      laps_wait_for_rest (&laps);
    }
  laps_report (&laps, "Testing");
}

static void
fill_store (const Desk *desk)
{
  g_autofree char *script = source_path ("tests/benchmarks/results");
  g_autoptr (Outcome) run = run_cli ("run", "--model", DESK_MODEL, "--serial", "SN0000001", "--virtual",
                                     "--fast", "--db", desk->store_path);
  g_autoptr (GSubprocess) python = g_subprocess_new (
    G_SUBPROCESS_FLAGS_NONE, NULL, "/usr/bin/python3", "-Bc",
    "import sys; sys.path.append(sys.argv[1]); import results; results.multiply(sys.argv[2], 100_000)",
    script, desk->store_path, NULL);

  assert_true (g_subprocess_wait_check (python, NULL, NULL));
}

/* A screen reader's questions take turns of the main loop too, so none is asked until the phase is over. */
static void
end_phase (Desk *desk, Laps *laps, const char *phase, const char *outcome)
{
  laps_wait_for_rest (laps);
  laps_report (laps, phase);
  screen_wait_for (desk->pid, outcome);
}

static gboolean
is_written (gconstpointer path)
{
  return g_file_test (path, G_FILE_TEST_EXISTS);
}

static void
browsing (void **state)
{
  Desk *desk = *state;
  g_auto (Laps) laps = { 0 };
  g_autofree char *table = scratch_path ("all.csv");

  fill_store (desk);
  laps_init (&laps);
  desk_open (desk, "--virtual", NULL);
  screen_wait_for (desk->pid, "instruments ready");
  desk_show_page (desk, "Results");
  screen_wait_for (desk->pid, " of 100000$");

  laps_begin (&laps);
  desk_scan ("SN00000\n");
  laps_wait_for_rest (&laps);
  desk_scan ("SN0000001\n");
  end_phase (desk, &laps, "Searching 100,000 units", "\\|Stored unit\\|SN0000001$");

  screen_press (desk->pid, "button.*\\|Gray-to-gray$");
  screen_wait_for (desk->pid, "^image.*Gray-to-gray times");
  laps_begin (&laps);
  desk_scan ("SN000000\n");
  end_phase (desk, &laps, "Searching with a plot open", " of 9$");

  screen_press (desk->pid, "Clear the filters");
  desk_press ("ctrl+e");
  screen_press (desk->pid, "button.*Save…");
  screen_wait_for (desk->pid, "=results\\.csv\\|focused");
  desk_press ("ctrl+a");
  desk_scan (table);
  desk_press ("Return");
  laps_begin (&laps);
  assert_true (wait_until (is_written, table));
  end_phase (desk, &laps, "Exporting them", "button.*Export…");
}

static void
setting_up (void **state)
{
  Desk *desk = *state;
  g_auto (Laps) laps = { 0 };

  begin_on_ready_bench (desk, &laps);
  desk_press ("alt+3");
  for (int section = 1; section <= SETUP_SECTIONS; section++)
    {
      g_autofree char *key = g_strdup_printf ("ctrl+%d", section);

      laps_wait_for_rest (&laps);
      desk_press (key);
    }
  end_phase (desk, &laps, "Opening each section of Set-up", "Search");
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest phases[] = { DESK_TEST (testing), DESK_TEST (browsing), DESK_TEST (setting_up) };

  desk_init (argc, argv);
  return cmocka_run_group_tests (phases, NULL, NULL);
}
