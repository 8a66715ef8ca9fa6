/* Chooses any pattern that a generator can be asked for, and shows it in small.
 *
 * Signals:
 *   changed () */
#pragma once

#include "core/model/geometry.h"
#include "ui/toolkit.h"

#define PP_TYPE_PATTERN_PICKER (pp_pattern_picker_get_type ())
G_DECLARE_FINAL_TYPE (PpPatternPicker, pp_pattern_picker, PP, PATTERN_PICKER, GtkBox)

PpPatternPicker *pp_pattern_picker_new (void);

/* At another bit depth, it starts again from white. */
void pp_pattern_picker_set_geometry (PpPatternPicker *self, const PpGeometry *geometry);
void pp_pattern_picker_choose_gray (PpPatternPicker *self);
PpPattern pp_pattern_picker_get (PpPatternPicker *self);
