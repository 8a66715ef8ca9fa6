#include "ui/setup/welcome.h"

#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/engineer/engineer.h"
#include "ui/setup/engineer/settings-change.h"

/* Stands in the change log where an engineer's name would. */
#define FIRST_START "first start"

typedef struct
{
  AdwBin parent_instance;

  PpEngineer *engineer;
  GtkWidget *problem;
} PpWelcome;

static void
clear (PpWelcome *self)
{
  g_object_unref (self->engineer);
}

PP_DEFINE_BIN (PpWelcome, pp_welcome, clear)

static void
on_chosen (gpointer self, const GError *error)
{
  pp_label_show (GTK_LABEL (((PpWelcome *) self)->problem), error != NULL ? error->message : NULL);
}

/* It needs no password: no station was chosen, so there is nothing to protect yet. */
static void
on_virtual (PpWelcome *self)
{
  pp_engineer_unlock (self->engineer, FIRST_START);
  pp_engineer_change_station (self->engineer, NULL, on_chosen, self);
  pp_engineer_lock (self->engineer);
}

static void
on_instruments (GtkWidget *self)
{
  gtk_widget_activate_action (self, "win.show-page", "s", "setup");
}

static GtkWidget *
choice_new (PpWelcome *self, const char *icon, const char *title, const char *text, GCallback handler)
{
  GtkWidget *picture =
    g_object_new (GTK_TYPE_IMAGE, "icon-name", icon, "pixel-size", 56, "halign", GTK_ALIGN_START, NULL);
  GtkWidget *explanation = pp_part_label (text, NULL);
  GtkWidget *content =
    pp_part_down (10, PP_CHILDREN (picture, pp_part_label (title, "title-2"), explanation));
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", content, NULL);

  gtk_label_set_max_width_chars (GTK_LABEL (explanation), 34);
  pp_signal_forward (button, "clicked", handler, self);
  return pp_part_described (pp_part_named (pp_part_styled (button, "card"), title), text);
}

static void
offer_choices (PpWelcome *self, AdwStatusPage *page, GtkWidget *choices)
{
  adw_status_page_set_title (page, _ ("Welcome to Panelproof"));
  adw_status_page_set_description (page,
                                   _ ("Choose what to measure with. You can change it later, in Set-up."));
  gtk_box_append (
    GTK_BOX (choices),
    choice_new (self, "computer-symbolic", _ ("Try the virtual bench"),
                _ ("Emulated instruments measure a simulated panel. It needs no hardware, and every "
                   "result is marked as simulated."),
                G_CALLBACK (on_virtual)));
  gtk_box_append (
    GTK_BOX (choices),
    choice_new (self, "network-wired-symbolic", _ ("Set up real instruments"),
                _ ("Name your pattern generator and meters, and how each is connected. You choose an "
                   "engineer’s password on the way."),
                G_CALLBACK (on_instruments)));
}

/* Falling back on the virtual bench here would take no password. */
static void
offer_repair (PpWelcome *self, AdwStatusPage *page, GtkWidget *choices)
{
  adw_status_page_set_title (page, _ ("The station file cannot be used"));
  adw_status_page_set_description (page, _ ("No unit can be tested until an engineer has repaired it."));
  gtk_box_append (GTK_BOX (choices),
                  choice_new (self, "dialog-warning-symbolic", _ ("Open it in Set-up"),
                              _ ("The Station section shows what is wrong, and on which line."),
                              G_CALLBACK (on_instruments)));
}

GtkWidget *
pp_welcome_new (PpWorkplace *workplace)
{
  PpWelcome *self = g_object_new (pp_welcome_get_type (), NULL);
  GtkWidget *choices =
    g_object_new (GTK_TYPE_BOX, "spacing", 24, "homogeneous", TRUE, "halign", GTK_ALIGN_CENTER, NULL);
  AdwStatusPage *page = ADW_STATUS_PAGE (adw_status_page_new ());

  pp_part_load_style (PP_RESOURCE ("setup/setup.css"));
  self->engineer = pp_engineer_new (workplace);
  self->problem = g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "visible", FALSE, NULL);
  if (pp_workplace_get_settings (workplace)->station == PP_STATION_NOT_CHOSEN)
    offer_choices (self, page, choices);
  else
    offer_repair (self, page, choices);
  adw_status_page_set_child (
    page, pp_part_down (18, PP_CHILDREN (choices, pp_part_styled (self->problem, "error"))));
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (page));
  return pp_part_styled (GTK_WIDGET (self), "welcome");
}
