#include "instruments/station/connection.h"

#include "instruments/devices/modbus/bus.h"
#include "instruments/driver/shared-link.h"
#include "instruments/links/address.h"

#include <string.h>

char *
pp_station_require_words (PpIniGroup *group, const char *key, GError **error)
{
  g_auto (GStrv) words = pp_ini_require (group, key, error) ? pp_ini_get_words (group, key) : NULL;

  return words != NULL ? g_strjoinv (" ", words) : NULL;
}

static const PpDriver *
read_driver (PpIniGroup *group, PpRole role, GError **error)
{
  g_autofree char *name = pp_station_require_words (group, "driver", error);
  g_autofree char *choices = pp_driver_name_all (role, FALSE);

  if (name == NULL)
    return NULL;

  const PpDriver *driver = pp_driver_find (name);

  if (driver != NULL && pp_driver_plays (driver, role))
    return driver;
  pp_ini_fail (group, "driver", error, "There is no %s driver '%s'%s. Choose from: %s.", group->kind, name,
               driver != NULL ? "; that is another kind of instrument" : "", choices);
  return NULL;
}

static PpLink *
resolve_link (const PpStationReader *reader, const char *address, GError **error)
{
  PpLink *link = reader->resolver != NULL ? reader->resolver (address, reader->user_data) : NULL;

  if (link == NULL)
    {
      pp_fail (error, PP_ERROR_INPUT, "No virtual bench offers it.");
      return NULL;
    }
  g_free (link->address);
  link->address = g_strdup (address);
  reader->bench->simulated = TRUE;
  return link;
}

static const PpInstrument *
find_user (const PpBench *bench, const PpLink *link)
{
  for (guint i = 0; i < bench->instruments->len; i++)
    {
      const PpDevice *device = bench->instruments->pdata[i];

      if (device->link != NULL && pp_link_overlaps (device->link, link))
        return &device->instrument;
    }
  return NULL;
}

/* A port has one set of line settings, so the first device's must not be contradicted. */
static PpLink *
join_bus (const PpDevice *first, PpIniGroup *group, GError **error)
{
  const PpLineSettings *in_force = pp_serial_link_get_line (first->link);

  if (in_force == NULL)
    return pp_device_share_link (first);

  PpLineSettings wanted = *in_force;
  g_autofree char *settings = pp_serial_describe_line (in_force);

  if (!pp_serial_read_keys (group, &wanted, error))
    return NULL;
  if (memcmp (&wanted, in_force, sizeof wanted) == 0)
    return pp_device_share_link (first);
  pp_ini_fail (group, "link", error, "%s runs this bus at %s. Give both the same line settings.",
               first->instrument.title, settings);
  return NULL;
}

static PpLink *
read_link (const PpStationReader *reader, PpIniGroup *group, const PpDriver *driver, GError **error)
{
  PpLineSettings line = driver->line;
  g_autofree char *address = pp_station_require_words (group, "link", error);
  g_autoptr (GError) cause = NULL;

  if (address == NULL
      || (g_str_has_prefix (address, "serial:") && !pp_serial_read_keys (group, &line, error)))
    return NULL;

  g_autoptr (PpLink) link = g_str_has_prefix (address, "virtual:")
                              ? resolve_link (reader, address, &cause)
                              : pp_address_make_link (address, line, reader->bench->clock, &cause);
  const PpInstrument *user = link != NULL ? find_user (reader->bench, link) : NULL;

  if (user != NULL && pp_modbus_is_driver (driver) && pp_modbus_is_driver (pp_driver_find (user->driver)))
    return join_bus ((const PpDevice *) user, group, error);
  if (link == NULL)
    pp_ini_fail (group, "link", error, "'%s' is not a link. %s", address, cause->message);
  else if (user != NULL)
    pp_ini_fail (group, "link", error, "%s already uses %s. Each instrument needs a link of its own.",
                 user->title, user->address);
  return user == NULL ? g_steal_pointer (&link) : NULL;
}

static gboolean
check_bus_address (const PpBench *bench, const PpDevice *device, const PpIniGroup *group, GError **error)
{
  const PpInstrument *neighbor = find_user (bench, device->link);

  return neighbor == NULL || ((const PpModbus *) neighbor)->address != ((const PpModbus *) device)->address
         || pp_ini_fail (group, "address", error, "%s has the same address on this bus. Give each its own.",
                         neighbor->title);
}

PpInstrument *
pp_station_read_connection (const PpStationReader *reader, PpIniGroup *group, PpRole role, const char *title,
                            GError **error)
{
  const PpDriver *driver = read_driver (group, role, error);
  PpLink *link = driver != NULL && !driver->linkless ? read_link (reader, group, driver, error) : NULL;

  if (driver == NULL || (link == NULL && !driver->linkless))
    return NULL;

  g_autoptr (PpInstrument) instrument = pp_driver_create (driver, title, link, group, error);

  if (instrument == NULL
      || (pp_modbus_is_driver (driver)
          && !check_bus_address (reader->bench, (const PpDevice *) instrument, group, error)))
    return NULL;
  return g_steal_pointer (&instrument);
}
