#include "core/statistics/drift.h"

#include "core/statistics/sampling.h"

#include <glib/gi18n.h>
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define RECENT_UNITS 7

/* A dozen items are looked at after every unit, so a lower bar would cry wolf in every shift. */
#define STANDARD_ERRORS 4.5

/* A move matters once it has used this share of the margin, or has left under three deviations of it. */
#define MARGIN_SHARE 0.25

/* For normal values: the error of a median over that of a mean, and the median step in deviations. */
#define MEDIAN_ERROR 1.2533
#define MEDIAN_STEP 0.954

/* Medians throughout, so that one defective unit is not taken for a drift. */
static double
median_of (const double *values, guint count)
{
  g_autofree double *copy = g_memdup2 (values, count * sizeof *values);

  return gsl_stats_median (copy, 1, count);
}

static double
sigma_of (const double *values, guint count)
{
  double steps[PP_DRIFT_WINDOW];

  for (guint i = 1; i < count; i++)
    steps[i - 1] = fabs (values[i] - values[i - 1]);
  return median_of (steps, count - 1) / MEDIAN_STEP;
}

static char *
describe (const PpDrift *drift, const PpItem *item)
{
  PpNumberText earlier = pp_number_fixed (drift->earlier, item->decimals);
  PpNumberText recent = pp_number_fixed (drift->recent, item->decimals);
  PpNumberText limit = pp_number_short (drift->limit);

  if (drift->recent < drift->earlier)
    return g_strdup_printf (_ ("%s is drifting down, from %s to %s. Its minimum is %s."), item->label,
                            earlier.text, recent.text, limit.text);
  return g_strdup_printf (_ ("%s is drifting up, from %s to %s. Its maximum is %s."), item->label,
                          earlier.text, recent.text, limit.text);
}

PpDrift *
pp_drift_find (const PpSeries *series)
{
  double window[PP_DRIFT_WINDOW];
  guint count = 0;

  for (guint i = series->values->len; i > 0 && count < PP_DRIFT_WINDOW; i--)
    if (isfinite (g_array_index (series->values, double, i - 1)))
      window[count++] = g_array_index (series->values, double, i - 1);
  if (count < PP_DRIFT_MIN_UNITS)
    return NULL;

  guint n_recent = MIN (RECENT_UNITS, (count / 3) | 1);
  guint n_earlier = count / 2;
  PpDrift drift = { .earlier = median_of (window + count - n_earlier, n_earlier),
                    .recent = median_of (window, n_recent) };
  double move = drift.recent - drift.earlier;
  double sigma = sigma_of (window, count);
  /* The second term allows for a deviation that is itself estimated from few units. */
  double chance =
    (STANDARD_ERRORS + 30.0 / count) * MEDIAN_ERROR * sigma * sqrt (1.0 / n_recent + 1.0 / n_earlier);

  drift.limit = move < 0 ? series->item->limits.min : series->item->limits.max;
  drift.margin_used = move / (drift.limit - drift.earlier);
  if (!(fabs (move) > chance && drift.margin_used > 0)
      || (drift.margin_used < MARGIN_SHARE && fabs (drift.limit - drift.recent) > 3 * sigma))
    return NULL;
  drift.item_id = g_strdup (series->item->id);
  drift.text = describe (&drift, series->item);
  return g_memdup2 (&drift, sizeof drift);
}

void
pp_drift_free (PpDrift *self)
{
  g_free (self->item_id);
  g_free (self->text);
  g_free (self);
}

static int
compare_drifts (gconstpointer a, gconstpointer b)
{
  double difference = (*(PpDrift *const *) b)->margin_used - (*(PpDrift *const *) a)->margin_used;

  return (difference > 0) - (difference < 0);
}

GPtrArray *
pp_drift_check (PpStore *store, const PpFilter *filter, GError **error)
{
  PpFilter settled = *filter;
  g_autoptr (PpLot) lot = pp_store_settle_source (store, &settled, error)
                            ? pp_sampling_read_series (store, &settled, PP_DRIFT_WINDOW, NULL, error)
                            : NULL;

  if (lot == NULL)
    return NULL;

  GPtrArray *drifts = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_drift_free);

  for (guint i = 0; i < lot->series->len; i++)
    {
      PpDrift *drift = pp_drift_find (lot->series->pdata[i]);

      if (drift != NULL)
        g_ptr_array_add (drifts, drift);
    }
  g_ptr_array_sort (drifts, compare_drifts);
  return drifts;
}
