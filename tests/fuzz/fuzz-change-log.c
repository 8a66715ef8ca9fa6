#include "core/settings/change-log.h"
#include "tests/fuzz/as-file.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = as_file (bytes, size);
  guint total = 0;
  g_autoptr (GPtrArray) changes = pp_change_log_read (path, "a", 5, &total, &error);

  if (check_file_outcome (changes != NULL, &error))
    g_assert_true (changes->len == MIN (total, 5));
  return 0;
}
