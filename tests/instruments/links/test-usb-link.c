/* USBTMC and the Asteria through the real libusb. */
#include "instruments/links/usbtmc.h"
#include "tests/instruments/links/unprivileged.h"
#include "tests/instruments/links/usb-device.h"
#include "tests/instruments/support/rig.h"

typedef struct
{
  Rig *rig;
  UsbDevice *device;
} Bed;

static void
attach (Rig *rig, const char *address, const char *keys)
{
  rig_attach (rig, pp_usbtmc_link_new (address, rig->clock, NULL), keys);
}

static int
set_up (void **state)
{
  Bed *bed = *state = g_new0 (Bed, 1);

  bed->rig = rig_new_real ("admesy-asteria");
  bed->device = usb_device_new (bed->rig->emulator, FALSE);
  attach (bed->rig, "usb:23cf:1060", "");
  return 0;
}

static int
tear_down (void **state)
{
  Bed *bed = *state;

  rig_free (bed->rig);
  usb_device_free (bed->device);
  g_free (bed);
  return 0;
}

static void
assert_query (Bed *bed, const char *command, gsize asked, const char *reply, const char *bulk_out)
{
  PpLink *link = bed->rig->link;
  g_autoptr (GError) error = NULL;
  gboolean arrived = FALSE;

  bed->device->canned_reply = reply;
  if (pp_link_open (link, NULL, &error) && pp_link_send (link, command, NULL, &error))
    pp_link_receive (link, asked, pp_link_deadline (link, 10000), &arrived, NULL, &error);
  assert_no_error (error);
  assert_int_equal (link->input->len, strlen (reply));
  assert_memory_equal (link->input->data, reply, strlen (reply));
  assert_string_equal (bed->device->bulk_out->str, bulk_out);
}

static void
an_identity_query_is_framed_byte_for_byte (void **state)
{
  assert_query (*state, "*IDN?\n", 1024, "A,B,0,1\n",
                "01 01 FE 00 06 00 00 00 01 00 00 00 2A 49 44 4E 3F 0A 00 00\n"
                "02 02 FD 00 00 04 00 00 00 00 00 00\n");
}

static void
an_admesy_query_is_framed_byte_for_byte (void **state)
{
  assert_query (*state, ":meas:XYZ\n", 64, "95.047000,100.000000,108.883000,0,0\n",
                "01 01 FE 00 0A 00 00 00 01 00 00 00 3A 6D 65 61 73 3A 58 59 5A 0A 00 00\n"
                "02 02 FD 00 40 00 00 00 00 00 00 00\n");
}

static void
a_whole_capture_comes_in_one_part_or_many (void **state)
{
  Bed *bed = *state;

  rig_set_light (bed->rig, 9);
  for (int i = 0; i < 2; i++)
    {
      g_autoptr (PpWaveform) waveform = rig_capture (bed->rig, 100000);

      assert_no_error (bed->rig->error);
      for (int sample = 0; sample < 100000; sample++)
        assert_near (waveform->samples[sample], 9 + sample, 1e-6);
      bed->device->max_part_size = 30001;
      bed->device->sends_empty = TRUE;
    }
}

static void
answers_of_every_size_stay_in_step_while_the_tag_wraps (void **state)
{
  Bed *bed = *state;

  for (int n_samples = 1; n_samples <= 130; n_samples++)
    {
      rig_set_light (bed->rig, n_samples);

      g_autoptr (PpWaveform) waveform = rig_capture (bed->rig, n_samples);

      assert_no_error (bed->rig->error);
      assert_near (waveform->samples[n_samples - 1], 2 * n_samples - 1, 1e-4);
    }
}

static void
a_time_out_is_aborted_and_the_late_capture_never_counts (void **state)
{
  Bed *bed = *state;

  attach (bed->rig, "usb:23cf:1060", "timeout-ms = 1000");
  assert_works (bed->rig, 100);
  pp_emulator_inject (bed->rig->emulator, (PpFault){ PP_FAULT_LATE, .delay_ms = 1500 });
  assert_false (rig_work (bed->rig, 200));
  assert_failed_with (bed->rig, PP_ERROR_TIMEOUT, "did not answer");
  assert_int_equal (bed->device->n_aborts, 1);
  assert_works (bed->rig, 300);
}

static void
stop_aborts_a_wait_of_ten_minutes (void **state)
{
  Bed *bed = *state;

  attach (bed->rig, "usb:23cf:1060", "timeout-ms = 600000");
  assert_works (bed->rig, 100);
  pp_emulator_inject (bed->rig->emulator, (PpFault){ PP_FAULT_SILENT });
  assert_stop_ends_work (bed->rig);
  assert_works (bed->rig, 300);
}

static void
an_answer_with_another_tag_is_refused (void **state)
{
  Bed *bed = *state;

  bed->device->spoils_tag = TRUE;
  assert_false (rig_connect (bed->rig));
  assert_failed_with (bed->rig, PP_ERROR_PROTOCOL, "garbled");
  bed->device->spoils_tag = FALSE;
  assert_works (bed->rig, 300);
}

static void
unplugging_is_an_error_and_replugging_works (void **state)
{
  Bed *bed = *state;

  assert_works (bed->rig, 100);
  pp_emulator_inject (bed->rig->emulator, (PpFault){ PP_FAULT_HANG_UP });
  assert_false (rig_work (bed->rig, 200));
  assert_failed_with (bed->rig, PP_ERROR_LINK, "unplugged");
  assert_false (rig_connect (bed->rig));
  assert_failed_with (bed->rig, PP_ERROR_LINK, "is not there");
  bed->device->is_unplugged = !pp_emulator_connect (bed->rig->emulator);
  assert_works (bed->rig, 300);
}

static void
a_device_is_found_by_its_serial_and_a_busy_one_is_explained (void **state)
{
  Bed *bed = *state;

  attach (bed->rig, "usb:23cf:1060:B2", "");
  assert_false (rig_connect (bed->rig));
  assert_failed_with (bed->rig, PP_ERROR_LINK, "is not there");
  attach (bed->rig, "usb:23CF:1060:" USB_DEVICE_SERIAL, "");
  bed->device->is_claimed = TRUE;
  assert_false (rig_connect (bed->rig));
  assert_failed_with (bed->rig, PP_ERROR_LINK, "Close the other program");
  bed->device->is_claimed = FALSE;
  assert_works (bed->rig, 300);
}

static void
a_forbidden_device_is_explained_and_not_taken_for_absent (void **state)
{
  static const char *const addresses[] = { "usb:23cf:1060", "usb:23cf:1060:" USB_DEVICE_SERIAL };
  Bed *bed = *state;

  usb_device_forbid (bed->device);
  for (gsize i = 0; i < G_N_ELEMENTS (addresses); i++)
    {
      attach (bed->rig, addresses[i], "");

      g_autoptr (PpFinding) finding = diagnose_unprivileged (bed->rig->instrument);

      assert_contains (finding->problem, "permission denied. Install Panelproof's udev rules");
    }
}

static void
assert_works_over_usb (const char *driver, const char *address)
{
  g_autoptr (Rig) rig = rig_new_real (driver);
  g_autoptr (UsbDevice) device = usb_device_new (rig->emulator, g_str_equal (driver, "rigol-ds1000z"));

  attach (rig, address, "");
  assert_works (rig, 100);
  assert_works (rig, 200);
  pp_instrument_disconnect (rig->instrument);
}

static void
a_colorimeter_and_a_scope_with_misstated_blocks_work (void **state)
{
  assert_works_over_usb ("admesy", "usb:23cf:1060");
  assert_works_over_usb ("rigol-ds1000z", "usb:1ab1:04ce");
}

static void
a_scope_is_asked_for_each_answer_only_once (void **state)
{
  g_autoptr (Rig) rig = rig_new_real ("rigol-ds1000z");
  g_autoptr (UsbDevice) device = usb_device_new (rig->emulator, TRUE);

  attach (rig, "usb:1ab1:04ce", "");
  assert_query (&(Bed){ rig, device }, "*IDN?\n", 1024, "A,B,0,1\n",
                "01 01 FE 00 06 00 00 00 01 00 00 00 2A 49 44 4E 3F 0A 00 00\n"
                "02 02 FD 00 00 04 00 00 00 00 00 00\n");
  pp_instrument_disconnect (rig->instrument);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_colorimeter_and_a_scope_with_misstated_blocks_work),
    cmocka_unit_test_setup_teardown (an_identity_query_is_framed_byte_for_byte, set_up, tear_down),
    cmocka_unit_test_setup_teardown (an_admesy_query_is_framed_byte_for_byte, set_up, tear_down),
    cmocka_unit_test_setup_teardown (a_whole_capture_comes_in_one_part_or_many, set_up, tear_down),
    cmocka_unit_test_setup_teardown (answers_of_every_size_stay_in_step_while_the_tag_wraps, set_up,
                                     tear_down),
    cmocka_unit_test_setup_teardown (a_time_out_is_aborted_and_the_late_capture_never_counts, set_up,
                                     tear_down),
    cmocka_unit_test_setup_teardown (stop_aborts_a_wait_of_ten_minutes, set_up, tear_down),
    cmocka_unit_test_setup_teardown (an_answer_with_another_tag_is_refused, set_up, tear_down),
    cmocka_unit_test_setup_teardown (unplugging_is_an_error_and_replugging_works, set_up, tear_down),
    cmocka_unit_test_setup_teardown (a_device_is_found_by_its_serial_and_a_busy_one_is_explained, set_up,
                                     tear_down),
    cmocka_unit_test_setup_teardown (a_forbidden_device_is_explained_and_not_taken_for_absent, set_up,
                                     tear_down),
    cmocka_unit_test (a_scope_is_asked_for_each_answer_only_once),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
