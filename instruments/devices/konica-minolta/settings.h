/* The keys sync, speed and channel, which become commands. A key that is absent leaves the meter as it is. */
#pragma once

#include "instruments/devices/konica-minolta/dialog.h"

typedef struct
{
  const char *const *syncs; /* `sync` is one of these, or a frequency */
  double min_sync_hz, max_sync_hz;
  const char *const *speeds;
  int max_channel;
} PpKmChoices;

/* Each is -1 where absent. */
typedef struct
{
  int sync;
  double sync_hz;
  int speed;
  int channel;
} PpKmKeys;

gboolean pp_km_read_keys (PpIniGroup *group, const PpKmChoices *choices, PpKmKeys *keys, GError **error);
void pp_km_add_setting (PpKmMeter *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
gboolean pp_km_send_settings (PpKmMeter *self, GCancellable *cancellable, GError **error);
