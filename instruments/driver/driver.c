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
pp_device_shares_link (const PpDevice *self, const GPtrArray *instruments)
{
  for (guint i = 0; i < instruments->len && instruments->pdata[i] != self; i++)
    if (g_str_equal (((const PpInstrument *) instruments->pdata[i])->address, self->instrument.address))
      return TRUE;
  return FALSE;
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
  g_free (self->instrument.identity);
  self->instrument.identity = identity;
}
