/* From an address such as "serial:/dev/ttyUSB0" to its kind of link. */
#pragma once

#include "instruments/links/serial.h"

/* Opens nothing. `line` is for a serial link. */
PpLink *pp_address_make_link (const char *address, PpLineSettings line, PpClock *clock, GError **error);
