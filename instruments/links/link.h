/* The bytes to and from one instrument, whatever carries them. Deadlines are times on the link's clock, and
 * what has already arrived is read even after one has passed. Messages leave out their subject, as a driver's
 * do. */
#pragma once

#include "core/base/clock.h"
#include "core/base/error.h"

typedef struct PpLink PpLink;

typedef struct
{
  gboolean (*open) (PpLink *self, gint64 deadline_us, GCancellable *cancellable, GError **error);
  /* Also called after a failed `open`. May be NULL. */
  void (*close) (PpLink *self);
  gboolean (*send) (PpLink *self, const guint8 *bytes, gsize size, gint64 deadline_us,
                    GCancellable *cancellable, GError **error);
  /* Appends to `input` as soon as there is anything. If the deadline comes first it appends nothing, and
   * succeeds. `expected` is a hint of the size. */
  gboolean (*receive) (PpLink *self, gsize expected, gint64 deadline_us, GCancellable *cancellable,
                       GError **error);
  /* Frees the link's own members, but not the struct. May be NULL. */
  void (*clear) (PpLink *self);

  /* The device sends whole messages, and only when `receive` asks for one. */
  gboolean polled;

  /* See pp_link_choose. May be NULL. */
  gsize (*choose) (PpLink *self, gsize wanted);
} PpLinkClass;

typedef enum
{
  PP_LINK_OPENED,
  PP_LINK_CLOSED,
  PP_LINK_SENT,
  PP_LINK_UNSENT, /* a failure follows */
  PP_LINK_RECEIVED,
  PP_LINK_QUIET, /* a wait in which nothing came */
  PP_LINK_CHOSE, /* `size` is the choice */
  PP_LINK_FAILED,
} PpLinkEventKind;

typedef struct
{
  PpLinkEventKind kind;
  const guint8 *bytes;
  gsize size;
  const GError *error;
} PpLinkEvent;

#define PP_LINK_FIRST_BYTES 80

/* The first member of each kind's own struct. */
struct PpLink
{
  const PpLinkClass *class;
  PpClock *clock; /* not owned */
  char *address;
  char *place; /* the address in one spelling, or NULL; it includes every place that starts with it */
  gboolean is_open;
  GByteArray *input; /* received, and not yet consumed */

  /* Since it was last opened, for telling what is at the other end. */
  guint8 first_bytes[PP_LINK_FIRST_BYTES];
  gsize n_first_bytes;

  /* Told of all that happens. May be NULL. */
  void (*tap) (const PpLink *self, const PpLinkEvent *event, gpointer user_data);
  gpointer tap_data;
};

/* For the kinds of link. `size` is that of their struct. */
gpointer pp_link_new (const PpLinkClass *class, gsize size, const char *address, PpClock *clock);
void pp_link_free (PpLink *self);

/* Whether the two could reach the same device. */
gboolean pp_link_overlaps (const PpLink *a, const PpLink *b);

/* Closes it first if it is open. */
gboolean pp_link_open (PpLink *self, GCancellable *cancellable, GError **error);
void pp_link_close (PpLink *self);

/* Sends a last command if the link will take it at once, and closes it. */
void pp_link_close_after (PpLink *self, const char *farewell);

/* For a number that goes into a command and that depends on the clock, such as the length of a capture. It
 * gives `wanted`, except that a replay gives what was wanted in its trace. */
gsize pp_link_choose (PpLink *self, gsize wanted);

/* The time `duration_ms` from now. */
gint64 pp_link_deadline (const PpLink *self, double duration_ms);

/* The first sends text, control characters included. */
gboolean pp_link_send (PpLink *self, const char *command, GCancellable *cancellable, GError **error);
gboolean pp_link_send_bytes (PpLink *self, const guint8 *bytes, gsize size, GCancellable *cancellable,
                             GError **error);

/* Adds to `input` once, or sets `*arrived` to FALSE if nothing comes in time. */
gboolean pp_link_receive (PpLink *self, gsize expected, gint64 deadline_us, gboolean *arrived,
                          GCancellable *cancellable, GError **error);

/* Adds to `input` until nothing has come for `quiet_ms`. Adds nothing on a polled link. */
gboolean pp_link_receive_until_quiet (PpLink *self, double quiet_ms, GCancellable *cancellable,
                                      GError **error);

/* Drops all that has arrived, without waiting. */
gboolean pp_link_discard (PpLink *self, GCancellable *cancellable, GError **error);

void pp_link_consume (PpLink *self, gsize size);

/* Sets PP_ERROR_LINK, and returns FALSE. */
gboolean pp_link_fail_lost (GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpLink, pp_link_free)
