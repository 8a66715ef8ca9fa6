#include "tests/benchmarks/cycle/baseline.h"

/* ArgyllCMS's wait for an LCD. */
#define WAIT_MS 450
#define CAPTURE_MS 200

static void
show (PpBench *bench, const PpModel *model, PpPattern pattern, double wait_ms)
{
  g_autoptr (GError) error = NULL;
  PpPicture picture = pp_geometry_place (&model->geometry, &pattern);

  bench->generator->class->generator->show (bench->generator, &picture, NULL, &error);
  g_assert_no_error (error);
  pp_clock_wait_ms (bench->clock, wait_ms, NULL, NULL);
}

static void
read_once (PpInstrument *meter)
{
  g_autoptr (GError) error = NULL;
  PpMeterReading reading;

  if (meter->class->meter->start_reading (meter, NULL, &error))
    meter->class->meter->finish_reading (meter, &reading, NULL, &error);
  g_assert_no_error (error);
}

static void
read_stills (PpBench *bench, const PpModel *model, const GPtrArray *readings)
{
  g_autofree gboolean *taken = g_new0 (gboolean, readings->len);

  for (guint i = 0; i < readings->len; i++)
    {
      PpPattern pattern = ((const PpReading *) readings->pdata[i])->pattern;

      if (!taken[i])
        show (bench, model, pattern, WAIT_MS);
      for (guint same = i; same < readings->len; same++)
        {
          const PpReading *reading = readings->pdata[same];

          if (taken[same] || !pp_pattern_equal (&reading->pattern, &pattern))
            continue;
          read_once (pp_bench_find_probe (bench, reading->point, FALSE)->instrument);
          taken[same] = TRUE;
        }
    }
}

static void
capture (PpBench *bench, const PpModel *model, const PpTransition *transition)
{
  g_autoptr (GError) error = NULL;
  PpInstrument *meter = bench->waveform;

  show (bench, model, pp_pattern_gray (transition->from_code), WAIT_MS);
  meter->class->waveform->start_capture (meter, (gsize) (CAPTURE_MS * meter->can.sample_rate_hz / 1000), NULL,
                                         &error);
  g_assert_no_error (error);
  show (bench, model, pp_pattern_gray (transition->to_code), 0);

  g_autoptr (PpWaveform) light = meter->class->waveform->finish_capture (meter, NULL, &error);

  g_assert_nonnull (light);
}

double
run_baseline_s (PpBench *bench, const PpModel *model, const PpRecord *record)
{
  gint64 start_us = pp_clock_now_us (bench->clock);

  read_stills (bench, model, record->measurements->readings);
  for (guint i = 0; i < record->measurements->transitions->len; i++)
    capture (bench, model, record->measurements->transitions->pdata[i]);
  return (double) (pp_clock_now_us (bench->clock) - start_us) / G_USEC_PER_SEC;
}
