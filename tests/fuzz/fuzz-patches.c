#include "core/color/patch.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpPatchSet) set = pp_patch_set_parse (FUZZ_NAME, bytes, size, &error);
  double gamma = 0;

  if (!check_outcome (set != NULL, &error))
    return 0;
  for (guint i = 0; i < set->patches->len; i++)
    {
      const PpPatch *patch = set->patches->pdata[i];

      g_assert_true (isfinite (patch->xyz.Y) && patch->rgb.g >= 0 && patch->rgb.g <= 1);
    }
  if (pp_patch_set_fit_gamma (set, NULL, &gamma, NULL))
    g_assert_true (isfinite (gamma));
  return 0;
}
