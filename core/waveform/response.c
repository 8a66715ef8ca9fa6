#include "core/waveform/response.h"

#include "core/waveform/timing/ends.h"
#include "core/waveform/timing/timing.h"

#include <math.h>

/* A level that is held much longer adds nothing but its drift. */
#define LONGEST_LEVEL_S 0.5
#define LONGEST_LEVEL_MOVES 10.0

enum
{
  MIN_SAMPLES_PER_THREAD = 500000,
};

static void
limit_levels (PpStep *step, const PpWaveform *waveform)
{
  double moving = (double) (step->move_end - step->move_begin);
  gsize longest = pp_waveform_index (
    waveform, fmax (LONGEST_LEVEL_S * waveform->sample_rate_hz, LONGEST_LEVEL_MOVES * moving));

  step->begin = step->move_begin - MIN (step->move_begin - step->begin, longest / 4);
  step->end = MIN (step->end, step->move_end + longest);
}

/* Too little of the level between may be left to show that it was still moving. */
static gboolean
interrupts (const PpStep *previous, const PpEdge *previous_edge, const PpStep *step)
{
  return previous_edge->quality == PP_EDGE_UNSETTLED
         && step->move_begin - previous->move_end < previous->move_end - previous->move_begin;
}

typedef struct
{
  const PpWaveform *waveform;
  PpThresholds thresholds;
  const GArray *steps;
  GArray *edges;
  gint next; /* atomic */
} Batch;

static gpointer
time_steps (gpointer data)
{
  Batch *batch = data;

  for (guint i; (i = (guint) g_atomic_int_add (&batch->next, 1)) < batch->steps->len;)
    {
      PpStep step = g_array_index (batch->steps, PpStep, i);

      limit_levels (&step, batch->waveform);
      g_array_index (batch->edges, PpEdge, i) =
        pp_timing_measure (batch->waveform, &step, &(PpTimingOptions){ batch->thresholds }, NULL).edge;
    }
  return NULL;
}

static void
time_steps_on_all_cores (Batch *batch)
{
  guint n_threads =
    MIN (g_get_num_processors (), (guint) (batch->waveform->n_samples / MIN_SAMPLES_PER_THREAD));
  g_autoptr (GPtrArray) threads = g_ptr_array_new ();

  for (guint i = 1; i < n_threads; i++)
    g_ptr_array_add (threads, g_thread_new ("edges", time_steps, batch));
  time_steps (batch);
  for (guint i = 0; i < threads->len; i++)
    g_thread_join (g_ptr_array_index (threads, i));
}

static PpEdgeQuality
find_edges (const PpWaveform *waveform, PpThresholds thresholds, GArray *edges)
{
  g_autoptr (GArray) steps = pp_steps_find (waveform);
  guint n_impulsive = 0;

  time_steps_on_all_cores (&(Batch){ waveform, thresholds, steps, g_array_set_size (edges, steps->len) });
  for (guint i = 0; i < steps->len; i++)
    {
      const PpStep *step = &g_array_index (steps, PpStep, i);
      PpEdge *edge = &g_array_index (edges, PpEdge, i);

      if (edge->quality == PP_EDGE_GOOD && i > 0 && interrupts (step - 1, edge - 1, step))
        edge->quality = PP_EDGE_INTERRUPTING;
      n_impulsive += edge->quality == PP_EDGE_IMPULSE_TRAIN;
    }
  if (2 * n_impulsive > edges->len)
    {
      g_array_set_size (edges, 0);
      return PP_EDGE_IMPULSE_TRAIN;
    }
  pp_ends_refuse_pauses (waveform, edges);
  return edges->len > 0 ? PP_EDGE_GOOD : PP_EDGE_NO_STEP;
}

PpResponse *
pp_response_analyze (const PpWaveform *waveform, PpThresholds thresholds)
{
  g_return_val_if_fail (pp_edge_thresholds_are_valid (thresholds), NULL);

  PpResponse *self = g_new0 (PpResponse, 1);

  self->edges = g_array_new (FALSE, FALSE, sizeof (PpEdge));
  self->quality = pp_edge_check_waveform (waveform);
  if (self->quality == PP_EDGE_GOOD)
    self->quality = find_edges (waveform, thresholds, self->edges);
  if (self->quality != PP_EDGE_GOOD)
    self->reason = pp_edge_quality_reason (self->quality);
  return self;
}

void
pp_response_free (PpResponse *self)
{
  if (self == NULL)
    return;
  g_array_unref (self->edges);
  g_free (self);
}
