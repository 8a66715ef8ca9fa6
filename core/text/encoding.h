/* What the bytes of a file say about its encoding. For reader.c. */
#pragma once

#include <glib.h>

/* From a file's first bytes: the iconv name of UTF-16 or UTF-32 text, or NULL for text in single bytes. */
const char *pp_encoding_find_wide (const guint8 *start, gsize size);

/* From a file's first bytes, once they are no longer wide: a phrase such as "a PDF document", or NULL for
 * plain text. */
const char *pp_encoding_describe_binary (const char *start, gsize size);

/* Reads a line that is not UTF-8 in the Windows code page of the user's language. Bytes that cannot be told
 * become U+FFFD. */
char *pp_encoding_decode_legacy (const char *line);
