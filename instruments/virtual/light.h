/* All that an emulator may know of the virtual panel: a generator sends it frames, and a meter looks at it.
 * Times are those of the bench's clock. Light is computed from the frames sent so far, so a meter looks only
 * once the span that it asks about has passed. */
#pragma once

#include "core/color/color.h"
#include "core/color/spectrum.h"
#include "core/model/geometry.h"

#define PP_FRAME_MAX_WINDOWS 16

typedef struct PpVirtualPanel PpVirtualPanel;

/* Red, green and blue, each from 0 to 1. */
typedef struct
{
  double channel[3];
} PpDrive;

/* The generator's output, in pixels of the signal. */
typedef struct
{
  PpDrive raster;
  PpDrive window_color;
  PpPixelRect windows[PP_FRAME_MAX_WINDOWS];
  guint n_windows;
  gboolean stripes; /* every other row is black */
  gboolean muted;   /* no signal at all */
} PpFrame;

/* The eye of one meter. */
typedef struct PpSensor PpSensor;

/* The picture changes at the first frame boundary that is at least one frame after `time_us`. */
void pp_virtual_panel_show (PpVirtualPanel *self, const PpFrame *frame, gint64 time_us);

/* Without noise; for choosing an exposure. */
double pp_sensor_glance_cd_m2 (PpSensor *self, gint64 time_us);

/* Each is the mean over a span, with noise. */
PpXyz pp_sensor_read_xyz (PpSensor *self, gint64 start_us, gint64 end_us);
void pp_sensor_read_spectrum (PpSensor *self, gint64 start_us, gint64 end_us, PpSpectrum *spectrum);

/* Luminance in cd/m2, with noise. */
void pp_sensor_record (PpSensor *self, gint64 start_us, double sample_rate_hz, float *samples,
                       gsize n_samples);
