#include "instruments/devices/rigol-ds1000z/ranging.h"

#include "instruments/devices/rigol-ds1000z/protocol.h"

#include <math.h>

#define WHITE_DIVISIONS 7.0
#define ZERO_DIVISIONS 3.0 /* below the center */
#define CLOSE_UP_DIVISIONS 5.0
#define MAX_VOLTS_PER_DIVISION 10.0
#define MIN_VOLTS_PER_DIVISION 0.002

/* Half a code then moves a 10 to 90 % time by about 5 % at worst. */
#define ENOUGH_CODES 45
#define DOUBT_CODES 2 /* on each side, for rounding and the offset's error */
#define SMOOTHED_SAMPLES 200

/* Finer scales than this reach only so far from zero. */
#define FINE_VOLTS_PER_DIVISION 0.5
#define FINE_MAX_OFFSET_V 2.0

double
pp_ranging_round_up (double value)
{
  static const double steps[] = { 1, 2, 5 };
  double decade = pow (10, floor (log10 (value)));

  for (gsize i = 0; i < G_N_ELEMENTS (steps); i++)
    if (steps[i] * decade >= value * (1 - 1e-9))
      return steps[i] * decade;
  return 10 * decade;
}

void
pp_ranging_init (PpRanging *self, double white_v)
{
  double scale = fmin (pp_ranging_round_up (white_v / WHITE_DIVISIONS), MAX_VOLTS_PER_DIVISION);

  self->whole = (PpScopeRange){ scale, ZERO_DIVISIONS * scale };
  pp_ranging_reset (self);
}

void
pp_ranging_reset (PpRanging *self)
{
  self->next = self->whole;
  self->is_close_up = FALSE;
}

static void
find_extremes (const PpWaveform *waveform, double *low, double *high)
{
  *low = INFINITY;
  *high = -INFINITY;
  for (gsize i = 0; i < waveform->n_samples; i++)
    {
      *low = fmin (*low, waveform->samples[i]);
      *high = fmax (*high, waveform->samples[i]);
    }
}

static PpScopeRange
frame_close_up (const PpWaveform *capture, double code_v)
{
  double low_v = 0;
  double high_v = 0;

  find_extremes (capture, &low_v, &high_v);

  double scale = pp_ranging_round_up ((high_v - low_v + 2 * DOUBT_CODES * code_v) / CLOSE_UP_DIVISIONS);
  double center_v = (low_v + high_v) / 2;

  return (PpScopeRange){
    fmax (scale, center_v > FINE_MAX_OFFSET_V ? FINE_VOLTS_PER_DIVISION : MIN_VOLTS_PER_DIVISION), center_v
  };
}

/* Settings are not acknowledged, but the smallest change between samples shows the scale that was in force.
 */
static gboolean
is_coarser_than (const PpWaveform *capture, PpScopeRange range)
{
  double finest_v = INFINITY;

  for (gsize i = 1; i < capture->n_samples; i++)
    if (capture->samples[i] != capture->samples[i - 1])
      finest_v = fmin (finest_v, fabsf (capture->samples[i] - capture->samples[i - 1]));
  return isfinite (finest_v) && finest_v > 1.5 * range.volts_per_division / DS1000Z_CODES_PER_DIVISION;
}

gboolean
pp_ranging_accept (PpRanging *self, const PpWaveform *capture)
{
  double scale = self->whole.volts_per_division;
  double code_v = scale / DS1000Z_CODES_PER_DIVISION;
  double low_v = 0;
  double high_v = 0;

  if (self->is_close_up)
    {
      gboolean as_asked = !capture->clipped && !is_coarser_than (capture, self->next);

      pp_ranging_reset (self);
      return as_asked;
    }
  if (capture->clipped)
    {
      pp_ranging_init (self, 4 * WHITE_DIVISIONS * scale);
      return scale == MAX_VOLTS_PER_DIVISION;
    }

  g_autoptr (PpWaveform) smoothed =
    pp_waveform_decimate (capture, pp_waveform_block_for (capture, SMOOTHED_SAMPLES));
  PpScopeRange close_up = frame_close_up (capture, code_v);

  find_extremes (smoothed, &low_v, &high_v);
  if (high_v - low_v >= ENOUGH_CODES * code_v || close_up.volts_per_division >= scale)
    return TRUE;
  self->next = close_up;
  self->is_close_up = TRUE;
  return FALSE;
}
