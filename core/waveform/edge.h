/* One transition of the light between two settled levels. */
#pragma once

#include "core/waveform/waveform.h"

/* Percentages of the step, with 0 < low < high < 100. */
typedef struct
{
  double low_percent;
  double high_percent;
} PpThresholds;

#define PP_THRESHOLDS_10_90 ((PpThresholds){ 10, 90 })

typedef enum
{
  PP_EDGE_GOOD,
  /* These two have a time, but not one to judge a unit on. */
  PP_EDGE_FEW_SAMPLES,
  PP_EDGE_INTERRUPTING, /* only from pp_response_analyze */
  /* These have none. */
  PP_EDGE_NO_STEP,
  PP_EDGE_WEAK,
  PP_EDGE_CLIPPED,
  PP_EDGE_UNSETTLED_BEFORE,
  PP_EDGE_UNSETTLED, /* a longer capture may cure it */
  PP_EDGE_RIPPLE,
  PP_EDGE_IMPULSE_TRAIN,
  PP_EDGE_SEVERAL_STEPS,
  PP_EDGE_NOT_FINITE,
} PpEdgeQuality;

typedef enum
{
  PP_RIPPLE_NONE,
  PP_RIPPLE_DIVIDED,  /* the light was divided by the ripple's own waveform */
  PP_RIPPLE_KEPT,     /* the panel's own shallow dip in every frame, which is part of its response */
  PP_RIPPLE_AVERAGED, /* so fast that whole periods could be averaged without stretching the edge */
} PpRippleTreatment;

/* Times are on the waveform's own axis, and levels in its unit. What is unknown is NAN. */
typedef struct
{
  PpEdgeQuality quality;
  gboolean rising;
  double start_s; /* the threshold crossings; on a refused edge, roughly where it is */
  double end_s;
  double time_ms;
  double overshoot_percent;
  double level_before;
  double level_after;
  gboolean level_after_given; /* by the caller, since the light was not followed that far */
  double ripple_hz;           /* 0: none */
  PpRippleTreatment ripple_treatment;
  double span_start_s; /* the edge with the level on each side: what a plot should show */
  double span_end_s;
} PpEdge;

gboolean pp_edge_thresholds_are_valid (PpThresholds thresholds);

/* PP_EDGE_GOOD, or why no edge of this waveform can be timed. */
PpEdgeQuality pp_edge_check_waveform (const PpWaveform *waveform);

/* The part of the edge's waveform that it was timed from. It borrows the samples. */
PpWaveform pp_edge_span (const PpEdge *edge, const PpWaveform *waveform);

/* The times between which a plot shows the edge well: itself, its overshoot and some of each level. */
void pp_edge_close_up (const PpEdge *edge, double *from_s, double *to_s);

/* An edge of which nothing is known but the reason. */
PpEdge pp_edge_refused (PpEdgeQuality quality);

/* Refuses an edge that was timed. It keeps its place and levels. */
PpEdge pp_edge_without_time (PpEdge edge, PpEdgeQuality quality);

/* A short word for JSON. */
const char *pp_edge_quality_name (PpEdgeQuality quality);

/* Sentences with the cause and the remedy. */
const char *pp_edge_quality_reason (PpEdgeQuality quality);

/* A short word for JSON. */
const char *pp_edge_ripple_treatment_name (PpRippleTreatment treatment);
