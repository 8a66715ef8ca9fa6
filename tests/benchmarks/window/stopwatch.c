/* Linked into a copy of `panelproof`, this logs to the file $STOPWATCH_LOG, with times in microseconds:
 *   turn START WALL CPU     a turn of the main loop, from one poll to the next
 *   stored END DELAY 0      from the end of a unit's last reading until the window has its stored record
 *   verdict END DELAY 0     and until its verdict is painted */
#include "core/record/record.h"
#include "ui/workplace/workplace.h"

#include <gtk/gtk.h>
#include <stdio.h>
#include <time.h>

#define SHORTEST_TURN_US 1000

/* A poll function has no data of its own. */
static struct
{
  FILE *log;
  gint64 turn_start_us, turn_start_cpu_us;
  gint64 last_reading_us; /* in real time */
} watch;

static gint64
get_cpu_us (void)
{
  struct timespec time;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * G_USEC_PER_SEC + time.tv_nsec / 1000;
}

static void
log_line (const char *kind, gint64 time_us, gint64 wall_us, gint64 cpu_us)
{
  fprintf (watch.log, "%s %" G_GINT64_FORMAT " %" G_GINT64_FORMAT " %" G_GINT64_FORMAT "\n", kind, time_us,
           wall_us, cpu_us);
  fflush (watch.log);
}

static void
on_painted (GdkFrameClock *clock, gpointer user_data)
{
  gdk_display_sync (gdk_display_get_default ());
  log_line ("verdict", g_get_monotonic_time (), g_get_real_time () - watch.last_reading_us, 0);
  g_signal_handlers_disconnect_by_func (clock, on_painted, NULL);
}

static gboolean
on_tested (GSignalInvocationHint *hint, guint n_values, const GValue *values, gpointer user_data)
{
  const PpRecord *record = g_value_get_pointer (&values[1]);
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (g_application_get_default ()));
  double end_s = 0;

  for (guint i = 0; i < record->timeline->len; i++)
    {
      const PpSpan *span = record->timeline->pdata[i];

      if (span->kind == PP_SPAN_READING || span->kind == PP_SPAN_CAPTURE)
        end_s = MAX (end_s, span->start_s + span->duration_s);
    }
  watch.last_reading_us = g_date_time_to_unix (record->started) * G_USEC_PER_SEC
                          + g_date_time_get_microsecond (record->started) + (gint64) (end_s * G_USEC_PER_SEC);
  log_line ("stored", g_get_monotonic_time (), g_get_real_time () - watch.last_reading_us, 0);
  g_signal_connect_after (gtk_widget_get_frame_clock (GTK_WIDGET (window)), "after-paint",
                          G_CALLBACK (on_painted), NULL);
  return TRUE;
}

static int
timed_poll (GPollFD *descriptors, guint count, int timeout_ms)
{
  gint64 wall_us = g_get_monotonic_time () - watch.turn_start_us;

  if (watch.turn_start_us == 0)
    g_signal_add_emission_hook (g_signal_lookup ("tested", PP_TYPE_WORKPLACE), 0, on_tested, NULL, NULL);
  else if (wall_us >= SHORTEST_TURN_US)
    log_line ("turn", watch.turn_start_us, wall_us, get_cpu_us () - watch.turn_start_cpu_us);

  int ready = g_poll (descriptors, count, timeout_ms);

  watch.turn_start_us = g_get_monotonic_time ();
  watch.turn_start_cpu_us = get_cpu_us ();
  return ready;
}

static void __attribute__ ((constructor)) start_watch (void)
{
  watch.log = fopen (g_getenv ("STOPWATCH_LOG"), "w");
  g_main_context_set_poll_func (NULL, timed_poll);
}
