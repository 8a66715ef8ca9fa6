#include "core/sequencer/prepare/calibrations.h"

#include "core/sequencer/prepare/matches.h"
#include "core/sequencer/run/calls.h"

#include <string.h>

#define MEASURE_BACKLIGHT "Measure the bare backlight (panelproof-cli backlight), then test again."

static gboolean
needs_backlight (const PpRun *run)
{
  for (guint i = 0; i < run->measurements->readings->len; i++)
    if (((const PpReading *) run->measurements->readings->pdata[i])->bare_backlight)
      return TRUE;
  return FALSE;
}

static char *
format_time (GDateTime *time)
{
  g_autoptr (GDateTime) utc = g_date_time_to_utc (time);

  return g_date_time_format (utc, "%Y-%m-%d %H:%M:%S UTC");
}

gboolean
pp_calibrations_load (PpRun *run, PpBacklightReference **reference)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  PpScope scope = pp_scope_of (run->bench, run->model);

  run->corrections = pp_store_list_corrections (run->store, &scope, &error);
  if (run->corrections == NULL)
    return pp_run_fail (run, "%s", error->message);
  if (!needs_backlight (run))
    return TRUE;
  if (!pp_store_find_backlight (run->store, &scope, reference, &error))
    return pp_run_fail (run, "%s", error->message);
  if (*reference == NULL)
    return pp_run_fail (run,
                        "An open cell is measured against its backlight, and this station has no backlight "
                        "reference for %s. " MEASURE_BACKLIGHT,
                        run->model->name);

  if (g_date_time_difference ((*reference)->measured, now) > G_TIME_SPAN_MINUTE)
    return pp_run_fail (run, "The backlight reference is dated in the future, so its age is not known. Check "
                             "this computer's clock. " MEASURE_BACKLIGHT);

  g_autofree char *expiry = format_time ((*reference)->expires);

  return g_date_time_compare (now, (*reference)->expires) < 0
         || pp_run_fail (run, "The backlight reference expired at %s. " MEASURE_BACKLIGHT, expiry);
}

char *
pp_calibrations_describe_probe (const PpRun *run, const PpReading *reading)
{
  const PpProbe *probe = pp_run_probe_for (run, reading);
  const PpProbeCorrection *correction = pp_probe_correction_find (run->corrections, probe->name);
  g_autofree char *made =
    correction != NULL ? g_date_time_format_iso8601 (correction->made) : g_strdup ("none");

  return g_strdup_printf ("[%s is %s, correction %s]", probe->name, probe->instrument->identity, made);
}

static gboolean
apply_correction (PpRun *run, const PpProbe *probe)
{
  const PpProbeCorrection *correction = pp_probe_correction_find (run->corrections, probe->name);

  if (correction == NULL)
    return TRUE;
  if (correction->identity[0] != '\0' && g_strcmp0 (correction->identity, probe->instrument->identity) != 0)
    return pp_run_fail (run,
                        "%s is now %s, but its correction was made for %s. Make the correction again or "
                        "remove it (panelproof-cli correction).",
                        probe->instrument->title, probe->instrument->identity, correction->identity);

  g_autofree char *made = format_time (correction->made);

  pp_run_note (run, PP_NOTE_METHOD, "Probe '%s' is corrected by the matrix of %s (%s).", probe->name, made,
               correction->source);
  return TRUE;
}

static gboolean
copy_backlight_reading (PpRun *run, const PpBacklightReference *reference, PpReading *wanted)
{
  const PpReading *stored = pp_measurements_backlight (reference->measurements, wanted->point, wanted->kind);
  g_autofree char *probe = pp_calibrations_describe_probe (run, wanted);

  if (!pp_reading_is_usable (stored))
    return pp_run_fail (run,
                        "The backlight reference lacks a point that the model now has. " MEASURE_BACKLIGHT);
  if (strstr (reference->probes, probe) == NULL)
    return pp_run_fail (
      run,
      "A probe or its correction has changed since the backlight reference was measured. " MEASURE_BACKLIGHT);
  *wanted = *stored;
  wanted->meter = g_strdup (stored->meter);
  wanted->spectrum = stored->spectrum != NULL ? g_memdup2 (stored->spectrum, sizeof *stored->spectrum) : NULL;
  return TRUE;
}

static gboolean
apply_backlight (PpRun *run, const PpBacklightReference *reference)
{
  g_autofree char *measured = format_time (reference->measured);

  for (guint i = 0; i < run->measurements->readings->len; i++)
    {
      PpReading *reading = run->measurements->readings->pdata[i];

      if (reading->bare_backlight && !copy_backlight_reading (run, reference, reading))
        return FALSE;
    }
  pp_run_note (run, PP_NOTE_METHOD, "The bare backlight was measured at %s.", measured);
  return TRUE;
}

/* What a correction changes in one probe alone reads as unevenness of the panel. */
static void
warn_of_uncorrected (PpRun *run, const GPtrArray *probes)
{
  g_autoptr (GString) names = g_string_new (NULL);
  gboolean any_corrected = FALSE;

  for (guint i = 0; i < probes->len; i++)
    {
      const PpProbe *probe = probes->pdata[i];

      if (pp_probe_correction_find (run->corrections, probe->name) != NULL)
        any_corrected = TRUE;
      else if (!probe->instrument->can.spectra && !pp_matching_is_reference (run->corrections, probe->name))
        g_string_append_printf (names, "%s'%s'", names->len > 0 ? ", " : "", probe->name);
    }
  if (any_corrected && names->len > 0)
    pp_run_note (run, PP_NOTE_WARNING,
                 "Other probes are corrected, but not %s. The difference can read as variation: match the "
                 "probes (panelproof-cli correction match).",
                 names->str);
}

gboolean
pp_calibrations_apply (PpRun *run, const GPtrArray *probes, const PpBacklightReference *reference)
{
  for (guint i = 0; i < probes->len; i++)
    if (!apply_correction (run, probes->pdata[i]))
      return FALSE;
  warn_of_uncorrected (run, probes);
  return reference == NULL || apply_backlight (run, reference);
}
