#include "core/sequencer/guided/matching.h"

#include "core/sequencer/motion/motion.h"
#include "core/sequencer/prepare/ability.h"
#include "core/sequencer/prepare/calibrations.h"
#include "core/sequencer/prepare/prepare.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/stills/settling.h"
#include "core/sequencer/stills/watch.h"

/* Drift between the probes' turns would be kept as a difference between the probes. */
#define MAX_DRIFT_SHARE 0.003

/* Of white. A spectroradiometer's field may reach past the marker. */
#define MIN_MARKER_SHARE 0.25

static gboolean
read_pattern (PpRun *run, const GPtrArray *watches, PpPattern pattern, PpXyz *xyz)
{
  const PpWatch *watch = watches->pdata[0];

  if (!pp_watch_read (run, watches, &pattern))
    return FALSE;
  if (watch->problem != NULL)
    return pp_run_fail (run, "%s", watch->problem);
  *xyz = watch->result.xyz;
  return TRUE;
}

static gboolean
bring_to_center (PpRun *run, const PpProbe *probe, const PpPattern *shown, gboolean marked)
{
  g_autofree char *text =
    marked ? g_strdup_printf ("Put probe '%s' on the white marker at the center.", probe->name)
           : g_strdup_printf ("Put probe '%s' exactly at the center, which this generator cannot mark.",
                              probe->name);

  if (probe->mount == PP_MOUNT_STAGE)
    return pp_motion_bring (run, probe, PP_CENTER, NULL);
  return pp_run_show (run, shown) && pp_run_prompt (run, &(PpPrompt){ text, TRUE, PP_CENTER });
}

static gboolean
read_four_colors (PpRun *run, PpProbe *probe, PpFourColors *colors)
{
  g_autoptr (GPtrArray) watches = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_watch_free);
  PpPattern marker;
  gboolean marked = pp_run_choose_marker (run, PP_CENTER, &marker);
  int bits = run->model->geometry.bits;
  PpXyz on_marker = { 0 };

  g_ptr_array_add (watches, pp_watch_new (probe, PP_CENTER));
  if (!bring_to_center (run, probe, &marker, marked))
    return FALSE;
  pp_run_say (run, "Reading four colors with probe '%s'", probe->name);
  if ((marked && !read_pattern (run, watches, marker, &on_marker))
      || !read_pattern (run, watches, pp_run_white (run), &colors->white))
    return FALSE;
  if (pp_run_is_dark (run, colors->white.Y))
    return pp_run_fail (run, "%s sees no light on white. Uncover it and put it on the marker.",
                        probe->instrument->title);
  /* Matched from where it usually stands, a probe would hide that much unevenness on every later unit. */
  if (marked && on_marker.Y < MIN_MARKER_SHARE * colors->white.Y)
    return pp_run_fail (run, "%s is not on the marker at the center. Move it there, and match again.",
                        probe->instrument->title);
  return read_pattern (run, watches, pp_pattern_full (PP_FULL_RED, bits), &colors->red)
         && read_pattern (run, watches, pp_pattern_full (PP_FULL_GREEN, bits), &colors->green)
         && read_pattern (run, watches, pp_pattern_full (PP_FULL_BLUE, bits), &colors->blue);
}

static gboolean
correct_probe (PpRun *run, PpProbe *probe, const PpProbe *reference, const PpFourColors *truth,
               GPtrArray *made)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *source = pp_matching_describe_source (reference->name, reference->instrument->identity);
  const PpProbeCorrection *of_reference = pp_probe_correction_find (run->corrections, reference->name);
  PpFourColors seen = { 0 };
  PpCorrection matrix;

  if (!read_four_colors (run, probe, &seen))
    return FALSE;
  if (!pp_correction_make (&seen, truth, &matrix, &error))
    return pp_run_fail (run, "Probe '%s' cannot be corrected: %s", probe->name, error->message);
  if (of_reference != NULL)
    matrix = pp_correction_compose (&matrix, &of_reference->matrix);
  g_ptr_array_add (made, pp_probe_correction_new (probe->name, probe->instrument->identity, source, matrix));
  return TRUE;
}

/* The reference is the first of `probes`. */
static gboolean
match (PpRun *run, const GPtrArray *probes, GPtrArray *made)
{
  g_autoptr (GPtrArray) only_reference = g_ptr_array_new ();
  PpProbe *reference = probes->pdata[0];
  PpFourColors before = { 0 };
  PpFourColors after = { 0 };

  g_ptr_array_add (only_reference, reference);
  if (!pp_ability_check (run, run->measurements, "Matching") || !pp_calibrations_load (run, NULL)
      || !pp_prepare_instruments (run, probes) || !pp_calibrations_apply (run, only_reference, NULL)
      || !read_four_colors (run, reference, &before))
    return FALSE;
  for (guint i = 1; i < probes->len; i++)
    if (!correct_probe (run, probes->pdata[i], reference, &before, made))
      return FALSE;
  if (!read_four_colors (run, reference, &after))
    return FALSE;
  if (!pp_settling_agree (before.white, after.white, MAX_DRIFT_SHARE))
    return pp_run_fail (run,
                        "White went from %s to %s cd/m2 while the probes took turns. Let the panel warm up, "
                        "and match them again.",
                        pp_number_fixed (before.white.Y, 1).text, pp_number_fixed (after.white.Y, 1).text);
  return TRUE;
}

static GPtrArray *
list_probes (const PpBench *bench, const PpMatchOrder *order, GError **error)
{
  g_autoptr (GPtrArray) probes = g_ptr_array_new ();
  PpProbe *reference = pp_bench_choose_probe (bench, order->reference, error);

  if (reference == NULL
      || (order->probe != NULL && pp_bench_probe_named (bench, order->probe, error) == NULL))
    return NULL;
  g_ptr_array_add (probes, reference);
  for (guint i = 0; i < bench->probes->len; i++)
    {
      PpProbe *probe = bench->probes->pdata[i];

      if (probe != reference
          && (order->probe != NULL ? g_str_equal (probe->name, order->probe)
                                   : !probe->instrument->can.spectra))
        g_ptr_array_add (probes, probe);
    }
  if (probes->len > 1)
    return g_steal_pointer (&probes);
  pp_fail (error, PP_ERROR_INPUT, "There is no other probe to match to '%s'.", reference->name);
  return NULL;
}

/* A run's own progress counts requests, of which this step has none. Each turn begins with a prompt. */
typedef struct
{
  const PpObserver *observer;
  guint begun, count;
} Turns;

static void
pass_on_progress (double fraction, const char *step, gpointer user_data)
{
  const Turns *turns = user_data;

  if (turns->observer->progress != NULL)
    turns->observer->progress (MIN (turns->begun, turns->count) / (turns->count + 1.0), step,
                               turns->observer->user_data);
}

static gboolean
pass_on_prompt (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  Turns *turns = user_data;

  turns->begun += prompt->has_point ? 1 : 0;
  return turns->observer->prompt (prompt, cancellable, turns->observer->user_data);
}

static void
pass_on_power (PpPowerState state, gpointer user_data)
{
  const Turns *turns = user_data;

  if (turns->observer->power != NULL)
    turns->observer->power (state, turns->observer->user_data);
}

GPtrArray *
pp_matching_measure (PpBench *bench, PpStore *store, const PpMatchOrder *order, const PpObserver *observer,
                     GCancellable *cancellable, GError **error)
{
  g_autoptr (GPtrArray) probes = list_probes (bench, order, error);
  g_autoptr (GPtrArray) made = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
  g_auto (PpRun) run = { 0 };

  if (probes == NULL)
    return NULL;

  Turns turns = { observer, 0, probes->len + 1 };
  PpObserver counting = {
    .progress = pass_on_progress, .prompt = pass_on_prompt, .power = pass_on_power, .user_data = &turns
  };

  pp_run_init (&run, bench, store, order->model,
               observer != NULL && observer->prompt != NULL ? &counting : observer, cancellable);
  if (!pp_run_end_step (&run, match (&run, probes, made), error))
    return NULL;

  PpScope scope = pp_scope_of (bench, order->model);

  return pp_matching_store (store, &scope, made, error) ? g_steal_pointer (&made) : NULL;
}
