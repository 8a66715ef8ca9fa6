/* For parsers that take only a path. */
#pragma once

#include "tests/fuzz/fuzz.h"

#include <sys/mman.h>
#include <unistd.h>

/* The path of a file in memory that holds the bytes, until the next call. */
static inline char *
as_file (const uint8_t *bytes, size_t size)
{
  static int descriptor = -1;

  if (descriptor < 0)
    descriptor = memfd_create (FUZZ_NAME, MFD_CLOEXEC);
  g_assert_true (ftruncate (descriptor, 0) == 0 && pwrite (descriptor, bytes, size, 0) == (gssize) size);
  return g_strdup_printf ("/proc/self/fd/%d", descriptor);
}

/* As check_outcome, for a message that may name the file anywhere. */
static inline gboolean
check_file_outcome (gboolean succeeded, GError *const *error)
{
  g_assert_true (succeeded == (*error == NULL));
  g_assert_true (succeeded || g_utf8_validate ((*error)->message, -1, NULL));
  return succeeded;
}
