/* A virtual unit with the emulated instruments that its model needs around it. */
#pragma once

#include "core/bench/bench.h"
#include "instruments/emulation/server.h"
#include "instruments/virtual/sensor.h"

#define PP_VIRTUAL_BENCH_NAME "Virtual bench"

typedef enum
{
  PP_PROBES_FIXED, /* one at each of the model's points */
  PP_PROBES_HAND,  /* one, which an unseen operator puts on each marker */
} PpProbeLayout;

typedef struct
{
  char *name;  /* "generator", "waveform", "center", "spectro", "hand", or "p1" and so on */
  char *group; /* its part of a station file, but for the link */
  PpEmulator *emulator;
  PpSensor *sensor; /* NULL for the generator */
} PpVirtualInstrument;

typedef struct
{
  PpClock *clock; /* not owned */
  PpVirtualPanel *panel;
  GPtrArray *instruments; /* PpVirtualInstrument */
} PpVirtualBench;

PpVirtualBench *pp_virtual_bench_new (const PpModel *model, const PpUnit *unit, PpProbeLayout layout,
                                      PpClock *clock);
void pp_virtual_bench_free (PpVirtualBench *self);

/* NULL if there is none. */
PpVirtualInstrument *pp_virtual_bench_find (const PpVirtualBench *self, const char *name);

/* The real drivers, linked to the emulators within this thread. Free it before the virtual bench. */
PpBench *pp_virtual_bench_connect (PpVirtualBench *self);

/* Gives each emulator a port, and returns the text of the station file that reaches them. */
char *pp_virtual_bench_serve (PpVirtualBench *self, PpEmulatorServer *server, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpVirtualBench, pp_virtual_bench_free)
