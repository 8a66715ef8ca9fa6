/* The Results page of the real window, on the lots of tests/support/lots.h. */
#include "tests/support/lots.h"
#include "tests/support/postgres-server.h"
#include "tests/ui/desk.h"

static void
see (Desk *desk, const char *pattern)
{
  screen_wait_for (desk->pid, pattern);
}

static void
press (Desk *desk, const char *name)
{
  g_autofree char *pattern = g_strdup_printf ("button\\|[^|]*\\|\\Q%s\\E(\\|focused)?$", name);

  screen_press (desk->pid, pattern);
}

static void
copy_stock (Desk *desk)
{
  g_autofree char *folder = g_path_get_dirname (desk->store_path);
  g_autoptr (Outcome) copied = NULL;

  g_mkdir_with_parents (folder, 0700);
  copied = run_cli ("backup", "--db", lots_path (), "--output", desk->store_path);
  assert_int_equal (copied->status, 0);
}

static void
open_page (Desk *desk)
{
  desk_open (desk, "--virtual", "--fast", NULL);
  desk_show_page (desk, "Results");
  see (desk, "Search serials.*\\|focused");
}

static void
search (Desk *desk, const char *keys)
{
  desk_press ("ctrl+f ctrl+a");
  desk_scan (keys);
}

/* In a file dialog whose name field has the focus. It ignores an Enter that comes too soon after the name. */
static void
type_path (Desk *desk, const char *path)
{
  g_autofree char *typed = g_strdup_printf ("=\\Q%s\\E\\|focused", path);

  desk_press ("ctrl+a");
  desk_scan (path);
  see (desk, typed);
  desk_press ("Return");
}

static char *
save_as (Desk *desk, const char *offered, const char *name)
{
  g_autofree char *field = g_strdup_printf ("=\\Q%s\\E\\|focused", offered);
  g_autofree char *toast = g_strdup_printf ("Saved \\Q%s\\E", name);
  char *path = scratch_path (name);

  see (desk, field);
  type_path (desk, path);
  see (desk, toast);
  return path;
}

static void
open_file (Desk *desk, const char *path)
{
  see (desk, "button.*_Open");
  desk_press ("ctrl+l");
  type_path (desk, path);
}

static char *
read_file (const char *path)
{
  char *text = NULL;

  assert_true (g_file_get_contents (path, &text, NULL, NULL));
  return text;
}

static void
filters_narrow_the_list_the_statistics_and_the_export (void **state)
{
  Desk *desk = *state;

  copy_stock (desk);
  open_page (desk);
  see (desk, "1–45 of 45$");
  search (desk, "<b>\n");
  see (desk, "\\|Stored unit\\|<b>#d$");
  see (desk, "1–1 of 1$");

  press (desk, "Clear the filters");
  press (desk, "Lot");
  press (desk, "L1");
  press (desk, "Yield");
  /* 26 of the 30 real units pass at once, and U05 at its retest. */
  see (desk, "\\|First-pass yield\\|86\\.7 %$");
  see (desk, "\\|Final yield\\|90\\.0 %$");
  see (desk, "Simulated attempts that are left out: 2");

  press (desk, "What If");
  desk_click (desk, "Center luminance, Minimum=800");
  desk_press ("ctrl+a");
  desk_scan ("707\n");
  /* U10 and U15 would pass at once. */
  see (desk, "\\|First-pass yield\\|86\\.7 % → 93\\.3 %$");

  press (desk, "Failed item");
  press (desk, "White y");
  press (desk, "Export…");
  see (desk, "match the filters: 1\\.");
  screen_press (desk->pid, "button.*Save…");

  g_autofree char *path = save_as (desk, "L1-results.csv", "filtered.csv");
  g_autofree char *text = read_file (path);

  assert_int_equal (count_of (text, "\n"), 2);
  assert_contains (text, "\"U20\",FAIL");
}

/* The plot is drawn a moment after it appears, and its middle may be an empty cell. */
static gboolean
opens_waveform (gconstpointer data)
{
  Desk *desk = (Desk *) data;

  desk_click (desk, "^image\\|.*\\|Gray-to-gray times");
  desk_press ("Right Return");
  return screen_shows (desk->pid, "^image\\|.*\\|Waveform, \\d+ to \\d+");
}

static void
a_cell_of_the_matrix_opens_its_waveform (void **state)
{
  Desk *desk = *state;
  g_autoptr (Outcome) run = run_cli ("run", "--model", DESK_MODEL, "--serial", "SN-1", "--virtual", "--fast",
                                     "--db", desk->store_path);

  assert_int_equal (run->status, 0);
  open_page (desk);
  see (desk, "\\|Stored verdict\\|PASS$");
  press (desk, "Gray-to-gray");
  see (desk, "^image\\|.*\\|Gray-to-gray times");
  assert_true (wait_until (opens_waveform, desk));
  see (desk, "button.*Zoom in");

  press (desk, "Luminance");
  press (desk, "Save Plot");
  press (desk, "Numbers as CSV…");

  g_autofree char *path = save_as (desk, "SN-1-Luminance_map.csv", "map.csv");
  g_autofree char *text = read_file (path);

  assert_true (count_of (text, "\"SN-1\",true,") >= 5);
}

/* A rise of 1 / e in 2 ms goes from 10 to 90 % in 2 ln 9 = 4.394 ms. */
static char *
write_recording (void)
{
  g_autoptr (GString) text = g_string_new ("time,light\n");

  for (int i = 0; i < 4000; i++)
    g_string_append_printf (text, "%s,%s\n", pp_number_short (i / 2e4).text,
                            pp_number_short (10 + (i < 1000 ? 0 : 100 * (1 - exp ((1000 - i) / 40.0)))).text);
  return scratch_file ("rise.csv", text->str);
}

static void
files_open_and_a_bad_one_says_why (void **state)
{
  Desk *desk = *state;
  g_autofree char *recording = write_recording ();
  g_autofree char *colors = scratch_file (
    "colors.csv",
    "color,x,y,Y\nwhite,0.285,0.3,612\nblack,0.28,0.29,0.12\n"
    "gray 256/1023,0.285,0.3,29.2\ngray 512/1023,0.285,0.3,133.6\ngray 768/1023,0.285,0.3,325.8\n");
  g_autofree char *letter = scratch_file ("letter.csv", "Dear <b>engineer,\nthere are no numbers here.\n");

  open_page (desk);
  see (desk, "No results yet");
  desk_press ("ctrl+o");
  open_file (desk, recording);
  see (desk, "\\|1, Rise, 50\\.2\\d\\d, 4\\.39\\d, ");

  press (desk, "Open File…");
  open_file (desk, colors);
  see (desk, "\\|5100$");
  see (desk, "button.*\\|Gamma$");
  press (desk, "Judge by a model");
  press (desk, DESK_MODEL);
  see (desk, "\\|The file’s verdict\\|FAIL$");

  press (desk, "Open File…");
  open_file (desk, letter);
  see (desk, "letter\\.csv.*numbers");
}

/* Three parts, 10 cd/m² apart, which two operators each test twice. The trials differ by 2 and the operators
 * by 4. */
static void
store_study (Desk *desk)
{
  g_autoptr (PpStore) store = pp_store_open (desk->store_path, PP_STORE_WRITE, NULL);
  int minute = 0;

  assert_non_null (store);
  for (int part = 0; part < 3; part++)
    for (int appraiser = 0; appraiser < 2; appraiser++)
      for (int trial = 0; trial < 2; trial++)
        {
          g_autofree char *serial = g_strdup_printf ("P%d", part + 1);
          PpRecord *record = lots_unit (serial, "study", minute++);

          sample_set_text (&record->operator_name, appraiser == 0 ? "Day" : "Night");
          lots_set_value (record, "luminance", 1000 + 10 * part + 4 * appraiser + 2 * trial);
          lots_add (store, record);
        }
}

static void
a_gauge_study_takes_every_attempt_of_a_lot (void **state)
{
  Desk *desk = *state;

  copy_stock (desk);
  store_study (desk);
  open_page (desk);
  press (desk, "Gauge R&R");
  see (desk, "several models");
  press (desk, "Lot");
  press (desk, "L1");
  see (desk, "must measure every part equally often");

  press (desk, "Lot: L1");
  press (desk, "study");
  /* The interaction is nil, so the 12 squares of error have 8 degrees of freedom. The appraisers' mean square
   * is 48, and the parts' 400. */
  see (desk, "\\|Repeatability, 1\\.5, ");
  see (desk, "\\|Reproducibility: appraiser, 7\\.75, ");
  see (desk, "\\|Part to part, 99\\.625, ");
  see (desk, "\\|R&R of variation\\|29\\.1 %$");
  see (desk, "The gauge is marginal");

  /* The first trials were at station B and the second at A: 48 squares of error, and a mean square of 12. */
  press (desk, "By station");
  see (desk, "\\|Repeatability, 6, ");
  see (desk, "\\|Reproducibility: appraiser, 1, ");
}

static void
a_scanned_list_keeps_those_whole_serials (void **state)
{
  Desk *desk = *state;

  copy_stock (desk);
  open_page (desk);
  press (desk, "Serials");
  see (desk, "List of serials.*\\|focused");
  desk_scan ("U03\n U04 \n\nU03\nU1\n");
  press (desk, "Apply");
  see (desk, "1–2 of 2$");
  see (desk, "\\|Serials: 3 listed");

  press (desk, "Clear the filters");
  see (desk, "1–45 of 45$");
}

static void
the_central_database_takes_the_place_of_the_local_one (void **state)
{
  Desk *desk = *state;
  g_autoptr (Server) server = server_new ("");
  g_autofree char *uri = server_new_database (server);
  g_autofree char *settings = g_strdup_printf ("[factory]\ncentral-database = %s\n", uri);
  g_autoptr (Outcome) sent = run_cli ("sync", "--db", lots_path (), "--to", uri);

  assert_int_equal (sent->status, 0);
  desk_write_config (desk, "panelproof/settings.ini", settings);
  open_page (desk);
  see (desk, "No results yet");
  press (desk, "Central Database");
  search (desk, "U\n");
  press (desk, "Lot");
  press (desk, "L1");
  press (desk, "Stations");
  /* A has U05 and U15, and B has U10 and U20. */
  see (desk, "\\|A \\(15\\), .* 86\\.7 %");
  see (desk, "\\|B \\(15\\), .* 86\\.7 %");

  press (desk, "Process");
  see (desk, "\\|Values\\|30$");
  see (desk, "\\|5  U05, beyond a control limit");
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (filters_narrow_the_list_the_statistics_and_the_export),
    DESK_TEST (a_cell_of_the_matrix_opens_its_waveform),
    DESK_TEST (files_open_and_a_bad_one_says_why),
    DESK_TEST (a_gauge_study_takes_every_attempt_of_a_lot),
    DESK_TEST (a_scanned_list_keeps_those_whole_serials),
    DESK_TEST (the_central_database_takes_the_place_of_the_local_one),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
