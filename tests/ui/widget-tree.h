/* A program's widgets as AT-SPI gives them. It asks about many at once over D-Bus, where libatspi would wait
 * for each answer in turn. */
#pragma once

#include <atspi/atspi.h>
#include <gio/gio.h>

typedef struct
{
  char *bus_name, *path;
  AtspiRole role;                  /* ATSPI_ROLE_INVALID for one that vanished */
  char *name, *description, *text; /* each may be NULL */
  guint32 states;                  /* bits by AtspiStateType */
  GPtrArray *children;
} Widget;

/* NULL if the program has not registered yet. */
Widget *widget_tree_read (int pid);
void widget_free (Widget *self);

/* `method` is like "Action.DoAction". NULL on a failure. */
GVariant *widget_call (const Widget *self, const char *method, GVariant *arguments);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Widget, widget_free)
