/* Cycle time in real time, over TCP to emulators in another thread. */
#include "instruments/station/file.h"
#include "panels/model-file.h"
#include "panels/plan-file.h"
#include "tests/benchmarks/cycle/baseline.h"
#include "tests/benchmarks/cycle/floor.h"
#include "tests/support/line.h"

#include <stdio.h>

#define LATER_UNITS 3

typedef struct
{
  const char *name;
  PpProbeLayout layout;
  double response_ms;
  PpEdgeShape edge;
  int later_units;
  gboolean with_baseline;
} Case;

typedef struct
{
  const Case *of;
  PpModel *model;
  PpPlan *plan;
  PpUnit unit;
  PpClock *clock;
  PpStore *store;
  char *station_path;
  PpEmulatorServer *server;
  GCancellable *stop;
} Trial;

static gpointer
serve (gpointer data)
{
  Trial *trial = data;

  pp_emulator_server_run (trial->server, trial->stop);
  return NULL;
}

static double
floor_s (const Trial *trial, const PpRecord *record)
{
  gboolean staged = trial->of->layout == PP_PROBES_STAGE;

  return floor_of_stills_s (trial->model, &trial->unit, record, staged)
         + (staged ? floor_of_travel_s (trial->model, record) : 0)
         + floor_of_transitions_s (trial->model, &trial->unit, record);
}

static PpRecord *
test_unit (const Trial *trial, PpBench *bench, const char *which)
{
  g_autoptr (GError) error = NULL;
  PpOrder order = { .model = trial->model, .plan = trial->plan, .serial = which };
  gint64 start_us = pp_clock_now_us (trial->clock);
  PpRecord *record = pp_sequencer_run (bench, trial->store, &order, NULL, NULL, &error);
  double whole_s = (double) (pp_clock_now_us (trial->clock) - start_us) / G_USEC_PER_SEC;

  g_assert_no_error (error);
  g_assert_cmpstr (pp_verdict_name (record->verdict), ==, "PASS");

  double least_s = floor_s (trial, record);

  printf ("  %-16s %9.2f %7.2f %6.2f %11.0f %9.2f %+11.2f\n", which, measuring_time_s (record), least_s,
          measuring_time_s (record) / least_s, 1000 * (whole_s - last_reading_s (record)), whole_s,
          100 * (record_item (record, "g2g_average")->value / trial->unit.response_ms - 1));
  fflush (stdout);
  return record;
}

static void
test_units (const Trial *trial)
{
  g_autoptr (PpBench) bench = pp_station_file_load (trial->station_path, trial->clock, NULL);

  pp_record_unref (test_unit (trial, bench, "first unit"));
  for (int i = 0; i < trial->of->later_units; i++)
    pp_record_unref (test_unit (trial, bench, "later unit"));
  pp_bench_free (bench);
  bench = pp_station_file_load (trial->station_path, trial->clock, NULL);

  g_autoptr (PpRecord) record = test_unit (trial, bench, "after a restart");

  if (!trial->of->with_baseline)
    return;

  double baseline_s = run_baseline_s (bench, trial->model, record);

  printf ("  %-16s %9.2f %7.2f %6.2f\n", "baseline", baseline_s, floor_s (trial, record),
          baseline_s / floor_s (trial, record));
}

static void
run_case (const Case *of, PpModel *model, PpPlan *plan)
{
  g_autofree char *store_path = scratch_path (of->name);
  g_autoptr (PpStore) store = pp_store_open (store_path, PP_STORE_WRITE, NULL);
  g_autoptr (PpClock) clock = pp_clock_new_real ();
  g_autoptr (GCancellable) stop = g_cancellable_new ();
  PpUnit unit;

  pp_unit_init (&unit, model, "good", NULL);
  unit.response_ms = of->response_ms;
  unit.edge = of->edge;

  g_autoptr (PpVirtualBench) bench = pp_virtual_bench_new (model, &unit, of->layout, clock);
  g_autoptr (PpEmulatorServer) server = pp_emulator_server_new (clock);
  g_autofree char *text = pp_virtual_bench_serve (bench, server, NULL);
  g_autofree char *station_path = scratch_file ("station.ini", text);
  Trial trial = { of, model, plan, unit, clock, store, station_path, server, stop };
  GThread *thread = g_thread_new ("emulators", serve, &trial);

  printf ("%s\n", of->name);
  test_units (&trial);
  g_cancellable_cancel (stop);
  g_thread_join (thread);
}

int
main (int argc, char **argv)
{
  static const Case cases[] = {
    { "reference bench, 12 ms panel", PP_PROBES_FIXED, 12, PP_SHAPE_EXPONENTIAL, LATER_UNITS, TRUE },
    { "reference bench, 5 ms panel", PP_PROBES_FIXED, 5, PP_SHAPE_EXPONENTIAL, 1, FALSE },
    { "reference bench, 22 ms panel", PP_PROBES_FIXED, 22, PP_SHAPE_DAMPED, 1, FALSE },
    { "one probe on a stage, 12 ms panel", PP_PROBES_STAGE, 12, PP_SHAPE_EXPONENTIAL, 1, FALSE },
  };
  g_autofree char *model_path = source_path ("panels/models/S485AJ1-A01.ini");
  g_autofree char *plan_path = source_path ("panels/plans/line.ini");
  g_autoptr (PpModel) model = pp_model_file_load (model_path, NULL);
  g_autoptr (PpPlan) plan = pp_plan_file_load (plan_path, NULL);

  printf (
    "The instruments are emulated. Station: from first reading to last. Verdict: from then until stored.\n"
    "  %-16s %9s %7s %6s %11s %9s %11s\n",
    "", "station s", "floor s", "ratio", "verdict ms", "in all s", "g2g error %");
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    if (argc < 2 || strstr (cases[i].name, argv[1]) != NULL)
      run_case (&cases[i], model, plan);
  return 0;
}
