/* What must hold for every generator and meter when its link fails. */
#include "tests/instruments/support/rig.h"

#include <locale.h>

/* Of connecting and two units. */
static guint
count_exchanges (const char *driver)
{
  g_autoptr (Rig) rig = rig_new (driver, "");

  assert_works (rig, 100);
  assert_works (rig, 200);
  return pp_emulator_count_exchanges (rig->emulator);
}

/* In the sample, a driver with many exchanges has a few of them tried, the last one always. */
static guint
stride_through (guint n_exchanges)
{
  return full_tests_wanted () ? 1 : 1 + n_exchanges / 8;
}

static guint
next_exchange (guint exchange, guint n_exchanges)
{
  return exchange + 1 == n_exchanges ? n_exchanges
                                     : MIN (exchange + stride_through (n_exchanges), n_exchanges - 1);
}

/* Each unit has a light of its own, so a stale reply gives a wrong figure. Returns how many units failed. */
static int
survive (const char *driver, PpFault fault)
{
  g_autoptr (Rig) rig = rig_new (driver, "");
  int n_failed = 0;

  pp_emulator_inject (rig->emulator, fault);
  for (int level = 100; level <= 200; level += 100)
    if (rig_work (rig, level))
      assert_true (pp_emulator_next_due_us (rig->emulator) == G_MAXINT64);
    else
      {
        assert_true (rig->error->domain == PP_ERROR && g_str_has_suffix (rig->error->message, "."));
        n_failed++;
      }
  pp_emulator_clear_faults (rig->emulator);
  assert_works (rig, 300);
  assert_true (pp_emulator_next_due_us (rig->emulator) == G_MAXINT64);
  return n_failed;
}

static void
one_fault_at_any_exchange_costs_at_most_one_unit (void **state)
{
  g_auto (GStrv) drivers = rig_list_drivers ();

  for (char **driver = drivers; *driver != NULL; driver++)
    for (PpFaultKind kind = PP_FAULT_SILENT; kind <= PP_FAULT_HANG_UP; kind++)
      {
        guint n_exchanges = count_exchanges (*driver);

        for (guint exchange = (guint) kind % stride_through (n_exchanges); exchange + 1 < n_exchanges;
             exchange += stride_through (n_exchanges))
          if (survive (*driver, (PpFault){ kind, exchange }) > 1)
            fail_msg ("Fault %d at exchange %u of %s cost two units.", kind, exchange, *driver);
        assert_int_equal (survive (*driver, (PpFault){ kind, n_exchanges - 1 }), 1);
      }
}

static void
a_lasting_fault_fails_every_unit_and_clears_with_no_restart (void **state)
{
  g_auto (GStrv) drivers = rig_list_drivers ();
  static const PpFaultKind kinds[] = { PP_FAULT_SILENT, PP_FAULT_GARBAGE, PP_FAULT_CUT, PP_FAULT_HANG_UP };

  for (char **driver = drivers; *driver != NULL; driver++)
    for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
      for (guint exchange = 0; exchange < 2; exchange++)
        assert_int_equal (survive (*driver, (PpFault){ kinds[i], exchange, G_MAXUINT }), 2);
}

static void
a_reply_of_any_lateness_is_never_taken_for_a_later_one (void **state)
{
  g_auto (GStrv) drivers = rig_list_drivers ();

  for (char **driver = drivers; *driver != NULL; driver++)
    for (guint exchange = 0, n = count_exchanges (*driver); exchange < n;
         exchange = next_exchange (exchange, n))
      for (int delay_ms = 100; delay_ms < 70000; delay_ms = delay_ms * (full_tests_wanted () ? 3 : 7) / 2)
        for (guint count = 1; count <= 3; count += 2)
          {
            g_autoptr (Rig) rig = rig_new (*driver, "");
            int n_good = 0;

            pp_emulator_inject (rig->emulator,
                                (PpFault){ PP_FAULT_LATE, exchange, count, .delay_ms = delay_ms });
            for (int level = 1; level < 100 && n_good < 3; level++)
              if (rig_work (rig, level))
                {
                  assert_true (pp_emulator_next_due_us (rig->emulator) == G_MAXINT64);
                  n_good++;
                }
            assert_int_equal (n_good, 3);
          }
}

/* The sample strides over lengths that do no harm, and through the CS-2000's long rows of like values. */
static void
cut_at_every_length (const char *driver, guint exchange)
{
  const gsize spectrum_block_size = 914;
  const gsize longest_other_size = 110;

  for (gsize length = 0; length <= spectrum_block_size;)
    {
      int n_open = survive (driver, (PpFault){ PP_FAULT_CUT, exchange, .length = length });
      int n_ended =
        survive (driver, (PpFault){ PP_FAULT_CUT, exchange, .length = length, .keep_line_end = TRUE });

      assert_true (n_open <= 1 && n_ended <= 1);
      if (full_tests_wanted () && (n_open + n_ended > 0 || length < longest_other_size))
        length++;
      else if (n_open + n_ended == 0)
        length = 2 * length + 9;
      else
        length += length < (g_str_equal (driver, "cs-2000") ? 14 : longest_other_size) ? 1 : 149;
    }
}

static void
a_reply_cut_at_any_length_never_gives_a_wrong_figure (void **state)
{
  g_auto (GStrv) drivers = rig_list_drivers ();

  for (char **driver = drivers; *driver != NULL; driver++)
    for (guint exchange = 0, n = count_exchanges (*driver); exchange < n;
         exchange = next_exchange (exchange, n))
      cut_at_every_length (*driver, exchange);
}

static void
a_hang_up_refuses_reopening_for_its_count (void **state)
{
  g_autoptr (Rig) rig = rig_new ("ca-410", "");

  pp_emulator_inject (rig->emulator, (PpFault){ PP_FAULT_HANG_UP, 1, 3 });
  assert_false (rig_work (rig, 1));
  assert_failed_with (rig, PP_ERROR_LINK, "unplugged");
  assert_false (rig_connect (rig));
  assert_false (rig_connect (rig));
  assert_failed_with (rig, PP_ERROR_LINK, "is not there");
  assert_works (rig, 2);
}

/* Passes everything on to the emulator's link, and presses Stop after a number of commands. */
typedef struct
{
  PpLinkClass class;
  const PpLinkClass *inner;
  guint n_left;
} Stopper;

static gboolean
send_then_stop (PpLink *link, const guint8 *bytes, gsize size, gint64 deadline_us, GCancellable *cancellable,
                GError **error)
{
  Stopper *stopper = (Stopper *) link->class;

  if (stopper->n_left-- == 0)
    g_cancellable_cancel (cancellable);
  return stopper->inner->send (link, bytes, size, deadline_us, NULL, error);
}

static void
stop_at_any_exchange_is_prompt_and_the_next_unit_is_right (void **state)
{
  g_auto (GStrv) drivers = rig_list_drivers ();

  for (char **driver = drivers; *driver != NULL; driver++)
    for (guint exchange = 0, n = count_exchanges (*driver); exchange < n;
         exchange = next_exchange (exchange, n))
      {
        g_autoptr (Rig) rig = rig_new (*driver, "");
        Stopper stopper = { *rig->link->class, rig->link->class, exchange };

        stopper.class.send = send_then_stop;
        rig->link->class = &stopper.class;
        assert_false (rig_work (rig, 100) && rig_work (rig, 200));
        assert_true (pp_error_is_cancelled (rig->error));
        rig->link->class = stopper.inner;
        g_cancellable_reset (rig->stop);
        assert_works (rig, 300);
      }
}

static void
a_decimal_comma_changes_nothing_on_the_wire (void **state)
{
  g_auto (GStrv) drivers = rig_list_drivers ();
  g_autofree char *folder = scratch_path ("locales/comma");
  g_autofree char *parent = g_path_get_dirname (folder);
  const char *localedef[] = { "localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder, NULL };
  char half[8];

  assert_true (
    g_spawn_sync (NULL, (char **) localedef, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, NULL, NULL));
  g_setenv ("LOCPATH", parent, TRUE);
  assert_non_null (setlocale (LC_NUMERIC, "comma"));
  g_snprintf (half, sizeof half, "%.1f", 0.5);
  assert_string_equal (half, "0,5");
  for (char **driver = drivers; *driver != NULL; driver++)
    {
      g_autoptr (Rig) rig = rig_new (*driver, "sync = 59.94\ntimeout-ms = 2500");

      assert_works (rig, 123);
      pp_emulator_inject (rig->emulator, (PpFault){ PP_FAULT_SILENT, .count = G_MAXUINT });
      assert_false (rig_work (rig, 124));
      assert_true (g_regex_match_simple ("did not answer in \\d+\\.\\d+ s", rig->error->message, 0, 0));
    }
  setlocale (LC_NUMERIC, "C");
}

static void
one_meter_changes_between_color_and_waveforms (void **state)
{
  static const char *const drivers[] = { "cr-100", "klein-k10" };

  for (gsize i = 0; i < G_N_ELEMENTS (drivers); i++)
    {
      g_autoptr (Rig) rig = rig_new (drivers[i], "");

      for (int level = 10; level < 1000; level *= 3)
        {
          assert_works (rig, level);
          rig->records = !rig->records;
        }
    }
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (one_fault_at_any_exchange_costs_at_most_one_unit),
    cmocka_unit_test (a_lasting_fault_fails_every_unit_and_clears_with_no_restart),
    cmocka_unit_test (a_reply_of_any_lateness_is_never_taken_for_a_later_one),
    cmocka_unit_test (a_reply_cut_at_any_length_never_gives_a_wrong_figure),
    cmocka_unit_test (a_hang_up_refuses_reopening_for_its_count),
    cmocka_unit_test (stop_at_any_exchange_is_prompt_and_the_next_unit_is_right),
    cmocka_unit_test (a_decimal_comma_changes_nothing_on_the_wire),
    cmocka_unit_test (one_meter_changes_between_color_and_waveforms),
  };

  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
