/* Keeps the last order in the settings file, without waiting for the disk. */
#pragma once

#include "core/settings/settings.h"

typedef struct
{
  const char *model, *plan, *operator_name, *lot;
} PpLastOrder;

typedef struct PpMemory PpMemory;

PpMemory *pp_memory_new (void);
void pp_memory_free (PpMemory *self);

/* Writes the order into `settings` at once, and what has changed into the file soon. */
void pp_memory_keep (PpMemory *self, PpSettings *settings, const PpLastOrder *order);

/* Waits until all is saved, and saves no more. */
void pp_memory_flush (PpMemory *self);
