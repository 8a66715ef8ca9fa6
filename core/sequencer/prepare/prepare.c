#include "core/sequencer/prepare/prepare.h"

#include "core/sequencer/motion/motion.h"
#include "core/sequencer/motion/viewing.h"
#include "core/sequencer/power/loads.h"
#include "core/sequencer/power/power.h"
#include "core/sequencer/power/rails.h"
#include "core/sequencer/prepare/zeroing.h"
#include "core/sequencer/run/calls.h"
#include "core/sequencer/run/pictures.h"

static void
add_once (GPtrArray *probes, PpProbe *probe)
{
  if (probe != NULL && !g_ptr_array_find (probes, probe, NULL))
    g_ptr_array_add (probes, probe);
}

GPtrArray *
pp_prepare_list_probes (const PpRun *run)
{
  GPtrArray *probes = g_ptr_array_new ();

  for (guint i = 0; i < run->measurements->readings->len; i++)
    add_once (probes, pp_run_probe_for (run, run->measurements->readings->pdata[i]));
  if (pp_measurements_find_curve (run->measurements, PP_CURVE_WARM_UP) != NULL
      || pp_loads_need_probe (run, run->measurements))
    add_once (probes, pp_bench_find_probe (run->bench, PP_CENTER, FALSE));
  if (pp_viewing_needs_stage (run))
    add_once (probes, pp_bench_stage_probe (run->bench));
  if (pp_measurements_have_waveforms (run->measurements))
    add_once (probes, pp_bench_waveform_probe (run->bench));
  return probes;
}

/* Black replaces whatever the generator was showing, and light after it is then proof of a new picture. */
static gboolean
connect_all (PpRun *run)
{
  PpPattern black = pp_pattern_gray (0);
  gint64 start_us = pp_run_now_us (run);
  gboolean connected =
    (run->no_pictures || (pp_run_call (run, run->bench->generator, NULL, NULL) && pp_run_show (run, &black)))
    && (!pp_measurements_have_waveforms (run->measurements)
        || pp_run_call (run, run->bench->waveform, NULL, NULL));

  pp_run_log (run, PP_SPAN_SETUP, start_us, "connecting");
  return connected;
}

/* Whatever can fail does so before the unit has power. */
gboolean
pp_prepare_instruments (PpRun *run, const GPtrArray *probes)
{
  pp_run_say (run, "Connecting to the instruments");
  return pp_rails_check_ratings (run) && pp_power_check_off (run) && connect_all (run)
         && pp_zeroing_prepare (run, probes)
         && (!g_ptr_array_find ((GPtrArray *) probes, pp_bench_stage_probe (run->bench), NULL)
             || pp_motion_prepare (run))
         && pp_power_up (run);
}
