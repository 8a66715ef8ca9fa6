#include "ui/window.h"

#include "ui/report-dialogs.h"
#include "ui/results/results-page.h"
#include "ui/setup/setup-page.h"
#include "ui/setup/welcome.h"
#include "ui/test/test-page.h"

#define TOAST_S 5

/* The style sheet's sizes of type, each from a size of window upward. */
static const struct
{
  const char *style;
  int width_px, height_px;
} sizes[] = { { "large", 1780, 980 }, { "medium", 1480, 820 }, { "normal", 1260, 660 }, { "small", 0, 0 } };

struct _PpWindow
{
  AdwApplicationWindow parent_instance;

  AdwViewStack *pages;
  GtkStack *test_or_welcome;
  AdwBin *welcome_place, *results_place, *setup_place;
  AdwToastOverlay *toasts;
  GtkWidget *simulated_sign, *report_buttons;
  PpTestPage *test_page;

  PpWorkplace *workplace;
};

G_DEFINE_FINAL_TYPE (PpWindow, pp_window, ADW_TYPE_APPLICATION_WINDOW)

static void
add_toast (GtkWindow *window, const char *message, guint timeout_s)
{
  g_autofree char *text = g_utf8_make_valid (message, -1);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode",
                                   PANGO_WRAP_WORD_CHAR, "max-width-chars", 90, NULL);

  adw_toast_overlay_add_toast (PP_WINDOW (window)->toasts, g_object_new (ADW_TYPE_TOAST, "custom-title",
                                                                         label, "timeout", timeout_s, NULL));
}

void
pp_window_tell (GtkWindow *window, const char *message)
{
  /* A report may finish saving after the window has closed. */
  if (gtk_widget_get_visible (GTK_WIDGET (window)))
    add_toast (window, message, TOAST_S);
  else
    g_printerr ("%s\n", message);
}

void
pp_window_warn (GtkWindow *window, const char *message)
{
  add_toast (window, message, 0);
}

static void
activate_print (GtkWidget *widget, const char *action, GVariant *parameter)
{
  pp_report_dialog_print (GTK_WINDOW (widget), pp_test_page_get_record (PP_WINDOW (widget)->test_page),
                          pp_window_tell);
}

static void
activate_save (GtkWidget *widget, const char *action, GVariant *parameter)
{
  pp_report_dialog_save (GTK_WINDOW (widget), pp_test_page_get_record (PP_WINDOW (widget)->test_page),
                         pp_window_tell);
}

static void
activate_full_screen (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_object_set (widget, "fullscreened", !gtk_window_is_fullscreen (GTK_WINDOW (widget)), NULL);
}

static gboolean
shows_test_page (PpWindow *self)
{
  return g_strcmp0 (adw_view_stack_get_visible_child_name (self->pages), "test") == 0;
}

/* The other pages may use the same keys for what they show. */
static void
update_report_actions (PpWindow *self)
{
  gboolean usable = shows_test_page (self) && pp_test_page_get_record (self->test_page) != NULL;

  gtk_widget_set_visible (self->report_buttons,
                          shows_test_page (self) && pp_workplace_has_station (self->workplace));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "report.print", usable);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "report.save", usable);
}

static void
on_page_changed (PpWindow *self)
{
  update_report_actions (self);
  if (shows_test_page (self) && !pp_test_page_is_testing (self->test_page))
    pp_workplace_stop_job (self->workplace);
}

static void
activate_show_page (GtkWidget *widget, const char *action, GVariant *parameter)
{
  adw_view_stack_set_visible_child_name (PP_WINDOW (widget)->pages, g_variant_get_string (parameter, NULL));
}

static void
on_station_changed (PpWindow *self)
{
  update_report_actions (self);
  gtk_widget_set_visible (self->simulated_sign, pp_workplace_is_simulated (self->workplace));
  gtk_stack_set_visible_child_name (self->test_or_welcome,
                                    pp_workplace_has_station (self->workplace) ? "test" : "welcome");
}

static void
on_layout (PpWindow *self, int width, int height)
{
  gboolean found = FALSE;

  for (size_t i = 0; i < G_N_ELEMENTS (sizes); i++)
    if (!found && width >= sizes[i].width_px && height >= sizes[i].height_px)
      {
        found = TRUE;
        gtk_widget_add_css_class (GTK_WIDGET (self), sizes[i].style);
      }
    else
      gtk_widget_remove_css_class (GTK_WIDGET (self), sizes[i].style);
}

/* The default size is for a display with no window manager to maximize the window. */
static void
fill_screen (PpWindow *self)
{
  GListModel *monitors = gdk_display_get_monitors (gtk_widget_get_display (GTK_WIDGET (self)));
  g_autoptr (GdkMonitor) monitor = g_list_model_get_item (monitors, 0);
  GdkRectangle screen;

  if (monitor != NULL)
    {
      gdk_monitor_get_geometry (monitor, &screen);
      gtk_window_set_default_size (GTK_WINDOW (self), screen.width, screen.height);
      on_layout (self, screen.width, screen.height);
    }
  gtk_window_maximize (GTK_WINDOW (self));
}

PpWindow *
pp_window_new (GtkApplication *application, PpWorkplace *workplace, const char *operator_name,
               const char *lot)
{
  PpWindow *self = g_object_new (PP_TYPE_WINDOW, "application", application, NULL);

  self->workplace = g_object_ref (workplace);
  adw_bin_set_child (self->results_place, pp_results_page_new (workplace));
  adw_bin_set_child (self->setup_place, pp_setup_page_new (workplace));
  if (!pp_workplace_has_station (workplace))
    adw_bin_set_child (self->welcome_place, pp_welcome_new (workplace));
  on_station_changed (self);
  pp_signal_forward (workplace, "station-changed", G_CALLBACK (on_station_changed), self);
  pp_signal_forward (self->test_page, "record-changed", G_CALLBACK (update_report_actions), self);
  pp_signal_forward (self->pages, "notify::visible-child", G_CALLBACK (on_page_changed), self);
  /* After the pages have had their last word. */
  g_signal_connect_object (workplace, "closed", G_CALLBACK (gtk_window_destroy), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  pp_test_page_open (self->test_page, workplace, operator_name, lot);
  if (!gdk_display_is_composited (gtk_widget_get_display (GTK_WIDGET (self))))
    gtk_widget_add_css_class (GTK_WIDGET (self), "opaque");
  fill_screen (self);
  return self;
}

static gboolean
pp_window_close_request (GtkWindow *window)
{
  PpWindow *self = PP_WINDOW (window);

  gtk_widget_activate_action (GTK_WIDGET (self->test_page), "test.stop", NULL);
  pp_workplace_close (self->workplace);
  return GDK_EVENT_STOP;
}

static void
pp_window_realize (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (pp_window_parent_class)->realize (widget);
  pp_signal_forward (gtk_native_get_surface (GTK_NATIVE (widget)), "layout", G_CALLBACK (on_layout), widget);
}

static void
pp_window_dispose (GObject *object)
{
  PpWindow *self = PP_WINDOW (object);

  if (self->workplace != NULL)
    g_signal_handlers_disconnect_by_data (self->pages, self);
  g_clear_object (&self->workplace);
  G_OBJECT_CLASS (pp_window_parent_class)->dispose (object);
}

static void
pp_window_class_init (PpWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pp_window_dispose;
  widget_class->realize = pp_window_realize;
  GTK_WINDOW_CLASS (class)->close_request = pp_window_close_request;
  g_type_ensure (PP_TYPE_TEST_PAGE);
  gtk_widget_class_install_action (widget_class, "report.print", NULL, activate_print);
  gtk_widget_class_install_action (widget_class, "report.save", NULL, activate_save);
  gtk_widget_class_install_action (widget_class, "win.show-page", "s", activate_show_page);
  gtk_widget_class_install_action (widget_class, "win.full-screen", NULL, activate_full_screen);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F11, 0, "win.full-screen", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_1, GDK_ALT_MASK, "win.show-page", "s", "test");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_2, GDK_ALT_MASK, "win.show-page", "s",
                                       "results");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_3, GDK_ALT_MASK, "win.show-page", "s", "setup");
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_p, GDK_CONTROL_MASK, "report.print", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_s, GDK_CONTROL_MASK, "report.save", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_q, GDK_CONTROL_MASK, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class, PP_RESOURCE ("window.ui"));
  gtk_widget_class_bind_template_child (widget_class, PpWindow, pages);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, test_or_welcome);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, welcome_place);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, results_place);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, setup_place);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, simulated_sign);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, report_buttons);
  gtk_widget_class_bind_template_child (widget_class, PpWindow, test_page);
}

static void
pp_window_init (PpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}
