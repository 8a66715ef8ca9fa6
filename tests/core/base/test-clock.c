#include "core/base/clock.h"
#include "core/base/error.h"
#include "tests/support/check.h"

static void
a_simulated_clock_jumps_forward_and_never_back (void **state)
{
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();

  assert_true (pp_clock_wait_ms (clock, 3600e3, NULL, NULL));
  assert_true (pp_clock_wait_until (clock, 5, NULL, NULL));
  assert_int_equal (pp_clock_now_us (clock), PP_MS (3600e3));
}

static void
a_cancelled_wait_ends (void **state)
{
  g_autoptr (PpClock) clock = pp_clock_new_real ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;

  g_cancellable_cancel (cancellable);
  assert_false (pp_clock_wait_ms (clock, 3600e3, cancellable, &error));
  assert_true (pp_error_is_cancelled (error));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_simulated_clock_jumps_forward_and_never_back),
    cmocka_unit_test (a_cancelled_wait_ends),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
