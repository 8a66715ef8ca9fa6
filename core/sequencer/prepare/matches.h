/* Stored corrections that were made by matching one probe to another. */
#pragma once

#include "core/store/calibration.h"

/* The `source` of such a correction. */
char *pp_matching_describe_source (const char *reference, const char *identity);

/* Stores new or removed PpProbeCorrections, all or none. Probes that were matched to one of those get the
 * same change, so that they still agree with it; their corrections are added to `changes`. */
gboolean pp_matching_store (PpStore *store, const PpScope *scope, GPtrArray *changes, GError **error);

/* Whether any of the PpProbeCorrections was made by matching to that probe. */
gboolean pp_matching_is_reference (const GPtrArray *corrections, const char *probe);
