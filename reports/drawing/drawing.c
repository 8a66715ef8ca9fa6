#include "reports/drawing/drawing.h"

#include "core/base/error.h"
#include "reports/files/output.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

struct PpDrawing
{
  PpOutput *output;
  PpDrawingFormat format;
  cairo_surface_t *surface;
  cairo_t *cr;
};

/* A failure is not passed to Cairo, which would lose its cause. The output keeps it for the commit. */
static cairo_status_t
write_bytes (void *document, const unsigned char *bytes, unsigned int size)
{
  PpOutput *output = ((PpDrawing *) document)->output;

  if (output != NULL)
    pp_output_write (output, bytes, size, NULL);
  return CAIRO_STATUS_SUCCESS;
}

static cairo_surface_t *
create_surface (PpDrawing *self, PpSize size, const char *title)
{
  if (self->format == PP_DRAWING_PNG)
    return cairo_image_surface_create (CAIRO_FORMAT_RGB24, (int) size.width, (int) size.height);
  if (self->format == PP_DRAWING_SVG)
    return cairo_svg_surface_create_for_stream (write_bytes, self, size.width, size.height);

  g_autofree char *printable = title != NULL ? pp_label_make_printable (title) : NULL;
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream (write_bytes, self, size.width, size.height);

  cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_CREATOR, "Panelproof " PP_VERSION);
  if (printable != NULL)
    cairo_pdf_surface_set_metadata (surface, CAIRO_PDF_METADATA_TITLE, printable);
  return surface;
}

PpDrawing *
pp_drawing_open (const char *path, PpDrawingFormat format, PpSize size, const char *title, GError **error)
{
  PpOutput *output = pp_output_open (path, error);

  if (output == NULL)
    return NULL;

  PpDrawing *self = g_memdup2 (&(PpDrawing){ output, format }, sizeof *self);

  self->surface = create_surface (self, size, title);
  self->cr = cairo_create (self->surface);
  return self;
}

void
pp_drawing_free (PpDrawing *self)
{
  /* First, or Cairo would end an abandoned document on a pipe so that it looked whole. */
  g_clear_pointer (&self->output, pp_output_free);
  cairo_destroy (self->cr);
  cairo_surface_destroy (self->surface);
  g_free (self);
}

cairo_t *
pp_drawing_get_context (const PpDrawing *self)
{
  return self->cr;
}

static gboolean
check_status (cairo_status_t status, GError **error)
{
  return status == CAIRO_STATUS_SUCCESS
         || pp_fail (error, PP_ERROR_OUTPUT, "The page could not be drawn: %s.",
                     cairo_status_to_string (status));
}

gboolean
pp_drawing_end_page (PpDrawing *self, GError **error)
{
  cairo_show_page (self->cr);
  return check_status (cairo_status (self->cr), error) && pp_output_write (self->output, NULL, 0, error);
}

gboolean
pp_drawing_finish (PpDrawing *self, GError **error)
{
  if (!check_status (cairo_status (self->cr), error)
      || (self->format == PP_DRAWING_PNG
          && !check_status (cairo_surface_write_to_png_stream (self->surface, write_bytes, self), error)))
    return FALSE;
  cairo_surface_finish (self->surface);
  return check_status (cairo_surface_status (self->surface), error) && pp_output_commit (self->output, error);
}
