#include "instruments/trace/recorder.h"

#include "core/base/clock-tap.h"
#include "core/base/number.h"
#include "instruments/driver/shared-link.h"
#include "instruments/trace/trace.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#define BYTES_IN_A_LINE 256

struct PpRecorder
{
  char *path;
  FILE *file;
  int first_errno; /* of a failed write, or 0 */
  gint64 start_us;
  GPtrArray *taps;
  PpClock *links_clock;
  PpClock *bench_clock; /* the same, tapped */
};

typedef struct
{
  PpRecorder *recorder;
  guint number;

  /* A quiet wait matters only if more is received before the next command, so it is held back until then. */
  GString *held;
} Tap;

static void
free_tap (gpointer tap)
{
  g_string_free (((Tap *) tap)->held, TRUE);
  g_free (tap);
}

static void
write_text (PpRecorder *self, const GString *text)
{
  if (self->first_errno == 0
      && (fwrite (text->str, 1, text->len, self->file) != text->len || fflush (self->file) != 0))
    self->first_errno = errno;
}

static void
append_line (GString *text, const void *bytes, gsize size)
{
  for (gsize done = 0; done < size; done += BYTES_IN_A_LINE)
    {
      g_string_append (text, done == 0 ? " " : "\n+ ");
      pp_trace_escape (text, (const guint8 *) bytes + done, MIN (size - done, BYTES_IN_A_LINE));
    }
  g_string_append_c (text, '\n');
}

static void
record_event (const PpLink *link, const PpLinkEvent *event, gpointer user_data)
{
  Tap *tap = user_data;
  GString *text = tap->held;
  double seconds = (double) (pp_clock_now_us (link->clock) - tap->recorder->start_us) / G_USEC_PER_SEC;

  if (event->kind != PP_LINK_QUIET && event->kind != PP_LINK_RECEIVED && event->kind != PP_LINK_FAILED)
    g_string_truncate (text, 0);
  g_string_append_printf (text, "%s %u %s", pp_number_fixed (seconds, 6).text, tap->number,
                          pp_trace_event_name (event->kind));
  if (event->kind == PP_LINK_CHOSE)
    g_string_append_printf (text, " %" G_GSIZE_FORMAT "\n", event->size);
  else if (event->kind == PP_LINK_FAILED)
    {
      const char *message = event->error->domain == PP_ERROR ? event->error->message : "was stopped.";

      g_string_append_printf (text, " %d",
                              event->error->domain == PP_ERROR ? event->error->code : PP_ERROR_LINK);
      append_line (text, message, strlen (message));
    }
  else
    append_line (text, event->bytes, event->size);
  if (event->kind == PP_LINK_QUIET)
    return;
  write_text (tap->recorder, text);
  g_string_truncate (text, 0);
}

/* The sequencer plans by these, so a replay must be given the same. */
static gint64
record_clock_reading (gpointer recorder)
{
  PpRecorder *self = recorder;
  gint64 now_us = pp_clock_now_us (self->links_clock);
  g_autoptr (GString) text =
    g_string_new (pp_number_fixed ((double) (now_us - self->start_us) / G_USEC_PER_SEC, 6).text);

  write_text (self, g_string_append (text, " clock\n"));
  return now_us;
}

static gboolean
holds_something_else (const char *path)
{
  FILE *file = g_file_test (path, G_FILE_TEST_IS_REGULAR) ? fopen (path, "re") : NULL;
  char start[sizeof PP_TRACE_HEADING] = "";

  if (file == NULL)
    return FALSE;

  gsize size = fread (start, 1, sizeof start - 1, file);

  fclose (file);
  return size > 0 && !g_str_equal (start, PP_TRACE_HEADING);
}

static void
describe_station (GString *text, const char *station_text)
{
  g_auto (GStrv) lines = g_strsplit (station_text, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    {
      g_string_append (text, **line != '\0' ? "station " : "station");
      pp_trace_escape (text, (const guint8 *) *line, strlen (*line));
      g_string_append_c (text, '\n');
    }
}

static void
tap_link (PpRecorder *self, const PpDevice *device, GString *text)
{
  Tap tap = { self, self->taps->len + 1, g_string_new (NULL) };
  const char *title = device->instrument.title;

  device->link->tap = record_event;
  device->link->tap_data = g_memdup2 (&tap, sizeof tap);
  g_ptr_array_add (self->taps, device->link->tap_data);
  g_string_append_printf (text, "link %u %s ", tap.number, device->link->class->polled ? "polled" : "stream");
  pp_trace_escape (text, (const guint8 *) title, strlen (title));
  g_string_append_c (text, '\n');
}

PpRecorder *
pp_recorder_start (PpBench *bench, const char *station_text, const char *path, GError **error)
{
  if (holds_something_else (path))
    {
      pp_fail (error, PP_ERROR_INPUT, "%s exists and is no trace. Choose another name.", path);
      return NULL;
    }

  FILE *file = fopen (path, "we");

  if (file == NULL)
    {
      pp_fail (error, PP_ERROR_INPUT, "The trace %s cannot be written: %s.", path, g_strerror (errno));
      return NULL;
    }

  PpRecorder *self = g_new0 (PpRecorder, 1);
  g_autoptr (GString) text = g_string_new (PP_TRACE_HEADING "\n# Panelproof " PP_VERSION);

  *self = (PpRecorder){ g_strdup (path), file, 0, pp_clock_now_us (bench->clock),
                        g_ptr_array_new_with_free_func (free_tap) };
  self->links_clock = bench->clock;
  bench->clock = self->bench_clock = pp_clock_new_tapped (bench->clock, record_clock_reading, self);
  g_string_append (text, bench->simulated ? ", on a simulated bench\n" : "\n");
  if (station_text != NULL)
    describe_station (text, station_text);
  for (guint i = 0; i < bench->instruments->len; i++)
    {
      const PpDevice *device = bench->instruments->pdata[i];

      if (device->link != NULL && !pp_device_shares_link (device, bench->instruments))
        tap_link (self, device, text);
    }
  write_text (self, text);
  return self;
}

gboolean
pp_recorder_finish (PpRecorder *self, GError **error)
{
  g_autofree char *path = self->path;
  int number = fclose (self->file) != 0 && self->first_errno == 0 ? errno : self->first_errno;

  pp_clock_free (self->bench_clock);
  g_ptr_array_unref (self->taps);
  g_free (self);
  return number == 0
         || pp_fail (error, PP_ERROR_OUTPUT, "The trace %s is incomplete: %s.", path, g_strerror (number));
}
