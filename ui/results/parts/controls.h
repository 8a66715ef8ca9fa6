/* Buttons, menus and fields of the Results page. Every text is plain, and handlers get `receiver` first. */
#pragma once

#include "core/base/number.h"
#include "ui/setup/parts/bin.h"
#include "ui/setup/parts/parts.h"

/* One line, cut short where there is no room. `style` is a CSS class, or NULL. */
GtkWidget *pp_control_line (const char *style);
void pp_control_printf (gpointer label, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* A dash for what is not finite. */
PpNumberText pp_control_number (double value, int decimals);

GtkWidget *pp_control_icon_button (const char *icon, const char *name, GCallback handler, gpointer receiver);

/* Side by side, and equally wide. */
GtkWidget *pp_control_halves (GtkWidget *left, GtkWidget *right);

/* The control after its name. */
GtkWidget *pp_control_field (const char *name, GtkWidget *control);
GtkWidget *pp_control_spin (double min, double max, double value, GCallback changed, gpointer receiver);

/* For a number that may be left out. A pause in typing activates it, as Enter does. */
GtkWidget *pp_control_number_entry (GCallback activated, gpointer receiver);

/* Empty is NAN. Marks the entry and returns FALSE if its text is no number. */
gboolean pp_control_read_number (GtkWidget *entry, double *value);

/* A button whose popover is filled each time it opens. */
typedef GtkWidget *(*PpMenuFiller) (gpointer receiver);
typedef void (*PpChoiceFunc) (gpointer receiver, guint index);

GtkWidget *pp_control_menu (const char *text, PpMenuFiller fill, gpointer receiver);

/* Shows `choice` in place of the menu's `name`, unless it is NULL. */
void pp_control_menu_show (GtkWidget *menu, const char *name, const char *choice);

/* A line of such a popover, which it closes. */
GtkWidget *pp_control_entry (const char *text, PpChoiceFunc chosen, gpointer receiver, guint index);

/* For a popover's list that may be too long for the screen. */
GtkWidget *pp_control_scrolling (GtkWidget *list);

/* Buttons of which one is down, at first the first. `titles` are untranslated and end in NULL. */
GtkWidget *pp_control_tabs (const char *const *titles, PpChoiceFunc chosen, gpointer receiver);
GtkWidget *pp_control_tab (GtkWidget *tabs, guint index);
void pp_control_choose_tab (GtkWidget *tabs, guint index);

/* Asks where to write. With no `name` it asks for a folder. Calls back only if the user accepts. */
void pp_control_ask_path (gpointer parent, const char *title, const char *name,
                          void (*chosen) (gpointer parent, const char *path));
