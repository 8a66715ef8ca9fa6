/* The command check, the list of ports, and traces as a user makes and replays them. */
#include "instruments/diagnosis/diagnosis.h"
#include "instruments/diagnosis/ports.h"
#include "instruments/driver/driver.h"
#include "instruments/emulation/emulator-link.h"
#include "instruments/trace/trace.h"
#include "tests/support/program.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>

#define MODEL "--model", "S485AJ1-A01"

static PpFinding *
diagnose (const char *driver, const char *really_there, PpFault fault)
{
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (PpIni) ini = pp_ini_parse ("keys", "[device]\n", NULL);
  g_autoptr (PpEmulator) emulator = pp_driver_find (really_there)->emulate (&(PpEmulatorSetup){ clock });
  g_autoptr (PpInstrument) instrument = pp_driver_create (
    pp_driver_find (driver), "Device", pp_emulator_link_new (emulator, clock), ini->groups->pdata[0], NULL);

  pp_emulator_inject (emulator, fault);
  return pp_diagnose (instrument, NULL);
}

static void
each_kind_of_fault_gets_its_own_advice (void **state)
{
  static const struct
  {
    const char *driver, *really_there;
    PpFaultKind fault;
    const char *advice;
  } cases[] = {
    { "ca-410", "cr-100", PP_FAULT_NONE, "is the answer of driver cr-100" },
    { "klein-k10", "ca-410", PP_FAULT_NONE, "is the answer of driver ca-410" },
    { "cr-100", "cr-100", PP_FAULT_GARBAGE, "wrong baud rate" },
    { "murideo", "murideo", PP_FAULT_SILENT, "nothing comes back" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (PpFinding) finding =
        diagnose (cases[i].driver, cases[i].really_there, (PpFault){ cases[i].fault, .count = G_MAXUINT });

      assert_int_equal (finding->state, PP_FINDING_FAULTY);
      assert_contains (finding->problem, "Device on virtual:");
      assert_contains (finding->advice, cases[i].advice);
    }
}

static void
add_files (const char *const (*files)[2], gsize count)
{
  for (gsize i = 0; i < count; i++)
    {
      g_autofree char *name = g_strconcat ("root/", files[i][0], NULL);
      g_autofree char *path = files[i][1][0] == '.' ? scratch_path (name) : scratch_file (name, files[i][1]);

      assert_true (files[i][1][0] != '.' || symlink (files[i][1], path) == 0);
    }
}

static void
ports_come_from_descriptors_under_their_lasting_names (void **state)
{
  /* A text that starts with a dot makes a symbolic link. */
  static const char *const files[][2] = {
    { "sys/devices/1-1/idVendor", "132b\n" },
    { "sys/devices/1-1/idProduct", "210d\n" },
    { "sys/devices/1-1/product", "Measuring\x1b[2J Instruments\n" },
    { "sys/devices/1-1/1-1:1.0/bInterfaceClass", "02\n" },
    { "sys/class/tty/ttyACM0/device", "../../../devices/1-1/1-1:1.0" },
    { "sys/class/tty/tty0/dev", "4:0\n" },
    { "dev/serial/by-id/usb-probe-if00", "../../ttyACM0" },
    { "sys/devices/1-2/idVendor", "1ab1\n" },
    { "sys/devices/1-2/idProduct", "04ce\n" },
    { "sys/devices/1-2/serial", "DS1ZA1\n" },
    { "sys/devices/1-2/1-2:1.0/bInterfaceClass", "fe\n" },
    { "sys/devices/1-2/1-2:1.0/bInterfaceSubClass", "03\n" },
    { "sys/bus/usb/devices/1-1:1.0", "../../../devices/1-1/1-1:1.0" },
    { "sys/bus/usb/devices/1-2:1.0", "../../../devices/1-2/1-2:1.0" },
  };
  g_autofree char *root = scratch_path ("root");

  add_files (files, G_N_ELEMENTS (files));

  g_autoptr (GPtrArray) ports = pp_ports_list (root);

  assert_int_equal (ports->len, 2);

  const PpPort *probe = ports->pdata[0];
  const PpPort *scope = ports->pdata[1];

  assert_string_equal (probe->link, "serial:/dev/serial/by-id/usb-probe-if00");
  assert_string_equal (probe->node, "/dev/ttyACM0");
  assert_string_equal (probe->description, "Measuring [2J Instruments");
  assert_contains (probe->drivers, "ca-410");
  assert_string_equal (scope->link, "usb:1ab1:04ce:DS1ZA1");
  assert_string_equal (scope->drivers, "rigol-ds1000z");
}

static void
check_names_the_program_that_holds_a_port_and_goes_on (void **state)
{
  g_autofree char *port = scratch_file ("port", "");
  g_autofree char *text = g_strdup_printf (
    "[meter a]\ndriver = cr-100\nlink = serial:%s\nat = hand\n[generator]\ndriver = screen\n", port);
  g_autofree char *station = scratch_file ("held.ini", text);
  g_autofree char *holder = g_strdup_printf ("(process %d)", getpid ());
  int fd = open (port, O_RDONLY | O_CLOEXEC);
  g_autoptr (Outcome) outcome = run_cli ("check", "--station", station);

  close (fd);
  assert_int_equal (outcome->status, 3);
  assert_contains (outcome->out, holder);
  assert_contains (outcome->out, "NOT_CHECKED Generator, screen");
}

static double
item_value (const Outcome *outcome, const char *id)
{
  return json_object_get_double_member (json_item (outcome->json, id), "value");
}

static void
a_served_bench_is_checked_and_traced_and_then_replayed_without_it (void **state)
{
  g_autofree char *station = scratch_path ("served.ini");
  g_autofree char *check_trace = scratch_path ("check.trace");
  g_autofree char *run_trace = scratch_path ("run.trace");
  GSubprocess *bench = serve_bench (station, MODEL);

  g_autoptr (Outcome) checked = run_cli ("check", "--station", station, "--trace", check_trace, "--json");
  g_autoptr (Outcome) run = run_cli ("run", MODEL, "--serial", "A", "--plan", "line", "--station", station,
                                     "--trace", run_trace, "--json");

  stop_bench (bench);
  g_unlink (station);

  g_autoptr (Outcome) rechecked = run_cli ("check", "--replay", check_trace, "--json");
  g_autoptr (Outcome) rerun =
    run_cli ("run", MODEL, "--serial", "A", "--plan", "line", "--replay", run_trace, "--json");
  g_autoptr (Outcome) other =
    run_cli ("run", MODEL, "--serial", "A", "--plan", "line", "--replay", check_trace);

  assert_int_equal (checked->status, 0);
  assert_contains (checked->out, "Konica Minolta CA-");
  assert_string_equal (rechecked->out, checked->out);
  assert_true (run->status == 0 && rerun->status == 0);
  assert_near (item_value (rerun, "contrast"), item_value (run, "contrast"), 0);
  assert_near (item_value (rerun, "g2g_average"), item_value (run, "g2g_average"), 0);
  assert_true (json_object_get_boolean_member (rerun->json, "simulated"));
  assert_int_equal (other->status, 3);
  assert_contains (other->err, "of the trace holds");
}

static void
a_trace_replaces_no_other_file_and_a_damaged_one_is_refused (void **state)
{
  static const char *const damaged[] = { "0.1 2 open",     "0.1 1 > \\x4", "-1 1 open",      "0.1 1 jump",
                                         "0.1 1 choose 0", "+ a",          "link 3 stream B" };
  g_autofree char *notes = scratch_file ("notes.txt", "keep me");
  g_autoptr (Outcome) refused =
    run_cli ("run", MODEL, "--serial", "A", "--virtual", "--fast", "--trace", notes);
  g_autofree char *kept = NULL;

  assert_int_equal (refused->status, 2);
  assert_true (g_file_get_contents (notes, &kept, NULL, NULL));
  assert_string_equal (kept, "keep me");
  for (gsize i = 0; i < G_N_ELEMENTS (damaged); i++)
    {
      g_autofree char *text = g_strdup_printf (PP_TRACE_HEADING "\r\nlink 1 stream A\r\n%s\r\n", damaged[i]);
      g_autofree char *path = scratch_file ("damaged.trace", text);
      g_autoptr (GError) error = NULL;

      assert_null (pp_trace_load (path, &error));
      assert_error_says (error, "damaged.trace:3:");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (each_kind_of_fault_gets_its_own_advice),
    cmocka_unit_test (ports_come_from_descriptors_under_their_lasting_names),
    cmocka_unit_test (check_names_the_program_that_holds_a_port_and_goes_on),
    cmocka_unit_test (a_served_bench_is_checked_and_traced_and_then_replayed_without_it),
    cmocka_unit_test (a_trace_replaces_no_other_file_and_a_damaged_one_is_refused),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
