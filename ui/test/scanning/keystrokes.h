/* Tells a scanner from a person by the pace of the keys. Times are those of the key events, so a busy main
 * loop does not change the answer. */
#pragma once

#include <glib.h>

/* The keys since the last pause. Starts zeroed. */
typedef struct
{
  guint32 last_ms;
  guint count;
  guint quick_count; /* of keys that followed the one before faster than people type */
} PpKeystrokes;

/* TRUE if this key begins a new run. */
gboolean pp_keystrokes_add (PpKeystrokes *self, guint32 time_ms);

gboolean pp_keystrokes_are_scanned (const PpKeystrokes *self);
