#include "reports/plots/canvas.h"

#include <math.h>

/* How many rows away from its point a label may go to find room. */
#define LABEL_ROWS 3

static gboolean
has_luminance (const PpReading *reading)
{
  return pp_reading_is_usable (reading) && isfinite (reading->xyz.Y);
}

/* One for each point. Where two instruments read it, the colorimeter's counts. */
static GPtrArray *
white_readings (const PpRecord *record)
{
  const GPtrArray *readings = record->measurements->readings;
  GPtrArray *whites = g_ptr_array_new ();

  for (guint i = 0; i < readings->len; i++)
    {
      PpReading *reading = readings->pdata[i];
      guint same = 0;

      if (reading->bare_backlight || !pp_pattern_is_white (&reading->pattern, record->bits))
        continue;
      while (same < whites->len
             && !pp_point_equal (((PpReading *) whites->pdata[same])->point, reading->point))
        same++;
      if (same == whites->len)
        g_ptr_array_add (whites, reading);
      else if (has_luminance (reading)
               && (reading->kind == PP_READING_COLOR || !has_luminance (whites->pdata[same])))
        whites->pdata[same] = reading;
    }
  return whites;
}

static char *
format_luminance (const PpReading *reading)
{
  double luminance = reading->xyz.Y;
  int decimals = luminance >= 10 ? 1 : 3;

  if (!has_luminance (reading))
    return g_strdup ("—");
  return g_strconcat (reading->below_range ? "≤ " : "", pp_number_fixed (luminance, decimals).text, NULL);
}

static PpRect
box_around (PpPoint center, PpSize size)
{
  return (PpRect){ center.x - size.width / 2, center.y - size.height / 2, center.x + size.width / 2,
                   center.y + size.height / 2 };
}

static gboolean
is_free (const GArray *taken, PpRect box)
{
  for (guint i = 0; i < taken->len; i++)
    {
      const PpRect *other = &g_array_index (taken, PpRect, i);

      if (box.left < other->right && box.right > other->left && box.top < other->bottom
          && box.bottom > other->top)
        return FALSE;
    }
  return TRUE;
}

/* The nearest free place around the point, away from the middle if there is a choice. */
static PpPoint
find_room (const PpCanvas *canvas, const GArray *taken, PpPoint point, PpSize size)
{
  PpPoint dot = pp_canvas_place_of (canvas, point);
  PpPoint outward = { point.x < 0.5 ? -1 : 1, point.y < 0.5 ? -1 : 1 };
  PpPoint gap = { 0.35 * canvas->em + size.width / 2, 0.35 * canvas->em + size.height / 2 };
  double x = CLAMP (dot.x, canvas->frame.left + size.width / 2, canvas->frame.right - size.width / 2);

  for (int step = 0; step < 4 * LABEL_ROWS; step++)
    {
      double away = outward.y * (gap.y + step * size.height / 4);
      const PpPoint places[] = { { x, dot.y + away },
                                 { dot.x + outward.x * gap.x, dot.y },
                                 { dot.x - outward.x * gap.x, dot.y },
                                 { x, dot.y - away } };

      for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
        {
          PpRect box = box_around (places[i], size);

          if (box.top >= 0 && box.bottom <= canvas->height
              && fabs (places[i].x - canvas->width / 2) <= (canvas->width - size.width) / 2
              && is_free (taken, box))
            return places[i];
        }
    }
  return (PpPoint){ x, dot.y + outward.y * gap.y };
}

static void
draw_readings (PpCanvas *canvas, const GPtrArray *whites)
{
  g_autoptr (GArray) taken = g_array_new (FALSE, FALSE, sizeof (PpRect));
  PpLabelStyle style = pp_canvas_label_style (canvas, canvas->palette->ink);
  PpRect frame = canvas->frame;
  const PpRect edges[] = { { frame.left, frame.top, frame.right, frame.top },
                           { frame.left, frame.bottom, frame.right, frame.bottom } };

  g_array_append_vals (taken, edges, G_N_ELEMENTS (edges));
  for (guint i = 0; i < whites->len; i++)
    {
      const PpReading *reading = whites->pdata[i];
      PpRect dot = box_around (pp_canvas_place_of (canvas, reading->point),
                               (PpSize){ 0.6 * canvas->em, 0.6 * canvas->em });

      pp_canvas_mark (canvas, reading->point, has_luminance (reading) ? PP_MARK_DOT : PP_MARK_RING,
                      canvas->palette->accent);
      g_array_append_val (taken, dot);
    }
  for (guint i = 0; i < whites->len; i++)
    {
      const PpReading *reading = whites->pdata[i];
      g_autofree char *text = format_luminance (reading);
      PpSize size = pp_label_measure (style, text);

      size.width += 0.5 * canvas->em;

      PpPoint place = find_room (canvas, taken, reading->point, size);
      PpRect box = box_around (place, size);

      pp_canvas_label (canvas, place, style, text);
      pp_canvas_spot (canvas, pp_spot_at (reading->point), _ ("%s cd/m² at %s across, %s down"), text,
                      pp_number_fixed (reading->point.x, 3).text, pp_number_fixed (reading->point.y, 3).text);
      g_array_append_val (taken, box);
    }
}

static void
draw_panel (PpCanvas *canvas, const PpRecord *record)
{
  double aspect = record->active_width_mm / record->active_height_mm;
  gboolean known = aspect > 0 && isfinite (aspect);
  double room = canvas->height - 1.6 * canvas->em;
  g_autofree char *caption =
    g_strdup_printf (_ ("Active area %s × %s mm"), pp_number_fixed (record->active_width_mm, 1).text,
                     pp_number_fixed (record->active_height_mm, 1).text);

  if (!known)
    aspect = 16.0 / 9;

  double width = MIN (canvas->width - 0.2 * canvas->em, (room - 0.2 * canvas->em) * aspect);
  PpRect area = box_around ((PpPoint){ canvas->width / 2, room / 2 }, (PpSize){ width, width / aspect });

  pp_canvas_fill_box (canvas, area, canvas->palette->shade);
  pp_canvas_outline_box (canvas, area, canvas->palette->muted, 0.09);
  if (known)
    pp_canvas_label (canvas, (PpPoint){ canvas->width / 2, canvas->height - 0.7 * canvas->em },
                     pp_canvas_label_style (canvas, canvas->palette->muted), caption);
  pp_canvas_set_frame (canvas, area, (PpRange){ 0, 1 }, (PpRange){ 1, 0 });
}

static void
draw (PpCanvas *canvas, const PpPlot *plot)
{
  g_autoptr (GPtrArray) whites = white_readings (plot->data);
  gboolean any_measured = FALSE;

  for (guint i = 0; i < whites->len; i++)
    any_measured |= has_luminance (whites->pdata[i]);
  if (!any_measured)
    {
      pp_canvas_say (canvas, _ ("No white was measured"));
      return;
    }
  draw_panel (canvas, plot->data);
  draw_readings (canvas, whites);
}

static void
tabulate (PpCsv *csv, const PpPlot *plot)
{
  g_autoptr (GPtrArray) whites = white_readings (plot->data);

  for (guint i = 0; i < whites->len; i++)
    {
      const PpReading *reading = whites->pdata[i];

      pp_plot_begin_row (csv, plot);
      pp_csv_numbers (csv,
                      (double[]){ reading->point.x, reading->point.y,
                                  has_luminance (reading) ? reading->xyz.Y : NAN, reading->below_range },
                      4);
      pp_csv_end_row (csv);
    }
}

PpPlot
pp_plot_points (const PpRecord *record)
{
  static const PpPlotKind kind = { PP_SUBJECT_RECORD, draw, "point_x,point_y,luminance_cd_m2,below_range",
                                   tabulate, .tiled = TRUE };

  return (PpPlot){ &kind, record };
}
