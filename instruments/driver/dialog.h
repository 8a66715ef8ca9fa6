/* What the drivers of instruments that answer one command at a time share: sending, and staying in step. */
#pragma once

#include "instruments/driver/driver.h"

/* The first member of such a driver's own struct. */
typedef struct
{
  PpDevice device;
  double timeout_ms; /* for an ordinary reply */
  PpWait wait;       /* for the reply to the last command */

  /* It outlives the connection, as their replies may. */
  guint n_greetings_owed;
} PpDialog;

/* Drops what has arrived, sends, and starts `wait`. The first sends text. */
gboolean pp_dialog_send (PpDialog *self, const char *command, GCancellable *cancellable, GError **error);
gboolean pp_dialog_send_bytes (PpDialog *self, const guint8 *bytes, gsize size, GCancellable *cancellable,
                               GError **error);

/* Lets the reply to the last command take that much longer than an ordinary one. */
void pp_dialog_allow (PpDialog *self, double extra_ms);

gboolean pp_dialog_fill (PpDialog *self, gsize size, GCancellable *cancellable, GError **error);
char *pp_dialog_read_line (PpDialog *self, GCancellable *cancellable, GError **error);

/* Sends text, and reads one line. */
char *pp_dialog_ask (PpDialog *self, const char *command, GCancellable *cancellable, GError **error);

/* A question that is asked only on connecting, and whose answer looks like no other. */
typedef struct
{
  const void *question;
  gsize size;
  const char *answer; /* a regular expression over bytes */
} PpGreeting;

#define PP_TEXT_GREETING(question, answer) (&(const PpGreeting){ question, sizeof (question) - 1, answer })

/* Opens the link and brings it in step, by skipping all that comes before the answer. Returns the answer and
 * then the groups of its expression. */
GStrv pp_dialog_greet (PpDialog *self, const PpGreeting *greeting, GCancellable *cancellable, GError **error);

/* Reads a whole line of exactly `count` finite numbers with commas between them. */
gboolean pp_dialog_parse_numbers (const char *line, double *numbers, guint count);

gboolean pp_dialog_fail_garbled (const char *line, GError **error);
