#include "core/sequencer/prepare/zeroing.h"

#include "core/sequencer/run/calls.h"

typedef enum
{
  ZERO_IF_ASKED, /* by the meter */
  ZERO_IF_DUE,
  ZERO_NOW,
} When;

static char *
step_name (const PpProbe *probe)
{
  return g_strconcat ("zero ", probe->name, NULL);
}

/* The command line starts anew for each unit, so it learns of the last zero from the store. */
static void
recall_zero (PpRun *run, PpProbe *probe)
{
  g_autoptr (PpStepResult) last = NULL;
  g_autofree char *step = step_name (probe);
  PpScope scope = pp_scope_of (run->bench, NULL);

  if (probe->zeroed || run->store == NULL
      || !pp_store_find_step_result (run->store, &scope, step, &last, NULL) || last == NULL)
    return;
  probe->zeroed =
    pp_step_result_age_hours (last) >= 0 && g_strcmp0 (last->subject, probe->instrument->identity) == 0;
  probe->zeroed_us = pp_run_now_us (run) - (gint64) (pp_step_result_age_hours (last) * G_TIME_SPAN_HOUR);
}

static gboolean
is_due (PpRun *run, PpProbe *probe)
{
  if (probe->zero_minutes == 0)
    return FALSE;
  recall_zero (run, probe);
  return !probe->zeroed || pp_run_ms_since (run, probe->zeroed_us) >= 60000 * probe->zero_minutes;
}

/* If it cannot be stored, the probe is only zeroed once more than it needs. */
static void
keep_zero (PpRun *run, PpProbe *probe)
{
  g_autofree char *step = step_name (probe);
  g_autoptr (PpStepResult) result = pp_step_result_new (step, probe->instrument->identity);
  PpScope scope = pp_scope_of (run->bench, NULL);

  probe->zeroed = TRUE;
  probe->zeroed_us = pp_run_now_us (run);
  if (probe->zero_minutes > 0 && run->store != NULL)
    pp_store_add_step_result (run->store, &scope, result, NULL);
}

static gboolean
ask_operator (PpRun *run, const PpProbe *probe, PpPromptKind kind, GError **error)
{
  if (!probe->instrument->can.zeroes_capped)
    return TRUE;

  g_autofree char *text =
    kind == PP_PROMPT_COVER
      ? g_strdup_printf ("Put the cap on probe '%s', for its zero calibration.", probe->name)
      : g_strdup_printf ("Take the cap off probe '%s', and put the probe back in its place.", probe->name);

  return pp_run_prompt (run, &(PpPrompt){ .text = text, .kind = kind, .probe = probe->name })
         || pp_run_explain (run, error);
}

static gboolean
finish_zero (PpRun *run, PpProbe *probe, GError **error)
{
  PpInstrument *meter = probe->instrument;

  pp_run_say (run, "Zeroing the probes");
  if (!meter->class->meter->finish_zero (meter, run->cancellable, error))
    return pp_instrument_blame (meter, error);
  keep_zero (run, probe);
  return ask_operator (run, probe, PP_PROMPT_UNCOVER, error);
}

/* Leaves a zero calibration running if one is needed, unless the operator has to wait for its end. */
static gboolean
wake (PpRun *run, PpProbe *probe, When when, gboolean *zeroing, GError **error)
{
  PpInstrument *meter = probe->instrument;
  const PpMeterRole *role = meter->class->meter;
  gboolean asks = FALSE;

  *zeroing = FALSE;
  if (!pp_instrument_connect (meter, run->cancellable, error))
    return FALSE;
  if (role->prepare != NULL && !role->prepare (meter, &asks, run->cancellable, error))
    return pp_instrument_blame (meter, error);
  if (role->start_zero == NULL || !(asks || when == ZERO_NOW || (when == ZERO_IF_DUE && is_due (run, probe))))
    return TRUE;
  if (!ask_operator (run, probe, PP_PROMPT_COVER, error))
    return FALSE;
  if (!role->start_zero (meter, run->cancellable, error))
    return pp_instrument_blame (meter, error);
  *zeroing = !meter->can.zeroes_capped;
  return *zeroing || finish_zero (run, probe, error);
}

static gboolean
prepare_alone (PpRun *run, PpProbe *probe, When when, GError **error)
{
  gboolean zeroing = FALSE;

  return wake (run, probe, when, &zeroing, error) && (!zeroing || finish_zero (run, probe, error));
}

gboolean
pp_zeroing_prepare_probe (PpRun *run, PpProbe *probe, GError **error)
{
  return prepare_alone (run, probe, ZERO_IF_ASKED, error);
}

/* A link that broke between units shows it only now, so each instrument gets a second try. */
static gboolean
try_again (PpRun *run, PpProbe *probe, When when, const GError *first)
{
  g_autoptr (GError) error = NULL;

  if (pp_run_is_stopped (run) || run->failure != NULL)
    return FALSE;
  if (!prepare_alone (run, probe, when, &error))
    return pp_run_fail (run, "%s", error->message);
  pp_run_note_retry (run, first);
  return TRUE;
}

static gboolean
prepare_all (PpRun *run, const GPtrArray *probes, When when)
{
  g_autofree gboolean *zeroing = g_new0 (gboolean, probes->len);
  gint64 start_us = pp_run_now_us (run);
  gboolean ready = TRUE;

  for (guint i = 0; i < probes->len && ready; i++)
    {
      g_autoptr (GError) error = NULL;

      ready = wake (run, probes->pdata[i], when, &zeroing[i], &error)
              || try_again (run, probes->pdata[i], when, error);
    }
  for (guint i = 0; i < probes->len; i++)
    {
      g_autoptr (GError) error = NULL;
      PpProbe *probe = probes->pdata[i];

      if (zeroing[i] && !ready)
        pp_instrument_disconnect (probe->instrument);
      else if (zeroing[i])
        ready = finish_zero (run, probe, &error) || try_again (run, probe, ZERO_NOW, error);
    }
  pp_run_log (run, PP_SPAN_SETUP, start_us, "probes");
  return ready;
}

gboolean
pp_zeroing_prepare (PpRun *run, const GPtrArray *probes)
{
  return prepare_all (run, probes, ZERO_IF_DUE);
}

gboolean
pp_zeroing_force (PpRun *run, const GPtrArray *probes)
{
  return prepare_all (run, probes, ZERO_NOW);
}
