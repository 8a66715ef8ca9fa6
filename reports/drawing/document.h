/* A drawing as a file that is written whole or not at all. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef enum
{
  PP_DOCUMENT_PNG,
  PP_DOCUMENT_SVG,
  PP_DOCUMENT_PDF,
} PpDocumentFormat;

typedef struct
{
  PpDocumentFormat format;
  double width, height; /* pixels for PNG, and otherwise points */
  const char *title;    /* of a PDF; may be NULL */
  void (*draw) (cairo_t *cr, double width, double height, gconstpointer data);
  gconstpointer data;
} PpDocument;

/* `path` is as for pp_output_open. */
gboolean pp_document_save (const PpDocument *self, const char *path, GError **error);
