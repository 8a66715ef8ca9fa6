/* Devices on one bus, such as a Modbus line. The first owns the link, and the others' bytes pass through it,
 * and so into its trace. */
#pragma once

#include "instruments/driver/driver.h"

/* A link for another device on the bus of `first`, which must last while this link is used. */
PpLink *pp_device_share_link (const PpDevice *first);

/* Whether an earlier one of a bench's instruments owns its link. */
gboolean pp_device_shares_link (const PpDevice *self, const GPtrArray *instruments);
