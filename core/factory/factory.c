#include "core/factory/factory.h"

#include "core/base/clock.h"
#include "core/factory/delivery.h"
#include "core/factory/worker.h"
#include "core/store/outbox.h"
#include "core/store/sync.h"

#define REFUSING_STATUS 1
#define CONNECTING_GRACE_US PP_MS (1000)
#define FORWARDING_GRACE_US PP_MS (2000)
/* So that a command that meets its deadline is not cut short, and one that does not is reported. */
#define DELIVERY_MARGIN_US PP_MS (500)

struct PpFactory
{
  PpSettings *settings;
  char *store_path;
  const PpHookCodec *codec;
  gint64 made_us;
  PpWorker *deliverer, *forwarder; /* NULL if not configured */
  gint central_answers;            /* atomic */

  /* The forwarder's own. */
  PpStore *central;
  gint64 forwarded_position;
};

static gboolean
deliver (gpointer data, gint64 *waiting, GCancellable *cancellable, GError **error)
{
  PpFactory *self = data;
  PpDeliveryCount count = { 0 };
  gboolean delivered =
    !g_file_test (self->store_path, G_FILE_TEST_EXISTS)
    || pp_deliver_results (self->settings, self->store_path, self->codec, &count, cancellable, error);

  *waiting = count.waiting;
  return delivered;
}

/* It connects even before there is a store, so that pp_factory_settle knows whether the server answers. */
static gboolean
send_news (PpFactory *self, PpStore *store, GCancellable *cancellable, GError **error)
{
  PpSyncReport report = { .position = -1 };

  if (self->central == NULL)
    self->central =
      pp_store_open_cancellable (self->settings->central_uri, PP_STORE_CENTRAL, cancellable, error);
  g_atomic_int_set (&self->central_answers, self->central != NULL);
  if (self->central == NULL || store == NULL)
    return self->central != NULL;

  gboolean sent = pp_store_sync (store, self->central, PP_SYNC_HOLD_RUNNING, &report, error);

  if (report.position >= 0)
    self->forwarded_position = report.position;
  if (!sent)
    g_clear_pointer (&self->central, pp_store_free);
  return sent;
}

static gboolean
forward (gpointer data, gint64 *waiting, GCancellable *cancellable, GError **error)
{
  PpFactory *self = data;
  gboolean exists = g_file_test (self->store_path, G_FILE_TEST_EXISTS);
  g_autoptr (PpStore) store = exists ? pp_store_open (self->store_path, PP_STORE_WRITE, error) : NULL;
  g_autoptr (GError) failure = NULL;
  gboolean was_connected = self->central != NULL;

  if (exists && store == NULL)
    return FALSE;
  /* The server may have been restarted since the last round. */
  if (!send_news (self, store, cancellable, &failure) && was_connected
      && g_error_matches (failure, PP_ERROR, PP_ERROR_LINK))
    {
      g_clear_error (&failure);
      send_news (self, store, cancellable, &failure);
    }
  if (!exists)
    *waiting = 0;
  else if (self->forwarded_position >= 0)
    pp_store_count_unsent (store, self->forwarded_position, waiting, NULL);
  if (failure == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&failure));
  return FALSE;
}

PpFactory *
pp_factory_new (const PpSettings *settings, const char *store_path, const PpHookCodec *codec)
{
  PpFactory *self = g_new0 (PpFactory, 1);

  self->settings = pp_settings_copy (settings);
  self->store_path = g_strdup (store_path);
  self->codec = codec;
  self->made_us = g_get_monotonic_time ();
  self->forwarded_position = -1;
  if (settings->after_command != NULL)
    self->deliverer = pp_worker_new ("deliver", deliver, self);
  if (settings->central_uri != NULL)
    self->forwarder = pp_worker_new ("forward", forward, self);
  return self;
}

void
pp_factory_free (PpFactory *self)
{
  g_clear_pointer (&self->deliverer, pp_worker_free);
  g_clear_pointer (&self->forwarder, pp_worker_free);
  g_clear_pointer (&self->central, pp_store_free);
  pp_settings_free (self->settings);
  g_free (self->store_path);
  g_free (self);
}

static gboolean
understand (const PpFactory *self, const PpHook *hook, PpHookReply *reply, PpHookAnswer *answer,
            GError **error)
{
  const char *text = reply->output != NULL ? g_strstrip (reply->output) : NULL;

  if (reply->status == REFUSING_STATUS)
    {
      if (text != NULL && *text != '\0' && !self->codec->read_answer (text, answer, NULL)
          && strchr (text, '\n') == NULL && answer->reason == NULL)
        answer->reason = g_strdup (text);
      answer->refused = TRUE;
      return TRUE;
    }
  if (reply->status != 0)
    return pp_hook_fail (hook, reply, error);
  if (text == NULL)
    return pp_fail (error, PP_ERROR_PROTOCOL,
                    "The before-command printed more than 64 KiB. Check the command.");
  return *text == '\0' || self->codec->read_answer (text, answer, error);
}

gboolean
pp_factory_ask (PpFactory *self, const PpCandidate *unit, char **model, GCancellable *cancellable,
                GError **error)
{
  PpHook hook = { "before-command", self->settings->before_command, self->settings->before_deadline_s };
  g_auto (PpHookReply) reply = { 0 };
  g_auto (PpHookAnswer) answer = { 0 };

  *model = NULL;
  if (hook.line == NULL)
    return TRUE;

  g_autofree char *question = self->codec->write_candidate (unit);

  if (!pp_hook_run (&hook, question, &reply, cancellable, error)
      || !understand (self, &hook, &reply, &answer, error))
    return FALSE;
  if (answer.refused)
    {
      const char *reason = answer.reason != NULL ? answer.reason : reply.last_words;

      return pp_fail (error, PP_ERROR_INPUT, "The factory's system refused %s: %s", unit->serial,
                      *reason != '\0' ? reason : "It gave no reason.");
    }
  *model = g_steal_pointer (&answer.model);
  return TRUE;
}

gboolean
pp_factory_admit (PpFactory *self, PpStore *store, const PpCandidate *unit, GError **error)
{
  int limit = self->settings->retest_limit;
  int judged = 0;

  pp_outbox_set_queuing (store, self->deliverer != NULL);
  if (limit == PP_RETESTS_UNLIMITED)
    return TRUE;
  if (!pp_store_count_judged (store, unit->model, unit->serial, unit->simulated, &judged, error))
    return FALSE;
  return judged <= limit
         || pp_fail (error, PP_ERROR_INPUT,
                     "%s has had %d %s, and the retest limit is %d. Set the unit aside for an engineer.",
                     unit->serial, judged, judged == 1 ? "verdict" : "verdicts", limit);
}

void
pp_factory_announce (PpFactory *self)
{
  if (self->deliverer != NULL)
    pp_worker_wake (self->deliverer);
  if (self->forwarder != NULL)
    pp_worker_wake (self->forwarder);
}

void
pp_factory_settle (PpFactory *self, GCancellable *cancellable)
{
  gint64 now_us = g_get_monotonic_time ();

  if (self->deliverer != NULL)
    pp_worker_await (self->deliverer,
                     now_us + PP_MS (1000 * self->settings->after_deadline_s) + DELIVERY_MARGIN_US,
                     cancellable);
  /* A server that has not answered in all the time that a test took gets no more. */
  if (self->forwarder != NULL)
    pp_worker_await (self->forwarder,
                     g_atomic_int_get (&self->central_answers) ? now_us + FORWARDING_GRACE_US
                                                               : self->made_us + CONNECTING_GRACE_US,
                     cancellable);
}

PpFactoryStatus
pp_factory_get_status (PpFactory *self)
{
  return (PpFactoryStatus){ pp_worker_get_status (self->deliverer), pp_worker_get_status (self->forwarder) };
}

void
pp_factory_status_clear (PpFactoryStatus *self)
{
  g_clear_pointer (&self->delivery.problem, g_free);
  g_clear_pointer (&self->forwarding.problem, g_free);
}
