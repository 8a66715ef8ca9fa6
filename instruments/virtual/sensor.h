/* Where a virtual meter looks, and what is wrong with its eye. */
#pragma once

#include "instruments/virtual/panel.h"

#include <gsl/gsl_rng.h>

struct PpSensor
{
  const PpVirtualPanel *panel;
  PpPoint at;
  gboolean follows_marker; /* moved by an operator, so `at` does not count */
  gboolean covered;
  double gain;         /* 1 is true */
  double filter_error; /* 0 is true; the share of each of X, Y and Z that is taken for its neighbor */
  gsl_rng *random;
};

/* The same seed gives the same noise. */
PpSensor *pp_sensor_new (const PpVirtualPanel *panel, PpPoint at, guint32 seed);
void pp_sensor_free (PpSensor *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSensor, pp_sensor_free)
