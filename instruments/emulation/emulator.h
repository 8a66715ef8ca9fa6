/* An instrument's end of the wire. It is passive: its owner hands it bytes and collects those that are due.
 * It works on one command at a time, and later ones wait their turn. For one thread at a time. */
#pragma once

#include "core/base/clock.h"
#include "instruments/virtual/light.h"

typedef struct PpEmulator PpEmulator;

/* None of them is owned. A generator needs only `panel`, and a meter only `sensor`. */
typedef struct
{
  PpClock *clock;
  PpVirtualPanel *panel;
  PpSensor *sensor;
} PpEmulatorSetup;

void pp_emulator_free (PpEmulator *self);

/* Faults. */

typedef enum
{
  PP_FAULT_NONE,
  PP_FAULT_SILENT,  /* the command is lost */
  PP_FAULT_LATE,    /* the reply comes after the driver's time-out, and later replies queue behind it */
  PP_FAULT_GARBAGE, /* noise takes the place of the reply, all but its line end */
  PP_FAULT_CUT,     /* the reply stops after `length` bytes */
  PP_FAULT_HANG_UP, /* the link drops; each refused reopening then counts as one of `count` */
} PpFaultKind;

typedef struct
{
  PpFaultKind kind;
  guint exchange;         /* how many commands from now are still served well */
  guint count;            /* how many in a row it strikes; 0 is 1, and G_MAXUINT is until cleared */
  gsize length;           /* of a cut reply */
  gboolean keep_line_end; /* of a cut reply */
  double delay_ms;        /* of a late reply; 0 is just past the driver's default time-out */
} PpFault;

/* Faults add up. Where two strike one exchange, the one injected first counts. */
void pp_emulator_inject (PpEmulator *self, PpFault fault);
void pp_emulator_clear_faults (PpEmulator *self);

/* The commands received so far. */
guint pp_emulator_count_exchanges (const PpEmulator *self);

/* For whatever carries the bytes. */

/* Replies that fell due while nobody was connected are lost. FALSE while a hang-up lasts. */
gboolean pp_emulator_connect (PpEmulator *self);
gboolean pp_emulator_has_hung_up (const PpEmulator *self);
void pp_emulator_feed (PpEmulator *self, const guint8 *bytes, gsize size);

/* Does the work that is due, and appends the replies that are. */
void pp_emulator_collect (PpEmulator *self, GByteArray *output);

/* When to collect next, or G_MAXINT64. */
gint64 pp_emulator_next_due_us (const PpEmulator *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpEmulator, pp_emulator_free)
