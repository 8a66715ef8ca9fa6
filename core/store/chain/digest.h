/* SHA-256 of what the tables hold of a run, the same from either database. It covers each value with its
 * column's name and leaves NULLs out, so that a later format may add columns and tables. */
#pragma once

#include "core/store/sql/database.h"

typedef struct
{
  char text[65]; /* hexadecimal, or "" */
} PpHash;

typedef struct
{
  PpHash content;
  PpHash waveforms; /* apart, so that they can be pruned; "" if there are none */
} PpDigest;

/* NULL gives "". */
PpHash pp_hash_from_text (const char *text);

/* The row in `runs`, with the model file. */
gboolean pp_digest_beginning (PpStore *store, gint64 run, PpDigest *digest, GError **error);

/* The outcome and the lists. */
gboolean pp_digest_ending (PpStore *store, gint64 run, PpDigest *digest, GError **error);
