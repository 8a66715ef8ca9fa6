/* A central server and a measured record, for a cmocka group in which each test's state is a Plant. */
#pragma once

#include "core/store/sync.h"
#include "tests/support/postgres-server.h"
#include "tests/support/stock.h"

typedef struct
{
  Server *server;
  PpRecord *record;
} Plant;

int plant_set_up (void **state);
int plant_tear_down (void **state);

/* Returns how many results were new. With NULL for `error`, it must succeed. */
gint64 plant_sync_with (const char *path, const char *uri, PpSyncFlags flags, GError **error);
#define plant_sync(path, uri) plant_sync_with (path, uri, PP_SYNC_DEFAULT, NULL)
