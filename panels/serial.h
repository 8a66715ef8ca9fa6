/* Serial numbers, as scanned or typed. */
#pragma once

#include "core/model/model.h"

#define PP_SERIAL_MAX_CHARACTERS 256

/* The serial without the spaces around it; NULL if it is empty, too long, not text, or breaks the model's
 * rule. */
char *pp_serial_accept (const char *scanned, const PpModel *model, GError **error);
