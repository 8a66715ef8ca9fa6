/* What Konica Minolta's meters share: a command is a line, and its reply is "OKnn" or "ERnn" with fields
 * after commas. */
#pragma once

#include "instruments/driver/dialog.h"

#define PP_KM_USB_VENDOR "132b:"
#define PP_KM_VOICE "^(OK|ER)\\d\\d"

#define PP_KM_NEEDS_SERVICE "it has a fault of its own. Restart it, and if that lasts, have it serviced."
#define PP_KM_NO_SYNC "its external sync is absent or out of range. Check the sync cable."

typedef struct
{
  int code;
  PpError kind;
  const char *message;
} PpKmFault;

typedef struct
{
  const char *line_end;
  const char *identity_command;
  const char *identity_pattern; /* a regular expression for its reply, which no other reply matches */
  const PpKmFault *faults;      /* ends with a NULL message */
} PpKmDialect;

/* The first member of the driver's own struct. */
typedef struct
{
  PpDialog dialog;
  const PpKmDialect *dialect;
  char settings[3][24]; /* the commands that the station file asks for */
  guint n_settings;

  char command[32];     /* the last one sent */
  gint64 busy_until_us; /* while a reply is owed; it outlives the connection, as the meter's work does */
} PpKmMeter;

typedef struct
{
  char *line;
  gboolean refused;
  int code;     /* the nn */
  GStrv fields; /* after the status, trimmed */
} PpKmReply;

void pp_km_reply_clear (PpKmReply *self);

/* As pp_dialog_send, with a time-out of its own. */
gboolean pp_km_send (PpKmMeter *self, const char *command, double timeout_ms, GCancellable *cancellable,
                     GError **error);

/* Starts the wait for a further reply to the same command. */
void pp_km_expect (PpKmMeter *self, double timeout_ms);

/* Succeeds on "ERnn" too. */
gboolean pp_km_read_any (PpKmMeter *self, PpKmReply *reply, GCancellable *cancellable, GError **error);

/* Requires "OKnn" and that many fields. */
gboolean pp_km_check (const PpKmMeter *self, const PpKmReply *reply, guint n_fields, GError **error);

/* pp_km_read_any and pp_km_check. `reply` may be NULL. */
gboolean pp_km_read (PpKmMeter *self, guint n_fields, PpKmReply *reply, GCancellable *cancellable,
                     GError **error);

/* pp_km_send and pp_km_read. */
gboolean pp_km_query (PpKmMeter *self, const char *command, guint n_fields, PpKmReply *reply,
                      GCancellable *cancellable, GError **error);

/* For a command with no fields in its reply, which the meter is free to refuse. */
gboolean pp_km_try (PpKmMeter *self, const char *command, gboolean *accepted, GCancellable *cancellable,
                    GError **error);

/* Asks for the identity and skips all that comes before it, which brings the link in step. */
gboolean pp_km_identify (PpKmMeter *self, PpKmReply *reply, GCancellable *cancellable, GError **error);

gboolean pp_km_fail_garbled (const PpKmReply *reply, GError **error);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpKmReply, pp_km_reply_clear)
