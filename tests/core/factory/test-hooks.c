/* The commands before and after a test, and the retest limit. */
#include "core/factory/delivery.h"
#include "core/factory/factory.h"
#include "core/store/outbox.h"
#include "reports/json/hooks.h"
#include "tests/support/program.h"
#include "tests/support/readers.h"
#include "tests/support/stock.h"

#include <sys/prctl.h>
#include <sys/wait.h>

#define HOSTILE "$(touch x) `id`; \"A\" \\ 面板"
#define AMPLE_S 120

/* A command line that runs the script, in which $0 is a name for its own files. */
static char *
script (const char *body, const char *name)
{
  g_autofree char *path = scratch_path (name);
  g_autofree char *quoted = g_shell_quote (body);

  return g_strdup_printf ("sh -c %s '%s'", quoted, path);
}

static char *
read_scratch (const char *name)
{
  g_autofree char *path = scratch_path (name);
  char *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) ? text : g_strdup ("");
}

/* "go: " and the model, or "stop: " and the error. */
static char *
ask (const char *command, double deadline_s, GCancellable *cancellable)
{
  g_autoptr (PpSettings) settings = pp_settings_new ();
  g_autoptr (GError) error = NULL;
  g_autofree char *model = NULL;

  settings->before_command = g_strdup (command);
  settings->before_deadline_s = deadline_s;

  g_autoptr (PpFactory) factory = pp_factory_new (settings, "unused", &pp_json_hook_codec);

  if (!pp_factory_ask (factory, &(PpCandidate){ "A1" }, &model, cancellable, &error))
    return g_strconcat ("stop: ", error->message, NULL);
  return g_strconcat ("go: ", model != NULL ? model : "as chosen", NULL);
}

static void
test_only_a_clear_yes_lets_a_unit_through (void **state)
{
  const char *const cases[][2] = {
    { "true", "go: as chosen" },
    { "echo '{\"allow\": true, \"model\": null}'", "go: as chosen" },
    { "printf '\\357\\273\\277{\"model\": \"M\"}\\r\\n'", "go: M" },
    { "(sleep 5 &); echo '{}'", "go: as chosen" },
    { "echo '{\"allow\": false, \"reason\": \"Not bonded.\"}'", "refused A1: Not bonded." },
    { "echo 'On hold.' >&2; exit 1", "refused A1: On hold." },
    { "echo 'On hold.'; exit 1", "refused A1: On hold." },
    { "echo '{\"allow\": true}'; exit 1", "refused A1: It gave no reason." },
    { "echo '{\"alow\": false}'", "has a bad \"alow\"" },
    { "echo '{\"allow\": \"no\"}'", "has a bad \"allow\"" },
    { "echo '{\"allow\": false} {}'", "not one JSON object" },
    { "echo no", "not one JSON object" },
    { "head -c 60000 /dev/zero | tr '\\0' '['", "not one JSON object" },
    { "head -c 1000000 /dev/zero", "more than 64 KiB" },
    { "echo 'No route' >&2; exit 7", "status 7 (No route)" },
    { "kill -9 $$", "killed by signal 9" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *command = script (cases[i][0], "unused");
      g_autofree char *answer = ask (command, AMPLE_S, NULL);

      assert_contains (answer, cases[i][1]);
    }

  g_autofree char *missing = ask ("/nonexistent/command", AMPLE_S, NULL);

  assert_contains (missing, "stop: The before-command cannot be started");
}

static gpointer
cancel_when_started (gpointer cancellable)
{
  for (;; g_usleep (5000))
    {
      g_autofree char *pid = read_scratch ("pid");

      if (strchr (pid, '\n') != NULL)
        break;
    }
  g_cancellable_cancel (cancellable);
  return NULL;
}

static void
test_a_command_that_hangs_is_stopped_with_its_children (void **state)
{
  g_autofree char *command = script ("sleep 600 & echo $! > \"$0\"; wait", "pid");
  g_autofree char *babbling = ask ("yes", 0.1, NULL);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  int status = 0;

  assert_contains (babbling, "did not end in 0.1 s");
  /* So that the orphan becomes ours to wait for. */
  assert_int_equal (prctl (PR_SET_CHILD_SUBREAPER, 1), 0);

  GThread *thread = g_thread_new ("cancel", cancel_when_started, cancellable);
  g_autofree char *answer = ask (command, AMPLE_S, cancellable);
  g_autofree char *pid = read_scratch ("pid");

  g_thread_join (thread);
  assert_contains (answer, "cancelled");
  assert_true (waitpid ((pid_t) g_ascii_strtoll (pid, NULL, 10), &status, 0) > 0);
  assert_true (WIFSIGNALED (status));
  prctl (PR_SET_CHILD_SUBREAPER, 0);
}

static void
queue (const char *path, PpRecord *record, const char *const *serials)
{
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_WRITE);

  pp_outbox_set_queuing (store, TRUE);
  for (; *serials != NULL; serials++)
    assert_true (stock_try_add (store, record, *serials, NULL));
}

/* Returns how many still wait. */
static gint64
deliver (const char *path, const char *command, double deadline_s)
{
  g_autoptr (PpSettings) settings = pp_settings_new ();
  PpDeliveryCount count;

  settings->after_command = g_strdup (command);
  settings->after_deadline_s = deadline_s;

  gboolean delivered = pp_deliver_results (settings, path, &pp_json_hook_codec, &count, NULL, NULL);

  assert_int_equal (delivered, count.waiting == 0);
  return count.waiting;
}

#define SERIAL_OF_INPUT "s=$(grep -o '\"serial\": *\"[^\"]*' | cut -d '\"' -f 4); "

static void
test_undelivered_results_are_retried_in_order (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autofree char *log = script (SERIAL_OF_INPUT "printf '%s ' $s >> \"$0\"", "in-order");

  stock_add (path, *state, "EARLIER", 1);
  queue (path, *state, ARGUMENTS ("A", "B", "C"));
  assert_int_equal (deliver (path, "sleep 600", 0.1), 3);
  for (int i = 0; i < 5; i++)
    assert_int_equal (deliver (path, "false", AMPLE_S), 3);
  assert_int_equal (deliver (path, log, AMPLE_S), 0);
  assert_int_equal (deliver (path, log, AMPLE_S), 0);
  assert_takes (read_scratch ("in-order"), "A B C ");
}

static void
test_a_result_that_is_never_taken_holds_up_only_its_own_serial (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autofree char *picky = script (SERIAL_OF_INPUT "printf '%s ' $s >> \"$0\"; [ $s != BAD ]", "picky");

  queue (path, *state, ARGUMENTS ("BAD", "A", "BAD", "B"));
  assert_int_equal (deliver (path, picky, AMPLE_S), 4);
  assert_int_equal (deliver (path, picky, AMPLE_S), 4);
  assert_int_equal (deliver (path, picky, AMPLE_S), 2);
  assert_takes (read_scratch ("picky"), "BAD BAD BAD A B ");
}

static void
test_the_background_retries_by_itself_and_two_programs_deliver_once (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autoptr (PpSettings) settings = pp_settings_new ();

  settings->after_command = script (SERIAL_OF_INPUT "mkdir \"$0.1\" && exit 1; mkdir \"$0.2\" && exit 1;"
                                                    "printf '%s ' $s >> \"$0\"",
                                    "background");
  settings->after_deadline_s = AMPLE_S;
  queue (path, *state, ARGUMENTS ("A", "B"));

  g_autoptr (PpFactory) first = pp_factory_new (settings, path, &pp_json_hook_codec);
  g_autoptr (PpFactory) second = pp_factory_new (settings, path, &pp_json_hook_codec);

  for (int i = 0;; i++, g_usleep (20000))
    {
      g_auto (PpFactoryStatus) status = pp_factory_get_status (i % 2 == 0 ? first : second);

      assert_in_range (i, 0, 50 * AMPLE_S);
      assert_false (status.forwarding.configured);
      if (status.delivery.waiting == 0)
        break;
    }
  assert_takes (read_scratch ("background"), "A B ");
}

static Outcome *
run_with (const char *settings_text, const char *path, const char *serial, const char *model)
{
  g_autofree char *settings = scratch_file ("settings.ini", settings_text);

  return run_cli ("run", "--serial", serial, "--virtual", "--fast", "--plan", "static", "--json", "--db",
                  path, "--settings", settings, model != NULL ? "--model" : NULL, model);
}

static void
test_the_factory_is_not_asked_about_a_run_with_no_bench (void **state)
{
  g_autofree char *settings = scratch_file ("refusing.ini", "[factory]\nbefore-command = false\n");
  g_autoptr (Outcome) outcome = run_cli ("run", "--serial", "A1", "--settings", settings);

  assert_int_equal (outcome->status, 2);
  assert_contains (outcome->err, "Give either --station FILE or --virtual.");
}

static void
test_run_takes_its_model_from_the_work_order_and_hands_over_its_result (void **state)
{
  g_autofree char *path = stock_new_path ();
  g_autofree char *example = source_path ("data/examples/check-work-order");
  g_autofree char *order =
    scratch_file ("order.csv", "serial,model\n\"$(touch x) `id`; \"\"A\"\" \\ 面板\",S430AJ1-A01\n");
  g_autofree char *after = script ("cat > \"$0\"", "result.json");
  g_autofree char *settings = g_strdup_printf ("[factory]\nbefore-command = '%s' '%s'\nafter-command = "
                                               "%s\nbefore-deadline = 120\nafter-deadline = 120\n",
                                               example, order, after);
  g_autoptr (Outcome) refused = run_with (settings, path, "STRANGER", "S485AJ1-A01");

  assert_int_equal (refused->status, 2);
  assert_contains (refused->err, "refused STRANGER: It is not in the work order.");
  assert_false (g_file_test (path, G_FILE_TEST_EXISTS));

  g_autoptr (Outcome) tested = run_with (settings, path, HOSTILE, NULL);
  g_autofree char *text = read_scratch ("result.json");
  g_autoptr (JsonNode) delivered = json_from_string (text, NULL);

  assert_int_equal (tested->status, 0);
  assert_string_equal (json_object_get_string_member (tested->json, "model"), "S430AJ1-A01");
  assert_string_equal (json_object_get_string_member (tested->json, "serial"), HOSTILE);
  assert_true (json_node_equal (delivered, tested->root));
}

static void
test_a_work_order_that_contradicts_itself_lets_no_unit_through (void **state)
{
  g_autofree char *example = source_path ("data/examples/check-work-order");
  g_autofree char *order = scratch_file ("twice.csv", "serial,model\nA1,S430AJ1-A01\nA1,S485AJ1-A01\n");
  g_autofree char *command = g_strdup_printf ("'%s' '%s'", example, order);
  g_autofree char *answer = ask (command, AMPLE_S, NULL);

  assert_contains (answer, "stop: The before-command ended with status 2");
  assert_contains (answer, "A1 is listed with several models");
}

static void
test_run_keeps_its_verdict_when_delivery_fails_and_obeys_the_retest_limit (void **state)
{
  const char *settings = "[testing]\nretest-limit = 1\n[factory]\nafter-command = false\n";
  g_autofree char *path = stock_new_path ();
  g_autofree char *mended = scratch_file ("mended.ini", "[factory]\nafter-command = true\n");

  stock_add (path, *state, "A", 1);

  g_autoptr (Outcome) retest = run_with (settings, path, "A1", "S485AJ1-A01");
  g_autoptr (Outcome) one_more = run_with (settings, path, " A1 ", "s485aj1-a01");
  g_autoptr (Outcome) later = run_cli ("deliver", "--db", path, "--settings", mended, "--json");

  assert_int_equal (retest->status, 0);
  assert_contains (retest->err, "wait for the after-command");
  assert_int_equal (one_more->status, 2);
  assert_contains (one_more->err, "retest limit is 1");
  assert_takes (stock_ask (path, "SELECT count (*) FROM runs"), "2");
  assert_int_equal (json_object_get_int_member (later->json, "delivered"), 1);
}

static void
die_with_parent (gpointer unused)
{
  prctl (PR_SET_PDEATHSIG, SIGKILL);
}

/* On a port of loopback that is ours: bound here while the broker is down, and let go just before it starts.
 */
static GSocket *
reserve_port (guint *port)
{
  GSocket *socket = g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  g_autoptr (GSocketAddress) any = g_inet_socket_address_new_from_string ("127.0.0.1", 0);

  assert_true (g_socket_bind (socket, any, FALSE, NULL));

  g_autoptr (GSocketAddress) bound = g_socket_get_local_address (socket, NULL);

  *port = g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound));
  return socket;
}

static GSubprocess *
start_broker (guint port)
{
  g_autofree char *text =
    g_strdup_printf ("listener %u 127.0.0.1\nallow_anonymous true\nuser %s\n", port, g_get_user_name ());
  g_autofree char *configuration = scratch_file ("mosquitto.conf", text);
  g_autoptr (GSubprocessLauncher) launcher = g_subprocess_launcher_new (G_SUBPROCESS_FLAGS_STDERR_PIPE);
  g_autoptr (GError) error = NULL;

  g_subprocess_launcher_set_child_setup (launcher, die_with_parent, NULL, NULL);

  GSubprocess *broker =
    g_subprocess_launcher_spawn (launcher, &error, "/usr/sbin/mosquitto", "-c", configuration, NULL);

  assert_no_error (error);
  await_stderr (broker, "running");
  return broker;
}

static void
test_the_mqtt_example_publishes_once_the_broker_is_up (void **state)
{
  guint port = 0;
  GSocket *reserved = reserve_port (&port);
  g_autofree char *path = stock_new_path ();
  g_autofree char *example = source_path ("data/examples/publish-mqtt");
  g_autofree char *port_text = g_strdup_printf ("%u", port);
  g_autofree char *command =
    g_strdup_printf ("'%s' plant/results --host 127.0.0.1 --port %u --retain", example, port);

  queue (path, *state, ARGUMENTS (HOSTILE));
  assert_int_equal (deliver (path, command, AMPLE_S), 1);
  g_object_unref (reserved);

  g_autoptr (GSubprocess) broker = start_broker (port);
  g_autofree char *expected = stock_json (*state);

  assert_int_equal (deliver (path, command, AMPLE_S), 0);
  assert_takes (g_strchomp (output_of ("mosquitto_sub", "-h", "127.0.0.1", "-p", port_text, "-t",
                                       "plant/results", "-C", "1", "-W", "120", NULL)),
                expected);
  g_subprocess_force_exit (broker);
  g_subprocess_wait (broker, NULL, NULL);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_only_a_clear_yes_lets_a_unit_through),
    cmocka_unit_test (test_a_command_that_hangs_is_stopped_with_its_children),
    cmocka_unit_test (test_undelivered_results_are_retried_in_order),
    cmocka_unit_test (test_a_result_that_is_never_taken_holds_up_only_its_own_serial),
    cmocka_unit_test (test_the_background_retries_by_itself_and_two_programs_deliver_once),
    cmocka_unit_test (test_the_factory_is_not_asked_about_a_run_with_no_bench),
    cmocka_unit_test (test_run_takes_its_model_from_the_work_order_and_hands_over_its_result),
    cmocka_unit_test (test_a_work_order_that_contradicts_itself_lets_no_unit_through),
    cmocka_unit_test (test_run_keeps_its_verdict_when_delivery_fails_and_obeys_the_retest_limit),
    cmocka_unit_test (test_the_mqtt_example_publishes_once_the_broker_is_up),
  };

  return cmocka_run_group_tests (tests, stock_set_up, stock_tear_down);
}
