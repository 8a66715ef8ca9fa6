/* A drawing as a file that is written whole or not at all. */
#pragma once

#include "reports/drawing/label.h"

typedef enum
{
  PP_DRAWING_PNG,
  PP_DRAWING_SVG,
  PP_DRAWING_PDF,
} PpDrawingFormat;

typedef struct PpDrawing PpDrawing;

/* `path` is as for pp_output_open. The size is in pixels for PNG, and otherwise in points. `title` is a
 * PDF's, and may be NULL. */
PpDrawing *pp_drawing_open (const char *path, PpDrawingFormat format, PpSize size, const char *title,
                            GError **error);
void pp_drawing_free (PpDrawing *self);

cairo_t *pp_drawing_get_context (const PpDrawing *self);

/* Only a PDF has more than one page. */
gboolean pp_drawing_end_page (PpDrawing *self, GError **error);

/* Nothing is replaced until this succeeds. */
gboolean pp_drawing_finish (PpDrawing *self, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpDrawing, pp_drawing_free)
