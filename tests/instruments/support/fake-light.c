#include "tests/instruments/support/fake-light.h"

void
__wrap_pp_virtual_panel_show (PpVirtualPanel *self, const PpFrame *frame, gint64 time_us)
{
  self->frames[self->n_frames++ % FAKE_MAX_FRAMES] = *frame;
}

const PpFrame *
fake_last_frame (const PpVirtualPanel *panel)
{
  return &panel->frames[(panel->n_frames - 1) % FAKE_MAX_FRAMES];
}

double
__wrap_pp_sensor_glance_cd_m2 (PpSensor *self, gint64 time_us)
{
  return self->color.Y;
}

PpXyz
__wrap_pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us)
{
  return self->color;
}

PpSpectrum
fake_spectrum (double cd_m2)
{
  PpSpectrum spectrum = pp_spectrum_illuminant_c ();
  double factor = cd_m2 / pp_spectrum_to_xyz (&spectrum).Y;

  for (int i = 0; i < PP_SPECTRUM_BANDS; i++)
    spectrum.values[i] *= factor;
  return spectrum;
}

void
__wrap_pp_sensor_read_spectrum (PpSensor *self, gint64 start_us, gint64 end_us, PpSpectrum *spectrum)
{
  *spectrum = fake_spectrum (self->color.Y);
}

void
__wrap_pp_sensor_record (PpSensor *self, gint64 start_us, double sample_rate_hz, float *samples,
                         gsize n_samples)
{
  for (gsize i = 0; i < n_samples; i++)
    samples[i] = (float) (self->color.Y + (self->is_steady ? 0 : (double) i));
}
