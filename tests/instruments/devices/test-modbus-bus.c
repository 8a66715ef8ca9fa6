/* A relay board and a climate sensor on one link. */
#include "instruments/devices/modbus/emulator.h"
#include "instruments/emulation/emulator-link.h"
#include "instruments/station/file.h"
#include "instruments/trace/recorder.h"
#include "instruments/trace/replay.h"
#include "tests/support/check.h"

static PpLink *
link_to_bus (const char *address, gpointer bus)
{
  return pp_emulator_link_new (((gpointer *) bus)[0], ((gpointer *) bus)[1]);
}

/* The keys are the last lines of each group. */
static PpBench *
read_station (const char *link, const char *relay_keys, const char *climate_keys, PpEmulator *emulator,
              PpClock *clock, GError **error)
{
  g_autofree char *text = g_strdup_printf ("[generator]\ndriver = screen\n"
                                           "[relays]\ndriver = modbus-relays\nsignal-coil = 0\nlink = %s\n%s"
                                           "[climate]\ndriver = xy-md02\naddress = 2\nlink = %s\n%s",
                                           link, relay_keys, link, climate_keys);
  g_autoptr (PpIni) ini = pp_ini_parse ("bus.ini", text, NULL);

  return pp_station_file_read (ini, clock, link_to_bus, (gpointer[]){ emulator, clock }, error);
}

static void
assert_both_answer (const PpBench *bench)
{
  PpInstrument *relays = bench->feeds[PP_FEED_SIGNAL].instrument;
  g_autoptr (GError) error = NULL;
  double celsius = 0;
  double humidity_percent = 0;

  if (pp_instrument_connect (relays, NULL, &error) && pp_instrument_connect (bench->climate, NULL, &error)
      && bench->climate->class->climate->read (bench->climate, &celsius, &humidity_percent, NULL, &error))
    relays->class->relays->turn (relays, 0, TRUE, NULL, &error);
  assert_no_error (error);
  assert_near (celsius, 23.5, 0);
}

static void
a_trace_holds_the_bytes_of_both (void **state)
{
  g_autofree char *path = scratch_path ("bus.trace");
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (PpEmulator) bus = pp_modbus_relays_emulator_new (&(PpEmulatorSetup){ clock });
  PpBench *traced = read_station ("virtual:bus", "", "", bus, clock, NULL);
  PpRecorder *recorder = pp_recorder_start (traced, NULL, path, NULL);

  pp_modbus_emulator_set_climate (bus, 2, 23.5, 45);
  assert_both_answer (traced);
  pp_bench_free (traced);
  assert_true (pp_recorder_finish (recorder, NULL));
  pp_modbus_emulator_set_climate (bus, 2, 30, 45);

  g_autoptr (PpReplay) replay = pp_replay_new (pp_trace_load (path, NULL));
  g_autoptr (PpBench) replayed = read_station ("virtual:bus", "", "", bus, clock, NULL);

  assert_true (pp_replay_take_over (replay, replayed, NULL));
  assert_both_answer (replayed);
}

static void
the_second_may_repeat_the_line_settings_but_not_change_them (void **state)
{
  const char *port = "serial:/dev/ttyUSB0";
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (GError) error = NULL;
  g_autoptr (PpBench) once = read_station (port, "parity = even\n", "", NULL, clock, NULL);
  g_autoptr (PpBench) twice = read_station (port, "parity = even\n", "parity = even\n", NULL, clock, NULL);

  assert_true (once != NULL && twice != NULL);
  assert_null (read_station (port, "", "parity = even\n", NULL, clock, &error));
  assert_error_says (error, "Relay board runs this bus at 9600 baud, 8N1");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_trace_holds_the_bytes_of_both),
    cmocka_unit_test (the_second_may_repeat_the_line_settings_but_not_change_them),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
