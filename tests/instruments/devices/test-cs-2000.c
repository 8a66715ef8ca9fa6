#include "tests/instruments/support/rig.h"

static Rig *
new_connected (void)
{
  Rig *rig = rig_new_scripted ("cs-2000", "sync = 60");

  script_expect (rig->link, "RMTS,2\n", "ER17\n");
  script_expect (rig->link, "RMTS,1\n", "OK00\n");
  script_expect (rig->link, "IDDR\n", "OK00,CS-2000A ,2,1234567\n");
  script_expect (rig->link, "MSWE,0\n", "OK00\n");
  script_expect (rig->link, "SCMS,1,6000\n", "OK00\n");
  assert_true (rig_connect (rig));
  return rig;
}

static void
a_reading_waits_for_the_second_line_and_joins_four_blocks (void **state)
{
  static const char *const words[] = { ",3F800000", ",40000000", ",40400000", ",40e00000" };
  g_autoptr (Rig) rig = new_connected ();

  script_expect (rig->link, "MEAS,1\n", "OK00,030\n");
  script_then (rig->link, 31000, "OK00\n");
  script_expect (rig->link, "MEDR,2,1,1\n", "OK00,42BE1810,42C80000,42D9C419\n");
  for (int block = 1; block <= 4; block++)
    {
      g_autofree char *command = g_strdup_printf ("MEDR,1,1,%d\n", block);
      g_autoptr (GString) reply = g_string_new ("OK00");

      for (int i = 0; i < (block == 4 ? 101 : 100); i++)
        g_string_append (reply, words[block - 1]);
      script_expect (rig->link, command, g_string_append_c (reply, '\n')->str);
    }
  script_expect (rig->link, "RMTS,0\n", "OK00\n");
  assert_true (rig_read (rig));
  assert_string_equal (rig->instrument->identity, "Konica Minolta CS-2000A, serial 1234567");
  assert_near (rig->reading.xyz.X, 95.047, 1e-5);
  assert_near (rig->reading.xyz.Y, 100, 0);
  assert_near (rig->reading.xyz.Z, 108.883, 1e-5);
  assert_near (rig->reading.spectrum.values[479 - 380], 1, 0);
  assert_near (rig->reading.spectrum.values[480 - 380], 2, 0);
  assert_near (rig->reading.spectrum.values[780 - 380], 7, 0);
  pp_instrument_disconnect (rig->instrument);
  assert_true (script_is_finished (rig->link));
}

static void
too_much_light_and_no_result_are_out_of_range (void **state)
{
  g_autoptr (Rig) rig = new_connected ();

  script_expect (rig->link, "MEAS,1\n", "ER10\n");
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_RANGE, "too bright");
  script_expect (rig->link, "MEAS,1\n", "OK00,003\nOK00\n");
  script_expect (rig->link, "MEDR,2,1,1\n", "OK00,42BE1810,D1BA43B6,42D9C419\n");
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_RANGE, "no result");
}

static void
a_stopped_exposure_is_aborted_and_waited_out (void **state)
{
  g_autoptr (Rig) rig = new_connected ();

  script_expect (rig->link, "MEAS,1\n", "");
  script_expect (rig->link, "MEAS,0\n", "");
  script_expect (rig->link, "RMTS,2\n", "ER00\n");
  script_expect (rig->link, "RMTS,1\n", "ER00\n");
  script_expect (rig->link, "RMTS,2\n", "OK00\n");
  script_expect (rig->link, "IDDR\n", "OK00\nOK00,CS-2000  ,1,0000042\n");
  script_expect (rig->link, "MSWE,0\n", "OK00\n");
  script_expect (rig->link, "SCMS,1,6000\n", "OK00\n");
  assert_true (rig->driver->class->meter->start_reading (rig->instrument, NULL, NULL));
  pp_instrument_disconnect (rig->instrument);
  assert_true (rig_connect (rig));
  assert_true (script_is_finished (rig->link));
}

static void
a_meter_that_left_remote_mode_is_set_up_again (void **state)
{
  g_autoptr (Rig) rig = rig_new ("cs-2000", "speed = fast\nchannel = 1\nsync = external");

  assert_works (rig, 100);
  assert_true (pp_link_send (rig->link, "RMTS,0\r\n", NULL, NULL));
  assert_true (pp_link_fill (rig->link, 6, pp_link_start_wait (rig->link, 100), NULL, NULL));
  assert_memory_equal (rig->link->input->data, "OK00\r\n", 6);
  assert_works (rig, 200);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_reading_waits_for_the_second_line_and_joins_four_blocks),
    cmocka_unit_test (too_much_light_and_no_result_are_out_of_range),
    cmocka_unit_test (a_stopped_exposure_is_aborted_and_waited_out),
    cmocka_unit_test (a_meter_that_left_remote_mode_is_set_up_again),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
