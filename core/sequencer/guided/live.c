#include "core/sequencer/guided/live.h"

#include "core/sequencer/motion/motion.h"
#include "core/sequencer/prepare/ability.h"
#include "core/sequencer/prepare/calibrations.h"
#include "core/sequencer/prepare/prepare.h"
#include "core/sequencer/prepare/zeroing.h"
#include "core/sequencer/run/calls.h"
#include "core/sequencer/run/capture.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/run/resting.h"
#include "core/sequencer/stills/flicker-captures.h"

struct PpLive
{
  PpRun run;
  PpProbe *probe;
};

/* A view can last for hours, so it keeps nothing from one call to the next. */
static gboolean
end_call (PpLive *self, gboolean succeeded, GError **error)
{
  if (!succeeded)
    pp_run_explain (&self->run, error);
  g_clear_pointer (&self->run.failure, g_free);
  g_hash_table_remove_all (self->run.given_up);
  g_ptr_array_set_size (self->run.record->timeline, 0);
  return succeeded;
}

static gboolean
prepare (PpLive *self)
{
  g_autoptr (GPtrArray) probes = g_ptr_array_new ();
  PpRun *run = &self->run;
  PpPattern black = pp_pattern_gray (0);

  g_ptr_array_add (probes, self->probe);
  return pp_ability_check (run, run->measurements, "The live view") && pp_calibrations_load (run, NULL)
         && pp_prepare_instruments (run, probes) && pp_calibrations_apply (run, probes, NULL)
         && (self->probe->mount != PP_MOUNT_STAGE || pp_motion_bring (run, self->probe, PP_CENTER, NULL))
         && pp_run_show (run, &black);
}

PpLive *
pp_live_start (PpBench *bench, PpStore *store, const PpModel *model, const char *probe,
               const PpObserver *observer, GCancellable *cancellable, GError **error)
{
  PpLive *self = g_new0 (PpLive, 1);

  pp_run_init (&self->run, bench, store, model, observer, cancellable);
  self->probe = pp_bench_choose_probe (bench, probe, error);
  if (self->probe != NULL && end_call (self, prepare (self), error))
    return self;
  pp_live_end (self, NULL);
  return NULL;
}

gboolean
pp_live_show (PpLive *self, const PpPattern *pattern, GError **error)
{
  if (!pp_run_can_show (&self->run, pattern))
    return pp_fail (error, PP_ERROR_UNSUPPORTED, "The generator cannot draw this pattern.");
  /* Showing the same again would hide how long it has stood. */
  if (self->run.bench->generator->connected && pp_pattern_equal (pattern, &self->run.shown))
    return TRUE;
  return end_call (
    self, pp_run_show (&self->run, pattern) && pp_run_wait_ms (&self->run, self->run.latency_ms), error);
}

gboolean
pp_live_read (PpLive *self, PpMeterReading *reading, GError **error)
{
  if (!self->probe->instrument->connected && !pp_zeroing_prepare_probe (&self->run, self->probe, error))
    return FALSE;
  return end_call (self, pp_rest_if_due (&self->run) && pp_run_read_probe (&self->run, self->probe, reading),
                   error);
}

gboolean
pp_live_read_flicker (PpLive *self, PpFlicker *flicker, GError **error)
{
  if (self->run.bench->waveform == NULL)
    return pp_fail (error, PP_ERROR_UNSUPPORTED, "Flicker needs a waveform meter, which this bench lacks.");
  if (!end_call (self, pp_rest_if_due (&self->run), error))
    return FALSE;

  g_autoptr (PpWaveform) waveform = pp_capture_steady (&self->run, PP_FLICKER_CAPTURE_MS, error);

  return waveform != NULL && pp_flicker_analyze (waveform, flicker, error);
}

gboolean
pp_live_end (PpLive *self, GError **error)
{
  gboolean off = pp_run_end_step (&self->run, TRUE, error);

  pp_run_clear (&self->run);
  g_free (self);
  return off;
}
