#include "instruments/emulation/emulator-link.h"
#include "instruments/station/file.h"
#include "tests/instruments/support/rig.h"

#define GENERATOR "[generator]\ndriver = astro-vg\nlink = tcp:127.0.0.1:1\n"
#define METER GENERATOR "[meter a]\ndriver = ca-410\n"
#define LINKED_METER METER "link = serial:/dev/ttyACM0\n"
#define WAVEFORM GENERATOR "[waveform]\ndriver = admesy-asteria\n"

static void
a_whole_station_is_read_and_nothing_is_opened (void **state)
{
  g_autofree char *path =
    scratch_file ("station.ini", "\xEF\xBB\xBF[station]\r\nname = Line 1\r\nformat = 1\r\n"
                                 "[generator]\r\ndriver = Astro-VG  # the old one\r\n"
                                 "link = serial:/dev/ttyUSB1 ; left\r\nbaud = 9600\r\n"
                                 "[meter top left]\r\ndriver = ca-410\r\n"
                                 "link = serial:/dev/ttyUSB10\r\nat = 1/4, 0.75\r\n"
                                 "min-luminance = 0.001\r\n"
                                 "[meter spectral]\r\ndriver = cs-2000\r\n"
                                 "link = tcp:[::1]:4001\r\nat = hand\r\n"
                                 "[waveform]\r\ndriver = admesy-asteria\r\n"
                                 "link = usb:23cf:1060\r\nsample-rate = 196000\r\n");
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (GError) error = NULL;
  g_autoptr (PpBench) bench = pp_station_file_load (path, clock, &error);

  assert_no_error (error);

  const PpProbe *fixed = bench->probes->pdata[0];
  const PpProbe *moved = bench->probes->pdata[1];

  assert_string_equal (bench->name, "Line 1");
  assert_false (bench->simulated);
  assert_near (bench->latency_ms, 34, 0);
  assert_string_equal (bench->generator->address, "serial:/dev/ttyUSB1");
  assert_string_equal (fixed->instrument->title, "Meter 'top left'");
  assert_true (fixed->mount == PP_MOUNT_FIXED && pp_point_equal (fixed->at, (PpPoint){ 0.25, 0.75 }));
  assert_near (fixed->instrument->can.min_cd_m2, 0.001, 0);
  assert_true (moved->mount == PP_MOUNT_HAND && moved->instrument->can.spectra);
  assert_near (bench->waveform->can.sample_rate_hz, 196000, 0);
  for (guint i = 0; i < bench->instruments->len; i++)
    assert_false (((PpDevice *) bench->instruments->pdata[i])->link->is_open);
}

static void
every_mistake_is_refused_with_file_line_and_cause (void **state)
{
  static const struct
  {
    const char *text;
    int line;
    const char *cause;
  } mistakes[] = {
    { "[station]\nname = x\n", 1, "no [generator]" },
    { "[station]\nfuture = 1\nformat = 2\n" GENERATOR, 3, "newer" },
    { "[station]\nnmae = x\n" GENERATOR, 2, "nmae" },
    { "[station]\nlatency-ms = -1\n" GENERATOR, 2, "latency-ms" },
    { "[station]\nsimulated = maybe\n" GENERATOR, 2, "maybe" },
    { "[station one]\n" GENERATOR, 1, "no name" },
    { GENERATOR "[metre a]\n", 4, "no group [metre]" },
    { GENERATOR "[generator b]\n", 4, "only one" },
    { GENERATOR "[meter]\n", 4, "a name" },
    { GENERATOR "progam = 1\n", 4, "progam" },
    { GENERATOR "baud = 9600\n", 4, "baud" },
    { GENERATOR "[meter a]\nat = hand\n", 4, "driver" },
    { GENERATOR "[meter a]\ndriver = ca410\n", 5, ", ca-410, " },
    { GENERATOR "[meter a]\ndriver = astro-vg\n", 5, "another kind of instrument" },
    { GENERATOR "[meter a]\ndriver = # none\n", 5, "driver" },
    { METER, 4, "link" },
    { METER "link = /dev/ttyACM0\n", 6, "serial:PATH" },
    { METER "link = serial:COM3\n", 6, "whole path" },
    { METER "link = tcp:127.0.0.1\n", 6, "tcp:HOST:PORT" },
    { METER "link = tcp:127.0.0.1:0\n", 6, "tcp:HOST:PORT" },
    { METER "link = tcp:127.0.0.1:65536\n", 6, "tcp:HOST:PORT" },
    { METER "link = usb:23cf\n", 6, "usb:VID:PID" },
    { METER "link = virtual:a\n", 6, "No virtual bench" },
    { METER "link = tcp:localhost:01\n", 6, "Generator already uses" },
    { LINKED_METER, 4, "'at'" },
    { LINKED_METER "at = 0.5 1.01\n", 7, "from 0 to 1" },
    { LINKED_METER "at = -0.1 0\n", 7, "from 0 to 1" },
    { LINKED_METER "at = 0.5\n", 7, "from 0 to 1" },
    { LINKED_METER "at = nan nan\n", 7, "from 0 to 1" },
    { LINKED_METER "at = hand\nparity = mark\n", 8, "none, odd, even" },
    { LINKED_METER "at = hand\nsync = 6000\n", 8, "sync" },
    { LINKED_METER "at = hand\n[meter b]\ndriver = ca-410\nlink = serial:/dev//ttyACM0\n", 10,
      "Meter 'a' already" },
    { WAVEFORM "link = usb:23cf:1060\n", 4, "sample-rate" },
    { WAVEFORM "link = usb:1781:0e98\nsample-rate = 25000\n", 6, "usb:23cf:1060" },
    { METER "link = usb:23cf:1060:A\nat = hand\n[waveform]\ndriver = admesy-asteria\nlink = usb:23CF:1060\n",
      10, "already uses" },
  };
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();

  for (gsize i = 0; i < G_N_ELEMENTS (mistakes); i++)
    {
      g_autofree char *name = g_strdup_printf ("%zu/bad.ini", i);
      g_autofree char *path = scratch_file (name, mistakes[i].text);
      g_autofree char *place = g_strdup_printf ("bad.ini:%d: ", mistakes[i].line);
      g_autoptr (GError) error = NULL;

      assert_null (pp_station_file_load (path, clock, &error));
      assert_error_says (error, mistakes[i].cause);
      assert_error_says (error, place);
      assert_true (g_error_matches (error, PP_ERROR, PP_ERROR_INPUT));
    }
}

static PpLink *
resolve (const char *address, gpointer data)
{
  Rig *rig = data;

  return g_str_equal (address, "virtual:vg") ? pp_emulator_link_new (rig->emulator, rig->clock) : NULL;
}

static void
a_virtual_link_works_and_marks_the_bench_simulated (void **state)
{
  g_autoptr (Rig) rig = rig_new ("astro-vg", "");
  g_autoptr (PpIni) ini = pp_ini_parse (
    "virtual",
    "[station]\nsimulated = no\nlatency-ms = 50\n[generator]\ndriver = astro-vg\nlink = virtual:vg\n", NULL);
  g_autoptr (PpBench) bench = pp_station_file_read (ini, rig->clock, resolve, rig, NULL);

  assert_true (bench->simulated);
  assert_near (bench->latency_ms, 50, 0);
  assert_string_equal (bench->generator->address, "virtual:vg");
  assert_true (pp_instrument_connect (bench->generator, NULL, NULL));
}

static void
the_example_in_the_manual_is_a_good_station (void **state)
{
  g_autofree char *path = source_path ("docs/station.md");
  g_autofree char *manual = NULL;

  assert_true (g_file_get_contents (path, &manual, NULL, NULL));

  g_auto (GStrv) parts = g_regex_split_simple ("```(?:ini)?", manual, 0, 0);
  g_autoptr (PpIni) ini = pp_ini_parse (path, parts[1], NULL);
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (PpBench) bench = pp_station_file_read (ini, clock, NULL, NULL, NULL);

  assert_non_null (bench);
  assert_non_null (bench->waveform);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_whole_station_is_read_and_nothing_is_opened),
    cmocka_unit_test (every_mistake_is_refused_with_file_line_and_cause),
    cmocka_unit_test (a_virtual_link_works_and_marks_the_bench_simulated),
    cmocka_unit_test (the_example_in_the_manual_is_a_good_station),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
