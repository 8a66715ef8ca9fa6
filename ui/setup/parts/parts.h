/* Small widgets that the Set-up page is built from. Every text is plain, never markup. */
#pragma once

#include "ui/toolkit.h"

#define PP_CHILDREN(...) ((GtkWidget *[]){ __VA_ARGS__, NULL })

/* Once for each display. */
void pp_part_load_style (void);

/* Left-aligned and wrapping. `style` is a CSS class, or NULL. */
GtkWidget *pp_part_label (const char *text, const char *style);

/* Gives a widget one of the classes "success", "warning" and "error", or none for NULL. */
void pp_part_set_tone (gpointer widget, const char *tone);

/* `children` ends in NULL, and may be NULL. */
GtkWidget *pp_part_across (int spacing, GtkWidget *const *children);
GtkWidget *pp_part_down (int spacing, GtkWidget *const *children);
GtkWidget *pp_part_spacer (void);

/* Side by side, and equally wide. */
GtkWidget *pp_part_columns (int spacing, GtkWidget *const *children);

/* Each returns the widget that it was given. */
GtkWidget *pp_part_styled (GtkWidget *widget, const char *style);
GtkWidget *pp_part_named (GtkWidget *widget, const char *accessible_name);
GtkWidget *pp_part_described (GtkWidget *widget, const char *accessible_description);

/* With margins, and scrolling up and down. */
GtkWidget *pp_part_form (GtkWidget *child);

/* The same, as a column of fixed width at the right. */
GtkWidget *pp_part_side (GtkWidget *child);

/* A place whose content is built when it is first seen. */
typedef GtkWidget *(*PpPartBuilder) (gpointer data);

GtkWidget *pp_part_lazy (PpPartBuilder build, gpointer data);

/* `handler` gets `receiver` first. */
GtkWidget *pp_part_button (const char *mnemonic, GCallback handler, gpointer receiver);

/* A group of rows under a title, which may be NULL. */
GtkWidget *pp_part_group (const char *title);

/* `subtitle` and `control` may be NULL. The control is named after the row. */
GtkWidget *pp_part_row (const char *title, const char *subtitle, GtkWidget *control);
GtkWidget *pp_part_add_row (GtkWidget *group, const char *title, const char *subtitle, GtkWidget *control);

GtkWidget *pp_part_chooser (const char *accessible_name);

/* The choice stays, by its text, if the new list has it. */
void pp_part_set_choices (GtkWidget *chooser, const char *const *choices);
gboolean pp_part_choose (GtkWidget *chooser, const char *choice);

/* NULL while it has no choices. */
const char *pp_part_get_choice (GtkWidget *chooser);

/* A dialog with the responses "cancel" and "accept". */
AdwMessageDialog *pp_part_dialog (gpointer parent, const char *heading, const char *body, const char *verb);

/* Both call back only if the user accepts, and only while `parent` lives. */
void pp_part_confirm (gpointer parent, const char *heading, const char *body, const char *verb,
                      GCallback accepted);
void pp_part_choose_file (gpointer parent, const char *title,
                          void (*chosen) (gpointer parent, const char *path));
