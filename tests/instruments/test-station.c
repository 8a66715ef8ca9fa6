/* A station from one unit to the next. */
#include "instruments/devices/astro-vg/protocol.h"
#include "instruments/driver/driver.h"
#include "instruments/station/station.h"
#include "panels/plan-file.h"
#include "tests/instruments/support/figures.h"

static PpRecord *
test_unit (PpStation *station, const Line *line)
{
  g_autofree char *path = source_path ("panels/plans/quick.ini");
  g_autoptr (PpPlan) plan = pp_plan_file_load (path, NULL);
  PpOrder order = { .model = line->model, .plan = plan, .serial = "UNIT-1" };

  return pp_station_test_unit (station, line->store, &order, NULL, NULL, NULL);
}

/* Behind its driver's back, the VG goes over to a picture with no window in it. */
static void
restart_generator (const PpBench *bench, const char *raster)
{
  g_autofree char *commands =
    g_strconcat (VG_STX VG_SPT4 "9999,1,", raster, ",10" VG_ETX, VG_STX VG_EXPDN4 "9999,0" VG_ETX, NULL);

  assert_true (pp_link_send (((const PpDevice *) bench->generator)->link, commands, NULL, NULL));
  pp_clock_wait_ms (bench->clock, 30000, NULL, NULL);
}

static void
a_generator_restarted_between_units_changes_no_figure (void **state)
{
  static const char *const rasters[] = { "1023,1023,1023", "0,767,0", "0,0,0" };
  g_autoptr (Line) line = line_new ("S850DJ1-D02", "good", PP_PROBES_FIXED);
  g_autoptr (PpStation) station = pp_station_new_virtual ("good", TRUE, NULL);
  g_autoptr (PpRecord) reference = test_unit (station, line);

  for (gsize i = 0; i < G_N_ELEMENTS (rasters); i++)
    {
      restart_generator (pp_station_get_bench (station, line->model), rasters[i]);

      g_autoptr (PpRecord) record = test_unit (station, line);

      assert_verdict (record, PP_VERDICT_PASS);
      assert_int_equal (count_wrong_figures (record, reference, "After a restart"), 0);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_generator_restarted_between_units_changes_no_figure),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
