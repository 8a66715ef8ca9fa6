#include "tests/instruments/support/rig.h"

static Rig *
pgenerator_in_mode (const char *mode_reply, const char *keys)
{
  Rig *rig = rig_new_scripted ("pgenerator", keys);

  script_expect (rig->link, "CMD:GET_RESOLUTION\x02\r", mode_reply);
  script_expect (rig->link, "CMD:GET_PGENERATOR_VERSION\x02\r", "OK:2.11.3\x02\r");
  return rig;
}

static void
pgenerator_draws_a_rectangle_byte_for_byte (void **state)
{
  g_autoptr (Rig) rig = pgenerator_in_mode ("OK:3840x2160\x02\r", "");

  script_expect (rig->link, "CMD:GET_PGENERATOR_CONF_MAX_BPC\x02\r", "OK:10\x02\r");
  script_expect (rig->link, "RGB=RECTANGLE10bit;768,432;100;1023,1023,1023;512,512,512;1536,200\x02\r",
                 "OK\x02\r");
  assert_true (rig_show (rig, rig_white_box_on_gray ((PpPixelRect){ 1536, 200, 768, 432 }))
               && script_is_finished (rig->link));
  assert_string_equal (rig->instrument->identity, "PGenerator 2.11.3, 3840 x 2160, 10 bits");
  assert_false (rig_show (rig, rig_gray (1024)));
  assert_failed_with (rig, PP_ERROR_UNSUPPORTED, "beyond 10 bits");
}

static void
pgenerator_in_another_mode_is_refused_unless_it_may_scale (void **state)
{
  g_autoptr (Rig) strict = pgenerator_in_mode ("OK:1920x1080\x02\r", "");
  g_autoptr (Rig) scaled = pgenerator_in_mode ("OK:1920x1080\x02\r", "scale = yes\nbits = 8");

  assert_false (rig_show (strict, rig_gray (512)));
  assert_failed_with (strict, PP_ERROR_UNSUPPORTED,
                      "sends 1920 x 1080 pixels, and the panel takes 3840 x 2160");
  script_expect (scaled->link, "RGB=RECTANGLE8bit;384,216;100;255,255,255;128,128,128;768,100\x02\r",
                 "OK\x02\r");
  assert_true (rig_show (scaled, rig_white_box_on_gray ((PpPixelRect){ 1536, 200, 768, 432 })));
  assert_int_equal (scaled->instrument->can.bits, 8);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (pgenerator_draws_a_rectangle_byte_for_byte),
    cmocka_unit_test (pgenerator_in_another_mode_is_refused_unless_it_may_scale),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
