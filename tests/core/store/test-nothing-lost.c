/* A station that is killed, runs out of disk or shares its file keeps every verdict that it showed. */
#include "core/store/backup.h"
#include "core/store/prune.h"
#include "tests/core/store/synthetic.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"
#include "tests/support/stock.h"

#include <errno.h>
#include <sqlite3.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define SEED 8
#define KILLS_PER_STORE 10
#define UUID_LENGTH 36

/* Each run is whole or reads as interrupted, and each of those that were shown is whole. */
static guint
assert_kept (const char *path, const char *shown_uuids, const PpRecord *whole)
{
  gsize found = 0;
  guint interrupted = 0;

  if (*shown_uuids == '\0' && !g_file_test (path, G_FILE_TEST_EXISTS))
    return 0;

  g_autoptr (GPtrArray) records = stock_read (path);

  for (guint i = 0; i < records->len; i++)
    {
      const PpRecord *record = records->pdata[i];

      if (record->verdict != PP_VERDICT_PASS)
        {
          assert_contains (record->reason, "interrupted");
          interrupted++;
          continue;
        }
      assert_int_equal (record->items->len, whole->items->len);
      assert_int_equal (record->measurements->transitions->len, whole->measurements->transitions->len);
      found += strstr (shown_uuids, record->uuid) != NULL;
    }
  assert_int_equal (found, strlen (shown_uuids) / UUID_LENGTH);
  assert_intact (path);
  return interrupted;
}

/* As the window does, it opens the store for each unit, so kills also fall on opening and closing. */
static G_NORETURN void
store_until_killed (const char *path, PpRecord *record, int screen, guint32 seed)
{
  g_random_set_seed (seed);
  for (;;)
    {
      g_autoptr (PpStore) store = pp_store_open (path, PP_STORE_WRITE, NULL);

      if (store == NULL || !stock_try_add (store, record, "A", NULL)
          || write (screen, record->uuid, UUID_LENGTH) != UUID_LENGTH)
        _exit (1);
    }
}

static void
kill_a_writer (const char *path, PpRecord *record, GString *shown, gulong delay_us)
{
  guint32 seed = g_random_int ();
  char uuid[UUID_LENGTH];
  int screen[2];
  int status = 0;

  assert_int_equal (pipe (screen), 0);

  pid_t child = fork ();

  if (child == 0)
    store_until_killed (path, record, screen[1], seed);
  close (screen[1]);
  g_usleep (delay_us);
  kill (child, SIGKILL);
  assert_int_equal (waitpid (child, &status, 0), child);
  assert_true (WIFSIGNALED (status));
  while (read (screen[0], uuid, sizeof uuid) == sizeof uuid)
    g_string_append_len (shown, uuid, sizeof uuid);
  close (screen[0]);
}

/* The writer does nothing but store, so nearly every kill falls inside a write. */
static void
test_kills_while_storing_lose_nothing (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  g_autofree char *trial = stock_new_path ();
  gint64 start_us = g_get_monotonic_time ();
  guint interrupted = 0;
  gsize verdicts = 0;

  stock_add (trial, *state, "A", 2);

  double span_us = (double) (g_get_monotonic_time () - start_us);

  /* How far a writer gets depends on the machine's load, so it goes on until both cases have been seen. */
  for (int kills = 0; kills < (full_tests_wanted () ? 200 : 20) || interrupted == 0 || verdicts == 0;)
    {
      g_autofree char *path = stock_new_path ();
      g_autoptr (GString) shown = g_string_new (NULL);

      for (int i = 0; i < KILLS_PER_STORE; i++, kills++)
        {
          kill_a_writer (path, *state, shown, (gulong) g_rand_double_range (random, 0, span_us));
          /* Now and then it is the next writer that finds the wreck. */
          if (i % 3 == 0)
            interrupted += assert_kept (path, shown->str, *state);
        }
      verdicts += shown->len;
      if (verdicts == 0)
        span_us *= 2;
      assert_in_range (kills, 0, 400);
    }
}

static void
test_kills_of_the_program_lose_nothing (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  g_autofree char *path = stock_new_path ();
  g_autoptr (GString) shown = g_string_new (NULL);
  const char *const *arguments = ARGUMENTS ("run", "--model", "S485AJ1-A01", "--serial", "A", "--virtual",
                                            "--fast", "--json", "--db", path);
  gint64 start_us = g_get_monotonic_time ();
  double span_us = 0;

  for (int i = 0; i <= (full_tests_wanted () ? 200 : 2); i++)
    {
      GSubprocess *process = start_cli (arguments);

      if (i == 1)
        await_stderr (process, "%");
      else if (i > 1)
        g_usleep ((gulong) g_rand_double_range (random, 0, 1.1 * span_us));
      if (i > 0)
        g_subprocess_force_exit (process);

      g_autoptr (Outcome) outcome = finish_cli (process, NULL);

      if (i == 0)
        span_us = (double) (g_get_monotonic_time () - start_us);
      if (outcome->json != NULL)
        g_string_append (shown, json_object_get_string_member (outcome->json, "uuid"));
      assert_true (outcome->status == 0 || outcome->status == 128 + SIGKILL);
    }
  assert_true (shown->len > 0);
  assert_true (assert_kept (path, shown->str, *state) > 0);
}

/* The bytes by which SQLite's files may still grow. */
static gint64 room;

static ssize_t
write_to_small_disk (int fd, const void *bytes, size_t count, off_t offset)
{
  struct stat status;
  gint64 growth = fstat (fd, &status) == 0 ? MAX (offset + (gint64) count - status.st_size, 0) : 0;

  if (growth > room)
    {
      errno = ENOSPC;
      return -1;
    }
  room -= growth;
  return pwrite (fd, bytes, count, offset);
}

static void
limit_disk (gint64 bytes)
{
  sqlite3_vfs *files = sqlite3_vfs_find (NULL);
  sqlite3_syscall_ptr replacement = bytes >= 0 ? (sqlite3_syscall_ptr) write_to_small_disk : NULL;

  room = bytes;
  files->xSetSystemCall (files, "pwrite", replacement);
  files->xSetSystemCall (files, "pwrite64", replacement);
}

static int
restore_disk (void **state)
{
  limit_disk (-1);
  return 0;
}

static void
fill_disk (const char *path, PpRecord *record, GString *shown)
{
  g_autoptr (GError) error = NULL;

  for (int i = 0; i < 100 && error == NULL; i++)
    {
      g_autoptr (PpStore) store = pp_store_open (path, PP_STORE_WRITE, &error);

      if (store != NULL && stock_try_add (store, record, "A", &error))
        g_string_append (shown, record->uuid);
    }
  assert_error_says (error, "has room");
}

static void
test_a_full_disk_loses_nothing_and_can_be_read (void **state)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);

  for (int i = 0; i < (full_tests_wanted () ? 200 : 8); i++)
    {
      g_autofree char *path = stock_new_path ();
      g_autoptr (GString) shown = g_string_new (NULL);

      if (i % 4 != 3)
        {
          stock_add (path, *state, "A", 1);
          g_string_append (shown, ((PpRecord *) *state)->uuid);
        }
      limit_disk (i == 0 ? 0 : g_rand_int_range (random, 0, 3000000));
      fill_disk (path, *state, shown);
      limit_disk (0);
      assert_kept (path, shown->str, *state);
      limit_disk (-1);
      stock_add (path, *state, "B", 1);
      assert_kept (path, shown->str, *state);
    }
}

static void
test_a_backup_to_a_full_disk_keeps_the_earlier_one (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autofree char *copy = stock_new_path ();
  g_autofree char *folder = g_path_get_dirname (copy);
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
  g_autoptr (GError) error = NULL;

  assert_true (stock_try_add (store, *state, "A1", NULL) && pp_store_back_up (store, copy, NULL));

  g_autofree char *before = stock_hash_file (copy);

  assert_true (stock_try_add (store, *state, "A2", NULL));
  limit_disk (100000);
  assert_false (pp_store_back_up (store, copy, &error));
  assert_error_says (error, "has room");
  assert_takes (stock_hash_file (copy), before);
  assert_takes (output_of ("ls", "-A", folder, NULL), "results.db");
}

/* The export stalls in mid-file, since nobody reads its pipe, and the station goes on. */
static void
test_a_stalled_export_holds_up_no_test (void **state)
{
  g_autofree char *path = stock_new_path ();
  char first = 0;

  stock_add (path, *state, "A", 16);

  GSubprocess *process = start_cli (ARGUMENTS ("export", "--db", path, "--format", "json", "--output", "-"));

  assert_int_equal (g_input_stream_read (g_subprocess_get_stdout_pipe (process), &first, 1, NULL, NULL), 1);
  stock_add (path, *state, "B", 3);

  g_autoptr (Outcome) export = finish_cli (process, NULL);

  assert_int_equal (export->status, 0);
  assert_int_equal (count_of (export->out, "\"uuid\""), 16);
  assert_takes (stock_ask (path, "SELECT count (*) FROM outcomes"), "19");
}

static gpointer
store_some (gpointer path)
{
  g_autoptr (PpRecord) record = synthetic_record ();
  GError *error = NULL;

  for (int i = 0; i < 5 && error == NULL; i++)
    {
      g_autoptr (PpStore) store = pp_store_open (path, PP_STORE_WRITE, &error);

      if (store != NULL)
        stock_try_add (store, record, "A", &error);
    }
  return error;
}

static void
test_writers_that_start_together_share_one_chain_while_it_is_copied_and_pruned (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autofree char *copy = stock_new_path ();
  g_autoptr (GDateTime) now = g_date_time_new_utc (2100, 1, 1, 0, 0, 0);
  GThread *writers[3];

  for (gsize i = 0; i < G_N_ELEMENTS (writers); i++)
    writers[i] = g_thread_new ("writer", store_some, path);
  for (int i = 0; i < 4; i++)
    {
      g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);
      g_autoptr (GError) error = NULL;
      gint64 pruned = 0;

      if (pp_store_back_up (store, copy, &error))
        pp_store_prune (store, now, &pruned, &error);
      assert_no_error (error);
      assert_intact (copy);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (writers); i++)
    assert_no_error (g_thread_join (writers[i]));
  assert_takes (stock_ask (path, "SELECT count (DISTINCT attempt) FROM runs JOIN outcomes ON owner = id"),
                "15");
  assert_intact (path);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_kills_while_storing_lose_nothing),
    cmocka_unit_test (test_kills_of_the_program_lose_nothing),
    cmocka_unit_test_teardown (test_a_full_disk_loses_nothing_and_can_be_read, restore_disk),
    cmocka_unit_test_teardown (test_a_backup_to_a_full_disk_keeps_the_earlier_one, restore_disk),
    cmocka_unit_test (test_a_stalled_export_holds_up_no_test),
    cmocka_unit_test (test_writers_that_start_together_share_one_chain_while_it_is_copied_and_pruned),
  };

  return cmocka_run_group_tests (tests, stock_set_up, stock_tear_down);
}
