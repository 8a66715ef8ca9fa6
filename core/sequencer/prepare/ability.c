#include "core/sequencer/prepare/ability.h"

#include "core/items/method.h"
#include "core/sequencer/motion/viewing.h"
#include "core/sequencer/power/loads.h"
#include "core/sequencer/run/pictures.h"

#include <math.h>

/* Five samples on a 1 ms edge. */
#define MIN_RESPONSE_RATE_HZ 5000

static gboolean
check_brightness (PpRun *run, const PpInstrument *meter, const char *purpose)
{
  double white = run->model->typical_white_cd_m2;

  return meter->can.max_cd_m2 == 0 || meter->can.max_cd_m2 >= white
         || pp_run_fail (
           run, "%s needs a meter that reads %s cd/m2, and %s reads %s at most. Use one with a higher range.",
           purpose, pp_number_fixed (white, 0).text, meter->title,
           pp_number_short (meter->can.max_cd_m2).text);
}

gboolean
pp_ability_check_point (PpRun *run, PpPoint point, PpReadingKind kind, const char *purpose)
{
  const PpProbe *probe = pp_bench_find_probe (run->bench, point, kind == PP_READING_SPECTRUM);

  if (probe != NULL)
    return check_brightness (run, probe->instrument, purpose);
  return pp_run_fail (
    run,
    "%s needs a %s at %s %s, which this bench lacks. Add one to the station file, fixed there or with "
    "'at = hand', or choose a plan without it.",
    purpose, kind == PP_READING_SPECTRUM ? "spectroradiometer" : "probe", pp_number_fixed (point.x, 3).text,
    pp_number_fixed (point.y, 3).text);
}

static gboolean
check_readings (PpRun *run, const GPtrArray *readings, const char *purpose)
{
  for (guint i = 0; i < readings->len; i++)
    {
      const PpReading *reading = readings->pdata[i];

      if (!pp_run_can_show (run, &reading->pattern))
        return pp_run_fail (
          run, "%s needs a window %s. Use a generator that can place one, or leave the item out of the plan.",
          purpose,
          run->bench->generator->can.windows == PP_WINDOWS_NONE
            ? "on a background, and the generator shows only full fields"
            : "off the signal's center or of another shape, and the generator draws only a centered window");
      if (!pp_ability_check_point (run, reading->point, reading->kind, purpose))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_waveforms (PpRun *run, const PpMeasurements *requests, const char *purpose)
{
  const PpInstrument *meter = run->bench->waveform;

  if (!pp_measurements_have_waveforms (requests))
    return TRUE;
  if (meter == NULL)
    return pp_run_fail (run,
                        "%s needs a waveform meter, which this bench lacks. Add [waveform] to the station "
                        "file, or use plan 'static'.",
                        purpose);
  if (requests->transitions->len > 0 && meter->can.sample_rate_hz < MIN_RESPONSE_RATE_HZ)
    return pp_run_fail (
      run,
      "%s needs %d samples a second, and the waveform meter takes %s. Use a faster one, or plan 'static'.",
      purpose, MIN_RESPONSE_RATE_HZ, pp_number_short (meter->can.sample_rate_hz).text);
  if (requests->transitions->len > 0 && run->bench->generator->can.slow_steps)
    return pp_run_fail (run,
                        "%s needs a generator that goes from one gray to the next in one step, which '%s' "
                        "does not. Use another generator, or plan 'static'.",
                        purpose, run->bench->generator->driver);
  return check_brightness (run, meter, purpose);
}

gboolean
pp_ability_check (PpRun *run, const PpMeasurements *requests, const char *purpose)
{
  const PpGeometry *geometry = &run->model->geometry;
  int max_pixels = run->bench->generator->can.max_signal_pixels;

  if (MAX (geometry->signal_width, geometry->signal_height) > max_pixels)
    return pp_run_fail (
      run, "%s needs a signal of %d x %d pixels, and the generator draws %d at most. Use another generator.",
      purpose, geometry->signal_width, geometry->signal_height, max_pixels);
  return check_waveforms (run, requests, purpose) && check_readings (run, requests->readings, purpose)
         && pp_loads_check (run, requests, purpose) && pp_viewing_check (run, requests, purpose)
         && (pp_measurements_find_curve (requests, PP_CURVE_WARM_UP) == NULL
             || pp_ability_check_point (run, PP_CENTER, PP_READING_COLOR, purpose));
}

gboolean
pp_ability_check_range (PpRun *run, const PpItemSpec *spec, const char *purpose)
{
  for (guint i = 0; g_str_equal (spec->method->name, "contrast") && i < spec->points->len; i++)
    {
      const PpInstrument *meter =
        pp_bench_find_probe (run->bench, g_array_index (spec->points, PpPoint, i), FALSE)->instrument;
      double black = run->model->typical_white_cd_m2 / spec->limits.min;

      if (meter->can.min_cd_m2 > black)
        return pp_run_fail (run,
                            "%s needs a meter that reads down to %s cd/m2, and %s ends at %s. Use one with a "
                            "lower range, or leave the item out of the plan.",
                            purpose, pp_number_fixed (black, 3).text, meter->title,
                            pp_number_short (meter->can.min_cd_m2).text);
    }
  return TRUE;
}
