/* Where a virtual meter looks, and what is wrong with its eye. */
#pragma once

#include "instruments/emulation/emulator.h"
#include "instruments/virtual/panel.h"

#include <gsl/gsl_rng.h>

/* The Z of a stage, in degrees, at which its probe looks straight at the panel. */
#define PP_SENSOR_NORMAL_Z (-100)

struct PpSensor
{
  const PpVirtualPanel *panel;
  PpPoint at;
  gboolean follows_marker; /* moved by an operator, so `at` does not count */
  const PpEmulator *stage; /* a GRBL that carries it, so `at` does not count; or NULL */
  PpCorners corners;       /* under that stage */
  gboolean swings;         /* with its Z */
  gboolean covered;
  double gain;         /* 1 is true */
  double filter_error; /* 0 is true; the share of each of X, Y and Z that is taken for its neighbor */
  gsl_rng *random;
};

/* The same seed gives the same noise. */
PpSensor *pp_sensor_new (const PpVirtualPanel *panel, PpPoint at, guint32 seed);
void pp_sensor_free (PpSensor *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSensor, pp_sensor_free)
