#include "instruments/emulation/device.h"
#include "instruments/emulation/faults.h"

#include <string.h>

#define MAX_COMMAND_SIZE 1024
#define MAX_WAITING 1024
#define LATE_MARGIN_MS 200

typedef struct
{
  GString *bytes;
  gint64 arrival_us;
  PpFault fault;
} Command;

typedef struct
{
  GByteArray *bytes;
  gint64 due_us;
} Reply;

typedef struct PpEmulatorWire
{
  GString *partial;
  gint64 inbound_free_us;
  GQueue commands;
  GQueue replies;

  PpEmulatorWork work; /* due at the device's time */
  PpFault fault;       /* of the command at hand */

  GArray *faults;
  guint n_exchanges;
  gboolean hung_up;
} Wire;

static void
free_command (gpointer command)
{
  g_string_free (((Command *) command)->bytes, TRUE);
  g_free (command);
}

static void
free_reply (gpointer reply)
{
  g_byte_array_unref (((Reply *) reply)->bytes);
  g_free (reply);
}

gpointer
pp_emulator_new (const PpEmulatorClass *class, const PpEmulatorSetup *setup)
{
  PpEmulator *self = g_malloc0 (class->size);

  self->class = class;
  self->setup = *setup;
  self->wire = g_new0 (Wire, 1);
  self->wire->partial = g_string_new (NULL);
  self->wire->faults = g_array_new (FALSE, FALSE, sizeof (PpFault));
  return self;
}

void
pp_emulator_free (PpEmulator *self)
{
  if (self == NULL)
    return;
  if (self->class->clear != NULL)
    self->class->clear (self);
  g_string_free (self->wire->partial, TRUE);
  g_queue_clear_full (&self->wire->commands, free_command);
  g_queue_clear_full (&self->wire->replies, free_reply);
  g_array_unref (self->wire->faults);
  g_free (self->wire);
  g_free (self);
}

void
pp_emulator_inject (PpEmulator *self, PpFault fault)
{
  g_array_append_val (self->wire->faults, fault);
}

void
pp_emulator_clear_faults (PpEmulator *self)
{
  g_array_set_size (self->wire->faults, 0);
}

guint
pp_emulator_count_exchanges (const PpEmulator *self)
{
  return self->wire->n_exchanges;
}

static gint64
wire_time_us (const PpEmulator *self, gsize size)
{
  return (gint64) (self->class->byte_us * (double) size + 0.5);
}

void
pp_emulator_reply (PpEmulator *self, const void *bytes, gsize size)
{
  const PpFault *fault = &self->wire->fault;
  const Reply *previous = g_queue_peek_tail (&self->wire->replies);
  Reply *reply = g_new0 (Reply, 1);

  reply->bytes = g_byte_array_append (g_byte_array_new (), bytes, (guint) size);
  pp_fault_damage_reply (fault, reply->bytes, self->class->line_ends);
  reply->due_us = self->time_us;
  if (fault->kind == PP_FAULT_LATE)
    reply->due_us += PP_MS (fault->delay_ms > 0 ? fault->delay_ms : self->timeout_ms + LATE_MARGIN_MS);
  if (previous != NULL)
    reply->due_us = MAX (reply->due_us, previous->due_us);
  reply->due_us += wire_time_us (self, reply->bytes->len);
  g_queue_push_tail (&self->wire->replies, reply);
}

void
pp_emulator_reply_text (PpEmulator *self, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *text = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  pp_emulator_reply (self, text, strlen (text));
}

void
pp_emulator_defer (PpEmulator *self, double duration_ms, PpEmulatorWork work)
{
  self->time_us += PP_MS (duration_ms);
  self->wire->work = work;
}

gboolean
pp_emulator_has_waiting_command (const PpEmulator *self)
{
  return !g_queue_is_empty (&self->wire->commands);
}

/* A command is handled as soon as the device is free, even while it is still on the wire by the clock: that
 * way a generator's frame is known before any meter looks at it. Only deferred work waits for the clock. */
static void
catch_up (PpEmulator *self)
{
  Wire *wire = self->wire;
  gint64 now_us = pp_clock_now_us (self->setup.clock);

  while (wire->work != NULL ? self->time_us <= now_us : !g_queue_is_empty (&wire->commands))
    {
      PpEmulatorWork work = wire->work;

      wire->work = NULL;
      if (work != NULL)
        {
          work (self);
          continue;
        }

      Command *command = g_queue_pop_head (&wire->commands);

      self->time_us = MAX (self->time_us, command->arrival_us);
      self->timeout_ms = self->class->timeout_ms;
      wire->fault = command->fault;
      if (self->class->handle_frame != NULL)
        self->class->handle_frame (self, (const guint8 *) command->bytes->str, command->bytes->len);
      else
        self->class->handle (self, command->bytes->str);
      free_command (command);
    }
}

static void
accept_command (PpEmulator *self)
{
  Wire *wire = self->wire;
  PpFault fault = pp_faults_take (wire->faults);

  wire->n_exchanges++;
  wire->inbound_free_us = MAX (wire->inbound_free_us, pp_clock_now_us (self->setup.clock))
                          + wire_time_us (self, wire->partial->len);
  wire->hung_up = fault.kind == PP_FAULT_HANG_UP;
  if (!wire->hung_up && fault.kind != PP_FAULT_SILENT
      && wire->commands.length + wire->replies.length < MAX_WAITING)
    {
      Command command = { g_string_new_len (wire->partial->str, (gssize) wire->partial->len),
                          wire->inbound_free_us, fault };

      g_queue_push_tail (&wire->commands, g_memdup2 (&command, sizeof command));
    }
  g_string_truncate (wire->partial, 0);
}

/* Each takes the first of the bytes, and returns whether it ends a command. */
static gboolean
take_text_byte (PpEmulator *self, const guint8 *bytes, gsize size)
{
  GString *partial = self->wire->partial;
  gboolean more_of_end =
    bytes[0] == '\r' && size > 1 && bytes[1] == '\n' && strchr (self->class->command_ends, '\n') != NULL;

  if (bytes[0] == 0 || (partial->len == 0 && strchr (self->class->ignored, bytes[0]) != NULL))
    return FALSE;
  g_string_append_c (partial, (char) bytes[0]);
  return strchr (self->class->command_ends, bytes[0]) != NULL && !more_of_end;
}

static gboolean
take_frame_byte (PpEmulator *self, const guint8 *bytes)
{
  GString *partial = g_string_append_c (self->wire->partial, (char) bytes[0]);

  return self->class->is_whole_frame (self, (const guint8 *) partial->str, partial->len);
}

void
pp_emulator_feed (PpEmulator *self, const guint8 *bytes, gsize size)
{
  for (gsize i = 0; i < size && !self->wire->hung_up; i++)
    {
      gboolean is_whole = self->class->is_whole_frame != NULL ? take_frame_byte (self, bytes + i)
                                                              : take_text_byte (self, bytes + i, size - i);

      if (is_whole || self->wire->partial->len == MAX_COMMAND_SIZE)
        accept_command (self);
    }
  catch_up (self);
}

void
pp_emulator_collect (PpEmulator *self, GByteArray *output)
{
  GQueue *replies = &self->wire->replies;
  gint64 now_us = pp_clock_now_us (self->setup.clock);

  catch_up (self);
  while (replies->head != NULL && ((Reply *) replies->head->data)->due_us <= now_us)
    {
      Reply *reply = g_queue_pop_head (replies);

      g_byte_array_append (output, reply->bytes->data, reply->bytes->len);
      free_reply (reply);
    }
}

gint64
pp_emulator_next_due_us (const PpEmulator *self)
{
  const Reply *reply = g_queue_peek_head (&self->wire->replies);

  return MIN (reply != NULL ? reply->due_us : G_MAXINT64,
              self->wire->work != NULL ? self->time_us : G_MAXINT64);
}

gboolean
pp_emulator_connect (PpEmulator *self)
{
  g_autoptr (GByteArray) lost = g_byte_array_new ();

  if (self->wire->hung_up && pp_faults_refuse_connection (self->wire->faults))
    return FALSE;
  self->wire->hung_up = FALSE;
  g_string_truncate (self->wire->partial, 0);
  pp_emulator_collect (self, lost);
  return TRUE;
}

gboolean
pp_emulator_has_hung_up (const PpEmulator *self)
{
  return self->wire->hung_up;
}
