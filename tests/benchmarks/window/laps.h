/* Reads the stopwatch's log, one phase of work at a time. */
#pragma once

#include <glib.h>

typedef struct
{
  char *log_path;
  gint64 start_us;
} Laps;

/* Before the window is started. */
void laps_init (Laps *self);
void laps_clear (Laps *self);

void laps_begin (Laps *self);

/* Both wait without asking the window anything. The first is for so many since the phase began. */
void laps_wait_for_verdicts (const Laps *self, guint count);
void laps_wait_for_rest (const Laps *self);

/* Prints the phase's longest turn of the main loop, and how soon any verdicts were shown. */
void laps_report (const Laps *self, const char *phase);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Laps, laps_clear)
