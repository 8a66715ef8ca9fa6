#include "ui/setup/guided/instrument-steps.h"

#include "core/sequencer/guided/zero.h"
#include "instruments/diagnosis/diagnosis.h"

#include <glib/gi18n.h>

gboolean
pp_step_check_instruments (const PpJobContext *context, gpointer order, GError **error)
{
  const GPtrArray *instruments = pp_step_get_bench (context, order)->instruments;
  guint faulty = 0;

  for (guint i = 0; i < instruments->len; i++)
    {
      PpInstrument *instrument = instruments->pdata[i];

      context->observer->progress ((double) i / instruments->len, instrument->title,
                                   context->observer->user_data);

      g_autoptr (PpFinding) finding = pp_diagnose (instrument, context->cancellable);
      gboolean works = finding->state == PP_FINDING_WORKS;
      g_autofree char *text =
        works ? g_strdup (finding->identity) : g_strjoin (" ", finding->problem, finding->advice, NULL);

      if (g_cancellable_set_error_if_cancelled (context->cancellable, error))
        return FALSE;
      pp_step_send_note (context->job, works ? PP_STEP_GOOD : PP_STEP_BAD, finding->title, text);
      faulty += !works;
    }
  return faulty == 0
         || pp_fail (error, PP_ERROR_DEVICE,
                     ngettext ("%u instrument does not work.", "%u instruments do not work.", faulty),
                     faulty);
}

gboolean
pp_step_zero (const PpJobContext *context, gpointer order, GError **error)
{
  g_autoptr (GPtrArray) probes =
    pp_zeroing_run (pp_step_get_bench (context, order), context->store, ((PpStepOrder *) order)->probe,
                    context->observer, context->cancellable, error);

  for (guint i = 0; probes != NULL && i < probes->len; i++)
    pp_step_send_note (context->job, PP_STEP_GOOD, ((const PpProbe *) probes->pdata[i])->instrument->title,
                       _ ("Zeroed"));
  return probes != NULL;
}
