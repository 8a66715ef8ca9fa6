#include "core/waveform/file/time-stamps.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#define MAX_BLOCKS 31
#define MIN_WINDOW 64
/* In intervals. A lost sample shifts the stamps by 1, less twice their jitter. */
#define LASTING_SHIFT 0.25
/* Of the record's length. A change of rate by 1 % halfway is more than this. */
#define MAX_DRIFT 0.001

/* The median over blocks, which neither gaps nor rounding mislead. */
static double
usual_interval (const double *stamps, gsize n_stamps)
{
  gsize n_blocks = MIN (n_stamps - 1, MAX_BLOCKS);
  double intervals[MAX_BLOCKS];

  for (gsize i = 0; i < n_blocks; i++)
    {
      gsize from = i * (n_stamps - 1) / n_blocks;
      gsize to = (i + 1) * (n_stamps - 1) / n_blocks;

      intervals[i] = (stamps[to] - stamps[from]) / (double) (to - from);
    }
  return gsl_stats_median (intervals, 1, n_blocks);
}

/* Rounding and jitter make odd steps that their neighbors pay back. After a lost or repeated sample, all the
 * stamps stay shifted. `direction` is 1 for a long step to `at`, and -1 for a short one. */
static gboolean
shift_lasts (const double *stamps, gsize n_stamps, gsize at, double interval, double direction)
{
  gsize window = (gsize) fmin (MIN_WINDOW + 2 * (stamps[at] - stamps[at - 1]) / interval, (double) n_stamps);
  double least_after = INFINITY;
  double most_before = -INFINITY;

  for (gsize i = 0; i < window; i++)
    {
      if (at + i < n_stamps)
        least_after = MIN (least_after, direction * ((stamps[at + i] - stamps[at]) / interval - (double) i));
      if (i < at)
        most_before =
          MAX (most_before, direction * ((stamps[at - 1 - i] - stamps[at]) / interval + (double) (i + 1)));
      if (least_after - most_before <= LASTING_SHIFT)
        return FALSE;
    }
  return TRUE;
}

static gboolean
is_short_step (const double *stamps, gsize n_stamps, gsize at, double interval)
{
  return at > 0 && at < n_stamps && stamps[at] - stamps[at - 1] < 0.5 * interval;
}

static PpStampsVerdict
judge_step (const double *stamps, gsize n_stamps, gsize at, double interval)
{
  if (stamps[at] - stamps[at - 1] > 1.5 * interval)
    return shift_lasts (stamps, n_stamps, at, interval, 1) ? PP_STAMPS_GAP : PP_STAMPS_EVEN;
  /* Runs of equal stamps are coarse rounding. */
  if (is_short_step (stamps, n_stamps, at, interval) && !is_short_step (stamps, n_stamps, at - 1, interval)
      && !is_short_step (stamps, n_stamps, at + 1, interval)
      && shift_lasts (stamps, n_stamps, at, interval, -1))
    return PP_STAMPS_REPEAT;
  return PP_STAMPS_EVEN;
}

/* Least squares, on what is left after the rough interval so that long sums keep their digits. Returns
 * where the line starts. */
static double
refine (PpStampsFit *fit, const double *stamps, gsize n_stamps)
{
  double n = (double) n_stamps;
  double middle = (n - 1) / 2;
  double sum = 0;
  double moment = 0;

  for (gsize i = 0; i < n_stamps; i++)
    {
      double residual = stamps[i] - stamps[0] - fit->interval * (double) i;

      sum += residual;
      moment += residual * ((double) i - middle);
    }

  double slope = 12 * moment / (n * (n * n - 1));

  fit->interval += slope;
  return stamps[0] + sum / n - slope * middle;
}

PpStampsFit
pp_time_stamps_fit (const double *stamps, gsize n_stamps)
{
  PpStampsFit fit = { .interval = usual_interval (stamps, n_stamps) };
  double allowed = MAX_DRIFT * (stamps[n_stamps - 1] - stamps[0]);

  if (!(fit.interval > 0))
    return (PpStampsFit){ PP_STAMPS_STILL };
  for (gsize i = 1; i < n_stamps; i++)
    {
      fit.verdict = judge_step (stamps, n_stamps, i, fit.interval);
      fit.fault_index = i;
      if (fit.verdict != PP_STAMPS_EVEN)
        return fit;
      allowed = MAX (allowed, stamps[i] - stamps[i - 1]);
    }

  double start = refine (&fit, stamps, n_stamps);

  for (gsize i = 0; i < n_stamps; i++)
    {
      double distance = fabs (stamps[i] - start - fit.interval * (double) i);

      if (distance > allowed)
        {
          allowed = distance;
          fit.verdict = PP_STAMPS_UNEVEN;
          fit.fault_index = i;
        }
    }
  return fit;
}
