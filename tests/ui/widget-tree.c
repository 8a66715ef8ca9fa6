#include "tests/ui/widget-tree.h"

#define TIMEOUT_MS 60000
#define ROOT_PATH "/org/a11y/atspi/accessible/root"
#define ACCESSIBLE "org.a11y.atspi.Accessible"

typedef void (*Reader) (Widget *widget, GVariant *reply, guint *pending);

typedef struct
{
  Widget *widget;
  Reader read;
  guint *pending;
} Question;

static GVariant *
call (GDBusConnection *bus, const char *name, const char *path, const char *interface, const char *method,
      GVariant *arguments)
{
  return g_dbus_connection_call_sync (bus, name, path, interface, method, arguments, NULL,
                                      G_DBUS_CALL_FLAGS_NONE, TIMEOUT_MS, NULL, NULL);
}

static gpointer
open_bus (gpointer unused)
{
  g_autoptr (GDBusConnection) session = g_bus_get_sync (G_BUS_TYPE_SESSION, NULL, NULL);
  g_autoptr (GVariant) reply =
    call (session, "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", NULL);
  const char *address = NULL;

  g_variant_get (reply, "(&s)", &address);
  return g_dbus_connection_new_for_address_sync (
    address, G_DBUS_CONNECTION_FLAGS_AUTHENTICATION_CLIENT | G_DBUS_CONNECTION_FLAGS_MESSAGE_BUS_CONNECTION,
    NULL, NULL, NULL);
}

static GDBusConnection *
get_bus (void)
{
  static GOnce once = G_ONCE_INIT;

  return g_once (&once, open_bus, NULL);
}

static void
on_answer (GObject *bus, GAsyncResult *result, gpointer data)
{
  g_autofree Question *question = data;
  g_autoptr (GVariant) reply = g_dbus_connection_call_finish (G_DBUS_CONNECTION (bus), result, NULL);

  if (reply != NULL)
    question->read (question->widget, reply, question->pending);
  else
    question->widget->role = ATSPI_ROLE_INVALID;
  (*question->pending)--;
}

static void
ask (Question question, const char *interface, const char *method, GVariant *arguments)
{
  (*question.pending)++;
  g_dbus_connection_call (get_bus (), question.widget->bus_name, question.widget->path, interface, method,
                          arguments, NULL, G_DBUS_CALL_FLAGS_NONE, TIMEOUT_MS, NULL, on_answer,
                          g_memdup2 (&question, sizeof question));
}

static void
read_properties (Widget *widget, GVariant *reply, guint *pending)
{
  g_autoptr (GVariant) properties = g_variant_get_child_value (reply, 0);

  g_variant_lookup (properties, "Name", "s", &widget->name);
  g_variant_lookup (properties, "Description", "s", &widget->description);
}

static void
read_states (Widget *widget, GVariant *reply, guint *pending)
{
  g_autoptr (GVariant) words = g_variant_get_child_value (reply, 0);

  g_variant_get_child (words, 0, "u", &widget->states);
}

static void
read_text (Widget *widget, GVariant *reply, guint *pending)
{
  g_variant_get (reply, "(s)", &widget->text);
}

static void
read_length (Widget *widget, GVariant *reply, guint *pending)
{
  g_autoptr (GVariant) length = NULL;

  g_variant_get (reply, "(v)", &length);
  if (g_variant_get_int32 (length) > 0)
    ask ((Question){ widget, read_text, pending }, "org.a11y.atspi.Text", "GetText",
         g_variant_new ("(ii)", 0, g_variant_get_int32 (length)));
}

static Widget *visit (const char *bus_name, const char *path, guint *pending);

static void
read_children (Widget *widget, GVariant *reply, guint *pending)
{
  g_autoptr (GVariantIter) children = NULL;
  const char *bus_name = NULL, *path = NULL;

  g_variant_get (reply, "(a(so))", &children);
  while (g_variant_iter_next (children, "(&s&o)", &bus_name, &path))
    g_ptr_array_add (widget->children, visit (widget->bus_name, path, pending));
}

static void
read_role (Widget *widget, GVariant *reply, guint *pending)
{
  guint32 role = 0;

  g_variant_get (reply, "(u)", &role);
  widget->role = (AtspiRole) role;
  if (role != ATSPI_ROLE_LABEL)
    ask ((Question){ widget, read_children, pending }, ACCESSIBLE, "GetChildren", NULL);
  if (role == ATSPI_ROLE_PANEL || role == ATSPI_ROLE_FILLER)
    return;
  ask ((Question){ widget, read_properties, pending }, "org.freedesktop.DBus.Properties", "GetAll",
       g_variant_new ("(s)", ACCESSIBLE));
  if (role != ATSPI_ROLE_LABEL)
    ask ((Question){ widget, read_states, pending }, ACCESSIBLE, "GetState", NULL);
  if (role == ATSPI_ROLE_TEXT)
    ask ((Question){ widget, read_length, pending }, "org.freedesktop.DBus.Properties", "Get",
         g_variant_new ("(ss)", "org.a11y.atspi.Text", "CharacterCount"));
}

static Widget *
visit (const char *bus_name, const char *path, guint *pending)
{
  Widget *self = g_new0 (Widget, 1);

  self->bus_name = g_strdup (bus_name);
  self->path = g_strdup (path);
  self->children = g_ptr_array_new_with_free_func ((GDestroyNotify) widget_free);
  ask ((Question){ self, read_role, pending }, ACCESSIBLE, "GetRole", NULL);
  return self;
}

static char *
find_bus_name (int pid)
{
  g_autoptr (GVariant) reply =
    call (get_bus (), "org.a11y.atspi.Registry", ROOT_PATH, ACCESSIBLE, "GetChildren", NULL);
  g_autoptr (GVariantIter) programs = NULL;
  const char *bus_name = NULL;

  if (reply != NULL)
    g_variant_get (reply, "(a(so))", &programs);
  while (programs != NULL && g_variant_iter_next (programs, "(&s&o)", &bus_name, NULL))
    {
      g_autoptr (GVariant) owner = call (get_bus (), "org.freedesktop.DBus", "/", "org.freedesktop.DBus",
                                         "GetConnectionUnixProcessID", g_variant_new ("(s)", bus_name));
      guint32 owner_pid = 0;

      if (owner != NULL)
        g_variant_get (owner, "(u)", &owner_pid);
      if ((int) owner_pid == pid)
        return g_strdup (bus_name);
    }
  return NULL;
}

Widget *
widget_tree_read (int pid)
{
  g_autofree char *bus_name = find_bus_name (pid);
  guint pending = 0;
  Widget *root = bus_name != NULL ? visit (bus_name, ROOT_PATH, &pending) : NULL;

  while (pending > 0)
    g_main_context_iteration (NULL, TRUE);
  return root;
}

void
widget_free (Widget *self)
{
  g_ptr_array_unref (self->children);
  g_free (self->bus_name);
  g_free (self->path);
  g_free (self->name);
  g_free (self->description);
  g_free (self->text);
  g_free (self);
}

GVariant *
widget_call (const Widget *self, const char *method, GVariant *arguments)
{
  const char *dot = strchr (method, '.');
  g_autofree char *interface = g_strdup_printf ("org.a11y.atspi.%.*s", (int) (dot - method), method);

  return call (get_bus (), self->bus_name, self->path, interface, dot + 1, arguments);
}
