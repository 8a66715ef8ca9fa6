/* The window's rules for text, which need no display. */
#include "tests/support/check.h"
#include "ui/printing.h"
#include "ui/test/keystrokes.h"
#include "ui/test/wording.h"

static void
assert_failure_reads (double value, const char *expected)
{
  g_autoptr (PpItem) item = pp_item_new ("id", "Level", "percent", 1, (PpLimits){ 10, NAN, 20, NAN });

  pp_item_judge (item, value, PP_BOUND_EXACT);

  g_autofree char *text = pp_wording_failure (item);

  assert_string_equal (text, expected);
}

static void
failure_gives_its_side_and_a_miss_that_is_never_zero (void **state)
{
  assert_failure_reads (7.5, "Level: 7.5\u00a0%, 2.5 under the minimum of 10");
  assert_failure_reads (24, "Level: 24.0\u00a0%, 4.0 over the maximum of 20");
  assert_failure_reads (20.002, "Level: 20.002\u00a0%, 0.002 over the maximum of 20");
}

static gboolean
is_scanned (guint32 start_ms, guint32 gap_ms, guint count)
{
  PpKeystrokes keys = { 0 };

  for (guint i = 0; i < count; i++)
    pp_keystrokes_add (&keys, start_ms + i * gap_ms);
  return pp_keystrokes_are_scanned (&keys);
}

static void
only_a_long_quick_run_of_keys_is_a_scan (void **state)
{
  assert_true (is_scanned (5000, 30, 4));
  assert_true (is_scanned (G_MAXUINT32 - 40, 10, 12));
  assert_false (is_scanned (5000, 10, 3));
  assert_false (is_scanned (5000, 80, 12));
}

static void
any_serial_gives_a_safe_file_name (void **state)
{
  g_autofree char *serial = g_strnfill (256, 'A');
  g_autofree char *shortened = pp_printing_file_stem (serial);
  g_autofree char *tamed = pp_printing_file_stem ("-../面板 1-2");

  assert_in_range (strlen (shortened), 1, 200);
  assert_string_equal (tamed, "____面板_1-2");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (failure_gives_its_side_and_a_miss_that_is_never_zero),
    cmocka_unit_test (only_a_long_quick_run_of_keys_is_a_scan),
    cmocka_unit_test (any_serial_gives_a_safe_file_name),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
