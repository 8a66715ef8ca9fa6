/* Small things that the widgets share. */
#pragma once

#include <adwaita.h>
#include <glib/gi18n.h>

#define PP_APPLICATION_ID "org.panelproof.Panelproof"
#define PP_RESOURCE(name) "/org/panelproof/Panelproof/" name

/* Adds a signal with up to two arguments to a class. G_TYPE_NONE stands for an argument that is left out. */
void pp_signal_add (gpointer object_class, const char *name, GType first, GType second);

/* Calls `handler` with `receiver` and then the signal's arguments, for as long as the receiver lives. */
void pp_signal_forward (gpointer source, const char *name, GCallback handler, gpointer receiver);

/* Sets plain text, and hides the label when there is none. */
void pp_label_show (GtkLabel *label, const char *text);

/* Draws from here on in the color that the style sheet gives the widget's text. */
void pp_cairo_use_text_color (cairo_t *cr, GtkWidget *widget, double opacity);

/* The keyboard's focus goes to a button inside a drop-down or a menu button, which GTK leaves without a name.
 */
void pp_name_inner_button (GtkWidget *widget, const char *name);

void pp_box_remove_all (GtkBox *box);

/* From the main loop. */
void pp_cancel_after (GCancellable *cancellable, guint delay_s);
