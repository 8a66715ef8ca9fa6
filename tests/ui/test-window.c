/* Verdicts, prompts and reports, in the real window. */
#include "tests/support/readers.h"
#include "tests/ui/desk.h"

#include <glib/gstdio.h>

static void
good_unit_passes_with_its_stored_figures_all_in_view (void **state)
{
  Desk *desk = *state;

  desk_open (desk, "--fast", "--operator", "<b>A & B</b>", "--lot", "L7", NULL);
  screen_wait_for (desk->pid, "SIMULATED");
  desk_scan ("<i>SN&1</i>\n");
  desk_wait_for_verdict (desk, "<i>SN&1</i>", "PASS");
  desk_assert_stored (desk, "<i>SN&1</i> PASS;");

  g_autoptr (GPtrArray) records = desk_read_store (desk);
  const PpRecord *record = records->pdata[0];
  g_autofree char *screen = screen_read (desk->pid);
  const PpItem *item = NULL;

  assert_string_equal (record->operator_name, "<b>A & B</b>");
  assert_string_equal (record->lot, "L7");
  assert_true (record->items->len >= 15);
  for (guint i = 0; i < record->items->len; i++)
    {
      item = record->items->pdata[i];

      g_autofree char *value = pp_item_format_value (item);
      g_autofree char *row = g_strdup_printf ("|%s\nlabel||%s", item->label, value);

      assert_contains (screen, row);
    }

  g_autofree char *last_label = g_strdup_printf ("\\|\\Q%s\\E$", item->label);
  AtspiRect last_row = screen_locate (desk->pid, last_label);
  AtspiRect yield = screen_locate (desk->pid, "\\|First-pass yield\\|100\\.0");
  AtspiRect health = screen_locate (desk->pid, "\\|Instruments\\|.* instruments ready");

  assert_true (last_row.y + last_row.height < yield.y && yield.y + yield.height < 768);
  assert_true (health.x + health.width < 1366);
  screen_wait_for (desk->pid, "Map of the panel: 9 of 9 points read");
}

static void
stop_and_escape_each_abort_the_test (void **state)
{
  Desk *desk = *state;

  desk_open_at_prompt (desk, "SN-4");
  desk_click (desk, "button.*Stop");
  desk_wait_for_verdict (desk, "SN-4", "ABORTED");
  desk_scan ("SN-5\n");
  screen_wait_for (desk->pid, "\\|Instruction\\|.");
  desk_press ("Escape");
  desk_wait_for_verdict (desk, "SN-5", "ABORTED");
  desk_assert_stored (desk, "SN-4 ABORTED;SN-5 ABORTED;");
}

static void
hand_probe_is_led_through_every_point (void **state)
{
  Desk *desk = *state;

  desk_open_at_prompt (desk, "SN-6");
  for (int point = 1; point <= 9; point++)
    {
      g_autofree char *prompt = g_strdup_printf ("\\|Instruction\\|.*point %d of 9", point);

      screen_wait_for (desk->pid, prompt);
      screen_wait_for (desk->pid, "Map of the panel: \\d+ % from the left");
      if (point % 3 == 0)
        desk_click (desk, "button.*Continue");
      else
        desk_press (point % 3 == 1 ? "Return" : "space");
    }
  desk_wait_for_verdict (desk, "SN-6", "PASS");
  screen_wait_for (desk->pid, "Partial test");
  desk_assert_stored (desk, "SN-6 PASS;");
}

static void
unwritable_store_starts_no_test_until_it_is_repaired (void **state)
{
  Desk *desk = *state;

  /* A folder in the file's place stops even root. */
  assert_int_equal (g_mkdir (desk->store_path, 0700), 0);
  desk_open (desk, "--fast", "--plan", "static", NULL);
  screen_wait_for (desk->pid, "\\|Notice\\|Results cannot be stored.*results\\.db");
  desk_scan ("SN-7\n");
  screen_wait_for (desk->pid, "\\|Details\\|Results cannot be stored.*results\\.db");
  desk_wait_for_verdict (desk, "SN-7", "ERROR");
  assert_int_equal (g_rmdir (desk->store_path), 0);
  desk_scan ("SN-8\n");
  desk_wait_for_verdict (desk, "SN-8", "PASS");
  desk_assert_stored (desk, "SN-8 PASS;");
}

static void
assert_report_of_failed_unit (const char *path)
{
  g_autofree char *text = pdf_text (path);

  assert_contains (text, "../SN/10");
  assert_contains (text, "FAIL");
  assert_contains (text, "Contrast");
}

static void
printing_and_saving_each_draw_the_report (void **state)
{
  Desk *desk = *state;
  g_autofree char *folder = g_path_get_dirname (desk->store_path);
  g_autofree char *printed = g_build_filename (folder, "___SN_10.pdf", NULL);
  g_autofree char *saved = g_build_filename (folder, "saved.pdf", NULL);
  g_autofree char *typed = g_strconcat (saved, "\n", NULL);

  desk_open (desk, "--fast", "--virtual=leaky-black", "--plan", "static", NULL);
  desk_scan ("../SN/10\n");
  desk_wait_for_verdict (desk, "../SN/10", "FAIL");
  desk_press ("ctrl+p");
  desk_click (desk, "^label.*Print to File");
  screen_wait_for (desk->pid, "___SN_10\\.pdf");
  screen_press (desk->pid, "^push button\\|\\|.*Print$");
  screen_wait_for (desk->pid, "Sent the report of \\.\\./SN/10");
  assert_report_of_failed_unit (printed);

  desk_click (desk, "button.*Save PDF");
  screen_wait_for (desk->pid, "=___SN_10\\.pdf\\|focused");
  desk_press ("ctrl+a");
  desk_scan (typed);
  screen_wait_for (desk->pid, "Saved saved\\.pdf");
  assert_report_of_failed_unit (saved);
}

static void
bad_input_is_refused_even_with_no_display (void **state)
{
  static const struct
  {
    const char *options[4];
    const char *message;
  } cases[] = {
    { { "--colour" }, "--colour" },
    { { "stray" }, "stray" },
    { { "--model", "no-such-model" }, "no-such-model" },
    { { "--plan", "no-such-plan" }, "no-such-plan" },
    { { "--virtual=no-such-unit" }, "no-such-unit" },
    { { "--station", "no-such-file" }, "no-such-file" },
    { { "--station", "file", "--virtual" }, "not both" },
    { { "--station", "file", "--fast" }, "virtual bench only" },
    { { "--db", "" }, "--db" },
  };

  for (size_t i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *messages = NULL;

      assert_int_equal (desk_run_without_display (cases[i].options, &messages), 2);
      assert_contains (messages, cases[i].message);
    }
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    DESK_TEST (good_unit_passes_with_its_stored_figures_all_in_view),
    DESK_TEST (stop_and_escape_each_abort_the_test),
    DESK_TEST (hand_probe_is_led_through_every_point),
    DESK_TEST (unwritable_store_starts_no_test_until_it_is_repaired),
    DESK_TEST (printing_and_saving_each_draw_the_report),
    cmocka_unit_test (bad_input_is_refused_even_with_no_display),
  };

  desk_init (argc, argv);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
