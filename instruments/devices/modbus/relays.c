/* Boards differ in their extensions, so this writes single coils and reads them back. */
#include "instruments/devices/modbus/bus.h"
#include "instruments/devices/modbus/emulator.h"

#define CUT_PAUSE_MS 50

static const PpModbusRequest read_coils = { MODBUS_READ_COILS, 0, MODBUS_COILS, 1 };

static PpModbusRequest
write_coil (int coil, gboolean on)
{
  return (PpModbusRequest){ MODBUS_WRITE_COIL, (guint) coil, on ? MODBUS_COIL_ON : 0, 0 };
}

static gboolean
relays_connect (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  return pp_modbus_connect ((PpModbus *) instrument, &read_coils, "Relay board", cancellable, error);
}

static gboolean
relays_is_on (PpInstrument *instrument, int coil, gboolean *on, GCancellable *cancellable, GError **error)
{
  guint8 mask = 0;

  if (!pp_modbus_exchange ((PpModbus *) instrument, &read_coils, &mask, cancellable, error))
    return FALSE;
  *on = mask >> coil & 1;
  return TRUE;
}

static gboolean
relays_turn (PpInstrument *instrument, int coil, gboolean on, GCancellable *cancellable, GError **error)
{
  PpModbusRequest request = write_coil (coil, on);
  gboolean is_on = FALSE;

  return pp_modbus_exchange ((PpModbus *) instrument, &request, NULL, cancellable, error)
         && relays_is_on (instrument, coil, &is_on, cancellable, error)
         && (is_on == on
             || pp_fail (error, PP_ERROR_DEVICE, "did not turn coil %d %s. Check the board.", coil,
                         on ? "on" : "off"));
}

static void
relays_cut (PpInstrument *instrument, int coil)
{
  PpLink *link = ((PpDevice *) instrument)->link;
  PpModbusRequest request = write_coil (coil, FALSE);

  if (pp_link_open (link, NULL, NULL) && pp_modbus_send ((PpModbus *) instrument, &request, NULL, NULL))
    pp_clock_wait_ms (link->clock, CUT_PAUSE_MS, NULL, NULL);
  pp_instrument_disconnect (instrument);
}

static const PpSwitchRole relays_role = { relays_is_on, relays_turn, relays_cut };

static const PpInstrumentClass relays_class = { relays_connect, pp_device_disconnect, pp_device_clear,
                                                .relays = &relays_role };

const PpDriver pp_modbus_relays_driver = {
  .name = "modbus-relays",
  .class = &relays_class,
  .size = sizeof (PpModbus),
  .line = PP_MODBUS_LINE,
  .configure = pp_modbus_configure,
  .emulate = pp_modbus_relays_emulator_new,
};
