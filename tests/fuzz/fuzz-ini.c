#include "core/text/ini.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpIni) ini = pp_ini_parse_bytes (FUZZ_NAME, bytes, size, &error);

  if (!check_outcome (ini != NULL, &error))
    return 0;
  for (guint i = 0; i < ini->groups->len; i++)
    {
      PpIniGroup *group = ini->groups->pdata[i];
      g_auto (GStrv) words = pp_ini_get_words (group, "at");
      gboolean judged = FALSE;
      double min = 0;
      int rate = 0;

      check_outcome (pp_ini_get_number (group, "min", 0, 1e6, &min, &error)
                       && pp_ini_get_int (group, "sample-rate", 0, G_MAXINT, &rate, &error)
                       && pp_ini_get_boolean (group, "judged", &judged, &error)
                       && pp_ini_require (group, "name", &error) && pp_ini_check_unknown_keys (group, &error),
                     &error);
      g_assert_true (min >= 0 && min <= 1e6 && rate >= 0);
      g_assert_true (words == NULL || !g_strv_contains ((const char *const *) words, ""));
      g_clear_error (&error);
    }
  return 0;
}
