/* No scan labels the wrong unit, fills another field or presses a button. */
#include "tests/ui/desk.h"

#define FIELD_IS_READY "Serial number=\\|focused"

static void
scan_during_a_test_neither_labels_the_unit_nor_answers_its_prompt (void **state)
{
  Desk *desk = *state;

  desk_open_at_prompt (desk, "SN-1");
  /* Twice the same label, then another from a scanner that sends a space first, and Tab and two Enters last.
   */
  desk_scan ("SN-1\n SN 2\t\n\n");
  screen_wait_for (desk->pid, "Not tested: SN 2 was scanned during a test");
  desk_press ("Shift_L");
  screen_wait_for (desk->pid, "\\|Instruction\\|.*point 1 of");
  screen_wait_for (desk->pid, "Model.*\\|disabled");
  desk_press ("Escape");
  desk_wait_for_verdict (desk, "SN-1", "ABORTED");
  screen_wait_for (desk->pid, "Not tested: SN 2");
  desk_assert_stored (desk, "SN-1 ABORTED;");
}

static void
scan_that_spans_the_end_of_a_test_is_refused (void **state)
{
  Desk *desk = *state;

  desk_open_at_prompt (desk, "SN-3");
  desk_scan ("SN-");
  desk_click (desk, "button.*Stop");
  desk_wait_for_verdict (desk, "SN-3", "ABORTED");
  desk_scan ("4\n");
  desk_wait_for_verdict (desk, "SN-4", "NOT TESTED");
  screen_wait_for (desk->pid, "began during the last test");
  desk_assert_stored (desk, "SN-3 ABORTED;");
  desk_scan ("SN-4\n");
  screen_wait_for (desk->pid, "\\|Instruction\\|.");
}

static void
refused_scan_takes_the_old_verdict_away (void **state)
{
  Desk *desk = *state;
  g_autofree char *too_long = g_strnfill (300, '7');

  desk_open (desk, "--fast", "--plan", "static", NULL);
  desk_scan ("SN-5\n");
  desk_wait_for_verdict (desk, "SN-5", "PASS");
  desk_scan (too_long);
  desk_scan ("\n");
  screen_wait_for (desk->pid, "\\|Verdict\\|NOT TESTED");
  assert_false (screen_shows (desk->pid, "\\|Verdict\\|PASS|Pass$|\\|Unit\\|SN-5"));

  /* A stray key, and a scan a while later. */
  desk_press ("x");
  desk_press ("Shift_L Shift_L Shift_L Shift_L Shift_L Shift_L");
  desk_scan ("SN-6\n");
  desk_wait_for_verdict (desk, "xSN-6", "NOT TESTED");
  desk_assert_stored (desk, "SN-5 PASS;");
}

static void
scan_into_the_lot_field_is_a_serial_but_typing_is_a_lot (void **state)
{
  Desk *desk = *state;

  desk_open (desk, "--fast", "--plan", "static", NULL);
  desk_click (desk, "^text.*Lot=");
  desk_press ("l o t 1 Return");
  screen_wait_for (desk->pid, FIELD_IS_READY);
  desk_click (desk, "^text.*Lot=");
  desk_scan ("SN-7\n");
  desk_wait_for_verdict (desk, "SN-7", "PASS");
  screen_wait_for (desk->pid, "Lot=lot1$");

  g_autoptr (GPtrArray) records = desk_read_store (desk);

  assert_string_equal (((PpRecord *) records->pdata[0])->lot, "lot1");
  desk_click (desk, "^text.*Operator=");
  screen_wait_for (desk->pid, "Operator=\\|focused");
  desk_click (desk, "\\|Verdict\\|");
  screen_wait_for (desk->pid, FIELD_IS_READY);
}

static void
scan_presses_nothing_in_an_open_list_or_dialog (void **state)
{
  Desk *desk = *state;

  desk_open (desk, "--fast", "--plan", "static", NULL);
  desk_click (desk, "^combo box.*Model");
  screen_wait_for (desk->pid, "S850DJ1");
  desk_scan ("SN 8\n");
  desk_wait_for_verdict (desk, "SN 8", "PASS");

  desk_press ("ctrl+s");
  screen_wait_for (desk->pid, "=SN_8\\.pdf\\|focused");
  desk_scan ("SN-9\n");
  desk_wait_for_verdict (desk, "SN-9", "PASS");
  assert_false (screen_shows (desk->pid, "Save Report|Saved"));
  desk_assert_stored (desk, "SN 8 PASS;SN-9 PASS;");

  g_autoptr (GPtrArray) records = desk_read_store (desk);

  assert_string_equal (((PpRecord *) records->pdata[0])->model, DESK_MODEL);
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (scan_during_a_test_neither_labels_the_unit_nor_answers_its_prompt),
    DESK_TEST (scan_that_spans_the_end_of_a_test_is_refused),
    DESK_TEST (refused_scan_takes_the_old_verdict_away),
    DESK_TEST (scan_into_the_lot_field_is_a_serial_but_typing_is_a_lot),
    DESK_TEST (scan_presses_nothing_in_an_open_list_or_dialog),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
