/* The bar above a section that works on the station. It chooses the model on the bench, without changing the
 * Test page's, and finds out what the station has. No instrument is opened for that.
 *
 * Signals:
 *   changed ()    the facts, the model, or whether the station is free */
#pragma once

#include "ui/setup/engineer/engineer.h"

typedef struct
{
  GStrv probes;
  char *center_probe; /* or NULL */
  gboolean has_waveform, has_stage, has_corners;
  GPtrArray *corrections;          /* PpProbeCorrection */
  PpBacklightReference *backlight; /* or NULL */
} PpStationFacts;

#define PP_TYPE_BENCH_BAR (pp_bench_bar_get_type ())
G_DECLARE_FINAL_TYPE (PpBenchBar, pp_bench_bar, PP, BENCH_BAR, GtkBox)

PpBenchBar *pp_bench_bar_new (PpWorkplace *workplace);
PpModel *pp_bench_bar_get_model (PpBenchBar *self);

/* NULL until they are known. */
const PpStationFacts *pp_bench_bar_get_facts (PpBenchBar *self);
void pp_bench_bar_refresh (PpBenchBar *self);

/* Whether a job can start. */
gboolean pp_bench_bar_is_ready (PpBenchBar *self);

/* The job is stopped when the section is left. One that cannot start finishes at once, with the reason. */
void pp_bench_bar_start (PpBenchBar *self, PpJob *job);
