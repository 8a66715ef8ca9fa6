/* Shows one pattern and reads probes side by side until each has seen it arrive and settle. */
#pragma once

#include "core/sequencer/run/run.h"

/* A probe while it stays at one point. */
typedef struct
{
  PpProbe *probe;
  PpPoint point;
  gboolean has_last;
  PpRgb last_color; /* what it read last */
  PpXyz last_xyz;
  double white_cd_m2;

  /* The outcome of the last pp_watch_read. */
  PpMeterReading result; /* as the meter gave it, uncorrected */
  char *problem;         /* or NULL */
} PpWatch;

PpWatch *pp_watch_new (PpProbe *probe, PpPoint point);
void pp_watch_free (PpWatch *self);

/* White that never comes is no problem here: it is read as the dark that it is. */
gboolean pp_watch_read (PpRun *run, const GPtrArray *watches, const PpPattern *pattern);
