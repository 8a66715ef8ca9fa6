/* Stands in for the virtual panel at link time, so that a test sets the light and sees the frames. */
#pragma once

#include "instruments/virtual/light.h"

#define FAKE_MAX_FRAMES 64

struct PpVirtualPanel
{
  PpFrame frames[FAKE_MAX_FRAMES]; /* a ring */
  guint n_frames;
};

/* Sample i of a recording is color.Y + i, or color.Y if it is steady. */
struct PpSensor
{
  PpXyz color;
  gboolean is_steady;
};

/* Illuminant C at that luminance. */
PpSpectrum fake_spectrum (double cd_m2);

const PpFrame *fake_last_frame (const PpVirtualPanel *panel);
