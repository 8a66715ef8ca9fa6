#include "core/analysis/color-analysis.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sample-model.h"

static void
analyze (const PpPatchSet *set, const PpModel *model)
{
  g_autoptr (PpColorAnalysis) analysis = pp_color_analysis_new (set, model, NULL);

  for (guint i = 0; analysis != NULL && i < analysis->items->len; i++)
    {
      const PpItem *item = analysis->items->pdata[i];

      g_assert_true (isfinite (item->value) ? item->reason == NULL : item->reason != NULL);
    }
}

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpPatchSet) set = pp_patch_set_parse (FUZZ_NAME, bytes, size, &error);

  if (!check_outcome (set != NULL, &error))
    return 0;
  for (guint i = 0; i < set->patches->len; i++)
    {
      const PpPatch *patch = set->patches->pdata[i];

      g_assert_true (isfinite (patch->xyz.Y) && patch->rgb.g >= 0 && patch->rgb.g <= 1);
    }

  g_autoptr (PpModel) model = new_sample_model ();

  analyze (set, NULL);
  analyze (set, model);
  return 0;
}
