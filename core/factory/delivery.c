#include "core/factory/delivery.h"

#include "core/store/outbox.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

/* After so many failures, a result that the command may never take stops holding up those of other units. */
#define TRIES_BEFORE_OVERTAKING 3
#define LOCK_POLL_US 20000

typedef struct
{
  PpHook hook;
  const PpHookCodec *codec;
  PpStore *store;
  PpDeliveryCount *count;
  GCancellable *cancellable;
} Delivery;

/* Two programs on one store would otherwise both deliver each result. Closing the descriptor unlocks. */
static int
take_turn (const Delivery *self, GError **error)
{
  g_autofree char *path = g_strconcat (pp_store_name (self->store), "-delivery", NULL);
  int fd = open (path, O_RDONLY | O_CREAT | O_CLOEXEC, 0666);

  while (fd >= 0 && flock (fd, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    {
      if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
        {
          close (fd);
          return -1;
        }
      g_usleep (LOCK_POLL_US);
    }
  if (fd < 0)
    pp_fail (error, PP_ERROR_STORE, "The lock file %s cannot be made: %s. Check its folder.", path,
             g_strerror (errno));
  return fd;
}

static gboolean
hand_over (const Delivery *self, const PpQueued *queued, GError **error)
{
  g_autoptr (PpRecord) record = pp_store_get_record (self->store, queued->run, error);
  g_autofree char *json = record != NULL ? self->codec->write_result (record) : NULL;
  g_auto (PpHookReply) reply = { 0 };

  return json != NULL && pp_hook_run (&self->hook, json, &reply, self->cancellable, error)
         && (reply.status == 0 || pp_hook_fail (&self->hook, &reply, error));
}

/* `queued` is left at the result that failed. */
static gboolean
deliver_in_order (const Delivery *self, PpOutboxOrder order, PpQueued *queued, GError **error)
{
  while (pp_outbox_peek (self->store, order, queued, error))
    {
      if (queued->run == 0)
        return TRUE;
      if (!hand_over (self, queued, error))
        {
          if (!g_cancellable_is_cancelled (self->cancellable))
            pp_outbox_note_failure (self->store, queued, NULL);
          break;
        }
      if (!pp_outbox_remove (self->store, queued, error))
        break;
      self->count->delivered++;
    }
  return FALSE;
}

static gboolean
deliver_all (const Delivery *self, GError **error)
{
  PpQueued queued = { 0 };
  int lock = take_turn (self, error);

  if (lock < 0)
    return FALSE;

  gboolean delivered = deliver_in_order (self, PP_OUTBOX_OLDEST, &queued, error);

  if (!delivered && queued.failures + 1 >= TRIES_BEFORE_OVERTAKING
      && !g_cancellable_is_cancelled (self->cancellable))
    deliver_in_order (self, PP_OUTBOX_OVERTAKING, &queued, NULL);
  close (lock);
  return delivered;
}

gboolean
pp_deliver_results (const PpSettings *settings, const char *store_path, const PpHookCodec *codec,
                    PpDeliveryCount *count, GCancellable *cancellable, GError **error)
{
  *count = (PpDeliveryCount){ .waiting = -1 };

  g_autoptr (PpStore) store = pp_store_open (store_path, PP_STORE_WRITE, error);
  Delivery self = {
    { "after-command", settings->after_command, settings->after_deadline_s }, codec, store, count, cancellable
  };

  if (store == NULL || !pp_outbox_count (store, &count->waiting, error))
    return FALSE;

  gboolean delivered = count->waiting == 0 || deliver_all (&self, error);

  pp_outbox_count (store, &count->waiting, NULL);
  return delivered;
}
