/* Whole runs with every make of instrument: when all is well, under faults, and from a trace. */
#include "core/store/query.h"
#include "instruments/driver/driver.h"
#include "instruments/trace/recorder.h"
#include "instruments/trace/replay.h"
#include "tests/instruments/support/figures.h"

#include <malloc.h>
#include <sqlite3.h>

#define MODEL "S850DJ1-D02"
#define SEED 4
#define SAMPLED_CASES 3 /* for each instrument */

static const PpVirtualOptions reference_bench = { .supply = TRUE, .relays = TRUE, .climate = TRUE };

/* The name of one of the emulated drivers in that role, or NULL when they have run out. A meter's own
 * recordings are too coarse for response times. */
static const char *
other_driver (PpRole role, const char *reference, guint index)
{
  for (const PpDriver *const *driver = pp_driver_list (); *driver != NULL; driver++)
    if (pp_driver_plays (*driver, role) && !(*driver)->linkless && !g_str_equal ((*driver)->name, reference)
        && (role != PP_ROLE (waveform) || (*driver)->class->meter == NULL) && index-- == 0)
      return (*driver)->name;
  return NULL;
}

/* Of PpVirtualOptions: the reference bench, one with a stage, and as many more as every driver needs. */
static GArray *
list_benches (void)
{
  GArray *benches = g_array_new (FALSE, FALSE, sizeof (PpVirtualOptions));
  PpVirtualOptions options = { .layout = PP_PROBES_STAGE, .supply = TRUE };

  g_array_append_val (benches, reference_bench);
  for (guint i = 0; i == 0 || options.generator != NULL || options.meter != NULL || options.waveform != NULL;
       i++)
    {
      g_array_append_val (benches, options);
      options =
        (PpVirtualOptions){ .generator = other_driver (PP_ROLE (generator), PP_REFERENCE_GENERATOR, i),
                            .meter = other_driver (PP_ROLE (meter), PP_REFERENCE_METER, i),
                            .waveform = other_driver (PP_ROLE (waveform), PP_REFERENCE_WAVEFORM, i),
                            .supply = TRUE };
    }
  return benches;
}

static const char *const fault_names[] = {
  [PP_FAULT_SILENT] = "silence", [PP_FAULT_LATE] = "delay",      [PP_FAULT_GARBAGE] = "garbage",
  [PP_FAULT_CUT] = "cut reply",  [PP_FAULT_HANG_UP] = "hang-up",
};

static PpRecord *
test_fresh_unit (PpVirtualOptions options, const char *plan)
{
  g_autoptr (Line) line = line_new_with (MODEL, "good", &options);
  PpRecord *record = line_test (line, plan);

  assert_verdict (record, PP_VERDICT_PASS);
  return record;
}

static void
every_make_gives_the_same_figures (void **state)
{
  g_autoptr (GArray) benches = list_benches ();
  g_autoptr (PpRecord) reference = test_fresh_unit (reference_bench, "quick");

  for (gsize i = 1; i < benches->len; i++)
    {
      g_autoptr (PpRecord) record = test_fresh_unit (g_array_index (benches, PpVirtualOptions, i), "quick");

      assert_int_equal (count_wrong_figures (record, reference, "Another make"), 0);
    }
}

static void
a_scope_times_every_transition (void **state)
{
  g_autoptr (PpRecord) reference = test_fresh_unit (reference_bench, "line");
  g_autoptr (PpRecord) record = test_fresh_unit ((PpVirtualOptions){ .waveform = "rigol-ds1000z" }, "line");

  for (guint i = 0; i < reference->measurements->transitions->len; i++)
    assert_within_percent (((const PpTransition *) record->measurements->transitions->pdata[i])->time_ms,
                           ((const PpTransition *) reference->measurements->transitions->pdata[i])->time_ms,
                           8);
}

static PpVirtualInstrument *
instrument_at (const Line *line, guint index)
{
  return line->virtual_bench->instruments->pdata[index];
}

static PpFault
random_fault (GRand *random, PpFaultKind kind, guint exchange)
{
  PpFault fault = { kind, exchange };

  fault.length = (gsize) g_rand_int_range (random, 0, 40);
  fault.keep_line_end = g_rand_boolean (random);
  fault.delay_ms = g_rand_boolean (random) ? g_rand_int_range (random, 20, 20000) : 0;
  return fault;
}

static char *
describe_fault (const Line *line, guint index, PpFault fault)
{
  const char *driver = strstr (instrument_at (line, index)->group, "driver = ");

  return g_strdup_printf ("%s of %s (%.*s) at exchange %u, %u times, length %d%s, delay %.0f ms",
                          fault_names[fault.kind], instrument_at (line, index)->name,
                          (int) strcspn (driver, "\n"), driver, fault.exchange, MAX (fault.count, 1),
                          (int) fault.length, fault.keep_line_end ? " and its line end" : "", fault.delay_ms);
}

/* With no relay, nothing takes the picture from a generator that does not answer. The record must say so. */
static gboolean
admits_signal_left_on (const Line *line, const PpRecord *record, const char *harm)
{
  if (line->bench->feeds[PP_FEED_SIGNAL].instrument != NULL
      || !g_str_equal (harm, "There was a signal while the panel's supply was off."))
    return FALSE;
  for (guint i = 0; i < record->notes->len; i++)
    if (g_str_has_prefix (((const PpNote *) record->notes->pdata[i])->text,
                          "The panel could not be left on black"))
      return record->verdict == PP_VERDICT_ERROR;
  return FALSE;
}

/* This and the next three print what went wrong and return a count, so that one run shows all of it. */
static guint
count_power_faults (const Line *line, const PpRecord *record, const char *circumstances)
{
  PpVirtualPower *power = pp_virtual_panel_get_power (line->virtual_bench->panel);
  g_autofree char *harm = pp_virtual_power_take_harm (power);

  if ((harm == NULL || admits_signal_left_on (line, record, harm))
      && !pp_virtual_power_is_anything_on (power))
    return 0;
  print_error ("%s: %s (%s: %s)\n", circumstances, harm != NULL ? harm : "The power is still on.",
               pp_verdict_name (record->verdict), record->reason != NULL ? record->reason : "no reason");
  return 1;
}

static guint
test_with_fault (Line *line, guint index, PpFault fault, const PpRecord *reference)
{
  g_autofree char *circumstances = describe_fault (line, index, fault);

  pp_emulator_inject (instrument_at (line, index)->emulator, fault);

  g_autoptr (PpRecord) record = line_test (line, "quick");

  pp_emulator_clear_faults (instrument_at (line, index)->emulator);

  /* The unit is changed, and meanwhile the delay ends. */
  pp_clock_wait_ms (
    line->clock, fault.kind == PP_FAULT_LATE ? fault.count * fault.delay_ms + fault.delay_ms : 0, NULL, NULL);
  return count_wrong_figures (record, reference, circumstances)
         + count_power_faults (line, record, circumstances);
}

static guint
survive (PpVirtualOptions options, guint index, PpFault fault, const PpRecord *reference)
{
  g_autoptr (Line) line = line_new_with (MODEL, "good", &options);
  g_autofree char *circumstances = describe_fault (line, index, fault);
  guint n_wrong = test_with_fault (line, index, fault, reference);
  g_autoptr (PpRecord) next = line_test (line, "quick");
  g_autofree char *afterwards = g_strconcat ("The unit after ", circumstances, NULL);

  n_wrong += count_power_faults (line, next, afterwards);
  if (next->verdict == PP_VERDICT_PASS)
    return n_wrong + count_wrong_figures (next, reference, afterwards);
  print_error ("After %s, the next unit is %s: %s\n", circumstances, pp_verdict_name (next->verdict),
               next->reason);
  return n_wrong + 1;
}

/* Each driver is tried on the first bench that has it. */
static guint
try_each_driver (PpVirtualOptions options, GHashTable *tried, GRand *random)
{
  g_autoptr (Line) line = line_new_with (MODEL, "good", &options);
  g_autoptr (PpRecord) reference = line_test (line, "quick");
  guint n_wrong = 0;

  for (guint i = 0; i < line->virtual_bench->instruments->len; i++)
    {
      const char *driver = strstr (instrument_at (line, i)->group, "driver = ");
      guint n_cases = PP_FAULT_HANG_UP * pp_emulator_count_exchanges (instrument_at (line, i)->emulator);

      if (n_cases == 0 || !g_hash_table_add (tried, g_strndup (driver, strcspn (driver, "\n"))))
        continue;
      for (guint done = 0; done < (full_tests_wanted () ? n_cases : SAMPLED_CASES); done++)
        {
          guint number = full_tests_wanted () ? done : (guint) g_rand_int_range (random, 0, (int) n_cases);

          n_wrong += survive (
            options, i,
            random_fault (random, PP_FAULT_SILENT + number % PP_FAULT_HANG_UP, number / PP_FAULT_HANG_UP),
            reference);
        }
    }
  return n_wrong;
}

static void
a_fault_at_any_exchange_gives_no_wrong_figure_and_spares_the_next_unit (void **state)
{
  g_autoptr (GArray) benches = list_benches ();
  g_autoptr (GHashTable) tried = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  guint n_wrong = 0;

  for (gsize i = 0; i < benches->len; i++)
    n_wrong += try_each_driver (g_array_index (benches, PpVirtualOptions, i), tried, random);
  assert_int_equal (n_wrong, 0);
}

static guint
count_open_files (void)
{
  g_autoptr (GDir) folder = g_dir_open ("/proc/self/fd", 0, NULL);
  guint count = 0;

  while (g_dir_read_name (folder) != NULL)
    count++;
  return count;
}

size_t __sanitizer_get_current_allocated_bytes (void) __attribute__ ((weak));

/* Without SQLite's cache, which has a limit of its own. */
static gint64
count_allocated_bytes (void)
{
  struct mallinfo2 heap = mallinfo2 ();
  gsize bytes = __sanitizer_get_current_allocated_bytes != NULL ? __sanitizer_get_current_allocated_bytes ()
                                                                : heap.uordblks + heap.hblkhd;

  return (gint64) bytes - sqlite3_memory_used ();
}

/* `least_bytes` is the least memory that was in use between units. */
static void
soak (Line *line, guint n_units, GRand *random, const PpRecord *reference, gint64 *least_bytes)
{
  *least_bytes = G_MAXINT64;
  for (guint unit = 0; unit < n_units; unit++)
    {
      guint index = (guint) g_rand_int_range (random, 0, (int) line->virtual_bench->instruments->len);
      PpFaultKind kind = g_rand_int_range (random, PP_FAULT_SILENT, PP_FAULT_HANG_UP + 1);
      PpFault fault = random_fault (
        random, kind, (guint) g_rand_int_range (random, 0, 1 << g_rand_int_range (random, 1, 7)));

      fault.count = (guint) g_rand_int_range (random, 1, 4);
      assert_int_equal (test_with_fault (line, index, fault, reference), 0);
      *least_bytes = MIN (*least_bytes, count_allocated_bytes ());
    }
}

static void
a_soak_with_random_faults_stays_flat_and_loses_no_record (void **state)
{
  const guint n_units = full_tests_wanted () ? 2000 : 24;
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  g_autoptr (Line) line = line_new_with (MODEL, "good", &reference_bench);
  g_autoptr (PpRecord) reference = line_test (line, "quick");
  guint n_files = count_open_files ();
  gint64 bytes[4];
  PpCounts counts;

  for (gsize quarter = 0; quarter < G_N_ELEMENTS (bytes); quarter++)
    soak (line, n_units / 4, random, reference, &bytes[quarter]);
  assert_true (pp_store_count (line->store, &(PpFilter){ .source = PP_SOURCE_SIMULATED }, &counts, NULL));
  print_message (
    "%u units, %d of them ERROR; the heap grew by %d bytes from the second quarter to the last\n", n_units,
    (int) counts.by_verdict[PP_VERDICT_ERROR], (int) (bytes[3] - bytes[1]));
  assert_true (bytes[3] - bytes[1] < 65536);
  assert_int_equal (count_open_files (), n_files);
  assert_int_equal (counts.attempts, n_units + 1);
  assert_int_equal (counts.by_verdict[PP_VERDICT_PASS] + counts.by_verdict[PP_VERDICT_ERROR], n_units + 1);
}

static void
assert_same_record (const PpRecord *a, const PpRecord *b)
{
  assert_verdict (b, a->verdict);
  assert_near (b->seconds, a->seconds, 1e-9);
  for (guint i = 0; i < a->items->len; i++)
    {
      const PpItem *item = a->items->pdata[i];

      assert_memory_equal (&record_item (b, item->id)->value, &item->value, sizeof item->value);
    }
  assert_int_equal (b->notes->len, a->notes->len);
  for (guint i = 0; i < a->notes->len; i++)
    assert_string_equal (((const PpNote *) b->notes->pdata[i])->text,
                         ((const PpNote *) a->notes->pdata[i])->text);
}

static PpRecord *
trace_run_with_faults (PpVirtualOptions options, const char *path)
{
  Line *line = line_new_with (MODEL, "good", &options);
  PpRecorder *recorder = pp_recorder_start (line->bench, NULL, path, NULL);

  pp_emulator_inject (line_instrument (line, "generator")->emulator, (PpFault){ PP_FAULT_HANG_UP, 9 });
  pp_emulator_inject (line_instrument (line, "waveform")->emulator, (PpFault){ PP_FAULT_LATE, 1 });

  PpRecord *record = line_test (line, "quick");

  line_free (line);
  assert_true (pp_recorder_finish (recorder, NULL));
  return record;
}

static void
a_traced_run_replays_to_the_same_record_and_is_marked_simulated (void **state)
{
  g_autoptr (GArray) benches = list_benches ();
  g_autofree char *path = scratch_path ("run.trace");

  for (gsize i = 0; i < benches->len; i++)
    {
      g_autoptr (PpRecord) traced =
        trace_run_with_faults (g_array_index (benches, PpVirtualOptions, i), path);
      g_autoptr (PpReplay) replay = pp_replay_new (pp_trace_load (path, NULL));
      g_autoptr (Line) line = line_new_with (MODEL, "good", &g_array_index (benches, PpVirtualOptions, i));

      line->bench->simulated = FALSE;
      assert_true (pp_replay_take_over (replay, line->bench, NULL));

      g_autoptr (PpRecord) replayed = line_test (line, "quick");

      assert_same_record (traced, replayed);
      assert_true (replayed->simulated);
      assert_int_equal (pp_emulator_count_exchanges (line_instrument (line, "waveform")->emulator), 0);
    }
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_make_gives_the_same_figures),
    cmocka_unit_test (a_scope_times_every_transition),
    cmocka_unit_test (a_fault_at_any_exchange_gives_no_wrong_figure_and_spares_the_next_unit),
    cmocka_unit_test (a_soak_with_random_faults_stays_flat_and_loses_no_record),
    cmocka_unit_test (a_traced_run_replays_to_the_same_record_and_is_marked_simulated),
  };

  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
