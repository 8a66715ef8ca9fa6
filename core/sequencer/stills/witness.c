#include "core/sequencer/stills/witness.h"

#include "core/sequencer/run/capture.h"

#include <math.h>

#define SIGHT_KEY "last sight"
#define SAME_PICTURE_SHARE 0.005
#define OTHER_PICTURE_SHARE 0.05
#define WATCH_MS 50
#define BLOCKS 5
#define STEADY_SHARE 0.001
#define MIN_SAMPLE_RATE_HZ 20000
#define MIN_SHARE_OF_WHITE 0.02

const PpSight *
pp_witness_last_sight (const PpRun *run)
{
  const PpSight *sight = g_datalist_get_data (&run->bench->learned, SIGHT_KEY);

  return sight != NULL && sight->shown_us == run->shown_us ? sight : NULL;
}

void
pp_witness_keep_sight (PpRun *run, const PpSight *sight)
{
  g_datalist_set_data_full (&run->bench->learned, SIGHT_KEY, g_memdup2 (sight, sizeof *sight), g_free);
}

gboolean
pp_witness_start (PpRun *run)
{
  const PpInstrument *meter = run->bench->waveform;

  if (meter == NULL || !meter->connected || run->no_pictures || pp_bench_waveform_probe (run->bench) != NULL
      || !meter->can.samples_in_cd_m2 || meter->can.sample_rate_hz < MIN_SAMPLE_RATE_HZ
      || pp_capture_longest_ms (run) < WATCH_MS)
    return FALSE;
  return pp_capture_start (run, WATCH_MS, NULL);
}

gboolean
pp_witness_covers (const PpRun *run, double cd_m2)
{
  return cd_m2 >= MIN_SHARE_OF_WHITE * run->model->typical_white_cd_m2;
}

/* NAN unless it was steady, and bright enough to tell. */
static double
read_steady_light (PpRun *run)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpWaveform) light = pp_capture_finish (run, &error);

  if (light == NULL && !pp_run_is_stopped (run))
    pp_run_note (run, PP_NOTE_WARNING, "Read twice after this: %s", error->message);
  if (light == NULL || light->clipped || light->n_samples < BLOCKS)
    return NAN;

  g_autoptr (PpWaveform) blocks = pp_waveform_decimate (light, light->n_samples / BLOCKS);
  PpWaveform late = pp_waveform_part (light, light->n_samples / 2, light->n_samples);
  double level = pp_waveform_mean (&late);

  for (gsize i = 0; i < blocks->n_samples; i++)
    if (!(fabs (blocks->samples[i] - level) <= STEADY_SHARE * level))
      return NAN;
  return pp_witness_covers (run, level) ? level : NAN;
}

PpTestimony
pp_witness_finish (PpRun *run, const PpSight *before, PpSight *now)
{
  now->center_cd_m2 = read_steady_light (run);
  if (isnan (now->center_cd_m2))
    return PP_WITNESS_CANNOT_TELL;
  /* A run starts on black, so steady light is proof enough of white. */
  if (before == NULL)
    return pp_pattern_is_white (&now->pattern, run->model->geometry.bits) ? PP_WITNESS_SETTLED
                                                                          : PP_WITNESS_CANNOT_TELL;
  if (pp_rgb_equal (pp_pattern_color_at (&before->pattern, PP_CENTER),
                    pp_pattern_color_at (&now->pattern, PP_CENTER)))
    return PP_WITNESS_CANNOT_TELL;

  double change = fabs (now->center_cd_m2 / before->center_cd_m2 - 1);

  if (change < SAME_PICTURE_SHARE)
    return PP_WITNESS_OLD_PICTURE;
  return change > OTHER_PICTURE_SHARE ? PP_WITNESS_SETTLED : PP_WITNESS_CANNOT_TELL;
}
