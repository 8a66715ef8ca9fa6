#include "core/settings/ini-edit.h"
#include "core/settings/loosening.h"
#include "panels/model-file.h"
#include "tests/support/check.h"

static void
every_way_to_loosen_a_model_is_noticed (void **state)
{
  static const struct
  {
    const char *group, *key, *value; /* no key removes the group */
    const char *expected;
  } cases[] = {
    { "item contrast", "min", "4500", "" },
    { "item contrast", "max", "9000", "" },
    { "item contrast", "min", "3999.9", "contrast min;" },
    { "item contrast", "min", NULL, "contrast min;" },
    { "item contrast", NULL, NULL, "contrast removed;" },
    { "item cct", NULL, NULL, "" },
    { "item crosstalk", "max", "4.1", "crosstalk max;" },
    { "item crosstalk", "box-code", "600", "crosstalk method;" },
    { "item red_x", "tolerance", "0.02", "" },
    { "item red_x", "tolerance", "0.04", "red_x min;red_x max;" },
    { "item red_x", "typical", "0.65", "red_x max;" },
    { "points five", "1", "0.45 0.45", "white_variation method;" },
    { "backlight", "max-amps", "2.3", "" },
    { "backlight", "max-amps", "3", "backlight_current max;" },
    { "item g2g_average", "codes", "0 1023", "g2g_average method;" },
  };
  static const char *const kinds[] = { "min", "max", "removed", "method" };
  g_autofree char *path = source_path ("panels/models/S485AJ1-A01.ini");
  g_autoptr (PpModel) datasheet = pp_model_file_load (path, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GString) text = g_string_new (datasheet->text);
      g_autoptr (GString) seen = g_string_new (NULL);

      assert_true (cases[i].key != NULL
                     ? pp_ini_edit_set (text, cases[i].group, cases[i].key, cases[i].value, NULL)
                     : pp_ini_edit_remove_group (text, cases[i].group, NULL));

      g_autoptr (PpIni) ini = pp_ini_parse ("edited", text->str, NULL);
      g_autoptr (PpModel) edited = pp_model_file_read (ini, NULL);

      assert_non_null (edited);

      g_autoptr (GArray) found = pp_loosening_find (datasheet, edited);

      for (guint j = 0; j < found->len; j++)
        g_string_append_printf (seen, "%s %s;", g_array_index (found, PpLoosening, j).before->id,
                                kinds[g_array_index (found, PpLoosening, j).kind]);
      assert_string_equal (seen->str, cases[i].expected);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_way_to_loosen_a_model_is_noticed),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
