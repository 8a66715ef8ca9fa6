#include "ui/results/plots/plot-input.h"

#include "reports/plots/canvas.h"

#include <math.h>

#define ZOOM_STEP 1.6
#define PAN_SHARE 0.15
#define LEAST_DRAG_PX 8

static const PpPlotMap *
get_zoomable_map (PpPlotArea *area)
{
  const PpPlotMap *map = pp_plot_area_get_map (area);

  return map != NULL && pp_plot_map_can_zoom (map) ? map : NULL;
}

static PpPoint
center_of (const PpSpot *spot)
{
  return (PpPoint){ (spot->area.left + spot->area.right) / 2, (spot->area.top + spot->area.bottom) / 2 };
}

static gboolean
zoom (PpPlotArea *area, double factor)
{
  const PpPlotMap *map = get_zoomable_map (area);
  const PpSpot *spot = pp_plot_area_get_spot (area);
  double x = spot != NULL ? center_of (spot).x : gtk_widget_get_width (GTK_WIDGET (area)) / 2.0;

  if (map != NULL)
    pp_plot_area_set_zoom (area, pp_plot_map_zoom_at (map, x, factor));
  return map != NULL;
}

static gboolean
pan (PpPlotArea *area, double steps)
{
  const PpPlotMap *map = get_zoomable_map (area);

  if (map != NULL)
    pp_plot_area_set_zoom (
      area, pp_plot_map_pan (map, -steps * PAN_SHARE * gtk_widget_get_width (GTK_WIDGET (area))));
  return map != NULL;
}

void
pp_plot_input_zoom_in (PpPlotArea *area)
{
  zoom (area, ZOOM_STEP);
}

void
pp_plot_input_zoom_out (PpPlotArea *area)
{
  zoom (area, 1 / ZOOM_STEP);
}

void
pp_plot_input_show_all (PpPlotArea *area)
{
  pp_plot_area_set_zoom (area, (PpRange){ 0, 0 });
}

static void
point_at (PpPlotArea *area, double x, double y)
{
  const PpPlotMap *map = pp_plot_area_get_map (area);

  pp_plot_area_set_spot (area, map != NULL ? pp_plot_map_find (map, x, y) : NULL);
}

/* GTK repeats the last motion after each layout, which would undo what the keys chose. */
static void
on_motion (PpPlotArea *area, double x, double y)
{
  PpPoint *pointer = g_object_get_data (G_OBJECT (area), "pp-pointer");

  if (pointer->x != x || pointer->y != y)
    point_at (area, x, y);
  *pointer = (PpPoint){ x, y };
}

static void
on_leave (PpPlotArea *area)
{
  pp_plot_area_set_spot (area, NULL);
}

static gboolean
on_scroll (PpPlotArea *area, double across, double down, GtkEventController *controller)
{
  const PpPlotMap *map = get_zoomable_map (area);
  const PpPoint *pointer = g_object_get_data (G_OBJECT (area), "pp-pointer");

  if (fabs (across) > fabs (down)
      || gtk_event_controller_get_current_event_state (controller) & GDK_SHIFT_MASK)
    return pan (area, CLAMP (across + down, -1, 1));
  if (map != NULL)
    pp_plot_area_set_zoom (area,
                           pp_plot_map_zoom_at (map, pointer->x, pow (ZOOM_STEP, -CLAMP (down, -1, 1))));
  return map != NULL;
}

static gboolean
activate (PpPlotArea *area)
{
  const PpSpot *spot = pp_plot_area_get_spot (area);

  if (spot != NULL)
    g_signal_emit_by_name (area, "spot-activated", spot);
  return spot != NULL;
}

static void
on_drag_update (PpPlotArea *area, double across, double down, GtkGestureDrag *drag)
{
  PpPoint start;

  gtk_gesture_drag_get_start_point (drag, &start.x, &start.y);
  if (get_zoomable_map (area) != NULL)
    pp_plot_area_set_band (area, start.x, start.x + (fabs (across) >= LEAST_DRAG_PX ? across : 0));
}

static void
on_drag_end (PpPlotArea *area, double across, double down, GtkGestureDrag *drag)
{
  const PpPlotMap *map = get_zoomable_map (area);
  PpPoint start;

  gtk_gesture_drag_get_start_point (drag, &start.x, &start.y);
  gtk_widget_grab_focus (GTK_WIDGET (area));
  pp_plot_area_set_band (area, 0, 0);
  if (fabs (across) < LEAST_DRAG_PX)
    {
      point_at (area, start.x, start.y);
      activate (area);
    }
  else if (map != NULL)
    pp_plot_area_set_zoom (area, pp_plot_map_zoom_between (map, start.x, start.x + across));
}

/* To the nearest spot that way. Along a curve that is the next one, however steep the curve. */
static gboolean
step (PpPlotArea *area, PpPoint way)
{
  const PpPlotMap *map = pp_plot_area_get_map (area);
  const PpSpot *from = pp_plot_area_get_spot (area);
  const PpSpot *best = from;
  double least = INFINITY;

  for (guint i = 0; map != NULL && i < map->spots->len; i++)
    {
      const PpSpot *spot = &g_array_index (map->spots, PpSpot, i);
      PpPoint start = center_of (from != NULL ? from : spot);
      PpPoint offset = { center_of (spot).x - start.x, center_of (spot).y - start.y };
      double along = offset.x * way.x + offset.y * way.y;
      double aside = fabs (offset.x * way.y + offset.y * way.x);
      double cost = along + aside * (pp_plot_map_can_zoom (map) && way.x != 0 ? 0.001 : 3);

      if ((from == NULL || along > 0.5) && cost < least)
        {
          least = cost;
          best = spot;
        }
    }
  pp_plot_area_set_spot (area, best);
  return best != NULL;
}

static gboolean
on_key (PpPlotArea *area, guint key, guint code, GdkModifierType modifiers)
{
  double across = (key == GDK_KEY_Right) - (key == GDK_KEY_Left);
  double down = (key == GDK_KEY_Down) - (key == GDK_KEY_Up);

  if (modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return FALSE;
  if (across != 0 || down != 0)
    return modifiers & GDK_SHIFT_MASK ? pan (area, across) : step (area, (PpPoint){ across, down });
  if (key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add)
    return zoom (area, ZOOM_STEP);
  if (key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract)
    return zoom (area, 1 / ZOOM_STEP);
  if (key == GDK_KEY_0 || key == GDK_KEY_KP_0)
    {
      pp_plot_input_show_all (area);
      return TRUE;
    }
  return (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_space) && activate (area);
}

void
pp_plot_input_attach (PpPlotArea *area)
{
  GtkEventController *motion = gtk_event_controller_motion_new ();
  GtkEventController *scroll = gtk_event_controller_scroll_new (GTK_EVENT_CONTROLLER_SCROLL_BOTH_AXES);
  GtkEventController *drag = GTK_EVENT_CONTROLLER (gtk_gesture_drag_new ());
  GtkEventController *keys = gtk_event_controller_key_new ();
  GtkEventController *all[] = { motion, scroll, drag, keys };

  g_object_set_data_full (G_OBJECT (area), "pp-pointer", g_new0 (PpPoint, 1), g_free);
  pp_signal_forward (motion, "motion", G_CALLBACK (on_motion), area);
  pp_signal_forward (motion, "leave", G_CALLBACK (on_leave), area);
  pp_signal_forward (scroll, "scroll", G_CALLBACK (on_scroll), area);
  pp_signal_forward (drag, "drag-update", G_CALLBACK (on_drag_update), area);
  pp_signal_forward (drag, "drag-end", G_CALLBACK (on_drag_end), area);
  pp_signal_forward (keys, "key-pressed", G_CALLBACK (on_key), area);
  for (gsize i = 0; i < G_N_ELEMENTS (all); i++)
    gtk_widget_add_controller (GTK_WIDGET (area), all[i]);
}
