/* What a file of measurements gives: the same figures as `panelproof-cli analyze`. */
#pragma once

#include "core/analysis/color-analysis.h"
#include "core/waveform/file/waveform-file.h"
#include "core/waveform/flicker.h"
#include "core/waveform/response.h"
#include "reports/plots/plot.h"
#include "ui/results/errand.h"

typedef enum
{
  PP_FILE_RECORDING,
  PP_FILE_COLORS,
  PP_FILE_UNKNOWN,
} PpFileKind;

/* Shared, and constant once it is loaded. */
typedef struct
{
  GDestroyNotify clear;
  char *path, *name;
  PpFileKind kind; /* an unknown one is found out */

  PpWaveformFileOptions options;
  PpTrace trace; /* its `thresholds` are given */
  PpWaveform *waveform;
  PpResponse *response;
  PpFlicker flicker;
  GError *no_flicker;

  PpModel *model; /* may be NULL */
  PpColorAnalysis *colors;
  PpRecord *record; /* has taken the items and measurements of `colors` */
} PpFileStudy;

PpFileStudy *pp_file_study_new (const char *path, PpFileKind kind);

/* An errand's work. */
gboolean pp_file_study_load (PpErrandContext *context, gpointer study, GError **error);
