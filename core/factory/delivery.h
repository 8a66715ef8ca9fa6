/* Hands queued results to the after-command, at least once each. */
#pragma once

#include "core/factory/command.h"
#include "core/factory/messages.h"
#include "core/settings/settings.h"

typedef struct
{
  gint64 delivered;
  gint64 waiting; /* -1 if that could not be read */
} PpDeliveryCount;

/* Oldest first, until none is left or the command fails. Sets `count` either way. */
gboolean pp_deliver_results (const PpSettings *settings, const char *store_path, const PpHookCodec *codec,
                             PpDeliveryCount *count, GCancellable *cancellable, GError **error);
