/* Emulators on loopback, served by a thread of the test, which can therefore reach into them. */
#pragma once

#include "instruments/virtual/virtual-bench.h"
#include "tests/ui/desk.h"

typedef struct
{
  PpModel *model;
  PpClock *clock;
  PpVirtualBench *bench;
  PpEmulatorServer *server;
  char *station_text, *station_path;
  GCancellable *cancellable;
  GThread *thread;
} ServedBench;

/* With a good DESK_MODEL on it. Not yet serving. */
ServedBench *served_bench_new (PpVirtualOptions options);
void served_bench_free (ServedBench *self);

/* The first start writes the station file. Between a pause and a start, the emulators are the caller's. */
void served_bench_start (ServedBench *self);
void served_bench_pause (ServedBench *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ServedBench, served_bench_free)
