#include "core/sequencer/prepare.h"

/* Five samples on a 1 ms edge. */
#define MIN_RESPONSE_RATE_HZ 5000

static gboolean
check_readings (PpRun *run, const GPtrArray *readings, const char *purpose)
{
  for (guint i = 0; i < readings->len; i++)
    {
      const PpReading *reading = readings->pdata[i];

      if (pp_run_probe_for (run, reading) == NULL)
        return pp_run_fail (
          run,
          "%s needs a %s at %s %s, which this bench lacks. Add one to the station file, fixed there or with "
          "'at = hand', or choose a plan without it.",
          purpose, reading->kind == PP_READING_SPECTRUM ? "spectroradiometer" : "probe",
          pp_number_fixed (reading->point.x, 3).text, pp_number_fixed (reading->point.y, 3).text);
    }
  return TRUE;
}

gboolean
pp_prepare_check (PpRun *run, const PpMeasurements *requests, const char *purpose)
{
  const PpGeometry *geometry = &run->model->geometry;
  const PpInstrument *waveform = run->bench->waveform;
  int max_pixels = run->bench->generator->can.max_signal_pixels;

  if (MAX (geometry->signal_width, geometry->signal_height) > max_pixels)
    return pp_run_fail (
      run, "%s needs a signal of %d x %d pixels, and the generator draws %d at most. Use another generator.",
      purpose, geometry->signal_width, geometry->signal_height, max_pixels);
  if (waveform == NULL && requests->transitions->len + requests->captures->len > 0)
    return pp_run_fail (run,
                        "%s needs a waveform meter, which this bench lacks. Add [waveform] to the station "
                        "file, or use plan 'static'.",
                        purpose);
  if (waveform != NULL && requests->transitions->len > 0
      && waveform->can.sample_rate_hz < MIN_RESPONSE_RATE_HZ)
    return pp_run_fail (
      run,
      "%s needs %d samples a second, and the waveform meter takes %s. Use a faster one, or plan 'static'.",
      purpose, MIN_RESPONSE_RATE_HZ, pp_number_short (waveform->can.sample_rate_hz).text);
  return check_readings (run, requests->readings, purpose);
}

GPtrArray *
pp_prepare_list_probes (const PpRun *run)
{
  GPtrArray *probes = g_ptr_array_new ();

  for (guint i = 0; i < run->measurements->readings->len; i++)
    {
      PpProbe *probe = pp_run_probe_for (run, run->measurements->readings->pdata[i]);

      if (!g_ptr_array_find (probes, probe, NULL))
        g_ptr_array_add (probes, probe);
    }
  return probes;
}

/* Leaves a zero calibration running if one is needed. */
static gboolean
wake_meter (PpRun *run, PpInstrument *meter, gboolean *zeroing, GError **error)
{
  const PpMeterRole *role = meter->class->meter;
  gboolean needs_zero = FALSE;

  *zeroing = FALSE;
  if (!pp_instrument_connect (meter, run->cancellable, error))
    return FALSE;
  if (role->prepare != NULL && !role->prepare (meter, &needs_zero, run->cancellable, error))
    return pp_instrument_blame (meter, error);
  if (needs_zero && !role->start_zero (meter, run->cancellable, error))
    return pp_instrument_blame (meter, error);
  *zeroing = needs_zero;
  return TRUE;
}

static gboolean
await_zero (PpRun *run, PpInstrument *meter, GError **error)
{
  pp_run_say (run, "Zeroing the probes");
  return meter->class->meter->finish_zero (meter, run->cancellable, error)
         || pp_instrument_blame (meter, error);
}

gboolean
pp_prepare_probe_again (PpRun *run, PpProbe *probe, GError **error)
{
  gboolean zeroing = FALSE;

  return wake_meter (run, probe->instrument, &zeroing, error)
         && (!zeroing || await_zero (run, probe->instrument, error));
}

/* A link that broke between units shows it only now, so each instrument gets a second try. */
static gboolean
try_probe_again (PpRun *run, PpProbe *probe, const GError *first)
{
  g_autoptr (GError) error = NULL;

  if (pp_run_is_stopped (run) || run->failure != NULL)
    return FALSE;
  if (!pp_prepare_probe_again (run, probe, &error))
    return pp_run_fail (run, "%s", error->message);
  pp_run_note (run, PP_NOTE_WARNING, "Cured by a retry: %s", first->message);
  return TRUE;
}

static gboolean
prepare_probes (PpRun *run, const GPtrArray *probes)
{
  g_autofree gboolean *zeroing = g_new0 (gboolean, probes->len);
  gboolean ready = TRUE;

  for (guint i = 0; i < probes->len && ready; i++)
    {
      g_autoptr (GError) error = NULL;
      PpProbe *probe = probes->pdata[i];

      ready = wake_meter (run, probe->instrument, &zeroing[i], &error) || try_probe_again (run, probe, error);
    }
  for (guint i = 0; i < probes->len; i++)
    {
      g_autoptr (GError) error = NULL;
      PpProbe *probe = probes->pdata[i];

      if (zeroing[i] && !ready)
        pp_instrument_disconnect (probe->instrument);
      else if (zeroing[i])
        ready = await_zero (run, probe->instrument, &error) || try_probe_again (run, probe, error);
    }
  return ready;
}

static gboolean
connect_with_retry (PpRun *run, PpInstrument *instrument)
{
  g_autoptr (GError) error = NULL;

  return pp_instrument_connect (instrument, run->cancellable, NULL)
         || pp_instrument_connect (instrument, run->cancellable, &error)
         || pp_run_fail (run, "%s", error->message);
}

gboolean
pp_prepare_instruments (PpRun *run, const GPtrArray *probes)
{
  gboolean needs_waveform = run->measurements->transitions->len + run->measurements->captures->len > 0;
  PpPattern black = pp_pattern_gray (0);

  pp_run_say (run, "Connecting to the instruments");
  /* Black first: it replaces whatever the generator was showing, and light after it is then proof of a new
   * picture. */
  return (run->no_pictures || (connect_with_retry (run, run->bench->generator) && pp_run_show (run, &black)))
         && (!needs_waveform || connect_with_retry (run, run->bench->waveform))
         && prepare_probes (run, probes);
}
