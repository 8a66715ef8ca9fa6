#include "instruments/devices/ca-410/emulator.h"
#include "tests/instruments/support/rig.h"

/* Replies of real probes. The first two are from the tests of colour-specio. */
#define IDENTITY "OK00,CA-410,00800,CA-VP427A       ,Ver.1.80.0002,80005086,\r"
#define VALUES ",P1,0,0.3083380,0.3401959,0.1777124,+0.02,-99999999,0.1610704,0.1777124,0.1835998"
#define SHORT_XY "OK00,P1,0,0.3362781,0.3559744,12.563168,-0.01,-99999999"
#define SHORT_XYZ "OK00,P1,7,2947.9417,3262.4584,3410.7795,+1.07,-99999999"

static Rig *
new_prepared (void)
{
  Rig *rig = rig_new_scripted ("ca-410", "");
  gboolean zeroed = TRUE;

  script_expect (rig->link, "IDO,0,1\r", IDENTITY);
  script_expect (rig->link, "STR,6\r", "OK00,1\r");
  script_expect (rig->link, "STR,23\r", "OK00,2\r");
  script_expect (rig->link, "MMS,1\r", "ER10\r");
  script_expect (rig->link, "MDS,0\r", "OK00\r");
  assert_true (rig_prepare (rig, &zeroed));
  assert_false (zeroed);
  return rig;
}

static Rig *
read_reply (const char *reply)
{
  Rig *rig = new_prepared ();
  g_autofree char *line = g_strconcat (reply, "\r", NULL);

  script_expect (rig->link, "MES,2\r", line);
  rig_read (rig);
  return rig;
}

static void
the_captured_exchanges_give_identity_and_color (void **state)
{
  g_autoptr (Rig) rig = read_reply ("OK00" VALUES);

  assert_no_error (rig->error);
  assert_string_equal (rig->instrument->identity,
                       "Konica Minolta CA-410, probe CA-VP427A, serial 80005086, Ver.1.80.0002");
  assert_near (rig->reading.xyz.X, 0.1610704, 0);
  assert_near (rig->reading.xyz.Y, 0.1777124, 0);
  assert_near (rig->reading.xyz.Z, 0.1835998, 0);
  assert_false (rig->reading.below_range);
  assert_null (rig->reading.warning);
}

static void
every_mode_and_form_of_number_is_read_whole_or_not_at_all (void **state)
{
  static const char *const replies[] = {
    "OK00" VALUES,
    SHORT_XY ",11.868040,12.563168,10.861128",
    SHORT_XYZ ",2947.9417,3262.4584,3410.7795",
    "OK00,P1,5,0.1978398,0.4683363,100.00000,+0.02,-99999999,95.047000,100.00000,108.88300",
    "OK00,P1,1,6504.0000,0.0032000,100.00000,+0.02,1.2500000,95.047000,100.00000,108.88312",
    "OK00,P1,8,-99999999,-99999999,100.00000,+0.02,-99999999,95.047000,100.00000,108.88312",
    "OK00,P1,0,0.3127,0.3290,100.00,+0.02,-99999999,95.05,100.00,108.88",
    "OK00,P1,0,0.3127266,0.3290231,20000.000,+0.02,-99999999,1.90094e+04,2.00000e+04,2.17766e+04",
    "OK04,P1,0,0.0000000,0.0000000,-0.063188,+0.02,-99999999,-0.051234,-0.063188,-0.071234",
    "OK00,P1,0,0.6666667,0.3333333,50.000000,+0.02,-99999999,100.00000,50.000000,0.0000000",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (replies); i++)
    {
      g_autoptr (Rig) whole = read_reply (replies[i]);
      PpXyz color = whole->reading.xyz;

      assert_no_error (whole->error);
      assert_near (color.Z, g_ascii_strtod (strrchr (replies[i], ',') + 1, NULL), 0);
      for (gsize length = 0; length < strlen (replies[i]); length++)
        {
          g_autofree char *part = g_strndup (replies[i], length);
          g_autoptr (Rig) cut = read_reply (part);

          /* The reply with two decimals cannot vouch for more than its own four digits of x and y. */
          if (cut->error == NULL)
            assert_near (cut->reading.xyz.Z, color.Z, (i == 6 ? 1e-3 : 1e-4) * fabs (color.Z));
        }
    }
}

static void
a_reply_without_xyz_or_with_a_changed_digit_is_refused (void **state)
{
  static const char *const replies[] = {
    SHORT_XY,
    SHORT_XYZ,
    SHORT_XY ",11.868040,12.568168,10.861128",
    SHORT_XY ",11.868040,12.563168,nan",
    "OK00,P1 230;182;12.4",
    "OK00,P1 2665;4228;.8758",
    "OK00" VALUES ",1",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (replies); i++)
    {
      g_autoptr (Rig) rig = read_reply (replies[i]);

      assert_failed_with (rig, PP_ERROR_PROTOCOL, replies[i]);
    }
}

static void
every_ok_code_is_a_reading_with_its_warnings (void **state)
{
  for (int code = 0; code < 100; code++)
    {
      g_autofree char *reply = g_strdup_printf ("OK%02d" VALUES, code);
      g_autoptr (Rig) rig = read_reply (reply);
      const char *warning = rig->reading.warning != NULL ? rig->reading.warning : "";

      assert_no_error (rig->error);
      assert_int_equal (rig->reading.below_range, (code & 4) != 0);
      assert_int_equal (*warning != '\0', (code & ~4) != 0);
      assert_int_equal (strstr (warning, "temperature") != NULL, (code & 2) != 0);
      assert_int_equal (strstr (warning, "battery") != NULL, (code & 64) != 0);
    }
}

static void
errors_name_their_cause_and_only_range_keeps_the_link (void **state)
{
  g_autoptr (Rig) bright = read_reply ("ER22");
  g_autoptr (Rig) empty = read_reply ("OK04,P1,0,-99999999,-99999999,-99999999,+0.02,-99999999,-99999999,"
                                      "-99999999,-99999999");
  g_autoptr (Rig) sync = read_reply ("ER20");
  g_autoptr (Rig) unknown = read_reply ("ER77");

  assert_failed_with (bright, PP_ERROR_RANGE, "outside its range");
  assert_failed_with (empty, PP_ERROR_RANGE, "no result");
  assert_failed_with (sync, PP_ERROR_DEVICE, "sync cable");
  assert_failed_with (unknown, PP_ERROR_DEVICE, "MES,2 with ER77");
  assert_true (bright->instrument->connected);
  assert_false (sync->instrument->connected);
}

static void
keys_become_commands_before_the_zero (void **state)
{
  static const char *const script[][2] = {
    { "IDO,0,1\r", IDENTITY },
    { "STR,6\r", "OK00,0\r\n" },
    { "LUS,1\r", "OK00\r" },
    { "STR,6\r", "OK00,1\r" },
    { "STR,23\r", "OK00,1\r" },
    { "SCS,4,60.00\r", "OK00\r" },
    { "FSC,1\r", "OK00\r" },
    { "MCH,0\r", "OK00\r" },
    { "MMS,1\r", "OK00\r" },
    { "MDS,0\r", "OK00\r" },
    { "ZRC\r", "" },
  };
  g_autoptr (Rig) rig = rig_new_scripted ("ca-410", "sync = 60\nspeed = fast\nchannel = 0");
  gboolean zeroed = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (script); i++)
    script_expect (rig->link, script[i][0], script[i][1]);
  script_then (rig->link, 12000, "OK00\r");
  assert_true (rig_prepare (rig, &zeroed));
  assert_true (zeroed && script_is_finished (rig->link));
}

static void
another_instrument_is_named_and_refused (void **state)
{
  g_autoptr (Rig) other = rig_new_scripted ("ca-410", "");
  g_autoptr (Rig) older = rig_new_scripted ("ca-410", "");

  script_expect (other->link, "IDO,0,1\r", "OK00,CS-150,00100,CS-150,Ver.1,10000001,\r");
  assert_false (rig_connect (other));
  assert_error_says (other->error, "is a CS-150");
  script_expect (older->link, "IDO,0,1\r", "ER10\r");
  script_expect (older->link, "IDO,0,1\r", "ER10\r");
  assert_false (rig_connect (older));
  assert_failed_with (older, PP_ERROR_PROTOCOL, "ER10");
}

static void
a_probe_left_in_foot_lamberts_or_any_mode_gives_cd_m2 (void **state)
{
  static const int modes[] = { 0, 1, 5, 7, 8 };
  g_autoptr (Rig) rig = rig_new ("ca-410", "");

  for (gsize i = 0; i < G_N_ELEMENTS (modes); i++)
    {
      pp_ca410_emulator_set_foot_lamberts (rig->emulator, TRUE);
      pp_ca410_emulator_set_mode (rig->emulator, modes[i]);
      assert_works (rig, 400);
    }
  pp_instrument_disconnect (rig->instrument);
  pp_ca410_emulator_set_foot_lamberts (rig->emulator, TRUE);
  assert_true (rig_read (rig));
  assert_near (rig->reading.xyz.Y, 400, 1e-4);
}

static void
a_probe_is_zeroed_when_it_needs_it_and_only_then (void **state)
{
  g_autoptr (Rig) rig = rig_new ("ca-410", "");
  gboolean zeroed = FALSE;

  assert_true (rig_prepare (rig, &zeroed) && zeroed);
  assert_true (rig_prepare (rig, &zeroed) && !zeroed);
  pp_ca410_emulator_set_zero (rig->emulator, PP_CA410_ZERO_ADVISED);
  assert_true (rig_prepare (rig, &zeroed) && zeroed);
  pp_ca410_emulator_power_cycle (rig->emulator);
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_DEVICE, "lost its zero");
  assert_works (rig, 50);
}

static void
readings_take_their_time_and_keep_to_the_range (void **state)
{
  static const double cd_m2_then_ms[][2] = {
    { 2, 75 }, { 1.9, 225 }, { 0.15, 225 }, { 0.14, 1025 }, { 0, 1025 }
  };
  g_autoptr (Rig) rig = rig_new ("ca-410", "");

  assert_works (rig, 400);
  pp_ca410_emulator_set_range (rig->emulator, 0.145, 300);
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_RANGE, "ER22");
  for (gsize i = 0; i < G_N_ELEMENTS (cd_m2_then_ms); i++)
    {
      gint64 start_us = pp_clock_now_us (rig->clock);
      double cd_m2 = cd_m2_then_ms[i][0];

      rig->sensor.color = (PpXyz){ cd_m2, cd_m2, cd_m2 };
      assert_true (rig_read (rig));
      assert_near (pp_clock_now_us (rig->clock) - start_us, 1000 * cd_m2_then_ms[i][1], 2);
      assert_int_equal (rig->reading.below_range, cd_m2 < 0.145);
    }
}

static void
a_reading_that_has_come_is_read_after_its_deadline (void **state)
{
  g_autoptr (Rig) rig = rig_new ("ca-410", "");
  const PpMeterRole *meter = rig->driver->class->meter;

  assert_works (rig, 400);
  rig_set_light (rig, 70);
  assert_true (meter->start_reading (rig->instrument, NULL, NULL));
  pp_clock_wait_ms (rig->clock, 60000, NULL, NULL);
  assert_true (meter->finish_reading (rig->instrument, &rig->reading, NULL, NULL));
  assert_near (rig->reading.xyz.Y, 70, 1e-4);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_captured_exchanges_give_identity_and_color),
    cmocka_unit_test (every_mode_and_form_of_number_is_read_whole_or_not_at_all),
    cmocka_unit_test (a_reply_without_xyz_or_with_a_changed_digit_is_refused),
    cmocka_unit_test (every_ok_code_is_a_reading_with_its_warnings),
    cmocka_unit_test (errors_name_their_cause_and_only_range_keeps_the_link),
    cmocka_unit_test (keys_become_commands_before_the_zero),
    cmocka_unit_test (another_instrument_is_named_and_refused),
    cmocka_unit_test (a_probe_left_in_foot_lamberts_or_any_mode_gives_cd_m2),
    cmocka_unit_test (a_probe_is_zeroed_when_it_needs_it_and_only_then),
    cmocka_unit_test (readings_take_their_time_and_keep_to_the_range),
    cmocka_unit_test (a_reading_that_has_come_is_read_after_its_deadline),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
