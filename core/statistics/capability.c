#include "core/statistics/capability.h"

#include <glib/gi18n.h>
#include <math.h>

/* The mean range of two normal values, in deviations, as the tables round it. */
#define D2_OF_TWO 1.128

void
pp_moments_add (PpMoments *self, double value)
{
  if (!isfinite (value))
    return;
  if (self->count++ == 0)
    self->lowest = self->highest = self->last = value;

  /* Welford's update keeps its digits where the spread is tiny beside the mean. */
  double distance = value - self->mean;

  self->mean += distance / self->count;
  self->squares += distance * (value - self->mean);
  self->lowest = MIN (self->lowest, value);
  self->highest = MAX (self->highest, value);
  self->moving_ranges += fabs (value - self->last);
  self->last = value;
}

double
pp_moments_deviation (const PpMoments *self)
{
  return self->count > 1 ? sqrt (self->squares / (self->count - 1)) : NAN;
}

double
pp_moments_sigma_within (const PpMoments *self)
{
  return self->count > 1 ? self->moving_ranges / (self->count - 1) / D2_OF_TWO : NAN;
}

static double
index_of (double room, double sigma)
{
  return sigma > 0 && isfinite (sigma) ? room / (3 * sigma) : NAN;
}

static const char *
reason_for (const PpCapability *self, const PpLimits *limits)
{
  if (self->count < 2)
    return _ ("At least two values are needed.");
  if (!pp_limits_judge_anything (limits))
    return _ ("There is no limit to compare with.");
  if (isnan (self->cpk))
    return _ ("The values show no short-term variation, so the indices do not exist.");
  return isnan (self->cp) ? _ ("Cp and Pp need two limits. Cpk and Ppk are one-sided.") : NULL;
}

PpCapability
pp_capability_from_moments (const PpMoments *moments, double sigma_within, PpLimits limits)
{
  gboolean any = moments->count > 0;
  PpCapability self = {
    moments->count, any ? moments->mean : NAN,     any ? moments->lowest : NAN, any ? moments->highest : NAN,
    sigma_within,   pp_moments_deviation (moments)
  };

  self.cpl = index_of (self.mean - limits.min, self.sigma_within);
  self.cpu = index_of (limits.max - self.mean, self.sigma_within);
  self.ppl = index_of (self.mean - limits.min, self.sigma_overall);
  self.ppu = index_of (limits.max - self.mean, self.sigma_overall);
  self.cp = (self.cpl + self.cpu) / 2;
  self.pp = (self.ppl + self.ppu) / 2;
  self.cpk = fmin (self.cpl, self.cpu);
  self.ppk = fmin (self.ppl, self.ppu);
  self.reason = reason_for (&self, &limits);
  return self;
}

/* With a NULL station, of all. */
static PpCapability
capability_at (const PpSeries *series, const char *station)
{
  PpMoments moments = { 0 };

  for (guint i = 0; i < series->values->len; i++)
    if (station == NULL || g_str_equal (g_array_index (series->origins, PpOrigin, i).station, station))
      pp_moments_add (&moments, g_array_index (series->values, double, i));
  return pp_capability_from_moments (&moments, pp_moments_sigma_within (&moments), series->item->limits);
}

PpCapability
pp_capability_of (const PpSeries *series)
{
  return capability_at (series, NULL);
}

static int
compare_stations (gconstpointer a, gconstpointer b)
{
  return g_strcmp0 (((const PpStationFigures *) a)->station, ((const PpStationFigures *) b)->station);
}

GArray *
pp_capability_by_station (const PpSeries *series)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GArray *stations = g_array_new (FALSE, FALSE, sizeof (PpStationFigures));

  for (guint i = 0; i < series->values->len; i++)
    {
      const char *station = g_array_index (series->origins, PpOrigin, i).station;

      if (isfinite (g_array_index (series->values, double, i)) && g_hash_table_add (seen, (gpointer) station))
        g_array_append_vals (stations, &(PpStationFigures){ station, capability_at (series, station) }, 1);
    }
  g_array_sort (stations, compare_stations);
  return stations;
}
