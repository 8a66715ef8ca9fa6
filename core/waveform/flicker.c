#include "core/waveform/flicker.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/waveform/signal/clipping.h"
#include "core/waveform/signal/extremes.h"
#include "core/waveform/signal/levels.h"
#include "core/waveform/signal/tones.h"

#include <math.h>

#define SHORTEST_S 0.1        /* three periods of the 30 Hz that a 60 Hz panel flickers at */
#define SLOWEST_RATE_HZ 150.0 /* the weights reach to 60 Hz */
#define FASTEST_RATE_HZ 200000.0
#define MIN_PERIODS 2.5
#define MIN_LIGHT_SIGMAS 20.0
#define FLOOR_DB (-140.0) /* single-precision samples hold no less */

/* How far the mean may move. */
#define MAX_DRIFT_OF_SWING 0.15
#define NEGLIGIBLE_DRIFT 0.002
#define DRIFT_SIGMAS 8.0

enum
{
  MAX_SAMPLES = 1 << 20,
  STEADY_PROBES = 16,
};

/* How the eye's sensitivity falls with frequency: straight lines in decibels between these points. */
static double
weight (double frequency_hz)
{
  static const struct
  {
    double hz;
    double db;
  } points[] = { { 20, 0 }, { 30, -3 }, { 40, -6 }, { 50, -12 }, { 60, -40 } };
  double db = 0;

  for (gsize i = 1; i < G_N_ELEMENTS (points); i++)
    db += (points[i].db - points[i - 1].db)
          * CLAMP ((frequency_hz - points[i - 1].hz) / (points[i].hz - points[i - 1].hz), 0, 1);
  return pow (10, db / 20);
}

/* Its amplitude is weighted. */
static PpTone
most_visible_tone (const PpTones *spectrum, double sample_rate_hz)
{
  PpTone best = { 0 };

  for (gsize bin = 0; bin < spectrum->n_bins; bin++)
    {
      /* A tone between two bins is up to 18 % stronger than either. */
      if (1.2 * spectrum->amplitudes[bin] < best.amplitude || !pp_tones_is_peak (spectrum, bin))
        continue;

      PpTone tone = pp_tones_at (spectrum, bin);

      tone.amplitude *= weight (tone.frequency * sample_rate_hz);
      if (tone.amplitude > best.amplitude)
        best = tone;
    }
  return best;
}

/* The whole periods that fit into `limit` samples, or one period. */
static double
whole_periods (double frequency, double limit)
{
  return frequency > 0 ? fmax (floor (limit * frequency), 1) / frequency : limit;
}

/* The mean from one position to another, either of which may lie within a sample. */
static double
mean_between (const PpWaveform *waveform, double begin, double end)
{
  gsize first = (gsize) begin;
  gsize last = pp_waveform_index (waveform, end) - 1;
  double sum = pp_levels_mean (waveform, first, last + 1) * (double) (last + 1 - first);

  sum -=
    (begin - (double) first) * waveform->samples[first] + ((double) last + 1 - end) * waveform->samples[last];
  return sum / (end - begin);
}

/* Whether means over `length` samples stay within `limit` of each other. */
static gboolean
is_steady (const PpWaveform *waveform, double length, double limit)
{
  double room = (double) waveform->n_samples - length;
  int n_strides = STEADY_PROBES + (int) (room / length);
  double lowest = INFINITY;
  double highest = -INFINITY;

  for (int i = 0; i <= n_strides; i++)
    {
      double begin = room * i / n_strides;
      double mean = mean_between (waveform, begin, begin + length);

      lowest = fmin (lowest, mean);
      highest = fmax (highest, mean);
    }
  return highest - lowest <= limit;
}

static gboolean
check_recording (const PpWaveform *waveform, GError **error)
{
  if (!pp_waveform_is_finite (waveform))
    return pp_fail (error, PP_ERROR_INPUT,
                    "A sample or the sample rate is not a usable number. Check the instrument or the file.");
  if (waveform->clipped || pp_clipping_of_crests (waveform))
    return pp_fail (error, PP_ERROR_RANGE,
                    "The light is clipped at the top of the sensor's range. Lower its gain.");
  if (waveform->sample_rate_hz < SLOWEST_RATE_HZ)
    return pp_fail (error, PP_ERROR_INPUT,
                    "The sample rate is too low for flicker. Record at least %s samples a second.",
                    pp_number_short (SLOWEST_RATE_HZ).text);
  if ((double) waveform->n_samples + 1 < 0.999 * SHORTEST_S * waveform->sample_rate_hz)
    return pp_fail (error, PP_ERROR_INPUT, "The recording is too short for flicker. Record at least %s s.",
                    pp_number_short (SHORTEST_S).text);
  return TRUE;
}

static gboolean
measure (const PpWaveform *waveform, PpFlicker *flicker, GError **error)
{
  PpWaveform part = pp_waveform_part (waveform, 0, MIN (waveform->n_samples, MAX_SAMPLES));
  double n = (double) part.n_samples;
  g_autoptr (PpTones) spectrum = pp_tones_new (&part, MIN_PERIODS);
  PpTone visible = most_visible_tone (spectrum, part.sample_rate_hz);
  PpTone strongest = pp_tones_fundamental (spectrum, 0);
  PpExtremes extremes = pp_extremes_find (&part, spectrum);
  double mean = mean_between (&part, 0, whole_periods (strongest.frequency, n));
  double swing = extremes.high - extremes.low;

  if (!(mean > MIN_LIGHT_SIGMAS * extremes.noise / sqrt (n)) || extremes.low < -0.05 * extremes.high)
    return pp_fail (error, PP_ERROR_RANGE,
                    "There is no light, or the signal goes below zero. Check that the sensor faces a lit "
                    "panel and reads zero in the dark.");

  double length = whole_periods (visible.frequency, n / 4);
  /* Part of a period of the strongest tone is left in each mean. */
  double leak =
    strongest.amplitude > 0 ? fmin (swing / (G_PI * strongest.frequency * length), 0.1 * swing) : 0;
  double limit = fmax (fmax (MAX_DRIFT_OF_SWING * swing + leak, NEGLIGIBLE_DRIFT * mean),
                       DRIFT_SIGMAS * extremes.noise / sqrt (length));

  if (!is_steady (waveform, length, limit))
    return pp_fail (error, PP_ERROR_INPUT,
                    "The light steps or drifts, or flickers too slowly for so short a recording. Record a "
                    "still picture, and for longer.");
  flicker->contrast_percent = 100 * swing / ((extremes.high + extremes.low) / 2);
  flicker->jeita_db = fmax (20 * log10 (visible.amplitude / G_SQRT2 / mean), FLOOR_DB);
  flicker->vesa_db = flicker->jeita_db + 10 * log10 (2);
  flicker->frequency_hz = visible.frequency * part.sample_rate_hz;
  return TRUE;
}

gboolean
pp_flicker_analyze (const PpWaveform *waveform, PpFlicker *flicker, GError **error)
{
  if (!check_recording (waveform, error))
    return FALSE;
  if (waveform->sample_rate_hz < 2 * FASTEST_RATE_HZ)
    return measure (waveform, flicker, error);

  g_autoptr (PpWaveform) coarse =
    pp_waveform_decimate (waveform, (gsize) (waveform->sample_rate_hz / FASTEST_RATE_HZ));

  return measure (coarse, flicker, error);
}
