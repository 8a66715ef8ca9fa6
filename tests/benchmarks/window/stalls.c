/* How long the real window's main loop is ever held up, while someone works with it. */
#include "tests/benchmarks/window/laps.h"
#include "tests/ui/desk.h"

#define UNITS 4

static void
testing (void **state)
{
  Desk *desk = *state;
  g_auto (Laps) laps = { 0 };

  laps_init (&laps);
  desk_open (desk, "--virtual", NULL);
  screen_wait_for (desk->pid, "instruments ready");
  laps_begin (&laps);
  for (guint unit = 1; unit <= UNITS; unit++)
    {
      g_autofree char *scan = g_strdup_printf ("SN-%u\n", unit);

      desk_scan (scan);
      laps_wait_for_verdicts (&laps, unit);
      laps_wait_for_rest (&laps);
    }
  laps_report (&laps, "Testing");
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest phases[] = { DESK_TEST (testing) };

  desk_init (argc, argv);
  return cmocka_run_group_tests (phases, NULL, NULL);
}
