#include "instruments/driver/driver.h"

#include "driver-list.h"

#define DECLARE(driver) extern const PpDriver driver;
#define LIST(driver) &(driver),

PP_FOR_EACH_DRIVER (DECLARE)

static const PpDriver *const drivers[] = { PP_FOR_EACH_DRIVER (LIST) NULL };

const PpDriver *const *
pp_driver_list (void)
{
  return drivers;
}

const PpDriver *
pp_driver_find (const char *name)
{
  for (gsize i = 0; drivers[i] != NULL; i++)
    if (g_ascii_strcasecmp (drivers[i]->name, name) == 0)
      return drivers[i];
  return NULL;
}

gboolean
pp_driver_plays (const PpDriver *self, PpRole role)
{
  return G_STRUCT_MEMBER (gconstpointer, self->class, role) != NULL;
}

static void
add_name (char **names, const char *between, const PpDriver *driver)
{
  g_autofree char *earlier = *names;

  *names = earlier != NULL ? g_strconcat (earlier, between, driver->name, NULL) : g_strdup (driver->name);
}

char *
pp_driver_name_all (PpRole role, gboolean only_emulated)
{
  char *names = NULL;

  for (gsize i = 0; drivers[i] != NULL; i++)
    if (pp_driver_plays (drivers[i], role) && (!only_emulated || drivers[i]->emulate != NULL))
      add_name (&names, ", ", drivers[i]);
  return names;
}

gboolean
pp_driver_has_voice (const PpDriver *self, const void *bytes, gsize size)
{
  g_autoptr (GRegex) voice =
    self->voice != NULL ? g_regex_new (self->voice, G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL) : NULL;

  return voice != NULL && g_regex_match_full (voice, bytes, (gssize) size, 0, 0, NULL, NULL);
}

static gboolean
has_usb_id (const PpDriver *self, const char *usb_id)
{
  g_auto (GStrv) starts = g_strsplit (self->usb_ids != NULL ? self->usb_ids : "", " ", -1);

  for (char **start = starts; *start != NULL; start++)
    if (g_str_has_prefix (usb_id, *start))
      return TRUE;
  return FALSE;
}

char *
pp_driver_guess_by_usb_id (const char *usb_id)
{
  char *guesses = NULL;

  for (gsize i = 0; drivers[i] != NULL; i++)
    if (has_usb_id (drivers[i], usb_id))
      add_name (&guesses, " or ", drivers[i]);
  return guesses;
}

char *
pp_driver_guess_by_voice (const void *bytes, gsize size)
{
  char *guesses = NULL;

  for (gsize i = 0; drivers[i] != NULL; i++)
    if (pp_driver_has_voice (drivers[i], bytes, size))
      add_name (&guesses, " or ", drivers[i]);
  return guesses;
}

PpInstrument *
pp_driver_create (const PpDriver *self, const char *title, PpLink *link, PpIniGroup *group, GError **error)
{
  PpDevice *device = g_malloc0 (self->size);
  g_autoptr (PpInstrument) instrument = &device->instrument;

  device->link = link;
  instrument->class = self->class;
  instrument->title = g_strdup (title);
  instrument->driver = g_strdup (self->name);
  instrument->address = g_strdup (link != NULL ? link->address : "this computer");
  return self->configure (device, group, error) ? g_steal_pointer (&instrument) : NULL;
}

void
pp_device_disconnect (PpInstrument *instrument)
{
  pp_link_close (((PpDevice *) instrument)->link);
}

void
pp_device_clear (PpInstrument *instrument)
{
  pp_link_free (((PpDevice *) instrument)->link);
}

gboolean
pp_device_read_timeout (PpIniGroup *group, double fallback_ms, double *timeout_ms, GError **error)
{
  *timeout_ms = fallback_ms;
  return pp_ini_get_number (group, "timeout-ms", 10, 600000, timeout_ms, error);
}

gboolean
pp_device_read_min_luminance (PpDevice *self, PpIniGroup *group, GError **error)
{
  return pp_ini_get_number (group, "min-luminance", 0.0001, 10, &self->instrument.can.min_cd_m2, error);
}

void
pp_device_set_identity (PpDevice *self, char *identity)
{
  for (char *at = identity; *at != '\0'; at++)
    if (!g_ascii_isprint (*at))
      *at = '?';
  g_free (self->instrument.identity);
  self->instrument.identity = identity;
}
