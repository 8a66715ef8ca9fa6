/* serial:PATH, through libserialport. */
#pragma once

#include "core/text/ini.h"
#include "instruments/links/link.h"

typedef enum
{
  PP_PARITY_NONE,
  PP_PARITY_ODD,
  PP_PARITY_EVEN,
} PpParity;

typedef struct
{
  int baud;
  int data_bits;
  PpParity parity;
  int stop_bits;
  gboolean rts_cts;
} PpLineSettings;

PpLink *pp_serial_link_new (const char *address, PpLineSettings line, PpClock *clock, GError **error);

/* Both are NULL for another kind of link. */
const char *pp_serial_link_get_path (const PpLink *link);
const PpLineSettings *pp_serial_link_get_line (const PpLink *link);

/* As in "9600 baud, 8N1". */
char *pp_serial_describe_line (const PpLineSettings *line);

/* Overrides `line` with the keys baud, data-bits, parity, stop-bits and flow-control. */
gboolean pp_serial_read_keys (PpIniGroup *group, PpLineSettings *line, GError **error);
