/* A shift with only the scanner, and what the settings add to it. */
#include "panels/catalog.h"
#include "tests/support/line.h"
#include "tests/support/postgres-server.h"
#include "tests/ui/desk.h"

#include <glib/gstdio.h>
#include <signal.h>

#define SETTINGS "panelproof/settings.ini"

static void
close_window (Desk *desk)
{
  g_subprocess_send_signal (desk->window, SIGTERM);
  assert_int_equal (desk_wait_for_exit (desk), 4);
}

/* The shipped model under another name, with a rule for serials. */
static void
add_model (Desk *desk, const char *name, const char *more_lines)
{
  g_autofree char *path = source_path ("panels/models/" DESK_MODEL ".ini");
  g_autofree char *shipped = NULL;

  assert_true (g_file_get_contents (path, &shipped, NULL, NULL));

  g_autoptr (GString) text = g_string_new (shipped);
  g_autofree char *lines = g_strdup_printf ("name = %s\n%s", name, more_lines);
  g_autofree char *file = g_strdup_printf ("panelproof/models/%s.ini", name);

  g_string_replace (text, "name = " DESK_MODEL, lines, 1);
  desk_write_config (desk, file, text->str);
}

static void
labels_set_the_order_and_a_restart_keeps_it_with_the_count (void **state)
{
  Desk *desk = *state;

  add_model (desk, "RULED-1", "serial-rule = R[0-9]{3}");
  desk_open (desk, "--fast", NULL);
  desk_scan ("LOT:L 9\nOPERATOR:<b>Night\nPLAN:static\nruled-1 Rev. C1\n");
  screen_wait_for (desk->pid, "The model is now RULED-1");
  desk_scan ("X100\n");
  desk_wait_for_verdict (desk, "X100", "NOT TESTED");
  screen_wait_for (desk->pid, "no serial of model RULED-1");
  desk_scan ("R100\n");
  desk_wait_for_verdict (desk, "R100", "PASS");
  close_window (desk);

  desk_launch (desk, (const char *[]){ "--virtual=dim", "--fast", NULL });
  screen_wait_for (desk->pid, "\\|Units this shift\\|1$");
  desk_scan ("R101\n");
  desk_wait_for_verdict (desk, "R101", "FAIL");
  screen_wait_for (desk->pid, "\\|First-pass yield\\|50\\.0");
  assert_true (screen_shows (desk->pid, "1 pass, 1 fail(?s).*R101: FAIL.*R100: PASS"));

  g_autoptr (GPtrArray) records = desk_read_store (desk);
  const PpRecord *record = records->pdata[1];

  assert_int_equal (records->len, 2);
  assert_string_equal (record->model, "RULED-1");
  assert_string_equal (record->plan, "static");
  assert_string_equal (record->lot, "L 9");
  assert_string_equal (record->operator_name, "<b>Night");
}

static void
broken_file_of_tighter_limits_is_not_passed_over (void **state)
{
  Desk *desk = *state;

  add_model (desk, DESK_MODEL, "no-such-key = 1");
  desk_launch (desk, (const char *[]){ "--fast", "--plan", "static", NULL });
  screen_wait_for (desk->pid, "Serial number=\\|focused");
  desk_scan (DESK_MODEL "\nSN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "NOT TESTED");
  screen_wait_for (desk->pid, "\\|Details\\|.*no-such-key");
  add_model (desk, DESK_MODEL, "serial-rule = R[0-9]{3}");
  desk_scan ("SN-2\n");
  screen_wait_for (desk->pid, "'SN-2' is no serial of model");
}

static void
first_failure_ends_the_test_and_retests_are_limited (void **state)
{
  Desk *desk = *state;

  desk_write_config (desk, SETTINGS, "[testing]\nstop-at-first-failure = yes\nretest-limit = 1\n");
  desk_open (desk, "--fast", "--virtual=dim", NULL);
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "FAIL");
  screen_wait_for (desk->pid, "\\|Details\\|.*uminance: .* under the minimum of 800");
  assert_true (screen_shows (desk->pid, "Not measured"));
  assert_false (screen_shows (desk->pid, "Retest"));
  desk_scan ("SN-1\n");
  screen_wait_for (desk->pid, "Retest, attempt 2");
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "NOT TESTED");
  desk_assert_stored (desk, "SN-1 FAIL;SN-1 FAIL;");
}

static gboolean
holds_second_result (gconstpointer path)
{
  g_autofree char *text = NULL;

  return g_file_get_contents (path, &text, NULL, NULL) && strstr (text, "R102") != NULL;
}

static void
factory_refuses_or_names_the_model_and_gets_each_result_in_the_end (void **state)
{
  Desk *desk = *state;
  g_autofree char *before =
    scratch_file ("before.sh", "case $(cat) in\n"
                               "*HELD*) echo '{\"allow\": false, \"reason\": \"On <hold>\"}' ;;\n"
                               "*) echo '{\"model\": \"RULED-1\"}' ;;\nesac\n");
  g_autofree char *folder = g_strconcat (desk->store_path, ".delivered", NULL);
  g_autofree char *delivered = g_build_filename (folder, "results", NULL);
  g_autofree char *settings =
    g_strdup_printf ("[factory]\nbefore-command = sh %s\nafter-command = tee -a %s\n", before, delivered);

  add_model (desk, "RULED-1", "serial-rule = R[0-9]{3}");
  desk_write_config (desk, SETTINGS, settings);
  desk_open (desk, "--fast", "--plan", "static", NULL);
  desk_scan ("HELD-1\n");
  screen_wait_for (desk->pid, "\\|Details\\|.*On <hold>");
  desk_scan ("R101\n");
  desk_wait_for_verdict (desk, "R101", "PASS");
  screen_wait_for (desk->pid, "\\|Notice\\|.*wait for the after-command");
  assert_int_equal (g_mkdir (folder, 0700), 0);
  desk_scan ("R102\n");
  assert_true (wait_until (holds_second_result, delivered));
  desk_assert_stored (desk, "R101 PASS;R102 PASS;");

  g_autofree char *text = NULL;

  assert_true (g_file_get_contents (delivered, &text, NULL, NULL));
  assert_contains (text, "R101");
  assert_contains (text, "\"RULED-1\"");
}

static gboolean
holds_both_units (gconstpointer uri)
{
  g_autofree char *serials =
    server_ask (uri, "SELECT string_agg (serial, ' ' ORDER BY serial) FROM panelproof.results");

  return g_str_equal (serials, "SN-1 SN-2");
}

static gboolean
shows_no_backlog (gconstpointer desk)
{
  return !screen_shows (((const Desk *) desk)->pid, "wait for the central database");
}

static void
central_database_gets_what_was_tested_while_it_was_down (void **state)
{
  Desk *desk = *state;
  g_autoptr (Server) server = server_new ("");
  g_autofree char *uri = server_new_database (server);
  g_autofree char *settings = g_strdup_printf ("[factory]\ncentral-database = %s\n", uri);

  desk_write_config (desk, SETTINGS, settings);
  desk_open (desk, "--fast", "--plan", "static", NULL);
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "PASS");
  server_crash (server);
  desk_scan ("SN-2\n");
  desk_wait_for_verdict (desk, "SN-2", "PASS");
  screen_wait_for (desk->pid, "\\|Notice\\|.*wait for the central database");
  server_start (server);
  assert_true (wait_until (holds_both_units, uri));
  assert_true (wait_until (shows_no_backlog, desk));
}

static void
printer_that_hangs_holds_up_no_test (void **state)
{
  Desk *desk = *state;
  g_autoptr (GSocketListener) printer = g_socket_listener_new ();
  g_autoptr (GSocketAddress) loopback = g_inet_socket_address_new_from_string ("127.0.0.1", 0);
  g_autoptr (GSocketAddress) address = NULL;

  assert_true (g_socket_listener_add_address (printer, loopback, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP,
                                              NULL, &address, NULL));

  g_autofree char *settings =
    g_strdup_printf ("[printing]\nwhen = always\nprinter = ipp://127.0.0.1:%d/ipp/print\n",
                     g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (address)));

  desk_write_config (desk, SETTINGS, settings);
  desk_open (desk, "--fast", "--plan", "static", NULL);
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "PASS");
  desk_scan ("SN-2\n");
  desk_wait_for_verdict (desk, "SN-2", "PASS");
  g_socket_listener_close (printer);
  screen_wait_for (desk->pid, "\\|Notice\\|No report was printed for 2 units, from SN-1 to SN-2");
  desk_assert_stored (desk, "SN-1 PASS;SN-2 PASS;");
}

static void
luminance_that_sinks_is_told_while_units_pass (void **state)
{
  Desk *desk = *state;
  g_autoptr (Line) line = line_new (DESK_MODEL, "good", PP_PROBES_FIXED);
  g_autofree char *plan_path = scratch_file ("luminance.ini", "[plan]\nitems = luminance\n");
  g_autoptr (PpPlan) plan = pp_catalog_load_plan (plan_path, NULL);
  g_autoptr (PpStore) store = pp_store_open (desk->store_path, PP_STORE_WRITE, NULL);

  for (int i = 0; i < 24; i++)
    {
      g_autofree char *serial = g_strdup_printf ("SN-%d", i);

      line->unit.white_cd_m2 = i < 17 ? 1000 : 860;
      line_change_unit (line);
      pp_record_unref (
        pp_sequencer_run (line->bench, store, &(PpOrder){ line->model, plan, serial }, NULL, NULL, NULL));
    }
  desk_open (desk, "--fast", NULL);
  screen_wait_for (desk->pid, "\\|Notice\\|.*Luminance");
  assert_true (screen_shows (desk->pid, "24 pass, 0 fail"));
}

static gboolean
has_a_tune (gconstpointer path)
{
  GStatBuf status;

  return g_stat (path, &status) == 0 && status.st_size > 8000;
}

/* Of the first tenth of a second that reached the sound card, which is a file here. */
static double
hear_pitch_hz (Desk *desk, const char *unit, const char *heard_path)
{
  g_autofree char *bytes = NULL;
  int crossings = 0;

  desk_open (desk, "--fast", unit, "--plan", "static", NULL);
  desk_scan ("SN-1\n");
  assert_true (wait_until (has_a_tune, heard_path));
  close_window (desk);
  assert_true (g_file_get_contents (heard_path, &bytes, NULL, NULL));
  for (int i = 1; i < 2205; i++)
    crossings += ((gint16 *) bytes)[i - 1] < 0 && ((gint16 *) bytes)[i] >= 0;
  g_remove (heard_path);
  return crossings / 0.1;
}

static void
pass_sounds_high_and_fail_low (void **state)
{
  Desk *desk = *state;
  g_autofree char *heard = scratch_path ("heard.raw");
  g_autofree char *text =
    g_strdup_printf ("pcm.default { type file; file \"%s\"; slave.pcm { type null } }\n", heard);
  g_autofree char *configuration = scratch_file ("alsa.conf", text);

  g_setenv ("ALSA_CONFIG_PATH", configuration, TRUE);
  g_setenv ("CANBERRA_DRIVER", "alsa", TRUE);
  assert_near (hear_pitch_hz (desk, "--virtual=good", heard), 880, 15);
  assert_near (hear_pitch_hz (desk, "--virtual=dim", heard), 330, 15);
  g_setenv ("CANBERRA_DRIVER", "null", TRUE);
}

static void
assert_controls_are_named (Desk *desk)
{
  g_autofree char *screen = screen_read (desk->pid);
  g_autoptr (GRegex) unnamed = g_regex_new ("^(push button|toggle button|text|combo box|check box|page "
                                            "tab|progress bar)\\|[^|\n]*\\|(Gtk\\w*|Adw\\w*)?(=.*|\\|.*)?$",
                                            G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;

  if (g_regex_match (unnamed, screen, 0, &match))
    fail_msg ("This has no name: %s", g_match_info_fetch (match, 0));
}

static void
keyboard_reaches_the_pages_and_the_controls_have_names (void **state)
{
  Desk *desk = *state;

  desk_open (desk, "--fast", NULL);
  screen_wait_for (desk->pid, "instruments ready");
  assert_controls_are_named (desk);
  desk_press ("Tab Tab Tab Tab Tab Tab space");
  screen_wait_for (desk->pid, "Meter 'center'");
  desk_press ("Escape alt+2");
  assert_false (screen_shows (desk->pid, "Serial number=\\|focused"));
  desk_press ("alt+1");
  screen_wait_for (desk->pid, "Serial number=\\|focused");
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (labels_set_the_order_and_a_restart_keeps_it_with_the_count),
    DESK_TEST (broken_file_of_tighter_limits_is_not_passed_over),
    DESK_TEST (first_failure_ends_the_test_and_retests_are_limited),
    DESK_TEST (factory_refuses_or_names_the_model_and_gets_each_result_in_the_end),
    DESK_TEST (central_database_gets_what_was_tested_while_it_was_down),
    DESK_TEST (printer_that_hangs_holds_up_no_test),
    DESK_TEST (luminance_that_sinks_is_told_while_units_pass),
    DESK_TEST (pass_sounds_high_and_fail_low),
    DESK_TEST (keyboard_reaches_the_pages_and_the_controls_have_names),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
