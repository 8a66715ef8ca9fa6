/* For the tests of this folder. */
#pragma once

#include "tests/support/line.h"

static inline gboolean
has_note (const PpRecord *record, PpNoteKind kind, const char *part)
{
  for (guint i = 0; i < record->notes->len; i++)
    {
      const PpNote *note = record->notes->pdata[i];

      if (note->kind == kind && strstr (note->text, part) != NULL)
        return TRUE;
    }
  return FALSE;
}
