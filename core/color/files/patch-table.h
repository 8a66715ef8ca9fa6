/* Tables of readings, as people type them or export them from a meter's software. For patch-file.c. */
#pragma once

#include "core/color/patch.h"

gboolean pp_patch_table_read (const char *name, const char *text, PpPatchSet *set, GError **error);
