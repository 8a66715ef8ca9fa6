/* ArgyllCMS's .ti3 files of a display's readings. For patch-file.c. */
#pragma once

#include "core/color/patch.h"

gboolean pp_ti3_read (const char *name, const char *text, PpPatchSet *set, GError **error);
