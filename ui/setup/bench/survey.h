/* The bar above a section that works on the station. It chooses the model on the bench, without changing the
 * Test page's, and finds out what the station has. No instrument is opened for that.
 *
 * Signals:
 *   changed ()    the facts, the model, or whether the station is free */
#pragma once

#include "ui/setup/engineer.h"

typedef struct
{
  GStrv probes;
  char *center_probe; /* or NULL */
  gboolean has_waveform, has_stage, has_corners;
  GPtrArray *corrections;          /* PpProbeCorrection */
  PpBacklightReference *backlight; /* or NULL */
} PpStationFacts;

#define PP_TYPE_SURVEY (pp_survey_get_type ())
G_DECLARE_FINAL_TYPE (PpSurvey, pp_survey, PP, SURVEY, GtkBox)

PpSurvey *pp_survey_new (PpWorkplace *workplace);
PpModel *pp_survey_get_model (PpSurvey *self);

/* NULL until they are known. */
const PpStationFacts *pp_survey_get_facts (PpSurvey *self);
void pp_survey_refresh (PpSurvey *self);

/* Whether a job can start. */
gboolean pp_survey_is_ready (PpSurvey *self);

/* The job is stopped when the section is left. One that cannot start finishes at once, with the reason. */
void pp_survey_start (PpSurvey *self, PpJob *job);
