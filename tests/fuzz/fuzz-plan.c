#include "panels/plan-file.h"
#include "tests/fuzz/fuzz.h"
#include "tests/fuzz/sample-model.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpIni) ini = pp_ini_parse_bytes (FUZZ_NAME, bytes, size, &error);
  g_autoptr (PpPlan) plan = ini != NULL ? pp_plan_file_read (ini, &error) : NULL;

  if (!check_outcome (plan != NULL, &error))
    return 0;

  g_autoptr (PpModel) model = new_sample_model ();
  g_autoptr (PpSelection) selection = pp_plan_select (plan, model);

  g_assert_true (!pp_plan_check (plan, model, NULL) || selection->items->len > 0);
  g_assert_true (selection->left_out->len == 0 || selection->partial);
  return 0;
}
