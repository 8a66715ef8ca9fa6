#include "core/sequencer/stills/darkness.h"

#include "core/items/method.h"
#include "core/sequencer/run/capture.h"
#include "core/sequencer/stills/watch.h"

#include <math.h>

#define GLANCE_MS 50

/* Returns 1 if it is one more instrument that sees no light. One that cannot be asked is no witness either
 * way, nor is a probe a second time. */
static guint
ask_waveform_meter (PpRun *run)
{
  PpInstrument *meter = run->bench->waveform;

  if (meter == NULL || !meter->can.samples_in_cd_m2 || run->no_pictures
      || pp_bench_waveform_probe (run->bench) != NULL)
    return 0;

  g_autoptr (PpWaveform) waveform = pp_capture_steady (run, GLANCE_MS, NULL);

  if (waveform == NULL)
    return 0;
  run->light_seen = !pp_run_is_dark (run, pp_waveform_mean (waveform));
  return run->light_seen ? 0 : 1;
}

void
pp_darkness_check (PpRun *run, const GPtrArray *watches)
{
  guint dark = 0;

  for (guint i = 0; i < watches->len; i++)
    {
      const PpWatch *watch = watches->pdata[i];

      if (watch->problem == NULL && pp_run_is_dark (run, watch->result.xyz.Y))
        dark++;
      else if (watch->problem == NULL)
        run->light_seen = TRUE;
    }
  if (dark > 0 && !run->light_seen)
    dark += ask_waveform_meter (run);
  run->panel_dark = dark >= 2 && !run->light_seen;
  for (guint i = 0; i < watches->len; i++)
    {
      PpWatch *watch = watches->pdata[i];

      if (watch->problem != NULL || !pp_run_is_dark (run, watch->result.xyz.Y))
        continue;
      watch->problem = run->panel_dark
                         ? g_strdup (PP_PANEL_DARK)
                         : g_strdup_printf ("%s sees no light on white, %s. It may be covered: uncover it, "
                                            "put it on the panel and test again.",
                                            watch->probe->instrument->title,
                                            run->light_seen ? "but another instrument does"
                                                            : "and no other instrument can be asked");
    }
}

static double
brightest_reading (const PpRun *run)
{
  double brightest = 0;

  for (guint i = 0; i < run->measurements->readings->len; i++)
    {
      const PpReading *reading = run->measurements->readings->pdata[i];

      if (!reading->bare_backlight)
        brightest = fmax (brightest, reading->xyz.Y);
    }
  return brightest;
}

void
pp_darkness_fail_unit (PpRun *run)
{
  PpItem *failed = NULL;

  for (guint i = 0; i < run->specs->len; i++)
    {
      const PpItemSpec *spec = run->specs->pdata[i];
      PpItem *item = run->record->items->pdata[i];

      if (g_str_equal (spec->method->name, "luminance") && brightest_reading (run) < spec->limits.min)
        {
          failed = item;
          pp_item_judge (failed, brightest_reading (run), PP_BOUND_EXACT);
          break;
        }
      if (failed == NULL && pp_limits_judge_anything (&spec->limits))
        failed = item;
    }
  if (failed == NULL)
    return;
  if (failed->verdict != PP_ITEM_FAIL)
    pp_item_set_not_measured (failed, PP_PANEL_DARK);
  failed->verdict = PP_ITEM_FAIL;
  g_free (failed->detail);
  failed->detail = g_strdup ("no light");
  pp_run_announce_item (run, failed);
}
