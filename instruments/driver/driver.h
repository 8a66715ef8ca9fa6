/* What describes a driver, and the table of them all. */
#pragma once

#include "core/bench/instrument.h"
#include "instruments/emulation/emulator.h"
#include "instruments/links/reply.h"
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

  /* Each of these may be NULL. */
  const char *emulator_keys; /* lines of a station file, without which it cannot drive its emulator */
  const char *usb_ids;       /* as in "23cf:1081 23cf:0ea0"; "132b:" stands for all of a vendor's */
  const char
    *voice; /* a regular expression for what the device says, also to a question that is not for it */

  gboolean linkless; /* it has no link, and no emulator */
} PpDriver;

/* NULL if there is none of that name. */
const PpDriver *pp_driver_find (const char *name);

/* Ends in NULL. */
const PpDriver *const *pp_driver_list (void);

/* A role, as in PP_ROLE (meter). */
typedef glong PpRole;
#define PP_ROLE(member) G_STRUCT_OFFSET (PpInstrumentClass, member)

gboolean pp_driver_plays (const PpDriver *self, PpRole role);

/* Those that play it, as in "astro-vg, murideo". */
char *pp_driver_name_all (PpRole role, gboolean only_emulated);

/* Each names the drivers that fit, as in "ca-410 or cs-2000", or gives NULL if none does. */
char *pp_driver_guess_by_usb_id (const char *usb_id);
char *pp_driver_guess_by_voice (const void *bytes, gsize size);

gboolean pp_driver_has_voice (const PpDriver *self, const void *bytes, gsize size);

/* Takes the link, also when it fails. `title` is as in "Meter 'center'". */
PpInstrument *pp_driver_create (const PpDriver *self, const char *title, PpLink *link, PpIniGroup *group,
                                GError **error);

/* The `disconnect` and `clear` of a driver that has nothing to add to them. */
void pp_device_disconnect (PpInstrument *instrument);
void pp_device_clear (PpInstrument *instrument);

/* The key timeout-ms. */
gboolean pp_device_read_timeout (PpIniGroup *group, double fallback_ms, double *timeout_ms, GError **error);

/* The key min-luminance, which overrides `can.min_cd_m2`. */
gboolean pp_device_read_min_luminance (PpDevice *self, PpIniGroup *group, GError **error);

/* Takes the text. It came over a wire, so whatever is not printable ASCII becomes a question mark. */
void pp_device_set_identity (PpDevice *self, char *identity);
