/* A generator and a waveform meter with no wire, around a panel of any shape of edge. It shares no code with
 * the virtual panel. */
#pragma once

#include "core/sequencer/sequencer.h"

typedef struct
{
  /* The share of a step that is done after so many milliseconds. */
  double (*shape) (double elapsed_ms);
  double jitter_ms;   /* pictures are not locked to frames, and come up to this much late */
  double showing_ms;  /* how long the generator takes over a picture */
  guint lost_picture; /* counted from 1; it is acknowledged and never shown */
  guint lag_from;     /* from this picture on, each is shown only when the second after it is sent */
  gboolean in_volts;  /* as from a scope, which records each transition apart */
  double sample_rate_hz;
  gsize max_samples;
  double limit_ms; /* for the average, in place of the model's; or 0 */
} Toy;

/* Tests the S485AJ1-A01's gray-to-gray. */
PpRecord *toy_test (const Toy *toy);

/* The 10 to 90 % time of its shape. */
double toy_true_ms (const Toy *toy);

/* What its meter reads on a settled gray. */
double toy_level (int code);
