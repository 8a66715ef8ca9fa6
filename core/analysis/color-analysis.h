/* The figures in a file of color readings, by the methods that the station uses on its own readings. */
#pragma once

#include "core/color/patch.h"
#include "core/model/model.h"
#include "core/record/record.h"

typedef struct
{
  /* PpItem. The model's come first, NOT_MEASURED where the file lacks their readings. Then, with no limits,
   * whatever else the file gives, such as `duv`, `gamma` and `black_luminance`. */
  GPtrArray *items;
  PpMeasurements *measurements; /* the readings that the items used, for plots */

  /* With a model only. */
  gboolean has_verdict;
  PpVerdict verdict; /* on the items that the file supports; ERROR if none of them has a limit */
  gboolean partial;  /* the file lacks the readings for an item with a limit */
  char *reason;      /* for ERROR, else NULL */
} PpColorAnalysis;

/* `model` may be NULL. Fails with PP_ERROR_INPUT if the readings give no figure at all, or their numbered
 * points cannot be the model's. */
PpColorAnalysis *pp_color_analysis_new (const PpPatchSet *readings, const PpModel *model, GError **error);

/* The same from a .ti3 file or a table. Errors name the file. */
PpColorAnalysis *pp_color_analysis_load (const char *path, const PpModel *model, GError **error);
void pp_color_analysis_free (PpColorAnalysis *self);

/* NULL if there is no such item. */
const PpItem *pp_color_analysis_find_item (const PpColorAnalysis *self, const char *id);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpColorAnalysis, pp_color_analysis_free)
