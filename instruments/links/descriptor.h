/* What the links with a file descriptor share. */
#pragma once

#include "instruments/links/link.h"

/* Moves what it can without waiting, and returns the count. Negative once the other end is gone. */
typedef gssize (*PpDescriptorRead) (PpLink *link, guint8 *bytes, gsize size);
typedef gssize (*PpDescriptorWrite) (PpLink *link, const guint8 *bytes, gsize size);

/* Each is the call of that name in PpLinkClass. */
gboolean pp_descriptor_send (PpLink *link, int fd, PpDescriptorWrite write_some, const guint8 *bytes,
                             gsize size, gint64 deadline_us, GCancellable *cancellable, GError **error);
gboolean pp_descriptor_receive (PpLink *link, int fd, PpDescriptorRead read_some, gint64 deadline_us,
                                GCancellable *cancellable, GError **error);

/* The deadline in g_get_monotonic_time, since real devices take real time on any clock. */
gint64 pp_descriptor_real_deadline (const PpLink *link, gint64 deadline_us);

/* PP_ERROR_TIMEOUT. */
gboolean pp_descriptor_fail_stuck (GError **error);
