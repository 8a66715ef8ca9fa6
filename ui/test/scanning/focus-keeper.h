/* Brings a window's focus back to one field: after a click on anything but a field, when a list closes, and
 * when the keyboard has been left alone. */
#pragma once

#include <gtk/gtk.h>

#define PP_TYPE_FOCUS_KEEPER (pp_focus_keeper_get_type ())
G_DECLARE_FINAL_TYPE (PpFocusKeeper, pp_focus_keeper, PP, FOCUS_KEEPER, GObject)

/* The field must be in its window, and must outlive the keeper. It takes the focus at once. */
PpFocusKeeper *pp_focus_keeper_new (GtkEntry *field);

void pp_focus_keeper_return_now (PpFocusKeeper *self);
void pp_focus_keeper_return_soon (PpFocusKeeper *self);

/* Someone is using the keyboard. */
void pp_focus_keeper_postpone (PpFocusKeeper *self);
