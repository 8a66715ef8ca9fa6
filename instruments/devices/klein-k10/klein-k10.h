/* What the K-10's two roles share. */
#pragma once

#include "instruments/devices/klein-k10/protocol.h"
#include "instruments/driver/dialog.h"

typedef struct
{
  PpDialog dialog;
  int slot;          /* of its calibration matrix, or 0 for the factory's XYZ */
  double matrix[9];  /* of that slot, row by row */
  gboolean prepared; /* since connecting */
  gboolean black_level_bad;

  gboolean can_stream;
  gboolean has_streamed; /* since connecting */
  gsize n_samples;
} PpK10;

/* Waits until the link's input is a whole reply of `size` bytes. `echo` may be empty. */
gboolean pp_k10_await (PpK10 *self, const char *echo, gsize size, GCancellable *cancellable, GError **error);

/* Sends a command of two letters, and awaits its reply. */
gboolean pp_k10_ask (PpK10 *self, const char *command, gsize size, GCancellable *cancellable, GError **error);

/* Puts the aiming lights out, turns automatic ranging on, and after connecting fetches the matrix. */
gboolean pp_k10_make_ready (PpK10 *self, GCancellable *cancellable, GError **error);

/* Fails for every status of a reading but good, under its range and over its range. */
gboolean pp_k10_check_status (PpK10 *self, const guint8 *reading, GError **error);

PpXyz pp_k10_parse_xyz (const PpK10 *self, const guint8 *reading);

gboolean pp_k10_start_stream (PpInstrument *instrument, gsize n_samples, GCancellable *cancellable,
                              GError **error);
PpWaveform *pp_k10_finish_stream (PpInstrument *instrument, GCancellable *cancellable, GError **error);
