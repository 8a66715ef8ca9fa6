/* Keeps the last order in the settings file, without waiting for the disk. */
#pragma once

#include "core/settings/settings.h"

typedef struct
{
  const char *model, *plan, *operator_name, *lot;
} PpLastOrder;

typedef struct PpOrderMemory PpOrderMemory;

PpOrderMemory *pp_order_memory_new (void);
void pp_order_memory_free (PpOrderMemory *self);

/* Writes the order into `settings` at once, and what has changed into the file soon. */
void pp_order_memory_keep (PpOrderMemory *self, PpSettings *settings, const PpLastOrder *order);

/* Waits until all is saved, and saves no more. */
void pp_order_memory_flush (PpOrderMemory *self);
