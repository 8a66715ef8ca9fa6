#include "ui/test/delivery/factory-link.h"

#include "core/base/phrase.h"
#include "reports/json/hooks.h"

#define STATUS_CHECK_S 1
#define CLOSING_GRACE_S 3 /* what is not delivered by then waits in the store for the next start */

struct _PpFactoryLink
{
  GObject parent_instance;

  PpWorkplace *workplace;
  PpNotices *notices; /* weak */
  PpFactory *factory;
  gboolean outdated;
  guint status_source;
};

G_DEFINE_FINAL_TYPE (PpFactoryLink, pp_factory_link, G_TYPE_OBJECT)

static void
tell (PpFactoryLink *self, PpNoticeTopic topic, const PpChannelStatus *channel, const char *heading)
{
  g_autofree char *cause = channel->problem != NULL ? pp_phrase_translate (channel->problem) : NULL;
  g_autofree char *text = cause != NULL ? g_strconcat (heading, " ", cause, NULL) : NULL;

  pp_notices_set (self->notices, topic, text);
}

static gboolean
check_status (gpointer user_data)
{
  PpFactoryLink *self = user_data;
  g_auto (PpFactoryStatus) status = pp_factory_get_status (self->factory);

  if (self->notices != NULL)
    {
      tell (self, PP_NOTICE_COMMAND, &status.delivery,
            _ ("Results are stored here, and wait for the after-command."));
      tell (self, PP_NOTICE_CENTRAL, &status.forwarding,
            _ ("Results are stored here, and wait for the central database."));
    }
  return G_SOURCE_CONTINUE;
}

static void
retire_in_thread (GTask *task, gpointer application, gpointer factory, GCancellable *cancellable)
{
  pp_factory_settle (factory, cancellable);
  pp_factory_free (factory);
  g_task_return_boolean (task, TRUE);
}

static void
on_retired (GObject *application, GAsyncResult *result, gpointer user_data)
{
  g_application_release (G_APPLICATION (application));
}

static void
retire_factory (PpFactoryLink *self, guint grace_s)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GTask) task = g_task_new (g_application_get_default (), cancellable, on_retired, NULL);

  pp_cancel_after (cancellable, grace_s);
  g_application_hold (g_application_get_default ());
  g_task_set_task_data (task, g_steal_pointer (&self->factory), NULL);
  g_task_run_in_thread (task, retire_in_thread);
}

static void
renew_if_due (PpFactoryLink *self)
{
  if (!self->outdated || pp_workplace_is_busy (self->workplace))
    return;
  self->outdated = FALSE;
  if (self->factory != NULL)
    retire_factory (self, 0);
  self->factory = pp_factory_new (pp_workplace_get_settings (self->workplace),
                                  pp_workplace_get_store_path (self->workplace), &pp_json_hook_codec);
}

static void
on_settings_changed (PpFactoryLink *self)
{
  self->outdated = TRUE;
  renew_if_due (self);
}

static void
on_tested (PpFactoryLink *self)
{
  pp_factory_announce (self->factory);
}

static void
on_closed (PpFactoryLink *self)
{
  g_clear_handle_id (&self->status_source, g_source_remove);
  retire_factory (self, CLOSING_GRACE_S);
}

PpFactory *
pp_factory_link_get_factory (PpFactoryLink *self)
{
  return self->factory;
}

PpFactoryLink *
pp_factory_link_new (PpWorkplace *workplace, PpNotices *notices)
{
  PpFactoryLink *self = g_object_new (PP_TYPE_FACTORY_LINK, NULL);

  self->workplace = g_object_ref (workplace);
  g_set_weak_pointer (&self->notices, notices);
  on_settings_changed (self);
  self->status_source = g_timeout_add_seconds (STATUS_CHECK_S, check_status, self);
  pp_signal_forward (workplace, "settings-changed", G_CALLBACK (on_settings_changed), self);
  pp_signal_forward (workplace, "busy-changed", G_CALLBACK (renew_if_due), self);
  pp_signal_forward (workplace, "tested", G_CALLBACK (on_tested), self);
  pp_signal_forward (workplace, "closed", G_CALLBACK (on_closed), self);
  return self;
}

static void
pp_factory_link_finalize (GObject *object)
{
  PpFactoryLink *self = PP_FACTORY_LINK (object);

  g_clear_handle_id (&self->status_source, g_source_remove);
  g_clear_pointer (&self->factory, pp_factory_free);
  g_clear_weak_pointer (&self->notices);
  g_object_unref (self->workplace);
  G_OBJECT_CLASS (pp_factory_link_parent_class)->finalize (object);
}

static void
pp_factory_link_class_init (PpFactoryLinkClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_factory_link_finalize;
}

static void
pp_factory_link_init (PpFactoryLink *self)
{
}
