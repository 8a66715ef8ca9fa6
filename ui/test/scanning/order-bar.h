/* The serial field, and what the next unit is tested as: model, plan, operator and lot. */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_ORDER_BAR (pp_order_bar_get_type ())
G_DECLARE_FINAL_TYPE (PpOrderBar, pp_order_bar, PP, ORDER_BAR, GtkBox)

/* The texts may be NULL. */
void pp_order_bar_open (PpOrderBar *self, PpWorkplace *workplace, const char *operator_name, const char *lot);

GtkEntry *pp_order_bar_get_serial_field (PpOrderBar *self);
char *pp_order_bar_dup_operator (PpOrderBar *self);
char *pp_order_bar_dup_lot (PpOrderBar *self);

void pp_order_bar_set_locked (PpOrderBar *self, gboolean locked);

/* For the next start. */
void pp_order_bar_remember (PpOrderBar *self);

/* Takes a model's name, or a label such as "LOT:A7", and returns a sentence that says what changed. NULL with
 * no error means that the text is no such label. */
char *pp_order_bar_take_label (PpOrderBar *self, const char *text, GError **error);
