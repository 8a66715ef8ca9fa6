/* One of the computer's own outputs as the generator. The application draws; this side knows no toolkit. */
#pragma once

#include "core/bench/bench.h"
#include "instruments/driver/driver.h"

typedef struct
{
  char name[64];     /* "HDMI-1" */
  int width, height; /* in the output's real pixels, whatever the desktop's scale */
} PpScreenOutput;

/* The calls come from the thread that runs the test, and may block. Their messages leave out the subject, as
 * a driver's do: "has no output 'DP-2'. Choose from: eDP-1, HDMI-1." */
typedef struct
{
  int bits; /* that really reach the output, for each channel */

  /* Covers an output with a black full-screen window, and describes it. `wanted` is the station file's key
   * `output`, or NULL if it has none. */
  gboolean (*open) (const char *wanted, PpScreenOutput *output, gpointer user_data, GCancellable *cancellable,
                    GError **error);

  /* Returns once the picture has been drawn; fails if the window or its output is gone. The picture is in
   * the output's pixels and has `bits` bits. Paint black, then `active` in `background`, then the box. */
  gboolean (*show) (const PpPicture *picture, gpointer user_data, GCancellable *cancellable, GError **error);

  /* Follows each `open` that succeeded, also from the thread that frees the bench. Must not block. */
  void (*close) (gpointer user_data);
} PpScreenHost;

/* Hands the bench's generator its host, before the first test, and sets its `can.bits`. Returns FALSE and
 * does nothing if the generator is another kind. `host` is copied; `user_data` must outlive the bench.
 * Without a host, connecting fails and says that the window is needed. */
gboolean pp_screen_attach (PpBench *bench, const PpScreenHost *host, gpointer user_data);
