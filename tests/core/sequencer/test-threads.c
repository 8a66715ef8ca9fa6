/* The sequencer between the threads that the programs give it. CI runs this under ThreadSanitizer. */
#include "panels/plan-file.h"
#include "tests/support/line.h"

#include <pthread.h>
#include <semaphore.h>

/* ThreadSanitizer cannot see GLib's own locks. So what GLib does inside is left out, and the threads are
 * POSIX's. */
const char *
__tsan_default_suppressions (void)
{
  return "called_from_lib:libglib-2.0.so\n";
}

typedef struct
{
  Line *line;
  PpPlan *plan;
  PpRecord *record;
  sem_t under_way;
} Job;

static void
announce (const PpItem *item, gpointer user_data)
{
  if (item->verdict == PP_ITEM_PASS)
    sem_post (&((Job *) user_data)->under_way);
}

static void *
test_unit (void *data)
{
  Job *job = data;
  Line *line = job->line;
  PpOrder order = { .model = line->model, .plan = job->plan, .serial = "UNIT-1" };

  job->record =
    pp_sequencer_run (line->bench, line->store, &order, &(PpObserver){ .item = announce, .user_data = job },
                      line->cancellable, NULL);
  sem_post (&job->under_way);
  return NULL;
}

static Job
job_for (Line *line)
{
  g_autofree char *path = source_path ("panels/plans/line.ini");

  return (Job){ line, pp_plan_file_load (path, NULL) };
}

static void *
add_up_items (void *data)
{
  g_autoptr (PpRecord) record = pp_record_ref (data);
  gsize passed = 0;

  for (guint i = 0; i < record->items->len; i++)
    {
      g_autofree char *text = pp_item_format_value (record->items->pdata[i]);

      passed += ((const PpItem *) record->items->pdata[i])->verdict == PP_ITEM_PASS && text[0] != '\0';
    }
  return GSIZE_TO_POINTER (passed);
}

static void
two_stations_and_their_listeners_share_nothing_that_changes (void **state)
{
  g_autoptr (Line) good = line_new ("S485AJ1-A01", "good", PP_PROBES_FIXED);
  g_autoptr (Line) dim = line_new ("S485AJ1-A01", "dim", PP_PROBES_FIXED);
  Job jobs[] = { job_for (good), job_for (dim) };
  pthread_t threads[2];

  for (int i = 0; i < 2; i++)
    {
      sem_init (&jobs[i].under_way, 0, 0);
      pthread_create (&threads[i], NULL, test_unit, &jobs[i]);
    }
  for (int i = 0; i < 2; i++)
    pthread_join (threads[i], NULL);
  assert_verdict (jobs[0].record, PP_VERDICT_PASS);
  assert_verdict (jobs[1].record, PP_VERDICT_FAIL);
  for (int i = 0; i < 2; i++)
    pthread_create (&threads[i], NULL, add_up_items, jobs[0].record);
  for (int i = 0; i < 2; i++)
    {
      void *passed = NULL;

      pthread_join (threads[i], &passed);
      assert_int_equal (GPOINTER_TO_SIZE (passed), 13);
    }
  for (int i = 0; i < 2; i++)
    {
      pp_record_unref (jobs[i].record);
      pp_plan_free (jobs[i].plan);
    }
}

static void
stop_from_another_thread_ends_a_run_in_real_time (void **state)
{
  g_autoptr (PpClock) clock = pp_clock_new_real ();
  g_autoptr (Line) line = line_new ("S485AJ1-A01", "good", PP_PROBES_FIXED);
  Job job = job_for (line);
  g_autoptr (PpPlan) plan = job.plan;
  pthread_t thread;

  pp_bench_free (line->bench);
  pp_virtual_bench_free (line->virtual_bench);
  line->virtual_bench = pp_virtual_bench_new (line->model, &line->unit, PP_PROBES_FIXED, clock);
  line->bench = pp_virtual_bench_connect (line->virtual_bench);
  sem_init (&job.under_way, 0, 0);
  pthread_create (&thread, NULL, test_unit, &job);
  sem_wait (&job.under_way);
  g_cancellable_cancel (line->cancellable);
  pthread_join (thread, NULL);

  g_autoptr (PpRecord) record = job.record;

  assert_verdict (record, PP_VERDICT_ABORTED);
  assert_int_equal (record_item (record, "luminance")->verdict, PP_ITEM_PASS);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (two_stations_and_their_listeners_share_nothing_that_changes),
    cmocka_unit_test (stop_from_another_thread_ends_a_run_in_real_time),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
