#include "instruments/emulation/emulator-link.h"
#include "tests/instruments/support/rig.h"

/* Spelled out here, so that a slip in the driver's own constants shows. */
#define ACK "\x06"
#define FRAME(code, parameters) "\x02\xFD" code parameters "\x03"
#define CLEAR FRAME ("\x28\x60", "")
#define WINDOW(parameters) FRAME ("\x28\x61", parameters)
#define COLOR(parameters) FRAME ("\x28\x62", parameters)
#define RUN(parameters) FRAME ("\x24\x20", parameters)
#define RASTER(parameters)                                                                                   \
  FRAME ("\x20\x2C", "9999,1," parameters), FRAME ("\x20\x2C", "9999,18,0,0,0,8"),                           \
    FRAME ("\x20\x2A", "9999,0,1,2,10"), RUN ("9999,0")

#define assert_sends(rig, picture, ack, ...)                                                                 \
  check_sends (rig, picture, ack, (const char *[]){ __VA_ARGS__, NULL })

static void
check_sends (Rig *rig, PpPicture picture, const char *ack, const char *const *commands)
{
  for (; *commands != NULL; commands++)
    script_expect (rig->link, *commands, ack);
  assert_true (rig_show (rig, picture));
  assert_true (script_is_finished (rig->link));
}

static PpPicture
boxed (int background)
{
  PpPicture picture = rig_gray (background);

  picture.has_box = TRUE;
  picture.box = (PpPixelRect){ 1536, 200, 768, 432 };
  picture.box_color = (PpRgb){ 1023, 1022, 1021 };
  return picture;
}

static void
pictures_go_out_as_the_sequences_in_use (void **state)
{
  static const char *const acks[] = { ACK, "\x02\x06\x03" };

  for (gsize i = 0; i < G_N_ELEMENTS (acks); i++)
    {
      g_autoptr (Rig) rig = rig_new_scripted ("astro-vg", "program = 2286");
      const char *ack = acks[i];

      assert_sends (rig, rig_gray (1023), ack, "\x05", RUN ("2286,0"), CLEAR, RASTER ("0,0,0,10"),
                    WINDOW ("0,0,3839,2159"), COLOR ("1023,1023,1023,10"), RUN ("0,0"));
      assert_true (pp_clock_now_us (rig->clock) >= PP_MS (1000));
      assert_sends (rig, rig_gray (256), ack, COLOR ("256,256,256,10"), RUN ("0,0"));
      assert_sends (rig, boxed (0), ack, CLEAR, WINDOW ("1536,200,2303,631"), COLOR ("1023,1022,1021,10"),
                    RUN ("0,0"));
      assert_sends (rig, boxed (512), ack, CLEAR, RASTER ("512,512,512,10"), WINDOW ("1536,200,2303,631"),
                    COLOR ("1023,1022,1021,10"), RUN ("0,0"));
      assert_sends (rig, rig_gray (0), ack, CLEAR, RASTER ("0,0,0,10"), WINDOW ("0,0,3839,2159"),
                    COLOR ("0,0,0,10"), RUN ("0,0"));
      script_expect (rig->link, "\x04", "");
      assert_true (rig_show (rig, rig_gray (0)));
      pp_instrument_disconnect (rig->instrument);
      assert_true (script_is_finished (rig->link));
    }
}

static void
eight_bits_go_out_as_captured_and_six_are_widened (void **state)
{
  g_autoptr (Rig) rig = rig_new_scripted ("astro-vg", "");
  PpPicture picture = { 8, 1920, 1080, { 0, 540, 1920, 540 }, { 128, 128, 128 } };

  assert_sends (rig, picture, ACK, "\x05", CLEAR, RASTER ("0,0,0,8"), WINDOW ("0,540,1919,1079"),
                COLOR ("128,128,128,8"), RUN ("0,0"));
  picture.bits = 6;
  picture.background = (PpRgb){ 63, 32, 0 };
  assert_sends (rig, picture, ACK, COLOR ("255,130,0,8"), RUN ("0,0"));
}

static void
the_emulator_takes_the_captured_commands (void **state)
{
  static const char *const commands[] = {
    "\x02\xFD\x24\x20\x31\x31\x32\x35\x2C\x32\x03",
    "\x02\xFD\x24\x30\x30\x2C\x30\x2C\x31\x2C\x32\x2C\x31\x30\x2C\x31\x39\x03",
    COLOR ("128,128,128,8"),
  };
  g_autoptr (Rig) rig = rig_new ("astro-vg", "");

  assert_true (pp_link_open (rig->link, NULL, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS (commands); i++)
    assert_true (pp_link_send (rig->link, commands[i], NULL, NULL));
  assert_true (pp_link_fill (rig->link, 3, pp_link_start_wait (rig->link, 100), NULL, NULL));
  assert_memory_equal (rig->link->input->data, ACK ACK ACK, 3);
  assert_near (fake_last_frame (&rig->panel)->window_color.channel[0], 128 / 255.0, 1e-12);
}

static void
every_form_of_refusal_is_an_error_and_no_part_of_one_is_success (void **state)
{
  static const char *const replies[][2] = {
    { "\x15", "refused to clear" },
    { "\x02\x15\x03", "refused to clear" },
    { "\x02\x11\x32\x34\x03", "error 24" },
    { "\x02\x11\x18\x03", "error 24" },
    { "\x02\x11\x06\x03", "error 6" },
    { "\x02\x11\x32", "only part" },
    { "\x02\x06", "only part" },
    { "\x02\x03", "<02><03>" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (replies); i++)
    {
      g_autoptr (Rig) rig = rig_new_scripted ("astro-vg", "");

      script_expect (rig->link, "\x05", ACK);
      script_expect (rig->link, CLEAR, replies[i][0]);
      assert_false (rig_show (rig, rig_gray (1)));
      assert_error_says (rig->error, replies[i][1]);
    }
}

static void
a_raster_left_by_an_earlier_program_is_removed (void **state)
{
  g_autoptr (Rig) rig = rig_new ("astro-vg", "");

  assert_true (rig_show (rig, boxed (512)));
  assert_near (fake_last_frame (&rig->panel)->raster.channel[2], 512 / 1023.0, 1e-12);
  rig_attach (rig, pp_emulator_link_new (rig->emulator, rig->clock), "");
  assert_works (rig, 100);
  assert_near (fake_last_frame (&rig->panel)->raster.channel[2], 0, 0);
}

static void
a_new_level_is_one_clean_step_in_its_time_on_the_wire (void **state)
{
  g_autoptr (Rig) rig = rig_new ("astro-vg", "pause-ms = 30");

  assert_works (rig, 124);

  gint64 start_us = pp_clock_now_us (rig->clock);

  rig->panel.n_frames = 0;
  assert_works (rig, 892);
  for (guint i = 0; i < rig->panel.n_frames; i++)
    {
      assert_int_equal (rig->panel.frames[i].n_windows, 1);
      assert_near (rig->panel.frames[i].window_color.channel[0], 892 / 1023.0, 1e-12);
    }
  assert_near (pp_clock_now_us (rig->clock) - start_us, 2 * 30000 + (19 + 1 + 8 + 1) * 1e7 / 38400, 4);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (pictures_go_out_as_the_sequences_in_use),
    cmocka_unit_test (eight_bits_go_out_as_captured_and_six_are_widened),
    cmocka_unit_test (the_emulator_takes_the_captured_commands),
    cmocka_unit_test (every_form_of_refusal_is_an_error_and_no_part_of_one_is_success),
    cmocka_unit_test (a_raster_left_by_an_earlier_program_is_removed),
    cmocka_unit_test (a_new_level_is_one_clean_step_in_its_time_on_the_wire),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
