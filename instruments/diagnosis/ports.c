#include "instruments/diagnosis/ports.h"

#include "instruments/driver/driver.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define LEVELS_ABOVE_A_TTY 3

static void
free_port (gpointer data)
{
  PpPort *port = data;

  g_free (port->link);
  g_free (port->node);
  g_free (port->usb_id);
  g_free (port->description);
  g_free (port->drivers);
  g_free (port);
}

/* The paths in a folder; none if it cannot be read. */
static GStrv
list_folder (const char *parent, const char *name)
{
  g_autofree char *path = g_build_filename (parent, name, NULL);
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  g_autoptr (GStrvBuilder) paths = g_strv_builder_new ();

  for (const char *entry = NULL; folder != NULL && (entry = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *child = g_build_filename (path, entry, NULL);

      g_strv_builder_add (paths, child);
    }
  return g_strv_builder_end (paths);
}

/* Empty if there is none. A device's own text may hold anything, so control characters become spaces. */
static char *
read_attribute (const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *text = NULL;

  if (!g_file_get_contents (path, &text, NULL, NULL))
    return g_strdup ("");
  for (char *at = text; *at != '\0'; at++)
    if (g_ascii_iscntrl (*at))
      *at = ' ';
  return g_utf8_make_valid (g_strstrip (text), -1);
}

/* The folder of the USB device that `path` is part of, or NULL. */
static char *
find_usb_device (const char *path)
{
  char resolved[PATH_MAX];
  g_autofree char *folder = g_strdup (realpath (path, resolved));

  for (int level = 0; folder != NULL && level <= LEVELS_ABOVE_A_TTY; level++)
    {
      g_autofree char *child = g_steal_pointer (&folder);
      g_autofree char *vendor = read_attribute (child, "idVendor");

      if (*vendor != '\0')
        return g_steal_pointer (&child);
      folder = g_path_get_dirname (child);
    }
  return NULL;
}

static PpPort *
describe_device (const char *folder)
{
  static const char *const attributes[] = { "manufacturer", "product", "serial" };
  PpPort *port = g_new0 (PpPort, 1);
  g_autofree char *vendor = read_attribute (folder, "idVendor");
  g_autofree char *product = read_attribute (folder, "idProduct");
  GString *description = g_string_new (NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (attributes); i++)
    {
      g_autofree char *text = read_attribute (folder, attributes[i]);

      g_string_append_printf (description, "%s%s", description->len > 0 && *text != '\0' ? ", " : "", text);
    }
  port->description = g_string_free (description, FALSE);
  port->usb_id = g_strconcat (vendor, ":", product, NULL);
  port->drivers = pp_driver_guess_by_usb_id (port->usb_id);
  return port;
}

static char *
name_serial_link (const char *root, const char *tty)
{
  g_auto (GStrv) aliases = list_folder (root, "dev/serial/by-id");

  for (char **alias = aliases; *alias != NULL; alias++)
    {
      g_autofree char *target = g_file_read_link (*alias, NULL);
      g_autofree char *name = target != NULL ? g_path_get_basename (target) : NULL;

      if (g_strcmp0 (name, tty) == 0)
        return g_strconcat ("serial:/dev/serial/by-id", strrchr (*alias, '/'), NULL);
    }
  return g_strconcat ("serial:/dev/", tty, NULL);
}

static void
add_serial_port (GPtrArray *ports, const char *root, const char *entry)
{
  const char *tty = strrchr (entry, '/') + 1;
  g_autofree char *parent = g_build_filename (entry, "device", NULL);
  g_autofree char *folder = find_usb_device (parent);

  if (folder == NULL)
    return;

  PpPort *port = describe_device (folder);

  port->node = g_strconcat ("/dev/", tty, NULL);
  port->link = name_serial_link (root, tty);
  g_ptr_array_add (ports, port);
}

static void
add_usbtmc_port (GPtrArray *ports, const char *entry)
{
  g_autofree char *class = read_attribute (entry, "bInterfaceClass");
  g_autofree char *subclass = read_attribute (entry, "bInterfaceSubClass");
  g_autofree char *folder =
    g_str_equal (class, "fe") && g_str_equal (subclass, "03") ? find_usb_device (entry) : NULL;

  if (folder == NULL)
    return;

  PpPort *port = describe_device (folder);
  g_autofree char *serial = read_attribute (folder, "serial");

  port->link = g_strconcat ("usb:", port->usb_id, *serial != '\0' ? ":" : "", serial, NULL);
  g_ptr_array_add (ports, port);
}

static int
compare_ports (gconstpointer a, gconstpointer b)
{
  return strcmp ((*(PpPort *const *) a)->link, (*(PpPort *const *) b)->link);
}

GPtrArray *
pp_ports_list (const char *root)
{
  GPtrArray *ports = g_ptr_array_new_with_free_func (free_port);
  g_auto (GStrv) ttys = list_folder (root, "sys/class/tty");
  g_auto (GStrv) interfaces = list_folder (root, "sys/bus/usb/devices");

  for (char **entry = ttys; *entry != NULL; entry++)
    add_serial_port (ports, root, *entry);
  for (char **entry = interfaces; *entry != NULL; entry++)
    add_usbtmc_port (ports, *entry);
  g_ptr_array_sort (ports, compare_ports);
  return ports;
}

static gboolean
has_open (const char *process, const char *path, const struct stat *target)
{
  g_auto (GStrv) descriptors = list_folder (process, "fd");

  for (char **descriptor = descriptors; *descriptor != NULL; descriptor++)
    {
      g_autofree char *file = g_file_read_link (*descriptor, NULL);
      struct stat status;

      /* Other files are not looked at, as one on a network that is down would hang this. */
      if (file != NULL && (g_str_has_prefix (file, "/dev/") || g_str_has_suffix (file, strrchr (path, '/')))
          && stat (*descriptor, &status) == 0 && status.st_dev == target->st_dev
          && status.st_ino == target->st_ino)
        return TRUE;
    }
  return FALSE;
}

char *
pp_ports_find_user (const char *path)
{
  struct stat target;
  gboolean exists = stat (path, &target) == 0;
  g_auto (GStrv) processes = list_folder ("/", "proc");

  for (char **process = processes; *process != NULL && exists; process++)
    {
      gint64 id = g_ascii_strtoll (strrchr (*process, '/') + 1, NULL, 10);

      if (id > 0 && id != getpid () && has_open (*process, path, &target))
        {
          g_autofree char *name = read_attribute (*process, "comm");

          return g_strdup_printf ("%s (process %" G_GINT64_FORMAT ")", name, id);
        }
    }
  return NULL;
}
