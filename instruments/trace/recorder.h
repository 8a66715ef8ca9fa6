/* Writes a trace of a bench's links. Each line is written at once, so that a crash leaves it whole. */
#pragma once

#include "core/bench/bench.h"

typedef struct PpRecorder PpRecorder;

/* `station_text` may be NULL. It replaces only an earlier trace or an empty file. */
PpRecorder *pp_recorder_start (PpBench *bench, const char *station_text, const char *path, GError **error);

/* Frees it, which must come after freeing the bench. Fails if some of the trace could not be written. */
gboolean pp_recorder_finish (PpRecorder *self, GError **error);
