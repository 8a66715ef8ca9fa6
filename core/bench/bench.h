/* The instruments of one station, by role. They stay connected between units. For one thread at a time. */
#pragma once

#include "core/base/clock.h"
#include "core/bench/instrument.h"

typedef enum
{
  PP_MOUNT_FIXED,
  PP_MOUNT_HAND,
} PpMount;

typedef struct
{
  PpInstrument *instrument;
  char *name; /* the user's word for it */
  PpMount mount;
  PpPoint at; /* when fixed */
} PpProbe;

typedef struct
{
  char *name;
  gboolean simulated;
  PpClock *clock;    /* not owned */
  double latency_ms; /* the longest that an accepted picture usually takes to reach the panel */
  PpInstrument *generator;
  GPtrArray *probes;      /* PpProbe */
  PpInstrument *waveform; /* looks at the center; or NULL */
  GPtrArray *instruments; /* owns all of the above */
  GData *learned;         /* what the sequencer keeps from one unit for the next */
} PpBench;

PpBench *pp_bench_new (const char *name, PpClock *clock);
void pp_bench_free (PpBench *self);

/* Each takes the instrument. The waveform meter may be one that is already a probe. */
void pp_bench_set_generator (PpBench *self, PpInstrument *instrument);
void pp_bench_set_waveform (PpBench *self, PpInstrument *instrument);
PpProbe *pp_bench_add_probe (PpBench *self, PpInstrument *instrument, const char *name, PpMount mount,
                             PpPoint at);

/* The probe to read a point with: a fixed one before one that has to be moved. NULL if there is none. */
PpProbe *pp_bench_find_probe (const PpBench *self, PpPoint point, gboolean spectrum);

/* The probe that is also the waveform meter, or NULL. */
PpProbe *pp_bench_waveform_probe (const PpBench *self);

/* The error lists the names that there are. */
PpProbe *pp_bench_probe_named (const PpBench *self, const char *name, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpBench, pp_bench_free)
