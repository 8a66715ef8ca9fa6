/* The Set-up page of the real window, worked as an engineer would. */
#include "core/settings/config-file.h"
#include "core/settings/ini-edit.h"
#include "core/settings/password.h"
#include "tests/ui/setup/engineer-desk.h"

static void
the_first_start_offers_the_virtual_bench (void **state)
{
  Desk *desk = *state;

  desk_launch (desk, (const char *[]){ NULL });
  press (desk, "Try the virtual bench");
  screen_wait_for (desk->pid, "SIMULATED");
  screen_wait_for (desk->pid, "Serial number=\\|focused");
  assert_config_has (desk, "settings.ini", "use = virtual");
  assert_config_has (desk, "changes.log", "\t[station] use\tnot-chosen\tvirtual\n");
}

static gboolean
has_no_password_form (gconstpointer desk)
{
  return !screen_shows (((const Desk *) desk)->pid, "New password again");
}

static void
the_first_start_leads_to_a_password_and_a_station (void **state)
{
  Desk *desk = *state;
  g_autofree char *password = config_path (desk, "password");

  desk_launch (desk, (const char *[]){ NULL });
  press (desk, "Set up real instruments");
  screen_wait_for (desk->pid, "^list item\\|\\|Meter probe");
  begin_unlocking (desk);
  desk_scan (PASSWORD "\t" PASSWORD);
  desk_press ("Return");
  screen_wait_for (desk->pid, "\\|Engineer\\|" NAME "$");
  assert_true (pp_password_verify (password, PASSWORD, NULL));

  /* The sample is never saved, so its ports are never opened. */
  desk_click (desk, "^list item\\|\\|Meter probe");
  retype (desk, "^text\\|meter probe\\|Looks at", "2 2");
  screen_wait_for (desk->pid, "\\|Status\\|Line 11: 'at' must say");
  retype (desk, "^text\\|meter probe\\|Looks at", "1/2 1/2");
  screen_wait_for (desk->pid, "Some points lack a meter");

  press (desk, "Password");
  screen_wait_for (desk->pid, "\\|Password.*\\|focused");
  desk_scan (PASSWORD "\tanother horse\tanother horse");
  desk_press ("Return");
  assert_true (wait_until (has_no_password_form, desk));
  assert_true (pp_password_verify (password, "another horse", NULL));
  assert_false (pp_password_verify (password, PASSWORD, NULL));

  /* SIGTERM then closes the window in spite of the question. */
  desk_press ("ctrl+q");
  screen_wait_for (desk->pid, "unsaved changes under Station");
}

static void
a_setting_is_locked_and_its_change_is_logged (void **state)
{
  Desk *desk = *state;

  set_password (desk);
  desk_open (desk, "--virtual", NULL);
  open_section (SETTINGS);
  screen_wait_for (desk->pid, "\\|Stop at the first failure\\|disabled");
  retype (desk, "^text\\|\\|Retest limit", "7");
  screen_wait_for (desk->pid, "\\|Retest limit=.*\\|focused");
  begin_unlocking (desk);
  type_password (desk, "wrong horse");
  screen_wait_for (desk->pid, "That is not the password");
  assert_true (screen_shows (desk->pid, "\\|Retest limit=unlimited"));
  type_password (desk, PASSWORD);
  screen_wait_for (desk->pid, "\\|Engineer\\|" NAME "$");

  retype (desk, "^text\\|\\|Retest limit", "2");
  screen_wait_for (desk->pid, "not saved yet");
  desk_press ("ctrl+s");
  screen_wait_for (desk->pid, "\\|Status\\|Saved");
  assert_config_has (desk, "settings.ini", "retest-limit = 2");
  show_section (desk, "Change log");
  screen_wait_for (desk->pid, "\\|What\\|refused$");
  assert_true (screen_shows (desk->pid,
                             "\\|When\\|20[-0-9 :]+\n.*\\|Who\\|" NAME "\n.*\\|settings\n"
                             ".*\\|\\[testing\\] retest-limit\n.*\\|Old\\|unlimited\n.*\\|New\\|2$"));
  desk_show_page (desk, "Test");
  screen_wait_for (desk->pid, "\\|Engineer\\|Locked");
}

static gboolean
has_no_question (gconstpointer desk)
{
  return !screen_shows (((const Desk *) desk)->pid, "Units that fail now could pass");
}

static void
a_bad_limit_is_refused_a_looser_one_asks_and_a_tighter_one_judges (void **state)
{
  Desk *desk = *state;
  const char *field = "^text\\|Luminance\\|Minimum";
  const char *file = "models/" DESK_MODEL ".ini";

  set_password (desk);
  desk_open (desk, "--virtual", "--fast", "--plan", "static", NULL);
  open_set_up (desk);
  unlock (desk);
  retype (desk, field, "bright");
  screen_wait_for (desk->pid, "\\|Status\\|Line [0-9]{2}: 'min' must be a plain number.*'bright'");
  screen_wait_for (desk->pid, "\\|Save\\|disabled");
  desk_press ("ctrl+s");

  retype (desk, field, "700");
  screen_wait_for (desk->pid, "Luminance: .* 700, in place of .* 800");
  press (desk, "Save");
  screen_wait_for (desk->pid, "Units that fail now could pass");
  press (desk, "_?Cancel");
  assert_true (wait_until (has_no_question, desk));

  g_autofree char *unsaved = read_config (desk, file);

  assert_string_equal (unsaved, "");
  retype (desk, field, "1500");
  screen_wait_for (desk->pid, "\\|Minimum=1500");
  press (desk, "Save");
  screen_wait_for (desk->pid, "\\|Status\\|Saved");
  screen_wait_for (desk->pid, "800, tightened");
  assert_config_has (desk, file, "# Innolux");
  desk_show_page (desk, "Test");
  screen_wait_for (desk->pid, "Serial number=\\|focused");
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "FAIL");
}

/* The model may stand still for one second. */
static void
write_impatient_model (Desk *desk)
{
  g_autofree char *path = source_path ("panels/models/" DESK_MODEL ".ini");
  g_autofree char *shipped = pp_config_file_load (path, NULL);
  g_autoptr (GString) text = g_string_new (shipped);

  assert_true (pp_ini_edit_set (text, "power-order", "max-still-seconds", "1", NULL));
  desk_write_config (desk, "panelproof/models/ours.ini", text->str);
}

static void
the_live_view_reads_the_pattern_and_frees_the_station (void **state)
{
  Desk *desk = *state;

  desk_open (desk, "--virtual", "--fast", "--plan", "static", NULL);
  open_section (LIVE_VIEW);
  press (desk, "Start");
  screen_wait_for (desk->pid, "^label\\|Luminance, cd/m.+\\|(9[5-9]|10[0-4])[0-9]\\.[0-9]$");
  screen_press (desk->pid, "^push button\\|\\|Red$");
  screen_wait_for (desk->pid, "^label\\|x\\|0\\.6[45]");
  desk_click (desk, "\\|Flicker, for tuning Vcom");
  screen_wait_for (desk->pid, "^label\\|JEITA, dB\\|-[0-9]");
  desk_show_page (desk, "Test");
  screen_wait_for (desk->pid, "\\|Status\\|Stopped\\.");
  screen_wait_for (desk->pid, "Serial number=\\|focused");
  desk_scan ("SN-1\n");
  desk_wait_for_verdict (desk, "SN-1", "PASS");
}

static void
an_idle_live_view_stops_by_itself (void **state)
{
  Desk *desk = *state;

  write_impatient_model (desk);
  desk_open (desk, "--virtual", "--fast", NULL);
  open_section (LIVE_VIEW);
  press (desk, "Start");
  screen_wait_for (desk->pid, "does not burn in");
}

static void
a_guided_step_needs_the_password_and_is_logged (void **state)
{
  Desk *desk = *state;

  set_password (desk);
  desk_open (desk, "--virtual", "--fast", NULL);
  open_section (GUIDED_STEPS);
  press (desk, "Check");
  screen_wait_for (desk->pid, "\\|Guidance\\|Done");
  screen_wait_for (desk->pid, "\\|Zero(\\|focused)?$");
  assert_true (screen_shows (desk->pid, "^label\\|\\|Generator$"));
  assert_true (screen_shows (desk->pid, "\\|Correct\\|disabled"));
  unlock (desk);
  press (desk, "Correct");
  screen_wait_for (desk->pid, "matched to 'center'");
  press (desk, "Remove");
  screen_wait_for (desk->pid, "Remove every correction");
  press (desk, "_Remove");
  screen_wait_for (desk->pid, "Its correction is removed");
  screen_wait_for (desk->pid, "None for this model");
  assert_config_has (desk, "changes.log", "\t\tmatched to 'center'");
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (the_first_start_offers_the_virtual_bench),
    DESK_TEST (the_first_start_leads_to_a_password_and_a_station),
    DESK_TEST (a_setting_is_locked_and_its_change_is_logged),
    DESK_TEST (a_bad_limit_is_refused_a_looser_one_asks_and_a_tighter_one_judges),
    DESK_TEST (the_live_view_reads_the_pattern_and_frees_the_station),
    DESK_TEST (an_idle_live_view_stops_by_itself),
    DESK_TEST (a_guided_step_needs_the_password_and_is_logged),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
