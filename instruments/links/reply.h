/* Waiting on a link for a reply of a known size or for a line, and saying why none came. */
#pragma once

#include "instruments/links/link.h"

/* How long a reply may take, and from when. */
typedef struct
{
  gint64 deadline_us;
  double timeout_ms;
} PpWait;

PpWait pp_link_start_wait (const PpLink *self, double timeout_ms);

/* Waits until `input` holds `size` bytes. A long reply that is still flowing may outlast the deadline. */
gboolean pp_link_fill (PpLink *self, gsize size, PpWait wait, GCancellable *cancellable, GError **error);

/* The next line that is not empty, without its CR or LF. A zero byte in it becomes '?'. */
char *pp_link_read_line (PpLink *self, PpWait wait, GCancellable *cancellable, GError **error);

/* SCPI's "#9" and nine digits, which give the size of the block that follows. */
#define PP_BLOCK_HEADER_SIZE 11
gboolean pp_link_parse_block_header (const guint8 header[PP_BLOCK_HEADER_SIZE], gsize max_size, gsize *size);

/* The first of the bytes, for a message. */
char *pp_link_quote (const guint8 *bytes, gsize size);

/* Each sets `error` and returns FALSE: PP_ERROR_TIMEOUT and PP_ERROR_PROTOCOL. */
gboolean pp_link_fail_timeout (const PpLink *self, PpWait wait, GError **error);
gboolean pp_link_fail_garbled (const void *reply, gsize size, GError **error);
