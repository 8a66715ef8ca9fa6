/* For writing an emulator. */
#pragma once

#include "instruments/emulation/emulator.h"

typedef void (*PpEmulatorWork) (PpEmulator *self);

typedef struct
{
  gsize size; /* of the emulator's own struct */

  const char *command_ends; /* each of these bytes ends a command; CR takes a following LF with it */
  const char *ignored;      /* between commands */
  const char *line_ends;    /* of replies; NULL if they are not lines */
  double byte_us;           /* on the wire, each way */
  double timeout_ms;        /* the driver's */

  /* `command` includes its end. */
  void (*handle) (PpEmulator *self, const char *command);

  /* For binary commands, these two take the place of `command_ends`, `ignored` and `handle`. The first is
   * asked after each byte, and sees those since the last whole frame. */
  gboolean (*is_whole_frame) (const PpEmulator *self, const guint8 *bytes, gsize size);
  void (*handle_frame) (PpEmulator *self, const guint8 *bytes, gsize size);

  /* Frees the emulator's own members, but not the struct. May be NULL. */
  void (*clear) (PpEmulator *self);
} PpEmulatorClass;

/* The first member of each emulator's own struct. */
struct PpEmulator
{
  const PpEmulatorClass *class;
  PpEmulatorSetup setup;
  gint64 time_us;    /* the device's own: when the command or the work at hand began */
  double timeout_ms; /* the class's, unless `handle` knows that the driver waits longer for this command */
  struct PpEmulatorWire *wire;
};

gpointer pp_emulator_new (const PpEmulatorClass *class, const PpEmulatorSetup *setup);

/* These are for `handle` and for deferred work. */
void pp_emulator_reply (PpEmulator *self, const void *bytes, gsize size);
void pp_emulator_reply_text (PpEmulator *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Keeps the device busy, and calls `work` once the clock has passed the end of that time. */
void pp_emulator_defer (PpEmulator *self, double duration_ms, PpEmulatorWork work);

/* For work that goes on until the next command. */
gboolean pp_emulator_has_waiting_command (const PpEmulator *self);

/* From red, green and blue of `bits` bits, of which a link of fewer loses the low ones. FALSE if a code is
 * too high. */
gboolean pp_emulator_make_drive (const int codes[3], int bits, int link_bits, PpDrive *drive);

/* Reads whole numbers with commas between them. Returns their count, or -1 for anything else. */
int pp_emulator_parse_numbers (const char *text, int *numbers, int max_count);
