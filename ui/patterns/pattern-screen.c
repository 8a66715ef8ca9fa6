#include "ui/patterns/pattern-screen.h"

#include "core/base/phrase.h"
#include "instruments/devices/screen/screen.h"
#include "ui/patterns/pattern-view.h"

#define DEADLINE_S 10
#define CANCEL_CHECK_US 20000

/* A call from the station's thread, which may give up on it. So both threads hold a reference. */
typedef struct
{
  PpPatternScreen *screen;
  char *wanted;
  PpScreenOutput output;
  PpPicture picture;
  GError *error;
  GAsyncQueue *answered;
} Call;

/* The main thread's. */
struct _PpPatternScreen
{
  GObject parent_instance;

  GtkWindow *window, *main_window;
  PpPatternView *view;
  GdkMonitor *monitor;
  Call *showing;
  guint tick, inhibitor;
};

G_DEFINE_FINAL_TYPE (PpPatternScreen, pp_pattern_screen, G_TYPE_OBJECT)

static void
call_clear (gpointer data)
{
  Call *call = data;

  g_object_unref (call->screen);
  g_free (call->wanted);
  g_clear_error (&call->error);
  g_async_queue_unref (call->answered);
}

static void
call_unref (Call *call)
{
  g_atomic_rc_box_release_full (call, call_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Call, call_unref)

static void
answer (Call *call)
{
  g_async_queue_push (call->answered, call);
  call_unref (call);
}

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

static void
close_window (PpPatternScreen *self)
{
  if (self->inhibitor != 0)
    gtk_application_uninhibit (GTK_APPLICATION (g_application_get_default ()), self->inhibitor);
  self->inhibitor = self->tick = 0;
  g_clear_pointer (&self->showing, call_unref);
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

static gboolean
open_in_main_loop (gpointer data)
{
  Call *call = data;
  PpPatternScreen *self = call->screen;

  close_window (self);
  self->main_window =
    g_object_ref (gtk_application_get_active_window (GTK_APPLICATION (g_application_get_default ())));
  if (choose_monitor (self, call->wanted, &call->error))
    open_window (self, &call->output);
  answer (call);
  return G_SOURCE_REMOVE;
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
  g_clear_pointer (&self->showing, answer);
  return G_SOURCE_REMOVE;
}

static gboolean
show_in_main_loop (gpointer data)
{
  Call *call = data;
  PpPatternScreen *self = call->screen;

  if (!gdk_monitor_is_valid (self->monitor))
    {
      pp_fail (&call->error, PP_ERROR_LINK, "has lost its output. Check the cable to the panel.");
      answer (call);
      return G_SOURCE_REMOVE;
    }
  g_clear_pointer (&self->showing, call_unref);
  self->showing = call;
  pp_pattern_view_set_picture (self->view, &call->picture);
  if (!gtk_widget_get_visible (GTK_WIDGET (self->window)))
    gtk_window_fullscreen_on_monitor (self->window, self->monitor);
  if (!gtk_widget_get_visible (GTK_WIDGET (self->window))
      || (hides_main_window (self) && !gtk_window_is_active (self->window)))
    gtk_window_present (self->window);
  if (self->tick == 0)
    self->tick = gtk_widget_add_tick_callback (GTK_WIDGET (self->view), on_tick, self, NULL);
  return G_SOURCE_REMOVE;
}

static gboolean
close_in_main_loop (gpointer data)
{
  close_window (data);
  return G_SOURCE_REMOVE;
}

static Call *
call_new (PpPatternScreen *screen)
{
  Call *call = g_atomic_rc_box_new0 (Call);

  call->screen = g_object_ref (screen);
  call->answered = g_async_queue_new ();
  return call;
}

static gboolean
call_main_loop (Call *call, GSourceFunc func, GCancellable *cancellable, GError **error)
{
  gint64 deadline_us = g_get_monotonic_time () + DEADLINE_S * G_TIME_SPAN_SECOND;

  g_idle_add_full (G_PRIORITY_DEFAULT, func, g_atomic_rc_box_acquire (call), NULL);
  while (g_async_queue_timeout_pop (call->answered, CANCEL_CHECK_US) == NULL)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (g_get_monotonic_time () > deadline_us)
        return pp_fail (
          error, PP_ERROR_TIMEOUT,
          "could not fill its output in %d s. Unlock the screen, and leave the pattern's window where it is.",
          DEADLINE_S);
    }
  if (call->error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&call->error));
  return FALSE;
}

static gboolean
host_open (const char *wanted, PpScreenOutput *output, gpointer self, GCancellable *cancellable,
           GError **error)
{
  g_autoptr (Call) call = call_new (self);

  call->wanted = g_strdup (wanted);
  if (!call_main_loop (call, open_in_main_loop, cancellable, error))
    return FALSE;
  *output = call->output;
  return TRUE;
}

static gboolean
host_show (const PpPicture *picture, gpointer self, GCancellable *cancellable, GError **error)
{
  g_autoptr (Call) call = call_new (self);

  call->picture = *picture;
  return call_main_loop (call, show_in_main_loop, cancellable, error);
}

static void
host_close (gpointer self)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, close_in_main_loop, g_object_ref (self), g_object_unref);
}

void
pp_pattern_screen_attach (PpPatternScreen *self, PpBench *bench)
{
  pp_screen_attach (bench, &(PpScreenHost){ PP_PATTERN_VIEW_BITS, host_open, host_show, host_close }, self);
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
