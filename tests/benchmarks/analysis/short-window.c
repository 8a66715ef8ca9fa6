/* What it costs to time and pack one transition, against the time that its light takes to record. */
#include "core/waveform/packed.h"
#include "core/waveform/response.h"
#include "tests/core/waveform/synthetic.h"

#include <stdio.h>
#include <time.h>

enum
{
  N_ROUNDS = 5,
};

static double
cpu_ms (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e3 * (double) now.tv_sec + 1e-6 * (double) now.tv_nsec;
}

static void
measure (double ripple)
{
  double light_ms = 0;
  double timing_ms = 0;
  double packing_ms = 0;
  int n = N_ROUNDS * N_GRAY_PAIRS;

  for (int i = 0; i < n; i++)
    {
      Step step = gray_to_gray_step (SHAPE_DAMPED, i % N_GRAY_PAIRS);

      step.hold_ms = step_reaches_ms (&step, 0.99) + 17;
      step.ripple = ripple;

      g_autoptr (PpWaveform) window = record_step (&step);
      double start_ms = cpu_ms ();
      PpEdge edge = pp_response_time_step (window, PP_THRESHOLDS_10_90);
      double timed_ms = cpu_ms ();

      g_bytes_unref (pp_waveform_pack (window, &edge));
      packing_ms += cpu_ms () - timed_ms;
      timing_ms += timed_ms - start_ms;
      light_ms += step.lead_ms + step.hold_ms;
    }
  printf ("Ripple %2.0f %%: a window of %.0f ms takes %.2f ms of CPU to time and %.2f ms to pack, %.1f %% of "
          "its length\n",
          100 * ripple, light_ms / n, timing_ms / n, packing_ms / n,
          100 * (timing_ms + packing_ms) / light_ms);
}

int
main (void)
{
  measure (0);
  measure (0.15);
  return 0;
}
