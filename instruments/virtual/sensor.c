#include "instruments/virtual/sensor.h"

#include "instruments/devices/grbl/emulator.h"
#include "instruments/virtual/spot.h"

#include <gsl/gsl_randist.h>

/* Standard deviations, at a unit's `noise` of 1. */
#define READING_NOISE 2e-4 /* of the reading */
#define CHANNEL_NOISE 5e-5 /* of each of X, Y and Z, or each wavelength */
#define DARK_NOISE_CD_M2 2e-5
#define SAMPLE_NOISE 5e-4 /* of white, in each sample of a waveform */

#define STEPS_IN_A_READING 256

PpSensor *
pp_sensor_new (const PpVirtualPanel *panel, PpPoint at, guint32 seed)
{
  PpSensor *self = g_new (PpSensor, 1);

  *self = (PpSensor){ .panel = panel, .at = at, .gain = 1, .random = gsl_rng_alloc (gsl_rng_taus2) };
  gsl_rng_set (self->random, seed);
  return self;
}

void
pp_sensor_free (PpSensor *self)
{
  gsl_rng_free (self->random);
  g_free (self);
}

static PpSpot *
aim (const PpSensor *self, gint64 time_us)
{
  if (self->follows_marker || self->stage == NULL)
    return pp_spot_new (self->panel,
                        self->follows_marker ? pp_virtual_panel_get_marker (self->panel, NULL) : self->at, 0);

  PpGrblPlace place = pp_grbl_emulator_get_place (self->stage, time_us);

  return pp_spot_new (
    self->panel, pp_corners_find_point (&self->corners, (PpStagePosition){ place.mm[0], place.mm[1], 0 }),
    self->swings ? place.mm[2] - PP_SENSOR_NORMAL_Z : 0);
}

static double
sensitivity (const PpSensor *self)
{
  return self->covered ? 0 : self->gain;
}

static double
noise (PpSensor *self, double deviation)
{
  return deviation * pp_virtual_panel_get_unit (self->panel)->noise
         * gsl_ran_gaussian_ziggurat (self->random, 1);
}

static PpXyz
mix (const PpOptics *optics, const double weights[PP_SOURCE_COUNT])
{
  PpXyz sum = { 0, 0, 0 };

  for (int source = 0; source < PP_SOURCE_COUNT; source++)
    sum = pp_xyz_add (sum, pp_xyz_scale (optics->colors[source], weights[source]));
  return sum;
}

static double
mix_luminance (const PpOptics *optics, const double weights[PP_SOURCE_COUNT])
{
  double sum = 0;

  for (int source = 0; source < PP_SOURCE_COUNT; source++)
    sum += optics->colors[source].Y * weights[source];
  return sum;
}

/* A colorimeter integrates over whole periods of the display, so ripple and flicker average out. */
static void
integrate (PpSensor *self, gint64 start_us, gint64 end_us, double means[PP_SOURCE_COUNT])
{
  g_autoptr (PpSpot) spot = aim (self, start_us);
  double step_us = (double) (end_us - start_us) / STEPS_IN_A_READING;
  double share = sensitivity (self) * (1 + noise (self, READING_NOISE)) / STEPS_IN_A_READING;

  for (int source = 0; source < PP_SOURCE_COUNT; source++)
    means[source] = 0;
  for (int step = 0; step < STEPS_IN_A_READING; step++)
    {
      double weights[PP_SOURCE_COUNT];

      pp_spot_weigh (spot, (double) start_us + (step + 0.5) * step_us, weights);
      for (int source = 0; source < PP_SOURCE_COUNT; source++)
        means[source] += share * weights[source];
    }
}

double
pp_sensor_glance_cd_m2 (PpSensor *self, gint64 time_us)
{
  g_autoptr (PpSpot) spot = aim (self, time_us);
  double weights[PP_SOURCE_COUNT];

  pp_spot_weigh (spot, (double) time_us, weights);
  return sensitivity (self) * mix_luminance (pp_virtual_panel_get_optics (self->panel), weights);
}

static double
read_channel (PpSensor *self, double light, double neighbor)
{
  double seen = light + self->filter_error * (neighbor - light);

  seen *= 1 + noise (self, CHANNEL_NOISE);
  return seen + noise (self, DARK_NOISE_CD_M2);
}

PpXyz
pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us)
{
  double weights[PP_SOURCE_COUNT];
  PpXyz seen;

  integrate (self, start_us, end_us, weights);

  PpXyz light = mix (pp_virtual_panel_get_optics (self->panel), weights);

  seen.X = read_channel (self, light.X, light.Y);
  seen.Y = read_channel (self, light.Y, light.Z);
  seen.Z = read_channel (self, light.Z, light.X);
  return seen;
}

void
pp_sensor_read_spectrum (PpSensor *self, gint64 start_us, gint64 end_us, PpSpectrum *spectrum)
{
  const PpOptics *optics = pp_virtual_panel_get_optics (self->panel);
  double weights[PP_SOURCE_COUNT];
  double peak = 0;

  integrate (self, start_us, end_us, weights);
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    {
      spectrum->values[i] = 0;
      for (int source = 0; source < PP_SOURCE_COUNT; source++)
        spectrum->values[i] += weights[source] * optics->spectra[source].values[i];
      peak = MAX (peak, spectrum->values[i]);
    }
  /* The exposure is set by the peak, so the dark ends of the spectrum are mostly noise. */
  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    spectrum->values[i] += noise (self, CHANNEL_NOISE * peak);
}

void
pp_sensor_record (PpSensor *self, gint64 start_us, double sample_rate_hz, float *samples, gsize n_samples)
{
  g_autoptr (PpSpot) spot = aim (self, start_us);
  const PpOptics *optics = pp_virtual_panel_get_optics (self->panel);
  double deviation = SAMPLE_NOISE * pp_virtual_panel_get_unit (self->panel)->white_cd_m2;

  for (gsize i = 0; i < n_samples; i++)
    {
      double time_us = (double) start_us + 1e6 * (double) i / sample_rate_hz;
      double weights[PP_SOURCE_COUNT];

      pp_spot_weigh (spot, time_us, weights);
      samples[i] =
        (float) (sensitivity (self) * mix_luminance (optics, weights) * pp_spot_modulation (spot, time_us)
                 + noise (self, deviation));
    }
}
