#include "core/text/text.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *text = pp_text_decode (FUZZ_NAME, bytes, size, PP_MIB (1), &error);

  if (check_outcome (text != NULL, &error))
    g_assert_true (g_utf8_validate (text, -1, NULL) && strchr (text, '\r') == NULL);
  return 0;
}
