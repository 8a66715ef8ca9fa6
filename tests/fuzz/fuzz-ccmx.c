#include "core/color/files/ccmx.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpCcmx) ccmx = pp_ccmx_parse (FUZZ_NAME, bytes, size, &error);

  if (check_outcome (ccmx != NULL, &error))
    g_assert_true (pp_correction_is_usable (&ccmx->correction));
  return 0;
}
