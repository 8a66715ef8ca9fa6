#include "reports/page/stationery.h"

#include "core/base/error.h"

#include <gdk-pixbuf/gdk-pixbuf.h>

/* Over 400 to the inch at the size that a logo is printed. */
#define LOGO_WIDTH_PIXELS 900
#define LOGO_HEIGHT_PIXELS 240

#define MAX_LOGO_PIXELS 50e6

/* On white, since some printers draw transparency badly. */
static cairo_surface_t *
flatten (const GdkPixbuf *picture)
{
  int width = gdk_pixbuf_get_width (picture);
  int height = gdk_pixbuf_get_height (picture);
  g_autoptr (GdkPixbuf) flat = gdk_pixbuf_composite_color_simple (picture, width, height, GDK_INTERP_NEAREST,
                                                                  255, 8, 0xffffff, 0xffffff);
  cairo_surface_t *surface = cairo_image_surface_create (CAIRO_FORMAT_RGB24, width, height);

  for (gssize y = 0; y < height; y++)
    {
      const guint8 *from = gdk_pixbuf_read_pixels (flat) + y * gdk_pixbuf_get_rowstride (flat);
      guint32 *to =
        (guint32 *) (cairo_image_surface_get_data (surface) + y * cairo_image_surface_get_stride (surface));

      for (int x = 0; x < width; x++, from += gdk_pixbuf_get_n_channels (flat))
        to[x] = (guint32) from[0] << 16 | (guint32) from[1] << 8 | from[2];
    }
  cairo_surface_mark_dirty (surface);
  return surface;
}

static cairo_surface_t *
load_logo (const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;
  g_autoptr (GdkPixbuf) picture = NULL;
  g_autofree char *name = g_filename_display_name (path);
  int width = 0;
  int height = 0;

  if (!g_file_test (path, G_FILE_TEST_IS_REGULAR))
    pp_fail (&cause, PP_ERROR_INPUT, "there is no such file");
  else if (gdk_pixbuf_get_file_info (path, &width, &height) != NULL
           && (double) width * height > MAX_LOGO_PIXELS)
    pp_fail (&cause, PP_ERROR_INPUT, "it has over 50 million pixels");
  else
    picture = gdk_pixbuf_new_from_file_at_size (path, LOGO_WIDTH_PIXELS, LOGO_HEIGHT_PIXELS, &cause);
  if (picture == NULL)
    {
      pp_fail (error, PP_ERROR_INPUT, "The logo '%s' cannot be used: %s. Choose a PNG, JPEG or SVG picture.",
               name, cause != NULL ? cause->message : "it is damaged");
      return NULL;
    }

  g_autoptr (GdkPixbuf) upright = gdk_pixbuf_apply_embedded_orientation (picture);

  return flatten (upright);
}

PpStationery *
pp_stationery_new (const PpSettings *settings, GError **error)
{
  g_autoptr (PpSettings) saved = settings == NULL ? pp_settings_load (NULL, error) : NULL;
  const PpSettings *used = settings != NULL ? settings : saved;

  if (used == NULL)
    return NULL;

  g_autoptr (PpStationery) self = g_new0 (PpStationery, 1);

  self->company = g_strdup (used->company);
  self->paper = used->paper;
  self->paper_pt = used->paper == PP_SETTINGS_PAPER_LETTER
                     ? (PpSize){ 612, 792 }
                     : (PpSize){ 210 * PP_POINTS_PER_MM, 297 * PP_POINTS_PER_MM };
  self->label_pt = (PpSize){ 60 * PP_POINTS_PER_MM, 30 * PP_POINTS_PER_MM };
  self->logo = used->logo_file != NULL ? load_logo (used->logo_file, error) : NULL;
  return used->logo_file == NULL || self->logo != NULL ? g_steal_pointer (&self) : NULL;
}

void
pp_stationery_free (PpStationery *self)
{
  g_free (self->company);
  g_clear_pointer (&self->logo, cairo_surface_destroy);
  g_free (self);
}
