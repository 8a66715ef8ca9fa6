#include "core/color/files/ccmx.h"
#include "core/sequencer/guided/matching.h"
#include "tests/support/line.h"
#include "tests/support/program.h"

#define MODULE "S350AJ1-LE1"
#define VIRTUAL "--model", MODULE, "--virtual", "--fast", "--json", "--db"

static const PpCorrection brighter = { { { 1.1, 0, 0 }, { 0, 1.1, 0 }, { 0, 0, 1.1 } } };

static PpSensor *
sensor (const Line *line, const char *name)
{
  return line_instrument (line, name)->sensor;
}

/* The operator moves every probe to the marker, but for `left_behind`. */
static gboolean
match (Line *line, const char *reference, const char *probe, const char *left_behind, GError **error)
{
  const GPtrArray *probes = line->bench->probes;

  for (guint i = 0; i < probes->len; i++)
    {
      const char *name = ((const PpProbe *) probes->pdata[i])->name;

      sensor (line, name)->follows_marker = g_strcmp0 (name, left_behind) != 0;
    }

  g_autoptr (GPtrArray) made =
    pp_matching_measure (line->bench, line->store, &(PpMatchOrder){ line->model, reference, probe },
                         &line->observer, line->cancellable, error);

  for (guint i = 0; i < probes->len; i++)
    sensor (line, ((const PpProbe *) probes->pdata[i])->name)->follows_marker = FALSE;
  return made != NULL;
}

static void
store_correction (Line *line, const char *probe, const char *identity, gboolean removed)
{
  g_autoptr (GPtrArray) changes = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
  PpProbeCorrection *correction = pp_probe_correction_new (probe, identity, "from the lab", brighter);

  correction->removed = removed;
  g_ptr_array_add (changes, correction);
  assert_true (pp_matching_store (line->store, &(PpScope){ line->bench->name, MODULE, TRUE }, changes, NULL));
}

static guint
count_stored (const Line *line)
{
  g_autoptr (GPtrArray) stored =
    pp_store_list_corrections (line->store, &(PpScope){ line->bench->name, MODULE, TRUE }, NULL);

  return stored->len;
}

static void
assert_reads_true (Line *line, double luminance_factor)
{
  g_autoptr (PpRecord) record = line_test (line, "static");

  assert_verdict (record, PP_VERDICT_PASS);
  assert_near (record_item (record, "white_variation")->value, 100 / line->unit.variation, 0.2);
  assert_within_percent (record_item (record, "luminance")->value, luminance_factor * line->unit.white_cd_m2,
                         0.2);

  g_autofree char *warnings = record_notes (record, PP_NOTE_WARNING);

  assert_null (strstr (warnings, "corrected"));
}

static void
matching_removes_false_variation_and_lasts (void **state)
{
  g_autoptr (Line) line = line_new (MODULE, "good", PP_PROBES_FIXED);

  sensor (line, "p1")->gain = 1.1;
  sensor (line, "p2")->gain = 0.85;
  sensor (line, "p2")->filter_error = 0.03;

  g_autoptr (PpRecord) unmatched = line_test (line, "static");

  assert_int_equal (record_item (unmatched, "white_variation")->verdict, PP_ITEM_FAIL);
  assert_true (match (line, NULL, NULL, NULL, NULL));
  assert_int_equal (line->prompts, 4);
  assert_reads_true (line, 1);

  /* The others follow when their reference is corrected, and when that is taken back. */
  store_correction (line, "center", "", FALSE);
  assert_reads_true (line, 1.1);
  assert_true (match (line, NULL, NULL, NULL, NULL));
  assert_reads_true (line, 1.1);
  store_correction (line, "center", "", TRUE);
  assert_reads_true (line, 1);

  /* A reference does not follow a probe that is matched back to it. */
  assert_true (match (line, "p1", NULL, NULL, NULL));
  assert_reads_true (line, 1);
}

static void
a_reference_meter_corrects_color_and_the_record_says_so (void **state)
{
  g_autoptr (Line) line = line_new (MODULE, "good", PP_PROBES_FIXED);

  sensor (line, "center")->filter_error = 0.05;

  g_autoptr (PpRecord) before = line_test (line, "static");

  assert_true (match (line, "p1", "center", NULL, NULL));

  g_autoptr (PpRecord) after = line_test (line, "static");
  g_autofree char *notes_before = record_notes (before, PP_NOTE_METHOD);

  assert_true (fabs (record_item (before, "red_x")->value - 0.647) > 0.01);
  assert_null (strstr (notes_before, "is corrected"));
  assert_near (record_item (after, "red_x")->value, 0.647, 0.0005);
  assert_near (record_item (after, "green_y")->value, 0.622, 0.0005);
  assert_near (record_item (after, "blue_y")->value, 0.052, 0.0005);
  assert_noted (after, PP_NOTE_METHOD, "Probe 'center' is corrected");
  assert_noted (after, PP_NOTE_METHOD, "matched to 'p1'");
  assert_noted (after, PP_NOTE_WARNING, "but not 'p2'.");
}

static gboolean
let_panel_drift (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  Line *line = user_data;

  line->unit.white_cd_m2 *= 1.005;
  line_change_unit (line);
  return TRUE;
}

static gboolean
stop_at_last_probe (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  return strstr (prompt->text, "'p2'") == NULL;
}

static void
assert_match_fails (Line *line, const char *left_behind, const char *message)
{
  g_autoptr (GError) error = NULL;

  assert_false (match (line, NULL, NULL, left_behind, &error));
  assert_error_says (error, message);
  assert_int_equal (count_stored (line), 0);
}

static void
a_doubtful_match_stores_nothing (void **state)
{
  g_autoptr (Line) line = line_new (MODULE, "good", PP_PROBES_FIXED);

  assert_match_fails (line, "p2", "not on the marker");
  sensor (line, "p2")->covered = TRUE;
  assert_match_fails (line, NULL, "sees no light");
  sensor (line, "p2")->covered = FALSE;
  line->observer.prompt = let_panel_drift;
  assert_match_fails (line, NULL, "warm up");
  line->observer.prompt = stop_at_last_probe;
  assert_match_fails (line, NULL, "Stopped");
}

static gboolean
expect_no_marker (const PpPrompt *prompt, GCancellable *cancellable, gpointer user_data)
{
  assert_contains (prompt->text, "cannot mark");
  return TRUE;
}

static void
without_a_marker_the_operator_is_told_and_matching_works (void **state)
{
  g_autoptr (Line) line = line_new (MODULE, "good", PP_PROBES_FIXED);

  line->bench->generator->can.windows = PP_WINDOWS_NONE;
  line->observer.prompt = expect_no_marker;
  assert_true (match (line, NULL, NULL, NULL, NULL));
  assert_int_equal (count_stored (line), 2);
}

static gboolean
garble_supply (const PpPrompt *prompt, GCancellable *cancellable, gpointer line)
{
  pp_emulator_inject (line_instrument (line, "supply")->emulator,
                      (PpFault){ .kind = PP_FAULT_GARBAGE, .count = G_MAXUINT });
  return TRUE;
}

static void
matching_tells_of_power_that_may_still_be_on (void **state)
{
  g_autoptr (Line) line = line_new_with (MODULE, "good", &(PpVirtualOptions){ .supply = TRUE });

  line->observer.prompt = garble_supply;
  assert_match_fails (line, NULL, "may still be on");
}

static void
an_exchanged_probe_is_not_given_the_old_correction (void **state)
{
  g_autoptr (Line) line = line_new (MODULE, "good", PP_PROBES_FIXED);

  store_correction (line, "center", "another probe", FALSE);

  g_autoptr (PpRecord) record = line_test (line, "static");

  assert_verdict (record, PP_VERDICT_ERROR);
  assert_contains (record->reason, "was made for another probe");
}

static void
assert_status (Outcome *taken, int status, const char *part)
{
  g_autoptr (Outcome) outcome = taken;

  assert_contains (status == 0 ? outcome->out : outcome->err, part);
  assert_int_equal (outcome->status, status);
}

static void
assert_luminance (const char *store, double expected, const char *part)
{
  g_autoptr (Outcome) run = run_cli ("run", "--serial", "1", "--plan", "static", VIRTUAL, store);

  assert_within_percent (json_object_get_double_member (json_item (run->json, "luminance"), "value"),
                         expected, 0.2);
  assert_contains (run->out, part);
}

#define FOUR_COLORS(heading, white)                                                                          \
  "patch,x,y," heading "\nwhite,0.31,0.33," white "\nred,0.64,0.33,21\ngreen,0.3,0.6,70\nblue,0.15,0.06,7\n"

static void
corrections_go_from_files_to_the_store_and_back (void **state)
{
  g_autofree char *store = scratch_path ("files.db");
  g_autofree char *probe = scratch_file ("probe.csv", FOUR_COLORS ("Lv", "200"));
  g_autofree char *lab = scratch_file ("lab.csv", FOUR_COLORS ("Lv", "210"));
  g_autofree char *relative = scratch_file ("relative.csv", FOUR_COLORS ("Y", "100"));
  g_autofree char *made = scratch_path ("made.ccmx");
  g_autofree char *exported = scratch_path ("exported.ccmx");

  assert_status (run_cli ("correction", "make", probe, lab, "--output", made), 0, "1.050000");
  assert_status (run_cli ("correction", "import", made, "--probe", "center", VIRTUAL, store), 0, "made.ccmx");
  assert_luminance (store, 420, "imported from made.ccmx: probe.csv corrected to lab.csv");
  assert_status (run_cli ("correction", "export", exported, "--probe", "center", VIRTUAL, store), 0,
                 "center");

  g_autoptr (PpCcmx) ccmx = pp_ccmx_load (exported, NULL);

  assert_near (ccmx->correction.m[1][1], 1.05, 1e-8);
  assert_contains (ccmx->description, "SIMULATED");
  assert_status (run_cli ("correction", "export", store, "--probe", "center", VIRTUAL, store), 2,
                 "database itself");
  assert_status (run_cli ("correction", "make", probe, relative, "--probe", "center", VIRTUAL, store), 0,
                 "color only");
  assert_luminance (store, 400, "relative.csv");
  assert_status (run_cli ("correction", "remove", "--probe", "center", VIRTUAL, store), 0,
                 "\"removed\": true");
  assert_status (run_cli ("correction", "list", VIRTUAL, store), 0, "\"corrections\": []");
  assert_status (run_cli ("correction", "remove", "--probe", "center", VIRTUAL, store), 2,
                 "has no correction");
  assert_status (run_cli ("correction", "import", made, "--probe", "left", VIRTUAL, store), 2,
                 "has no meter 'left'");
  assert_status (run_cli ("correction", "import", lab, "--probe", "p1", VIRTUAL, store), 2, "lab.csv");
  assert_status (run_cli ("correction", "make", probe), 2, "two files");
}

static void
the_commands_match_probes_on_the_bench (void **state)
{
  g_autofree char *store = scratch_path ("bench.db");

  assert_status (run_cli ("correction", "match", VIRTUAL, store), 0, "\"probe\": \"p2\"");
  assert_status (run_cli ("correction", "make", "--probe", "center", "--reference", "p1", VIRTUAL, store), 0,
                 "matched to 'p1'");
  assert_status (run_cli ("correction", "make", "--probe", "p1", "--reference", "p1", VIRTUAL, store), 2,
                 "no other probe");
}

static void
matching_asks_the_operator_and_checks_the_answer (void **state)
{
  g_autofree char *station = scratch_path ("served.ini");
  GSubprocess *bench = serve_bench (station, "--model", MODULE);

  /* Nobody moves the probes of a served bench. */
  g_autoptr (Outcome) outcome = finish_cli (
    start_cli (ARGUMENTS ("correction", "match", "--model", MODULE, "--station", station)), "\n\n\n\n\n");

  stop_bench (bench);
  assert_contains (outcome->err, "Put probe 'center' on the white marker");
  assert_contains (outcome->err, "Put probe 'p1' on the white marker");
  assert_contains (outcome->err, "not on the marker");
  assert_int_equal (outcome->status, 3);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (matching_removes_false_variation_and_lasts),
    cmocka_unit_test (a_reference_meter_corrects_color_and_the_record_says_so),
    cmocka_unit_test (a_doubtful_match_stores_nothing),
    cmocka_unit_test (without_a_marker_the_operator_is_told_and_matching_works),
    cmocka_unit_test (matching_tells_of_power_that_may_still_be_on),
    cmocka_unit_test (an_exchanged_probe_is_not_given_the_old_correction),
    cmocka_unit_test (corrections_go_from_files_to_the_store_and_back),
    cmocka_unit_test (the_commands_match_probes_on_the_bench),
    cmocka_unit_test (matching_asks_the_operator_and_checks_the_answer),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
