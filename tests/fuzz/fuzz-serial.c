#include "panels/serial.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (PpModel) model = pp_model_new ();
  g_autofree char *scanned = g_strndup ((const char *) bytes, size);
  g_autofree char *serial = pp_serial_accept (scanned, model, NULL);

  if (serial == NULL)
    return 0;
  g_assert_true (g_utf8_validate (serial, -1, NULL) && *serial != '\0'
                 && g_utf8_strlen (serial, -1) <= PP_SERIAL_MAX_CHARACTERS);
  return 0;
}
