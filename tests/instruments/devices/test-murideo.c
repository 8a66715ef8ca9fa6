/* The frames of timing 0, of 4:4:4 and of pattern 456 are from Murideo's own protocol document. */
#include "instruments/devices/murideo/protocol.h"
#include "tests/instruments/support/rig.h"

#define READ_TIMING "AA 00 00 05 00 00 00 61 80 70"
#define READ_SPACE "AA 00 00 05 00 00 00 63 80 6E"
#define READ_DEPTH "AA 00 00 05 00 00 00 64 80 6D"
#define TIMING_IS_34 "AB 00 00 06 00 00 00 61 80 22 4C"
#define SPACE_IS_FULL "AB 00 00 06 00 00 00 63 80 00 6C"
#define DEPTH_IS_8 "AB 00 00 06 00 00 00 64 80 00 6B"
#define DEPTH_IS_10 "AB 00 00 06 00 00 00 64 80 01 6A"
#define WINDOW_ON_GRAY "AA 00 00 14 00 00 00 8C 00 FF 03 FF 03 FF 03 00 02 00 02 00 02 0A 01 00 9F"
#define PATCH_DONE "AB 00 00 08 00 00 00 FF FF 8C 00 00 C3"

static PpPicture
tenth_of_the_area (void)
{
  return rig_white_box_on_gray ((PpPixelRect){ 1313, 738, 1214, 683 });
}

static void
assert_frame (guint keyword, const guint8 *data, gsize size, const char *hex)
{
  g_autoptr (GByteArray) frame = pp_murideo_frame_new (MURIDEO_FROM_HOST, keyword, data, size);
  g_autoptr (GByteArray) expected = script_parse_hex (hex);

  assert_int_equal (frame->len, expected->len);
  assert_memory_equal (frame->data, expected->data, frame->len);
}

static void
murideo_frames_are_those_of_its_maker (void **state)
{
  g_autoptr (Rig) rig = rig_new_scripted ("murideo", "timing = 0");

  assert_frame (0x63, (const guint8[]){ 2 }, 1, "AA 00 00 06 00 00 00 63 00 02 EB");
  assert_frame (0x62, (const guint8[]){ 0xC8, 1 }, 2, "AA 00 00 07 00 00 00 62 00 C8 01 24");
  script_expect_hex (rig->link, READ_TIMING, TIMING_IS_34);
  script_expect_hex (rig->link, "AA 00 00 06 00 00 00 61 00 00 EF", "AB 00 00 08 00 00 00 FF FF 61 00 00 EE");
  assert_true (rig_connect (rig) && script_is_finished (rig->link));
  assert_string_equal (rig->instrument->identity, "Murideo, timing 0, 10 bits");
}

static Rig *
murideo_that_is_set_to_ten_bits (const char *depth_afterwards)
{
  Rig *rig = rig_new_scripted ("murideo", "");

  script_expect_hex (rig->link, READ_TIMING, TIMING_IS_34);
  script_expect_hex (rig->link, READ_SPACE, SPACE_IS_FULL);
  script_expect_hex (rig->link, READ_DEPTH, DEPTH_IS_8);
  script_expect_hex (rig->link, "AA 00 00 06 00 00 00 63 00 00 ED", "AB 00 00 08 00 00 00 FF FF 63 00 00 EC");
  script_expect_hex (rig->link, "AA 00 00 06 00 00 00 64 00 01 EB", "AB 00 00 08 00 00 00 FF FF 64 00 00 EB");
  script_expect_hex (rig->link, READ_SPACE, SPACE_IS_FULL);
  script_expect_hex (rig->link, READ_DEPTH, depth_afterwards);
  return rig;
}

static void
murideo_skips_noise_and_frames_that_it_did_not_ask_for (void **state)
{
  g_autoptr (Rig) rig = murideo_that_is_set_to_ten_bits (DEPTH_IS_10);

  script_expect_hex (rig->link, WINDOW_ON_GRAY,
                     "FF AB 07 " TIMING_IS_34 " AB 00 00 08 00 00 00 FF FF 64 00 01 EA " PATCH_DONE);
  assert_true (rig_show (rig, tenth_of_the_area ()) && script_is_finished (rig->link));
}

static void
murideo_takes_no_refusal_or_bad_checksum_for_done (void **state)
{
  g_autoptr (Rig) refusing = murideo_that_is_set_to_ten_bits (DEPTH_IS_10);
  g_autoptr (Rig) damaged = murideo_that_is_set_to_ten_bits (DEPTH_IS_10);

  script_expect_hex (refusing->link, WINDOW_ON_GRAY, "AB 00 00 08 00 00 00 FF FF 8C 00 02 C1");
  assert_false (rig_show (refusing, tenth_of_the_area ()));
  assert_failed_with (refusing, PP_ERROR_DEVICE, "refused the picture with status 2");
  script_expect_hex (damaged->link, WINDOW_ON_GRAY, "AB 00 00 08 00 00 00 FF FF 8C 00 00 C4");
  assert_false (rig_show (damaged, tenth_of_the_area ()));
}

static void
murideo_that_stays_at_eight_bits_shows_nothing (void **state)
{
  g_autoptr (Rig) rig = murideo_that_is_set_to_ten_bits (DEPTH_IS_8);

  assert_false (rig_show (rig, rig_gray (512)));
  assert_failed_with (rig, PP_ERROR_DEVICE, "'bits = 8'");
}

static void
murideo_has_its_format_read_again_for_each_unit (void **state)
{
  g_autoptr (Rig) rig = murideo_that_is_set_to_ten_bits (DEPTH_IS_10);

  script_expect_hex (rig->link, WINDOW_ON_GRAY, PATCH_DONE);
  script_expect_hex (rig->link, READ_SPACE, SPACE_IS_FULL);
  script_expect_hex (rig->link, READ_DEPTH, DEPTH_IS_10);
  script_expect_hex (rig->link, WINDOW_ON_GRAY, PATCH_DONE);
  assert_true (rig_show (rig, tenth_of_the_area ()));
  rig->instrument->class->generator->forget (rig->instrument);
  assert_true (rig_show (rig, tenth_of_the_area ()) && script_is_finished (rig->link));
}

static void
murideo_draws_only_a_centered_window (void **state)
{
  static const PpPixelRect impossible[] = { { 960, 180, 1920, 360 },
                                            { 0, 0, 1920, 1080 },
                                            { 1900, 1060, 40, 40 } };
  g_autoptr (Rig) rig = rig_new ("murideo", "");
  PpPixelRect quarter = { 960, 540, 1920, 1080 };

  assert_int_equal (rig->instrument->can.windows, PP_WINDOWS_CENTERED);
  assert_true (rig_show (rig, rig_white_box_on_gray (quarter)));
  assert_memory_equal (&fake_last_frame (&rig->panel)->windows[0], &quarter, sizeof quarter);
  for (gsize i = 0; i < G_N_ELEMENTS (impossible); i++)
    {
      assert_false (rig_show (rig, rig_white_box_on_gray (impossible[i])));
      assert_failed_with (rig, PP_ERROR_UNSUPPORTED, "centered");
    }
  assert_int_equal (rig->panel.n_frames, 1);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (murideo_frames_are_those_of_its_maker),
    cmocka_unit_test (murideo_skips_noise_and_frames_that_it_did_not_ask_for),
    cmocka_unit_test (murideo_takes_no_refusal_or_bad_checksum_for_done),
    cmocka_unit_test (murideo_that_stays_at_eight_bits_shows_nothing),
    cmocka_unit_test (murideo_has_its_format_read_again_for_each_unit),
    cmocka_unit_test (murideo_draws_only_a_centered_window),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
