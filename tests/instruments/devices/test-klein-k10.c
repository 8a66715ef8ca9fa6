/* The identity is that of the Brainard lab's unit. The reading and the packet are test bytes of Klein's SDK.
 */
#include "instruments/devices/klein-k10/protocol.h"
#include "tests/instruments/support/rig.h"

#define N5 "4E 35 0D"
#define READING_WITH(status) "4E 35 5D 5A 07 66 AD 07 4D 2A 07 80 3C " status " 3E"
#define PACKET                                                                                               \
  "54 80 A3 32 5F 83 52 4F 33 9F 56 73 0B 6B A3 7C 82 73 42 93 03 09 9A A3 "                                 \
  "B8 8F 73 24 70 83 03 54 D3 49 50 13 3C 5F 73 30 76 C3 3E 8B 33 5F 97 E3 "                                 \
  "5F 98 63 5F 82 C3 5F 61 63 5F 4F 83 5F 55 63 5F 6A 13 5F 81 03 5F 92 23 "                                 \
  "5F 9A 93 5F 91 04 5F 73 04 5F 56 14 5F 4F A4 5F 5D F4 5F 75 24 5F 8A 04"

static Rig *
new_ready (const char *role, const char *keys)
{
  Rig *rig = rig_new_scripted (role, keys);

  script_expect (rig->link, "P0\r", "P0K-10-A U005700  <0>");
  script_expect (rig->link, "P2\r", "P2v01.09fh<0>");
  script_expect (rig->link, "L0\r", "L0<\xff>");
  script_expect (rig->link, "J8\r", "J8<0>");
  return rig;
}

static void
numbers_are_coded_as_documented (void **state)
{
  guint8 bytes[K10_FLOAT_SIZE];

  assert_near (pp_k10_decode ((const guint8[]){ 0x64, 0, 8 }), 100, 0);
  assert_near (pp_k10_decode ((const guint8[]){ 0xC0, 0, 0xFE }), -0.0625, 0);
  assert_near (pp_k10_decode ((const guint8[]){ 0, 0, 0 }), 0, 0);
  pp_k10_encode (1, bytes);
  assert_memory_equal (bytes, "\x40\x00\x02", sizeof bytes);
  assert_int_equal (pp_k10_green_range (0x80), 1);
  assert_int_equal (pp_k10_green_range (0x49), 2);
}

static void
a_captured_reading_is_read_by_length (void **state)
{
  g_autoptr (Rig) rig = new_ready ("klein-k10", "");

  script_expect_hex (rig->link, N5, READING_WITH ("30"));
  script_expect_hex (rig->link, N5, "4E 35 3C 30 3E 3E 0D 07 0A 3E 07 3E 3C 30 3E");
  assert_true (rig_read (rig));
  assert_string_equal (rig->instrument->identity, "Klein K-10-A, serial U005700, v01.09fh");
  assert_near (rig->reading.xyz.X, 46.675781, 1e-6);
  assert_near (rig->reading.xyz.Y, 51.337891, 1e-6);
  assert_near (rig->reading.xyz.Z, 38.582031, 1e-6);
  assert_true (rig_read (rig));
  assert_near (rig->reading.xyz.Y, 0x3E0D / 512.0, 0);
}

static void
a_reading_from_a_range_change_never_counts (void **state)
{
  g_autoptr (Rig) rig = new_ready ("klein-k10", "");

  script_expect_hex (rig->link, N5, "4E 35 40 00 02 40 00 02 40 00 02 80 3C 76 3E");
  script_expect_hex (rig->link, N5, READING_WITH ("30"));
  assert_true (rig_read (rig) && !rig->reading.below_range);
  assert_near (rig->reading.xyz.Y, 51.337891, 1e-6);
  for (int i = 0; i < 8; i++)
    script_expect_hex (rig->link, N5, i < 4 ? READING_WITH ("75") : READING_WITH ("77"));
  assert_true (rig_read (rig) && rig->reading.below_range);
  assert_false (rig_read (rig));
  assert_failed_with (rig, PP_ERROR_RANGE, "above its range");
}

static void
each_bad_status_is_explained (void **state)
{
  static const char *const cases[][2] = {
    { READING_WITH ("4C"), "aiming lights" }, { READING_WITH ("74"), "black level" },
    { READING_WITH ("73"), "black level" },   { READING_WITH ("62"), "black level" },
    { READING_WITH ("42"), "firmware" },      { READING_WITH ("58"), "firmware" },
    { READING_WITH ("7A"), "garbled" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Rig) rig = new_ready ("klein-k10", "");

      script_expect_hex (rig->link, N5, cases[i][0]);
      assert_false (rig_read (rig));
      assert_error_says (rig->error, cases[i][1]);
    }
}

static void
a_zero_in_light_blocks_readings_until_one_in_the_dark (void **state)
{
  g_autoptr (Rig) rig = rig_new ("klein-k10", "");
  const PpMeterRole *meter = rig->driver->class->meter;
  gboolean zeroed = FALSE;

  rig_set_light (rig, 100);
  assert_true (rig_connect (rig) && meter->start_zero (rig->instrument, NULL, NULL));
  assert_false (meter->finish_zero (rig->instrument, NULL, &rig->error));
  assert_failed_with (rig, PP_ERROR_DEVICE, "Cap its lens");
  assert_false (rig_read (rig));
  rig_set_light (rig, 0);
  assert_true (rig_prepare (rig, &zeroed) && zeroed);
  assert_works (rig, 100);
}

static void
assert_matrix_is_applied (const guint8 *slot)
{
  g_autoptr (Rig) rig = new_ready ("klein-k10", "calibration = 13");
  g_autoptr (GString) reply = g_string_append (g_string_new_len ((const char *) slot, K10_SLOT_SIZE), "<0>");

  script_expect (rig->link, "D1\r", "D1");
  script_expect_bytes (rig->link, "\r\r", reply->str, reply->len);
  script_expect_hex (rig->link, N5, READING_WITH ("30"));
  assert_true (rig_read (rig));
  assert_near (rig->reading.xyz.X, 46.675781 + 0.5 * 51.337891, 1e-5);
  assert_near (rig->reading.xyz.Y, 51.337891, 1e-5);
  assert_near (rig->reading.xyz.Z, 2 * 38.582031, 1e-5);
}

static void
a_stored_matrix_of_either_coding_is_applied_by_rows (void **state)
{
  const double entries[9] = { 1, 0.5, 0, 0, 1, 0, 0, 0, 2 };
  guint8 floats[K10_SLOT_SIZE] = { [101] = 0x40, 0, 1, 0x40, 0, 0, [113] = 0x40, 0, 1, [125] = 0x40, 0, 2 };
  guint8 doubles[K10_SLOT_SIZE] = { [21] = 'C' };
  g_autoptr (Rig) unity = rig_new ("klein-k10", "calibration = 1");
  g_autoptr (Rig) empty = rig_new ("klein-k10", "calibration = 13");

  memcpy (doubles + 24, entries, sizeof entries);
  assert_matrix_is_applied (floats);
  assert_matrix_is_applied (doubles);
  assert_works (unity, 100);
  assert_false (rig_work (empty, 100));
  assert_failed_with (empty, PP_ERROR_DEVICE, "no calibration in slot 13");
}

static void
a_captured_packet_gives_its_samples_scaled_to_its_luminance (void **state)
{
  g_autoptr (Rig) rig = new_ready ("klein-k10 waveform", "");

  script_expect_hex (rig->link, N5, READING_WITH ("30"));
  script_expect (rig->link, "J7\r", "J7<0>");
  script_expect (rig->link, "J1\r", "J1<0>");
  script_expect_hex (rig->link, "54 32 0D",
                     PACKET " " PACKET " " PACKET " " PACKET " " PACKET " 54 80 A3 32");
  script_expect_hex (rig->link, N5, "5F 83");
  script_expect (rig->link, "J8\r", "J8<0>");

  g_autoptr (PpWaveform) waveform = rig_capture (rig, K10_PACKET_SAMPLES);

  assert_no_error (rig->error);
  assert_true (script_is_finished (rig->link) && !waveform->clipped);
  assert_near (waveform->sample_rate_hz, 256, 0);
  assert_near (pp_waveform_mean (waveform), 248.515625, 1e-3);
  assert_near (waveform->samples[1] / waveform->samples[0], 24451.0 / 32931, 1e-6);
  assert_near (waveform->samples[2] / waveform->samples[0], 20275.0 / 32931, 1e-6);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (numbers_are_coded_as_documented),
    cmocka_unit_test (a_captured_reading_is_read_by_length),
    cmocka_unit_test (a_reading_from_a_range_change_never_counts),
    cmocka_unit_test (each_bad_status_is_explained),
    cmocka_unit_test (a_zero_in_light_blocks_readings_until_one_in_the_dark),
    cmocka_unit_test (a_stored_matrix_of_either_coding_is_applied_by_rows),
    cmocka_unit_test (a_captured_packet_gives_its_samples_scaled_to_its_luminance),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
