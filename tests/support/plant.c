#include "tests/support/plant.h"

int
plant_set_up (void **state)
{
  *state = g_memdup2 (&(Plant){ server_new ("shared_buffers = 32MB"), stock_measure () }, sizeof (Plant));
  return 0;
}

int
plant_tear_down (void **state)
{
  Plant *plant = *state;

  server_free (plant->server);
  pp_record_unref (plant->record);
  g_free (plant);
  return 0;
}

gint64
plant_sync_with (const char *path, const char *uri, PpSyncFlags flags, GError **error)
{
  g_autoptr (PpStore) store = stock_open (path, PP_STORE_READ);
  g_autoptr (PpStore) central = stock_open (uri, PP_STORE_CENTRAL);
  g_autoptr (GError) unexpected = NULL;
  PpSyncReport report;

  pp_store_sync (store, central, flags, &report, error != NULL ? error : &unexpected);
  assert_no_error (unexpected);
  return report.sent;
}
