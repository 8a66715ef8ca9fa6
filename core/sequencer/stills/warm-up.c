#include "core/sequencer/stills/warm-up.h"

#include "core/sequencer/motion/motion.h"
#include "core/sequencer/run/calls.h"
#include "core/sequencer/run/pictures.h"
#include "core/sequencer/run/resting.h"

#include <gsl/gsl_fit.h>
#include <math.h>

#define USUAL_LONGEST_MINUTES 60
#define FIRST_WAIT_MS 1000
#define READINGS_IN_A_SPAN 30

/* Each point of the stored curve is this much later than the last, so that an hour takes about a hundred.
 */
#define CURVE_SPACING 1.05

typedef struct
{
  GArray *seconds, *cd_m2; /* double */
  double kept_seconds;     /* of the curve's last point */
} Readings;

/* From a line through the readings of the last span. NAN until there is a whole span. */
static double
drift_percent (const Readings *self, double span_s)
{
  const double *seconds = (const double *) self->seconds->data;
  const double *cd_m2 = (const double *) self->cd_m2->data;
  guint last = self->seconds->len - 1;
  guint first = last;
  double offset = 0;
  double slope = 0;
  double unused[4];

  while (first > 0 && (seconds[last] - seconds[first] < span_s || last - first < 2))
    first--;
  if (seconds[last] - seconds[first] < span_s || last - first < 2)
    return NAN;
  gsl_fit_linear (seconds + first, 1, cd_m2 + first, 1, last - first + 1, &offset, &slope, &unused[0],
                  &unused[1], &unused[2], &unused[3]);
  return 100 * fabs (slope) * span_s / cd_m2[last];
}

static void
add_to_curve (PpRun *run, Readings *readings, double seconds, double cd_m2)
{
  pp_measurements_add_curve_point (run->measurements, PP_CURVE_WARM_UP, seconds, cd_m2);
  readings->kept_seconds = seconds;
}

static gboolean
await_stable (PpRun *run, const PpPlan *plan, PpProbe *probe, PpCurve *curve, Readings *readings)
{
  double longest_s =
    MAX (60 * pp_model_get_number_or (run->model, "conditions", "warm-up-minutes", USUAL_LONGEST_MINUTES),
         2 * plan->stable_seconds);
  gint64 start_us = run->shown_us;
  PpMeterReading reading;

  while (pp_rest_if_due (run) && pp_run_read_probe (run, probe, &reading))
    {
      double seconds = pp_run_ms_since (run, start_us) / 1000;

      /* The still patterns will tell a dead panel from a covered probe. */
      if (pp_run_is_dark (run, reading.xyz.Y))
        {
          curve->problem =
            g_strdup_printf ("%s saw no light during warm-up. Check that it is uncovered, and test again.",
                             probe->instrument->title);
          return TRUE;
        }
      g_array_append_val (readings->seconds, seconds);
      g_array_append_val (readings->cd_m2, reading.xyz.Y);

      double drift = drift_percent (readings, plan->stable_seconds);

      if (drift <= plan->stable_percent || seconds >= CURVE_SPACING * readings->kept_seconds)
        add_to_curve (run, readings, seconds, reading.xyz.Y);
      if (drift <= plan->stable_percent)
        return TRUE;
      if (seconds > longest_s)
        return pp_run_fail (run,
                            "After %s minutes, white still drifts by %s %% in %s s. Check the room's air and "
                            "the backlight, or raise 'stable-percent' in the plan.",
                            pp_number_fixed (seconds / 60, 0).text, pp_number_fixed (drift, 2).text,
                            pp_number_short (plan->stable_seconds).text);
      pp_run_say (run, "Warming up: %s cd/m² after %s s", pp_number_fixed (reading.xyz.Y, 1).text,
                  pp_number_fixed (seconds, 0).text);
      if (!pp_run_wait_ms (run, 1000 * plan->stable_seconds / READINGS_IN_A_SPAN))
        break;
    }
  return FALSE;
}

gboolean
pp_warm_up_measure (PpRun *run, const PpPlan *plan)
{
  PpCurve *curve = pp_measurements_find_curve (run->measurements, PP_CURVE_WARM_UP);

  if (curve == NULL)
    return TRUE;

  g_autoptr (GArray) seconds = g_array_new (FALSE, FALSE, sizeof (double));
  g_autoptr (GArray) cd_m2 = g_array_new (FALSE, FALSE, sizeof (double));
  Readings readings = { seconds, cd_m2, 0 };
  PpProbe *probe = pp_bench_find_probe (run->bench, PP_CENTER, FALSE);
  PpPattern white = pp_run_white (run);

  curve->source = g_strdup (probe->name);
  if (!pp_motion_bring (run, probe, PP_CENTER, NULL) || !pp_run_show (run, &white))
    return FALSE;

  gint64 start_us = run->shown_us;

  curve->done = pp_run_wait_ms (run, run->latency_ms + FIRST_WAIT_MS)
                && await_stable (run, plan, probe, curve, &readings);
  pp_run_log (run, PP_SPAN_SETTLING, start_us, "warm-up");
  pp_run_update_items (run);
  return curve->done && !pp_run_is_stopped (run);
}
