/* Lines to and from a GRBL controller. An alarm or a banner may come at any time, so nothing is dropped
 * unread. */
#pragma once

#include "instruments/devices/grbl/protocol.h"
#include "instruments/driver/dialog.h"

typedef struct
{
  PpDialog dialog;
  double settings[GRBL_SETTINGS]; /* as `$$` gave them */
  char version[40];

  /* From the last status report. */
  char state[16];
  PpGrblPlace place; /* in machine coordinates */
  PpGrblPlace work_offset;
  gint64 asked_us;

  gboolean homed;
} PpGrbl;

/* Sends a line, and waits for its `ok` for `extra_ms` longer than the time-out. */
gboolean pp_grbl_command (PpGrbl *self, const char *line, double extra_ms, GCancellable *cancellable,
                          GError **error);

gboolean pp_grbl_ask_status (PpGrbl *self, GCancellable *cancellable, GError **error);

/* Sends the soft reset if asked to, and drops everything up to the banner. */
gboolean pp_grbl_await_banner (PpGrbl *self, gboolean reset, double timeout_ms, GCancellable *cancellable,
                               GError **error);
