/* The table of drivers. */
#pragma once

#include "core/bench/instrument.h"
#include "instruments/emulation/emulator.h"
#include "instruments/links/serial.h"

/* The first member of each driver's own struct. */
typedef struct
{
  PpInstrument instrument;
  PpLink *link; /* NULL if the driver is linkless */
} PpDevice;

typedef struct
{
  const char *name;
  const PpInstrumentClass *class;
  gsize size;          /* of the driver's own struct */
  PpLineSettings line; /* on a serial link */

  /* Reads the driver's own keys and fills in `can`. Opens nothing. */
  gboolean (*configure) (PpDevice *self, PpIniGroup *group, GError **error);
  PpEmulator *(*emulate) (const PpEmulatorSetup *setup);

  gboolean linkless; /* it has no link, and no emulator */
} PpDriver;

/* NULL if there is none of that name. */
const PpDriver *pp_driver_find (const char *name);

/* Ends in NULL. */
const PpDriver *const *pp_driver_list (void);

/* Takes the link, also when it fails. `title` is as in "Meter 'center'". */
PpInstrument *pp_driver_create (const PpDriver *self, const char *title, PpLink *link, PpIniGroup *group,
                                GError **error);

/* The `disconnect` and `clear` of a driver that has nothing to add to them. */
void pp_device_disconnect (PpInstrument *instrument);
void pp_device_clear (PpInstrument *instrument);

/* Whether an earlier instrument of the bench has the same address, so that this one's bytes pass through that
 * one's link, as on a Modbus line. */
gboolean pp_device_shares_link (const PpDevice *self, const GPtrArray *instruments);

/* The key timeout-ms. */
gboolean pp_device_read_timeout (PpIniGroup *group, double fallback_ms, double *timeout_ms, GError **error);

/* The key min-luminance, which overrides `can.min_cd_m2`. */
gboolean pp_device_read_min_luminance (PpDevice *self, PpIniGroup *group, GError **error);

/* Takes the text. */
void pp_device_set_identity (PpDevice *self, char *identity);
