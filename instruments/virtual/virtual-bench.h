/* A virtual unit with the emulated instruments that its model needs around it. */
#pragma once

#include "core/sequencer/sequencer.h"
#include "instruments/emulation/server.h"
#include "instruments/virtual/sensor.h"

#define PP_VIRTUAL_BENCH_NAME "Virtual bench"

/* The drivers of the reference bench. */
#define PP_REFERENCE_GENERATOR "astro-vg"
#define PP_REFERENCE_METER "ca-410"
#define PP_REFERENCE_WAVEFORM "admesy-asteria"

typedef enum
{
  PP_PROBES_FIXED, /* one at each of the model's points */
  PP_PROBES_HAND,  /* one, which an unseen operator puts on each marker */
  PP_PROBES_STAGE, /* one, on a stage */
} PpProbeLayout;

/* All zeros are the reference bench. */
typedef struct
{
  PpProbeLayout layout;

  /* Drivers, or NULL for the reference bench's. `waveform` may also be "none", or "meter" for
   * the meter that reads the center. */
  const char *generator, *meter, *waveform;

  gboolean supply;    /* on channels 1 and 2 */
  double supply_amps; /* its rating; 0 for as much as the model needs */
  gboolean relays;    /* signal, enable and dimming on coils 0, 1 and 2 */
  gboolean climate;
  gboolean rotary;   /* the stage swings both ways; with another layout, this adds a stage and its probe */
  gboolean untaught; /* the station file gives no corners */
  gboolean stripes;  /* by the operator: only pp_virtual_bench_obey selects them */
} PpVirtualOptions;

/* All that plan full needs. */
#define PP_VIRTUAL_EVERYTHING .supply = TRUE, .relays = TRUE, .climate = TRUE, .rotary = TRUE, .stripes = TRUE

typedef struct
{
  /* "generator", "waveform", "supply", "relays", "climate" or "stage"; of a meter, "center", "p1" and so on,
   * "spectro", "hand" or "carried". */
  char *name;
  char *group; /* its part of a station file, but for the link */
  PpEmulator *emulator;
  PpSensor *sensor; /* NULL unless it looks at the panel */
} PpVirtualInstrument;

typedef struct
{
  PpClock *clock; /* not owned */
  PpVirtualPanel *panel;
  GPtrArray *instruments; /* PpVirtualInstrument */
  GString *more_groups;   /* of the station file */
} PpVirtualBench;

PpVirtualBench *pp_virtual_bench_new (const PpModel *model, const PpUnit *unit, PpProbeLayout layout,
                                      PpClock *clock);

/* Refuses a driver that has no emulator or plays another role. The second function needs options that pass.
 */
gboolean pp_virtual_options_check (const PpVirtualOptions *self, GError **error);
PpVirtualBench *pp_virtual_bench_new_with (const PpModel *model, const PpUnit *unit,
                                           const PpVirtualOptions *options, PpClock *clock);
void pp_virtual_bench_free (PpVirtualBench *self);

/* NULL if there is none. */
PpVirtualInstrument *pp_virtual_bench_find (const PpVirtualBench *self, const char *name);

/* Does what a prompt asks of an operator, where the picture on the panel does not show it. */
void pp_virtual_bench_obey (PpVirtualBench *self, const PpPrompt *prompt);

/* For this folder. `at` is NULL for an instrument that does not look at the panel. */
PpVirtualInstrument *pp_virtual_bench_add (PpVirtualBench *self, const char *name, const char *heading,
                                           const char *driver_name, const char *keys, const PpPoint *at);
void pp_virtual_bench_add_fixture (PpVirtualBench *self, const PpModel *model,
                                   const PpVirtualOptions *options);

/* The real drivers, linked to the emulators within this thread. Free it before the virtual bench. */
PpBench *pp_virtual_bench_connect (PpVirtualBench *self);

/* Gives each emulator a port, and returns the text of the station file that reaches them. */
char *pp_virtual_bench_serve (PpVirtualBench *self, PpEmulatorServer *server, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpVirtualBench, pp_virtual_bench_free)
