#include "instruments/links/address.h"

#include "instruments/links/tcp.h"
#include "instruments/links/usbtmc.h"

PpLink *
pp_address_make_link (const char *address, PpLineSettings line, PpClock *clock, GError **error)
{
  if (g_str_has_prefix (address, "serial:"))
    return pp_serial_link_new (address, line, clock, error);
  if (g_str_has_prefix (address, "usb:"))
    return pp_usbtmc_link_new (address, clock, error);
  if (g_str_has_prefix (address, "tcp:"))
    return pp_tcp_link_new (address, clock, error);
  pp_fail (error, PP_ERROR_INPUT, "Write serial:PATH, usb:VID:PID or tcp:HOST:PORT.");
  return NULL;
}
