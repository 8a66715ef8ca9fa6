#include "panels/model-file.h"
#include "panels/serial.h"
#include "tests/support/check.h"

static PpModel *
model_with (const char *rule_line)
{
  g_autofree char *text =
    g_strdup_printf ("[model]\nname = Own\n%s\n[geometry]\nbits = 8\nsignal-width = 1024\n"
                     "signal-height = 768\nwidth-mm = 300\nheight-mm = 200\n[item luminance]\nmin = 5\n",
                     rule_line);
  g_autoptr (PpIni) ini = pp_ini_parse ("own.ini", text, NULL);

  return pp_model_file_read (ini, NULL);
}

static void
a_serial_is_any_one_line_unless_the_model_has_a_rule (void **state)
{
  g_autoptr (PpModel) any = model_with ("");
  g_autoptr (PpModel) strict = model_with ("serial-rule = AB[0-9]{3}");
  g_autofree char *long_one = g_strnfill (PP_SERIAL_MAX_CHARACTERS + 1, 'A');
  g_autofree char *trimmed = pp_serial_accept (" ../面板 =1+2\t", any, NULL);
  g_autofree char *ruled = pp_serial_accept ("AB123", strict, NULL);

  assert_string_equal (trimmed, "../面板 =1+2");
  assert_string_equal (ruled, "AB123");
  assert_null (pp_serial_accept ("AB1234", strict, NULL));
  assert_null (pp_serial_accept ("XAB123", strict, NULL));
  assert_null (pp_serial_accept (" ", any, NULL));
  assert_null (pp_serial_accept ("A\nB", any, NULL));
  assert_null (pp_serial_accept ("\xff", any, NULL));
  assert_null (pp_serial_accept (long_one, any, NULL));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_serial_is_any_one_line_unless_the_model_has_a_rule),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
