/* Serves emulators on loopback TCP ports, all in one thread and in real time. */
#pragma once

#include "instruments/emulation/emulator.h"

typedef struct PpEmulatorServer PpEmulatorServer;

/* The clock is a real one, and the emulators' own. */
PpEmulatorServer *pp_emulator_server_new (PpClock *clock);
void pp_emulator_server_free (PpEmulatorServer *self);

/* Listens on a free port of 127.0.0.1, for one client at a time, and returns the port, or 0. The emulator is
 * not owned. */
guint16 pp_emulator_server_add (PpEmulatorServer *self, PpEmulator *emulator, GError **error);

/* Returns once cancelled, and can be run again. Meanwhile no other thread may touch the emulators. */
void pp_emulator_server_run (PpEmulatorServer *self, GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpEmulatorServer, pp_emulator_server_free)
