/* The dialog with a CR-100, for both of its roles. */
#pragma once

#include "instruments/devices/cr-100/protocol.h"
#include "instruments/driver/dialog.h"

typedef struct
{
  PpDialog dialog;
  gint64 free_us; /* when it takes the next command */
  char command[32];

  /* Of the last reply. */
  int code; /* above 0 a warning, below 0 an error */
  char value[128];
} PpCr100Dialog;

/* Holds the next command back for the pause that it needs after a reply. */
void pp_cr100_pause (PpCr100Dialog *self);

gboolean pp_cr100_send (PpCr100Dialog *self, const char *command, GCancellable *cancellable, GError **error);

/* Fills in `code` and `value`. It fails for an error's code, and explains it. */
gboolean pp_cr100_read (PpCr100Dialog *self, GCancellable *cancellable, GError **error);

/* The two in one. */
gboolean pp_cr100_ask (PpCr100Dialog *self, GCancellable *cancellable, GError **error, const char *format,
                       ...) G_GNUC_PRINTF (4, 5);

/* One more line of a list or a waveform. */
char *pp_cr100_read_more (PpCr100Dialog *self, GCancellable *cancellable, GError **error);

/* Only whole numbers of the form 1.737e+00 count, so that one that was cut short does not. */
gboolean pp_cr100_parse_values (const char *text, double *values, guint count, GError **error);
