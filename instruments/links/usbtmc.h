/* usb:VID:PID[:SERIAL], by the USB test and measurement class. */
#pragma once

#include "instruments/links/link.h"
#include "instruments/links/usb-port.h"

PpLink *pp_usbtmc_link_new (const char *address, PpClock *clock, GError **error);

/* NULL for another kind of link. */
const PpUsbId *pp_usbtmc_link_get_id (const PpLink *link);
