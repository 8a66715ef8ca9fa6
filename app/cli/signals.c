#include "app/cli/signals.h"

#include <glib-unix.h>

struct PpSignals
{
  GMainContext *context;
  GThread *thread;
  gint finished;
};

static gboolean
cancel (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  return G_SOURCE_CONTINUE;
}

static gpointer
dispatch (gpointer data)
{
  PpSignals *self = data;

  while (!g_atomic_int_get (&self->finished))
    g_main_context_iteration (self->context, TRUE);
  return NULL;
}

PpSignals *
pp_signals_watch (GCancellable *cancellable)
{
  static const int numbers[] = { SIGINT, SIGTERM, SIGHUP };
  PpSignals *self = g_new0 (PpSignals, 1);

  /* A reader that goes away must not kill a run half way. */
  signal (SIGPIPE, SIG_IGN);
  self->context = g_main_context_new ();
  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    {
      g_autoptr (GSource) source = g_unix_signal_source_new (numbers[i]);

      g_source_set_callback (source, cancel, g_object_ref (cancellable), g_object_unref);
      g_source_attach (source, self->context);
    }
  self->thread = g_thread_new ("signals", dispatch, self);
  return self;
}

void
pp_signals_free (PpSignals *self)
{
  g_atomic_int_set (&self->finished, TRUE);
  g_main_context_wakeup (self->context);
  g_thread_join (self->thread);
  g_main_context_unref (self->context);
  g_free (self);
}
