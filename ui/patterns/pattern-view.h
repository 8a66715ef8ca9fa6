/* Draws a generator's picture, pixel for pixel. */
#pragma once

#include "core/model/geometry.h"
#include "ui/toolkit.h"

#define PP_PATTERN_VIEW_BITS 8

#define PP_TYPE_PATTERN_VIEW (pp_pattern_view_get_type ())
G_DECLARE_FINAL_TYPE (PpPatternView, pp_pattern_view, PP, PATTERN_VIEW, GtkWidget)

/* Also takes any caption away. */
void pp_pattern_view_set_picture (PpPatternView *self, const PpPicture *picture);
void pp_pattern_view_set_caption (PpPatternView *self, const char *text);

/* Whether the picture has been drawn, at the size of its signal. */
gboolean pp_pattern_view_is_drawn (PpPatternView *self);
