#include "core/sequencer/prepare/fitness.h"

#include "core/sequencer/guided/golden.h"

#define CHECK_AGAIN "Check the station against its golden unit (panelproof-cli golden check)."

static gboolean
object (PpRun *run, gboolean blocks, char *reason)
{
  if (blocks)
    pp_run_fail (run, "Testing is blocked. %s", reason);
  else
    pp_run_note (run, PP_NOTE_WARNING, "%s", reason);
  g_free (reason);
  return !blocks;
}

gboolean
pp_fitness_check_dates (PpRun *run)
{
  GDate today;

  g_date_clear (&today, 1);
  g_date_set_time_t (&today, g_date_time_to_unix (run->record->started));
  for (guint i = 0; i < run->bench->instruments->len; i++)
    {
      const PpInstrument *instrument = run->bench->instruments->pdata[i];
      const GDate *due = &instrument->calibration_due;

      if (g_date_valid (due) && g_date_compare (due, &today) < 0
          && !object (run, run->bench->lapsed_calibration_blocks,
                      g_strdup_printf ("%s was due for calibration on %04d-%02d-%02d. Have it calibrated, "
                                       "and put the new date in the station file.",
                                       instrument->title, g_date_get_year (due), (int) g_date_get_month (due),
                                       g_date_get_day (due))))
        return FALSE;
    }
  return TRUE;
}

gboolean
pp_fitness_check_golden (PpRun *run)
{
  g_autoptr (GError) error = NULL;
  const PpGoldenRule *rule = &run->bench->golden;
  PpGoldenStanding standing = PP_GOLDEN_NONE;

  if (!pp_golden_find_standing (run->bench, run->store, run->model, &standing, &error))
    return pp_run_fail (run, "%s", error->message);
  if (standing == PP_GOLDEN_FAILED)
    return object (
      run, rule->blocks,
      g_strdup ("The last golden-unit check failed. Clean the probes and check their places. " CHECK_AGAIN));
  if (standing == PP_GOLDEN_LAPSED)
    return object (run, rule->blocks,
                   g_strdup_printf ("The last golden-unit check is more than %s hours old. " CHECK_AGAIN,
                                    pp_number_short (rule->hours).text));
  return standing == PP_GOLDEN_GOOD || rule->hours == 0
         || object (run, rule->blocks,
                    g_strdup_printf (
                      "This station has no golden unit for %s. Measure one (panelproof-cli golden set).",
                      run->model->name));
}
