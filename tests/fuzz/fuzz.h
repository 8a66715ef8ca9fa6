/* What every fuzz target shares. */
#pragma once

#include <glib.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#define FUZZ_NAME "input"

int LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size);

/* A parser either succeeds, or gives a readable message that names the file. Returns `succeeded`. */
static inline gboolean
check_outcome (gboolean succeeded, GError *const *error)
{
  g_assert_true (succeeded == (*error == NULL));
  g_assert_true (
    succeeded
    || (g_str_has_prefix ((*error)->message, FUZZ_NAME) && g_utf8_validate ((*error)->message, -1, NULL)));
  return succeeded;
}
