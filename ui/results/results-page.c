#include "ui/results/results-page.h"

#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/parts/tabs.h"
#include "ui/results/export/export.h"
#include "ui/results/files/file-view.h"
#include "ui/results/filters/filters.h"
#include "ui/results/statistics/views.h"
#include "ui/results/units/unit-list.h"

enum
{
  UNITS,
  LOT,
  PROCESS,
  STATIONS,
  GAUGE,
  WHAT_IF,
  FILES,
  N_VIEWS,
};

static const char *const titles[] = { N_ ("Units"),     N_ ("Yield"),   N_ ("Process"), N_ ("Stations"),
                                      N_ ("Gauge R&R"), N_ ("What If"), N_ ("Files"),   NULL };

static GtkWidget *(*const makers[N_VIEWS]) (PpInquiry *) = {
  pp_unit_list_new,  pp_lot_view_new,     pp_process_view_new, pp_stations_view_new,
  pp_gauge_view_new, pp_what_if_view_new, pp_file_view_new,
};

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *tabs, *databases, *export_button, *filter_bar, *view_box;
  GtkWidget *views[N_VIEWS]; /* each is built when it is first shown */
} PpResultsPage;

static void
clear (PpResultsPage *self)
{
  g_object_unref (self->inquiry);
}

PP_DEFINE_BIN (PpResultsPage, pp_results_page, clear)

static void
on_view_chosen (gpointer page, guint view)
{
  PpResultsPage *self = page;

  if (self->views[view] == NULL)
    {
      self->views[view] = makers[view](self->inquiry);
      gtk_box_append (GTK_BOX (self->view_box), self->views[view]);
    }
  /* A GtkStack would leave the other views in a screen reader's tree. */
  for (guint i = 0; i < N_VIEWS; i++)
    if (self->views[i] != NULL)
      gtk_widget_set_visible (self->views[i], i == view);
  gtk_widget_set_visible (self->filter_bar, view != FILES);
  gtk_widget_set_sensitive (self->export_button, view != FILES);
}

static void
show_units (PpResultsPage *self)
{
  pp_part_choose_tab (self->tabs, UNITS);
}

static void
show_process (PpResultsPage *self)
{
  pp_part_choose_tab (self->tabs, PROCESS);
}

static void
on_database_chosen (gpointer page, guint index)
{
  pp_inquiry_use_central (((PpResultsPage *) page)->inquiry, index == 1);
}

static void
on_settings_changed (PpResultsPage *self)
{
  const char *uri = pp_workplace_get_settings (pp_inquiry_get_workplace (self->inquiry))->central_uri;
  GtkWidget *central = pp_part_get_tab (self->databases, 1);

  gtk_widget_set_sensitive (central, uri != NULL);
  gtk_widget_set_tooltip_text (central, uri != NULL ? uri : _ ("Name a central database on the Set-up page"));
  if (uri == NULL)
    pp_part_choose_tab (self->databases, 0);
}

static gboolean
on_shortcut (GtkWidget *widget, GVariant *key, gpointer unused)
{
  PpResultsPage *self = (PpResultsPage *) widget;

  switch (g_variant_get_uint32 (key))
    {
    case GDK_KEY_f:
      if (!gtk_widget_get_visible (self->filter_bar))
        show_units (self);
      pp_filter_bar_focus_search (self->filter_bar);
      break;
    case GDK_KEY_e:
      if (gtk_widget_get_sensitive (self->export_button))
        pp_export_button_open (self->export_button);
      break;
    case GDK_KEY_o:
      pp_part_choose_tab (self->tabs, FILES);
      pp_file_view_open (self->views[FILES]);
      break;
    default:
      pp_inquiry_refresh (self->inquiry);
    }
  return TRUE;
}

static void
add_shortcuts (PpResultsPage *self)
{
  static const guint keys[] = { GDK_KEY_f, GDK_KEY_e, GDK_KEY_o, GDK_KEY_F5 };
  GtkEventController *controller = gtk_shortcut_controller_new ();

  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller), GTK_SHORTCUT_SCOPE_MANAGED);
  for (gsize i = 0; i < G_N_ELEMENTS (keys); i++)
    gtk_shortcut_controller_add_shortcut (
      GTK_SHORTCUT_CONTROLLER (controller),
      gtk_shortcut_new_with_arguments (
        gtk_keyval_trigger_new (keys[i], keys[i] != GDK_KEY_F5 ? GDK_CONTROL_MASK : 0),
        gtk_callback_action_new (on_shortcut, NULL, NULL), "u", keys[i]));
  gtk_widget_add_controller (GTK_WIDGET (self), controller);
}

static GtkWidget *
top_bar_new (PpResultsPage *self)
{
  static const char *const databases[] = { N_ ("This Station"), N_ ("Central Database"), NULL };

  self->tabs = pp_part_styled (pp_part_tabs (titles, on_view_chosen, self), "views");
  self->databases = pp_part_tabs (databases, on_database_chosen, self);
  self->export_button = pp_export_button_new (self->inquiry);
  return pp_part_across (
    8, PP_CHILDREN (self->tabs, pp_part_spacer (), self->databases,
                    pp_part_icon_button ("view-refresh-symbolic", _ ("Read the results again (F5)"),
                                         G_CALLBACK (pp_inquiry_refresh), self->inquiry),
                    self->export_button));
}

/* The window's stack moves the focus after it has mapped the page. */
static gboolean
finish_showing (GtkWidget *page, GdkFrameClock *clock, gpointer unused)
{
  PpResultsPage *self = (PpResultsPage *) page;

  if (self->views[UNITS] == NULL && gtk_widget_get_width (self->view_box) == 0)
    return G_SOURCE_CONTINUE;
  if (self->views[UNITS] == NULL)
    on_view_chosen (self, UNITS);
  if (gtk_widget_get_mapped (self->filter_bar))
    pp_filter_bar_focus_search (self->filter_bar);
  return G_SOURCE_REMOVE;
}

/* In two frames, of which neither is long. */
static void
on_map (PpResultsPage *self)
{
  if (self->view_box == NULL)
    {
      self->filter_bar = pp_filter_bar_new (self->inquiry);
      self->view_box = g_object_new (GTK_TYPE_BOX, "vexpand", TRUE, "homogeneous", TRUE, NULL);
      adw_bin_set_child (ADW_BIN (self),
                         pp_part_down (8, PP_CHILDREN (top_bar_new (self), self->filter_bar, self->view_box,
                                                       pp_inquiry_get_activity (self->inquiry))));
      pp_signal_forward (pp_inquiry_get_workplace (self->inquiry), "settings-changed",
                         G_CALLBACK (on_settings_changed), self);
      on_settings_changed (self);
      add_shortcuts (self);
    }
  gtk_widget_add_tick_callback (GTK_WIDGET (self), finish_showing, NULL, NULL);
}

GtkWidget *
pp_results_page_new (PpWorkplace *workplace)
{
  PpResultsPage *self = g_object_new (pp_results_page_get_type (), NULL);

  pp_part_load_style (PP_RESOURCE ("results/results.css"));
  self->inquiry = pp_inquiry_new (workplace);
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
  /* Other programs may add results while the page is away. Its views read them when they are seen again. */
  pp_signal_forward (self, "unmap", G_CALLBACK (pp_inquiry_refresh), self->inquiry);
  pp_signal_forward (self->inquiry, "show-unit", G_CALLBACK (show_units), self);
  pp_signal_forward (self->inquiry, "show-item", G_CALLBACK (show_process), self);
  return pp_part_styled (GTK_WIDGET (self), "results");
}
