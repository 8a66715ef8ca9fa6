/* The virtual panel as a spot on it sees it. */
#pragma once

#include "instruments/virtual/panel.h"

typedef struct
{
  double time_us;
  PpFrame frame;
} PpFrameChange;

struct PpVirtualPanel
{
  PpGeometry geometry;
  gboolean open_cell;
  PpUnit unit;
  PpOptics optics;
  double darkest_falloff; /* at the model's points */
  double mean_slowness;   /* over the model's gray levels */
  GArray *changes;        /* PpFrameChange */
  PpPoint marker;
  guint marker_count;
  gboolean marker_is_upright;
  double least_contrast; /* at the viewing angle */
  PpVirtualPower *power;
};

/* How uneven the light is at a point, in no unit. It is zero at the center. */
double pp_virtual_panel_falloff (PpPoint point);
