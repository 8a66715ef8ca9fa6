#include "reports/drawing/document.h"

#include "core/base/error.h"
#include "reports/drawing/label.h"
#include "reports/output.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

/* A failure is not passed to Cairo, which would lose its cause. The output keeps it for the commit. */
static cairo_status_t
write_bytes (void *output, const unsigned char *bytes, unsigned int size)
{
  pp_output_write (output, bytes, size, NULL);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
create_surface (const PpDocument *self, PpOutput *output)
{
  if (self->format == PP_DOCUMENT_PNG)
    return cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) self->width, (int) self->height);
  if (self->format == PP_DOCUMENT_SVG)
    return cairo_svg_surface_create_for_stream (write_bytes, output, self->width, self->height);

  g_autofree char *title = self->title != NULL ? pp_label_make_printable (self->title) : NULL;
  cairo_surface_t *surface =
    cairo_pdf_surface_create_for_stream (write_bytes, output, self->width, self->height);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Panelproof " PP_VERSION);
  if (title != NULL)
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, title);
  return surface;
}

static cairo_status_t
render (const PpDocument *self, PpOutput *output)
{
  cairo_surface_t *surface = create_surface (self, output);
  cairo_t *cr = cairo_create (surface);

  self->draw (cr, self->width, self->height, self->data);

  cairo_status_t status = cairo_status (cr);

  cairo_destroy (cr);
  if (status == CAIRO_STATUS_SUCCESS && self->format == PP_DOCUMENT_PNG)
    status = cairo_surface_write_to_png_stream (surface, write_bytes, output);
  cairo_surface_finish (surface);
  if (status == CAIRO_STATUS_SUCCESS)
    status = cairo_surface_status (surface);
  cairo_surface_destroy (surface);
  return status;
}

gboolean
pp_document_save (const PpDocument *self, const char *path, GError **error)
{
  g_autoptr (PpOutput) output = pp_output_open (path, error);

  if (output == NULL)
    return FALSE;

  cairo_status_t status = render (self, output);

  if (status != CAIRO_STATUS_SUCCESS)
    return pp_fail (error, PP_ERROR_OUTPUT, "Could not draw '%s': %s.", path,
                    cairo_status_to_string (status));
  return pp_output_commit (output, error);
}
