/* What a station keeps between units: backlight references, probe corrections and the outcomes of other
 * guided steps. The newest of each counts.
 */
#pragma once

#include "core/color/correction.h"
#include "core/store/store.h"

/* Each holds for one model on one station; a simulated one never for a real bench. */
typedef struct
{
  const char *station;
  const char *model;
  gboolean simulated;
} PpScope;

typedef struct
{
  GDateTime *measured;
  GDateTime *expires;
  char *probes; /* which probes read it, and with which corrections */
  PpMeasurements *measurements;
} PpBacklightReference;

typedef struct
{
  char *probe;
  char *identity; /* of the instrument that it was made for; "" if that is not known */
  GDateTime *made;
  char *source;
  gboolean removed;
  PpCorrection matrix;
} PpProbeCorrection;

typedef struct
{
  char *name;
  double value;
} PpStepFigure;

/* The outcome of a guided step: a zero calibration, a stage's corners, a golden unit or a check against it.
 */
typedef struct
{
  char *step;
  char *subject; /* the instrument or the unit */
  GDateTime *made;
  GPtrArray *figures; /* PpStepFigure */
} PpStepResult;

/* Made now, with no figures. */
PpStepResult *pp_step_result_new (const char *step, const char *subject);
void pp_step_result_free (PpStepResult *self);
void pp_step_result_add (PpStepResult *self, const char *name, double value);

/* NAN if it has no such figure. */
double pp_step_result_get (const PpStepResult *self, const char *name);

/* Negative for one that is dated in the future. */
double pp_step_result_age_hours (const PpStepResult *self);

gboolean pp_store_add_step_result (PpStore *self, const PpScope *scope, const PpStepResult *result,
                                   GError **error);

/* Sets `result` to NULL if there is none. */
gboolean pp_store_find_step_result (PpStore *self, const PpScope *scope, const char *step,
                                    PpStepResult **result, GError **error);

PpBacklightReference *pp_backlight_reference_new (void);
void pp_backlight_reference_free (PpBacklightReference *self);

/* Made now. */
PpProbeCorrection *pp_probe_correction_new (const char *probe, const char *identity, const char *source,
                                            PpCorrection matrix);

/* What is stored to take `old` out of force. */
PpProbeCorrection *pp_probe_correction_new_removal (const PpProbeCorrection *old);
void pp_probe_correction_free (PpProbeCorrection *self);

gboolean pp_store_add_backlight (PpStore *self, const PpScope *scope, const PpBacklightReference *reference,
                                 GError **error);

/* Sets `reference` to NULL if there is none. */
gboolean pp_store_find_backlight (PpStore *self, const PpScope *scope, PpBacklightReference **reference,
                                  GError **error);

/* All of these PpProbeCorrections or none. */
gboolean pp_store_add_corrections (PpStore *self, const PpScope *scope, const GPtrArray *corrections,
                                   GError **error);

/* Those in force, by probe name. */
GPtrArray *pp_store_list_corrections (PpStore *self, const PpScope *scope, GError **error);

/* NULL if the list has none for that probe. */
const PpProbeCorrection *pp_probe_correction_find (const GPtrArray *corrections, const char *probe);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpBacklightReference, pp_backlight_reference_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpProbeCorrection, pp_probe_correction_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpStepResult, pp_step_result_free)
