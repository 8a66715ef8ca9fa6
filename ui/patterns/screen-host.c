#include "ui/patterns/screen-host.h"

#include "ui/patterns/pattern-view.h"

#define DEADLINE_S 10
#define CANCEL_CHECK_US 20000

/* A call from the station's thread, which may give up on it. So both threads hold a reference. */
typedef struct
{
  PpPatternScreen *screen;
  char *wanted;
  PpScreenOutput output;
  PpPicture picture;
  GError *error;
  GAsyncQueue *answered;
} Call;

static void
call_clear (gpointer data)
{
  Call *call = data;

  g_object_unref (call->screen);
  g_free (call->wanted);
  g_clear_error (&call->error);
  g_async_queue_unref (call->answered);
}

static void
call_unref (Call *call)
{
  g_atomic_rc_box_release_full (call, call_clear);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Call, call_unref)

static gboolean
open_in_main_loop (gpointer data)
{
  g_autoptr (Call) call = data;

  pp_pattern_screen_open (call->screen, call->wanted, &call->output, &call->error);
  g_async_queue_push (call->answered, call);
  return G_SOURCE_REMOVE;
}

static gboolean
show_in_main_loop (gpointer data)
{
  g_autoptr (Call) call = data;

  if (!pp_pattern_screen_show (call->screen, &call->picture, call->answered, &call->error))
    g_async_queue_push (call->answered, call);
  return G_SOURCE_REMOVE;
}

static gboolean
close_in_main_loop (gpointer data)
{
  pp_pattern_screen_close (data);
  return G_SOURCE_REMOVE;
}

static Call *
call_new (PpPatternScreen *screen)
{
  Call *call = g_atomic_rc_box_new0 (Call);

  call->screen = g_object_ref (screen);
  call->answered = g_async_queue_new ();
  return call;
}

static gboolean
call_main_loop (Call *call, GSourceFunc func, GCancellable *cancellable, GError **error)
{
  gint64 deadline_us = g_get_monotonic_time () + DEADLINE_S * G_TIME_SPAN_SECOND;

  g_idle_add_full (G_PRIORITY_DEFAULT, func, g_atomic_rc_box_acquire (call), NULL);
  while (g_async_queue_timeout_pop (call->answered, CANCEL_CHECK_US) == NULL)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      if (g_get_monotonic_time () > deadline_us)
        return pp_fail (
          error, PP_ERROR_TIMEOUT,
          "could not fill its output in %d s. Unlock the screen, and leave the pattern's window where it is.",
          DEADLINE_S);
    }
  if (call->error == NULL)
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&call->error));
  return FALSE;
}

static gboolean
host_open (const char *wanted, PpScreenOutput *output, gpointer screen, GCancellable *cancellable,
           GError **error)
{
  g_autoptr (Call) call = call_new (screen);

  call->wanted = g_strdup (wanted);
  if (!call_main_loop (call, open_in_main_loop, cancellable, error))
    return FALSE;
  *output = call->output;
  return TRUE;
}

static gboolean
host_show (const PpPicture *picture, gpointer screen, GCancellable *cancellable, GError **error)
{
  g_autoptr (Call) call = call_new (screen);

  call->picture = *picture;
  return call_main_loop (call, show_in_main_loop, cancellable, error);
}

static void
host_close (gpointer screen)
{
  g_idle_add_full (G_PRIORITY_DEFAULT, close_in_main_loop, g_object_ref (screen), g_object_unref);
}

void
pp_screen_host_attach (PpPatternScreen *screen, PpBench *bench)
{
  pp_screen_attach (bench, &(PpScreenHost){ PP_PATTERN_VIEW_BITS, host_open, host_show, host_close }, screen);
}
