/* Serial numbers, as scanned or typed. */
#pragma once

#include "core/model/model.h"

#define PP_SERIAL_MAX_CHARACTERS 256

typedef struct
{
  int year_digit, month, day;
  char line;
  int sequence;
} PpSerialParts;

/* The serial without the spaces around it; NULL if it is empty, too long, not text, or breaks the model's
 * rule. */
char *pp_serial_accept (const char *scanned, const PpModel *model, GError **error);

/* Reads Innolux's form from the right. FALSE for any other label, which is a serial all the same. */
gboolean pp_serial_decode (const char *serial, PpSerialParts *parts);
