/* The XY-MD02 temperature and humidity sensor. */
#include "core/base/number.h"
#include "instruments/devices/modbus/bus.h"
#include "instruments/devices/modbus/emulator.h"

#define MAX_CELSIUS 125

static const PpModbusRequest read_both = { MODBUS_READ_INPUT_REGISTERS, XY_MD02_FIRST_REGISTER, 2, 4 };

static gboolean
climate_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  return pp_modbus_connect ((PpModbus *) instrument, &read_both, "XY-MD02", cancellable, error);
}

static gboolean
climate_read (PpInstrument *instrument, double *celsius, double *humidity_percent, GCancellable *cancellable,
              GError **error)
{
  guint8 data[4] = { 0 };

  if (!pp_modbus_exchange ((PpModbus *) instrument, &read_both, data, cancellable, error))
    return FALSE;
  *celsius = (gint16) pp_modbus_read_word (data) / 10.0;
  *humidity_percent = pp_modbus_read_word (data + 2) / 10.0;
  return (ABS (*celsius) <= MAX_CELSIUS && *humidity_percent <= 100)
         || pp_fail (error, PP_ERROR_DEVICE,
                     "reads %s °C and %s %%, which cannot be. Check that it is an XY-MD02.",
                     pp_number_short (*celsius).text, pp_number_short (*humidity_percent).text);
}

static const PpClimateRole climate_role = { climate_read };

static const PpInstrumentClass climate_class = { climate_connect, pp_device_disconnect, pp_device_clear,
                                                 .climate = &climate_role };

const PpDriver pp_xy_md02_driver = {
  .name = "xy-md02",
  .class = &climate_class,
  .size = sizeof (PpModbus),
  .line = PP_MODBUS_LINE,
  .configure = pp_modbus_configure,
  .emulate = pp_xy_md02_emulator_new,
};
