#include "tests/support/program.h"
#include "tests/support/readers.h"

#include <signal.h>

#define MODEL "--model", "S485AJ1-A01"

static const char *
text_of (const Outcome *outcome, const char *key)
{
  assert_non_null (outcome->json);
  return json_object_get_string_member (outcome->json, key);
}

static JsonObject *
only_result (const Outcome *export)
{
  JsonArray *results = json_object_get_array_member (export->json, "results");

  assert_int_equal (json_array_get_length (results), 1);
  return json_array_get_object_element (results, 0);
}

static void
status_json_pdf_and_export_give_one_verdict (void **state)
{
  g_autofree char *db = scratch_path ("one.db");
  g_autofree char *pdf = scratch_path ("one.pdf");

  /* See tests/support/lsan.supp, on Chinese text. */
  g_setenv ("ASAN_OPTIONS", "fast_unwind_on_malloc=0:malloc_context_size=14", TRUE);

  g_autoptr (Outcome) run = run_cli ("run", MODEL, "--serial", "../<b>#1 面板", "--virtual=dim:5", "--plan",
                                     "quick", "--fast", "--db", db, "--pdf", pdf, "--json");

  g_unsetenv ("ASAN_OPTIONS");

  g_autoptr (Outcome) export = run_cli ("export", "--db", db, "--format", "json", "--output", "-");
  g_autofree char *page = pdf_text (pdf);
  JsonObject *luminance = json_item (run->json, "luminance");

  assert_int_equal (run->status, 1);
  assert_string_equal (text_of (run, "verdict"), "FAIL");
  assert_string_equal (text_of (run, "serial"), "../<b>#1 面板");
  assert_true (json_object_get_boolean_member (run->json, "simulated"));
  assert_within_percent (json_object_get_double_member (luminance, "value"), 760, 0.3);
  assert_near (json_object_get_double_member (luminance, "min"), 800, 0);
  assert_true (json_object_get_null_member (luminance, "max"));
  assert_string_equal (json_object_get_string_member (luminance, "unit"), "cd/m2");
  assert_true (json_object_equal (only_result (export), run->json));
  assert_contains (page, "FAIL");
  assert_contains (page, "SIMULATED");
  assert_true (g_regex_match_simple ("Luminance 7(59|60)\\.\\d[^A-Z]*FAIL", page, 0, 0));
}

static void
a_pass_on_a_smaller_plan_is_partial (void **state)
{
  g_autoptr (Outcome) run =
    run_cli ("run", MODEL, "--serial", "A", "--virtual", "--fast", "--plan", "static");

  assert_int_equal (run->status, 0);
  assert_contains (run->out, "PASS (partial) (SIMULATED)");
  assert_contains (run->out, "Not tested: Gray-to-gray average");
}

static void
bad_usage_is_refused_with_its_cause (void **state)
{
  g_autofree char *station =
    scratch_file ("bad.ini", "[generator]\ndriver = astro-vg\nlnik = serial:/dev/null\n");
  const struct
  {
    const char *const *arguments;
    const char *cause;
  } cases[] = {
    { ARGUMENTS ("rnu"), "no command" },
    { ARGUMENTS ("run", MODEL, "--virtual"), "--serial" },
    { ARGUMENTS ("run", MODEL, "--serial", "A"), "--station" },
    { ARGUMENTS ("run", MODEL, "--serial", " ", "--virtual"), "empty" },
    { ARGUMENTS ("run", "--model", "S999", "--serial", "A", "--virtual"), "S999" },
    { ARGUMENTS ("run", MODEL, "--serial", "A", "--virtual=odd"), "leaky-black" },
    { ARGUMENTS ("run", MODEL, "--serial", "A", "--virtual", "--plan", "odd"), "odd" },
    { ARGUMENTS ("run", MODEL, "--serial", "A", "--station", station), "bad.ini:" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Outcome) outcome = finish_cli (start_cli (cases[i].arguments), "");

      assert_int_equal (outcome->status, 2);
      assert_contains (outcome->err, cases[i].cause);
      assert_string_equal (outcome->out, "");
    }
}

static void
no_test_starts_without_a_store (void **state)
{
  g_autofree char *db =
    scratch_file ("notes.db", "These are somebody's notes, and no database of results.\n");
  g_autoptr (Outcome) run = run_cli ("run", MODEL, "--serial", "A", "--virtual", "--fast", "--db", db);

  assert_int_equal (run->status, 3);
  assert_contains (run->err, "notes.db");
  assert_null (strstr (run->err, "Connecting"));
}

static void
a_signal_ends_a_run_as_aborted_and_stored (void **state)
{
  const int signals[] = { SIGINT, SIGTERM };

  for (gsize i = 0; i < G_N_ELEMENTS (signals); i++)
    {
      g_autofree char *db = scratch_path (g_strsignal (signals[i]));
      GSubprocess *process =
        start_cli (ARGUMENTS ("run", MODEL, "--serial", "A", "--virtual", "--db", db, "--json"));

      await_stderr (process, "Connecting");
      g_subprocess_send_signal (process, signals[i]);

      g_autoptr (Outcome) run = finish_cli (process, "");
      g_autoptr (Outcome) export = run_cli ("export", "--db", db, "--format", "json", "--output", "-");

      assert_int_equal (run->status, 4);
      assert_string_equal (json_object_get_string_member (only_result (export), "verdict"), "ABORTED");
      assert_true (json_object_get_null_member (json_item (run->json, "contrast"), "value"));
      assert_contains (json_object_get_string_member (json_item (run->json, "contrast"), "reason"),
                       "stopped");
    }
}

static void
a_served_bench_is_tested_over_tcp_and_missed_when_gone (void **state)
{
  g_autofree char *station = scratch_path ("served.ini");
  GSubprocess *bench = serve_bench (station, MODEL);

  g_autoptr (Outcome) run = run_cli ("run", MODEL, "--serial", "A", "--station", station, "--json");

  stop_bench (bench);

  g_autoptr (Outcome) gone = run_cli ("run", MODEL, "--serial", "A", "--station", station, "--json");

  assert_int_equal (run->status, 0);
  assert_true (json_object_get_boolean_member (run->json, "simulated"));
  assert_within_percent (json_object_get_double_member (json_item (run->json, "g2g_average"), "value"), 12,
                         2);
  assert_int_equal (gone->status, 3);
  assert_string_equal (text_of (gone, "verdict"), "ERROR");
  assert_contains (text_of (gone, "reason"), "127.0.0.1");
}

static void
a_hand_probe_is_prompted_for_on_the_terminal (void **state)
{
  g_autofree char *station = scratch_path ("hand.ini");
  GSubprocess *bench = serve_bench (station, "--model", "S350AJ1-LE1", "--probes", "hand");
  const char *const *arguments =
    ARGUMENTS ("run", "--model", "S350AJ1-LE1", "--serial", "A", "--station", station, "--plan", "static");

  g_autoptr (Outcome) unanswered = finish_cli (start_cli (arguments), "");
  g_autoptr (Outcome) answered = finish_cli (start_cli (arguments), "\n\n\n");

  stop_bench (bench);
  assert_int_equal (unanswered->status, 4);
  assert_int_equal (answered->status, 0);
  assert_contains (answered->err, "point 3 of 3");
}

static void
a_users_own_model_is_listed_and_a_broken_one_hides_no_other (void **state)
{
  g_autofree char *own =
    scratch_file ("config/panelproof/models/own.ini",
                  "[model]\nname = OWN-1\n[geometry]\nbits = 8\nsignal-width = 1024\nsignal-height = 768\n"
                  "width-mm = 300\nheight-mm = 200\n[item luminance]\nmin = 250\n");
  g_autofree char *broken = scratch_file ("config/panelproof/models/broken.ini", "[model]\nnmae = X\n");
  g_autoptr (Outcome) list = run_cli ("models");
  g_autoptr (Outcome) shown = run_cli ("models", "s350aj1-le1");
  g_autoptr (Outcome) run = run_cli ("run", "--model", "OWN-1", "--serial", "A", "--virtual", "--fast");

  assert_contains (list->out, "OWN-1");
  assert_contains (list->out, "V500DJ6-QE1");
  assert_contains (list->err, "broken.ini:");
  assert_contains (shown->out, "assumed");
  assert_int_equal (run->status, 0);
}

static void
the_timeline_of_a_stored_run_can_be_listed (void **state)
{
  g_autofree char *db = scratch_path ("timeline.db");
  g_autoptr (Outcome) run =
    run_cli ("run", MODEL, "--serial", "A", "--virtual", "--fast", "--plan", "quick", "--db", db);
  g_autoptr (Outcome) text = run_cli ("timeline", "--db", db);
  g_autoptr (Outcome) json = run_cli ("timeline", "--db", db, "--serial", "A", "--json");
  g_autoptr (Outcome) none = run_cli ("timeline", "--db", db, "--serial", "B");
  JsonObject *totals = json_object_get_object_member (json->json, "totals_s");

  assert_contains (run->out, "creening");
  assert_contains (text->out, "settling  black");
  /* Six readings of 75 ms and two of 225 ms. */
  assert_near (json_object_get_double_member (totals, "reading"), 0.9, 0.02);
  assert_true (json_array_get_length (json_object_get_array_member (json->json, "spans")) > 25);
  assert_int_equal (none->status, 2);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (status_json_pdf_and_export_give_one_verdict),
    cmocka_unit_test (a_pass_on_a_smaller_plan_is_partial),
    cmocka_unit_test (bad_usage_is_refused_with_its_cause),
    cmocka_unit_test (no_test_starts_without_a_store),
    cmocka_unit_test (a_signal_ends_a_run_as_aborted_and_stored),
    cmocka_unit_test (a_served_bench_is_tested_over_tcp_and_missed_when_gone),
    cmocka_unit_test (a_hand_probe_is_prompted_for_on_the_terminal),
    cmocka_unit_test (a_users_own_model_is_listed_and_a_broken_one_hides_no_other),
    cmocka_unit_test (the_timeline_of_a_stored_run_can_be_listed),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
