#include "ui/patterns/pattern-screen.h"

#include "core/base/phrase.h"
#include "ui/patterns/pattern-view.h"

struct _PpPatternScreen
{
  GObject parent_instance;

  GtkWindow *window, *main_window;
  PpPatternView *view;
  GdkMonitor *monitor;
  gboolean is_stand_in; /* the monitor is the operator's, for want of another */
  gboolean had_own_monitor;
  GAsyncQueue *drawn; /* of the picture that is on its way, or NULL */
  guint tick, inhibitor;
};

G_DEFINE_FINAL_TYPE (PpPatternScreen, pp_pattern_screen, G_TYPE_OBJECT)

static GdkMonitor *
find_monitor_under (GtkWindow *window)
{
  GdkSurface *surface = window != NULL ? gtk_native_get_surface (GTK_NATIVE (window)) : NULL;

  return surface != NULL ? gdk_display_get_monitor_at_surface (gdk_surface_get_display (surface), surface)
                         : NULL;
}

static gboolean
hides_main_window (PpPatternScreen *self)
{
  return self->window != NULL && find_monitor_under (self->main_window) == self->monitor;
}

static const char *
get_monitor_name (GdkMonitor *monitor)
{
  return gdk_monitor_get_connector (monitor) != NULL ? gdk_monitor_get_connector (monitor) : "screen";
}

/* With no name, an output that the main window is not on comes first. */
static gboolean
choose_monitor (PpPatternScreen *self, const char *wanted, GError **error)
{
  GListModel *monitors = gdk_display_get_monitors (gdk_display_get_default ());
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; i < g_list_model_get_n_items (monitors); i++)
    {
      g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, i);
      gboolean is_better = self->monitor == NULL || self->monitor == find_monitor_under (self->main_window);

      g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", get_monitor_name (monitor));
      if (wanted != NULL ? g_ascii_strcasecmp (wanted, get_monitor_name (monitor)) == 0 : is_better)
        g_set_object (&self->monitor, monitor);
    }
  return self->monitor != NULL
         || pp_fail (error, PP_ERROR_LINK, "has no output '%s'. Check its cable, or choose from: %s.",
                     wanted != NULL ? wanted : "", names->str);
}

static guint
count_monitors (void)
{
  return g_list_model_get_n_items (gdk_display_get_monitors (gdk_display_get_default ()));
}

static gboolean
fail_as_lost (GError **error)
{
  return pp_fail (error, PP_ERROR_LINK, "has lost its output. Check the cable to the panel.");
}

/* Where the panel is an output of its own, patterns on the operator's would leave it dark, and it would fail.
 */
static gboolean
check_unnamed_choice (PpPatternScreen *self, GError **error)
{
  self->is_stand_in = count_monitors () == 1;
  self->had_own_monitor |= !self->is_stand_in;
  return !(self->is_stand_in && self->had_own_monitor) || fail_as_lost (error);
}

static gboolean
on_key_pressed (PpPatternScreen *self, guint keyval)
{
  if (keyval == GDK_KEY_Escape)
    g_signal_emit_by_name (self, "stop");
  else if (keyval == GDK_KEY_Return || keyval == GDK_KEY_KP_Enter || keyval == GDK_KEY_space)
    g_signal_emit_by_name (self, "go-on");
  return GDK_EVENT_STOP;
}

/* What is read from here on would be light from another window. */
static gboolean
on_close_request (PpPatternScreen *self)
{
  g_signal_emit_by_name (self, "stop");
  return GDK_EVENT_STOP;
}

static void
on_monitor_gone (PpPatternScreen *self, GdkMonitor *monitor)
{
  if (monitor == self->monitor)
    gtk_widget_hide (GTK_WIDGET (self->window));
}

void
pp_pattern_screen_close (PpPatternScreen *self)
{
  if (self->inhibitor != 0)
    gtk_application_uninhibit (GTK_APPLICATION (g_application_get_default ()), self->inhibitor);
  self->inhibitor = self->tick = 0;
  g_clear_pointer (&self->drawn, g_async_queue_unref);
  g_clear_pointer (&self->window, gtk_window_destroy);
  g_clear_object (&self->monitor);
  g_clear_object (&self->main_window);
}

static void
open_window (PpPatternScreen *self, PpScreenOutput *output)
{
  GtkEventController *keys = gtk_event_controller_key_new ();
  int scale = gdk_monitor_get_scale_factor (self->monitor);
  GdkRectangle area;

  gdk_monitor_get_geometry (self->monitor, &area);
  g_strlcpy (output->name, get_monitor_name (self->monitor), sizeof output->name);
  output->width = area.width * scale;
  output->height = area.height * scale;

  /* The default size is for a display with no window manager. */
  self->view = g_object_new (PP_TYPE_PATTERN_VIEW, NULL);
  self->window =
    g_object_new (GTK_TYPE_WINDOW, "title", _ ("Test pattern"), "decorated", FALSE, "default-width",
                  area.width, "default-height", area.height, "child", self->view, NULL);
  pp_signal_forward (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  gtk_widget_add_controller (GTK_WIDGET (self->window), keys);
  pp_signal_forward (self->window, "close-request", G_CALLBACK (on_close_request), self);
  pp_signal_forward (self->monitor, "invalidate", G_CALLBACK (on_monitor_gone), self);
  self->inhibitor =
    gtk_application_inhibit (gtk_window_get_application (self->main_window), self->main_window,
                             GTK_APPLICATION_INHIBIT_IDLE, _ ("Test patterns are shown"));
}

gboolean
pp_pattern_screen_open (PpPatternScreen *self, const char *wanted, PpScreenOutput *output, GError **error)
{
  pp_pattern_screen_close (self);
  self->main_window =
    g_object_ref (gtk_application_get_active_window (GTK_APPLICATION (g_application_get_default ())));
  self->is_stand_in = FALSE;
  if (!choose_monitor (self, wanted, error) || (wanted == NULL && !check_unnamed_choice (self, error)))
    return FALSE;
  open_window (self, output);
  return TRUE;
}

/* A tick comes after the frame before it has been handed to the display. */
static gboolean
on_tick (GtkWidget *view, GdkFrameClock *clock, gpointer user_data)
{
  PpPatternScreen *self = user_data;

  if (!pp_pattern_view_is_drawn (self->view) || find_monitor_under (self->window) != self->monitor)
    return G_SOURCE_CONTINUE;
  gdk_display_sync (gtk_widget_get_display (view));
  self->tick = 0;
  g_async_queue_push (self->drawn, self);
  g_clear_pointer (&self->drawn, g_async_queue_unref);
  return G_SOURCE_REMOVE;
}

gboolean
pp_pattern_screen_show (PpPatternScreen *self, const PpPicture *picture, GAsyncQueue *drawn, GError **error)
{
  if (!gdk_monitor_is_valid (self->monitor))
    return fail_as_lost (error);
  if (self->is_stand_in && count_monitors () > 1)
    return pp_fail (error, PP_ERROR_LINK, "has found a second output, and moves its patterns there.");
  g_clear_pointer (&self->drawn, g_async_queue_unref);
  self->drawn = g_async_queue_ref (drawn);
  pp_pattern_view_set_picture (self->view, picture);
  if (!gtk_widget_get_visible (GTK_WIDGET (self->window)))
    gtk_window_fullscreen_on_monitor (self->window, self->monitor);
  if (!gtk_widget_get_visible (GTK_WIDGET (self->window))
      || (hides_main_window (self) && !gtk_window_is_active (self->window)))
    gtk_window_present (self->window);
  if (self->tick == 0)
    self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self->view), on_tick, self, NULL);
  return TRUE;
}

void
pp_pattern_screen_show_prompt (PpPatternScreen *self, const PpPrompt *prompt)
{
  if (!hides_main_window (self))
    return;

  g_autofree char *text = pp_phrase_translate (prompt->text);
  g_autofree char *caption = g_strconcat (text, "\n", _ ("Enter goes on. Escape stops."), NULL);

  pp_pattern_view_set_caption (self->view, caption);
}

void
pp_pattern_screen_rest (PpPatternScreen *self)
{
  if (self->window == NULL || !gtk_widget_get_visible (GTK_WIDGET (self->window)))
    return;
  pp_pattern_view_set_picture (self->view, &(PpPicture){ 0 });
  if (hides_main_window (self))
    gtk_widget_hide (GTK_WIDGET (self->window));
  gtk_window_present (self->main_window);
}

PpPatternScreen *
pp_pattern_screen_new (void)
{
  return g_object_new (PP_TYPE_PATTERN_SCREEN, NULL);
}

static void
pp_pattern_screen_class_init (PpPatternScreenClass *class)
{
  pp_signal_add (class, "go-on", G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "stop", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_pattern_screen_init (PpPatternScreen *self)
{
}
