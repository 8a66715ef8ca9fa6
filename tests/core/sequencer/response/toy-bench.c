#include "tests/core/sequencer/response/toy-bench.h"

#include "panels/model-file.h"
#include "panels/plan-file.h"
#include "tests/support/check.h"

#define LATENCY_MS 22
#define DARK_OFFSET 0.04
#define NOISE 0.0004
#define LONGEST_TAIL_MS 1500

typedef struct
{
  double time_ms, step;
} Change;

typedef struct
{
  PpInstrument instrument;
  const Toy *toy;
  PpClock *clock;
  GRand *random;
  GArray *asked; /* every level, in order */
  GArray *changes;
  double level;
  double start_ms;
  gsize n_samples;
} Rig;

double
toy_level (int code)
{
  return DARK_OFFSET + pow (code / 1023.0, 2.4);
}

static double
now_ms (const Rig *rig)
{
  return (double) pp_clock_now_us (rig->clock) / 1000;
}

static gboolean
show (PpInstrument *instrument, const PpPicture *picture, GCancellable *cancellable, GError **error)
{
  Rig *rig = (Rig *) instrument;
  double level = toy_level (picture->background.green) - DARK_OFFSET;

  g_array_append_val (rig->asked, level);
  if (rig->toy->lag_from > 0 && rig->asked->len >= rig->toy->lag_from && rig->asked->len > 2)
    level = g_array_index (rig->asked, double, rig->asked->len - 3);
  if (rig->asked->len != rig->toy->lost_picture)
    {
      Change change = { now_ms (rig) + LATENCY_MS + rig->toy->jitter_ms * g_rand_double (rig->random),
                        level - rig->level };

      g_array_append_val (rig->changes, change);
      rig->level = level;
    }
  return pp_clock_wait_ms (rig->clock, rig->toy->showing_ms, cancellable, error);
}

static gboolean
start_capture (PpInstrument *instrument, gsize n_samples, GCancellable *cancellable, GError **error)
{
  Rig *rig = (Rig *) instrument;

  rig->start_ms = now_ms (rig);
  rig->n_samples = n_samples;
  return TRUE;
}

static PpWaveform *
finish_capture (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  Rig *rig = (Rig *) instrument;
  PpWaveform *light = pp_waveform_new (rig->n_samples, rig->toy->sample_rate_hz);
  double sample_ms = 1000 / light->sample_rate_hz;
  double settled = DARK_OFFSET;

  pp_clock_wait_ms (rig->clock, rig->start_ms + sample_ms * (double) rig->n_samples - now_ms (rig), NULL,
                    NULL);
  for (guint c = 0; c < rig->changes->len; c++)
    {
      const Change *change = &g_array_index (rig->changes, Change, c);
      double since_ms = rig->start_ms - change->time_ms;

      settled += since_ms > LONGEST_TAIL_MS ? change->step : 0;
      for (gsize i = 0; since_ms <= LONGEST_TAIL_MS && i < light->n_samples; i++)
        if (since_ms + sample_ms * (double) i > 0)
          light->samples[i] += (float) (change->step * rig->toy->shape (since_ms + sample_ms * (double) i));
    }
  for (gsize i = 0; i < light->n_samples; i++)
    light->samples[i] +=
      (float) (settled + NOISE * (g_rand_double (rig->random) - g_rand_double (rig->random)));
  return light;
}

static gboolean
connect_rig (PpInstrument *instrument, GCancellable *cancellable, GError **error)
{
  return TRUE;
}

static void
disconnect_rig (PpInstrument *instrument)
{
}

static void
clear_rig (PpInstrument *instrument)
{
  Rig *rig = (Rig *) instrument;

  g_rand_free (rig->random);
  g_array_unref (rig->asked);
  g_array_unref (rig->changes);
}

static PpBench *
make_bench (const Toy *toy, PpClock *clock)
{
  static const PpGeneratorRole generator = { show };
  static const PpWaveformRole waveform = { start_capture, finish_capture };
  static const PpInstrumentClass class = { connect_rig, disconnect_rig, clear_rig, .generator = &generator,
                                           .waveform = &waveform };
  PpBench *bench = pp_bench_new ("Toy", clock);
  Rig *rig = g_new0 (Rig, 1);

  *rig = (Rig){ { &class, g_strdup ("Toy"), g_strdup ("toy"), g_strdup ("none"), g_strdup ("") },
                toy,
                clock,
                g_rand_new_with_seed (7),
                g_array_new (FALSE, FALSE, sizeof (double)),
                g_array_new (FALSE, FALSE, sizeof (Change)) };
  rig->instrument.can = (PpCapabilities){ .max_signal_pixels = 4096,
                                          .sample_rate_hz = toy->sample_rate_hz,
                                          .max_samples = toy->max_samples,
                                          .samples_in_cd_m2 = !toy->in_volts,
                                          .ranges_each_step = toy->in_volts };
  bench->simulated = TRUE;
  bench->latency_ms = 34;
  pp_bench_set_generator (bench, &rig->instrument);
  pp_bench_set_waveform (bench, &rig->instrument);
  return bench;
}

PpRecord *
toy_test (const Toy *toy)
{
  g_autofree char *model_path = source_path ("panels/models/S485AJ1-A01.ini");
  g_autofree char *plan_path = scratch_file ("response.ini", "[plan]\nitems = response\n");
  g_autofree char *store_name = g_uuid_string_random ();
  g_autofree char *store_path = scratch_path (store_name);
  g_autoptr (PpModel) model = pp_model_file_load (model_path, NULL);
  g_autoptr (PpPlan) plan = pp_plan_file_load (plan_path, NULL);
  g_autoptr (PpStore) store = pp_store_open (store_path, PP_STORE_WRITE, NULL);
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (PpBench) bench = make_bench (toy, clock);

  if (toy->limit_ms > 0)
    ((PpItemSpec *) pp_model_find_item (model, "g2g_average"))->limits.max = toy->limit_ms;
  return pp_sequencer_run (bench, store, &(PpOrder){ .model = model, .plan = plan, .serial = "TOY" }, NULL,
                           NULL, NULL);
}

static double
crossing_ms (const Toy *toy, double share)
{
  int microseconds = 0;

  while (toy->shape (microseconds / 1000.0) < share)
    microseconds++;
  return microseconds / 1000.0;
}

double
toy_true_ms (const Toy *toy)
{
  return crossing_ms (toy, 0.9) - crossing_ms (toy, 0.1);
}
