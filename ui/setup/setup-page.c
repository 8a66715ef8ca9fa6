#include "ui/setup/setup-page.h"

#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/layout.h"
#include "ui/parts/lazy.h"
#include "ui/parts/question.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/editor.h"
#include "ui/setup/engineer/password-dialog.h"
#include "ui/setup/sections.h"

#include <gtksourceview/gtksource.h>

#define UNASKED "setup-closes-unasked"

typedef struct
{
  AdwBin parent_instance;

  PpEngineer *engineer;
  GtkStack *stack;
  GtkListBox *list;
  GtkWidget *lock_icon, *lock_state, *unlock, *lock, *change;
} PpSetupPage;

static void
clear (PpSetupPage *self)
{
  g_object_unref (self->engineer);
}

PP_DEFINE_BIN (PpSetupPage, pp_setup_page, clear)

enum
{
  MODELS,
  PLANS,
  STATION,
};

static const struct
{
  const char *title, *icon;
  GtkWidget *(*build) (PpEngineer *engineer);
} sections[] = {
  [MODELS] = { N_ ("Models"), "video-display-symbolic", pp_models_section_new },
  [PLANS] = { N_ ("Plans"), "view-list-bullet-symbolic", pp_plans_section_new },
  [STATION] = { N_ ("Station"), "network-wired-symbolic", pp_station_section_new },
  { N_ ("Guided steps"), "find-location-symbolic", pp_guided_section_new },
  { N_ ("Live view"), "display-brightness-symbolic", pp_live_section_new },
  { N_ ("Settings"), "preferences-system-symbolic", pp_settings_section_new },
  { N_ ("Change log"), "document-open-recent-symbolic", pp_log_section_new },
};

static void
follow_lock (PpSetupPage *self)
{
  gboolean unlocked = pp_engineer_is_unlocked (self->engineer);

  gtk_image_set_from_icon_name (GTK_IMAGE (self->lock_icon),
                                unlocked ? "changes-allow-symbolic" : "changes-prevent-symbolic");
  gtk_label_set_text (GTK_LABEL (self->lock_state),
                      unlocked ? pp_engineer_get_name (self->engineer) : _ ("Locked"));
  gtk_widget_set_visible (self->unlock, !unlocked);
  gtk_widget_set_visible (self->lock, unlocked);
  gtk_widget_set_visible (self->change, unlocked);
}

static void
on_unlock (PpSetupPage *self)
{
  pp_password_dialog_unlock (self->engineer, GTK_WIDGET (self));
}

static void
on_change_password (PpSetupPage *self)
{
  pp_password_dialog_change (self->engineer, GTK_WIDGET (self));
}

static void
on_row_selected (PpSetupPage *self, GtkListBoxRow *row)
{
  if (row != NULL)
    gtk_stack_set_visible_child_name (self->stack, sections[gtk_list_box_row_get_index (row)].title);
}

static void
show_section (PpSetupPage *self, int index)
{
  gtk_list_box_select_row (self->list, gtk_list_box_get_row_at_index (self->list, index));
}

static gboolean
on_section_key (GtkWidget *self, GVariant *arguments, gpointer index)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (((PpSetupPage *) self)->list, GPOINTER_TO_INT (index));

  gtk_widget_grab_focus (GTK_WIDGET (row));
  show_section ((PpSetupPage *) self, GPOINTER_TO_INT (index));
  return GDK_EVENT_STOP;
}

static gboolean
on_event (PpEngineer *engineer, GdkEvent *event)
{
  GdkEventType type = gdk_event_get_event_type (event);

  if (type == GDK_KEY_PRESS || type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN || type == GDK_SCROLL)
    pp_engineer_note_activity (engineer);
  return GDK_EVENT_PROPAGATE;
}

static void
add_sections (PpSetupPage *self)
{
  GtkEventController *keys = gtk_shortcut_controller_new ();

  for (guint i = 0; i < G_N_ELEMENTS (sections); i++)
    {
      GtkWidget *icon = gtk_image_new_from_icon_name (sections[i].icon);
      GtkWidget *content = pp_part_across (12, PP_CHILDREN (icon, gtk_label_new (_ (sections[i].title))));

      gtk_list_box_append (self->list, content);
      pp_part_named (gtk_widget_get_parent (content), _ (sections[i].title));
      gtk_stack_add_named (self->stack, pp_part_lazy ((PpPartBuilder) sections[i].build, self->engineer),
                           sections[i].title);
      gtk_shortcut_controller_add_shortcut (
        GTK_SHORTCUT_CONTROLLER (keys),
        gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_1 + i, GDK_CONTROL_MASK),
                          gtk_callback_action_new (on_section_key, GUINT_TO_POINTER (i), NULL)));
    }
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (keys), GTK_SHORTCUT_SCOPE_MANAGED);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
}

static GtkWidget *
build_lock (PpSetupPage *self)
{
  self->lock_icon = gtk_image_new ();
  self->lock_state = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                                   "hexpand", TRUE, "xalign", 0.0, NULL);
  self->unlock = pp_part_button (_ ("_Unlock…"), G_CALLBACK (on_unlock), self);
  self->lock = pp_part_button (_ ("_Lock"), G_CALLBACK (pp_engineer_lock), self->engineer);
  self->change =
    pp_part_styled (pp_part_button (_ ("Pass_word…"), G_CALLBACK (on_change_password), self), "flat");
  pp_part_styled (pp_part_described (self->lock_state, _ ("Engineer")), "heading");
  return pp_part_styled (
    pp_part_down (8, PP_CHILDREN (pp_part_across (12, PP_CHILDREN (self->lock_icon, self->lock_state)),
                                  self->change, self->unlock, self->lock)),
    "lock");
}

static void
watch_for_absence (PpSetupPage *self)
{
  GtkEventController *events = gtk_event_controller_legacy_new ();

  gtk_event_controller_set_propagation_phase (events, GTK_PHASE_CAPTURE);
  pp_signal_forward (events, "event", G_CALLBACK (on_event), self->engineer);
  gtk_widget_add_controller (GTK_WIDGET (self), events);
  pp_signal_forward (self, "unmap", G_CALLBACK (pp_engineer_lock), self->engineer);
}

/* With no station, the Station section is what the engineer came for. */
static void
on_map (PpSetupPage *self)
{
  if (!pp_workplace_has_station (pp_engineer_get_workplace (self->engineer)))
    show_section (self, STATION);
}

void
pp_setup_page_close_unasked (GtkWindow *window)
{
  g_object_set_data (G_OBJECT (window), UNASKED, window);
  gtk_window_close (window);
}

static void
on_discard_accepted (GtkWidget *self)
{
  pp_setup_page_close_unasked (GTK_WINDOW (gtk_widget_get_root (self)));
}

static gboolean
on_close_request (PpSetupPage *self, GObject *window)
{
  g_autoptr (GString) body = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (sections); i++)
    if (pp_editor_find_work (gtk_stack_get_child_by_name (self->stack, sections[i].title)))
      {
        g_string_append (body, body->len > 0 ? "\n" : "");
        g_string_append_printf (body, _ ("Set-up has unsaved changes under %s."), _ (sections[i].title));
      }
  if (body->len == 0 || g_object_get_data (window, UNASKED) != NULL)
    return GDK_EVENT_PROPAGATE;
  pp_part_confirm (self, _ ("Close without saving?"), body->str, _ ("_Discard"),
                   G_CALLBACK (on_discard_accepted));
  return GDK_EVENT_STOP;
}

static void
on_rooted (GtkWidget *self)
{
  if (gtk_widget_get_root (self) != NULL)
    pp_signal_forward (gtk_widget_get_root (self), "close-request", G_CALLBACK (on_close_request), self);
}

GtkWidget *
pp_setup_page_new (PpWorkplace *workplace)
{
  PpSetupPage *self = g_object_new (pp_setup_page_get_type (), NULL);

  /* Now, since it has every icon loaded again, which would stall a window that is already shown. */
  gtk_source_init ();
  pp_part_load_style (PP_RESOURCE ("setup/setup.css"));
  self->engineer = pp_engineer_new (workplace);
  self->stack = g_object_new (GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
  self->list =
    g_object_new (GTK_TYPE_LIST_BOX, "vexpand", TRUE, "selection-mode", GTK_SELECTION_BROWSE, NULL);
  add_sections (self);
  watch_for_absence (self);

  GtkWidget *list =
    pp_part_named (pp_part_styled (GTK_WIDGET (self->list), "navigation-sidebar"), _ ("Sections"));
  GtkWidget *sidebar = pp_part_styled (pp_part_down (0, PP_CHILDREN (list, build_lock (self))), "sections");

  gtk_widget_set_hexpand (sidebar, FALSE);
  adw_bin_set_child (ADW_BIN (self), pp_part_across (0, PP_CHILDREN (sidebar, GTK_WIDGET (self->stack))));
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
  g_signal_connect (self, "notify::root", G_CALLBACK (on_rooted), NULL);
  pp_signal_forward (self->list, "row-selected", G_CALLBACK (on_row_selected), self);
  pp_signal_forward (self->engineer, "lock-changed", G_CALLBACK (follow_lock), self);
  show_section (self, pp_workplace_has_station (workplace) ? MODELS : STATION);
  follow_lock (self);
  return pp_part_styled (GTK_WIDGET (self), "setup");
}
