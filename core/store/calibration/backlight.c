#include "core/store/calibration/scope.h"

static const PpColumn backlight_columns[] = {
  PP_COLUMN ("measured_utc", UTC, PpBacklightReference, measured),
  PP_COLUMN ("expires_utc", UTC, PpBacklightReference, expires),
  PP_COLUMN ("probes", TEXT, PpBacklightReference, probes),
};
const PpSqlTable pp_backlights_table =
  PP_TABLE ("backlights", PpBacklightReference, backlight_columns, PP_SCOPE_COLUMNS);

PpBacklightReference *
pp_backlight_reference_new (void)
{
  PpBacklightReference *self = g_new0 (PpBacklightReference, 1);

  self->measurements = pp_measurements_new ();
  return self;
}

void
pp_backlight_reference_free (PpBacklightReference *self)
{
  g_clear_pointer (&self->measured, g_date_time_unref);
  g_clear_pointer (&self->expires, g_date_time_unref);
  g_free (self->probes);
  pp_measurements_free (self->measurements);
  g_free (self);
}

gboolean
pp_store_add_backlight (PpStore *self, const PpScope *scope, const PpBacklightReference *reference,
                        GError **error)
{
  return pp_scope_insert_with_list (self, &pp_backlights_table, scope, reference,
                                    &pp_backlight_readings_table, reference->measurements->readings, error);
}

gboolean
pp_store_find_backlight (PpStore *self, const PpScope *scope, PpBacklightReference **reference,
                         GError **error)
{
  g_autoptr (PpStatement) newest =
    pp_scope_select (self, &pp_backlights_table, PP_IN_SCOPE " ORDER BY id DESC", scope, error);
  g_autoptr (PpBacklightReference) found = pp_backlight_reference_new ();
  gboolean exists = FALSE;

  *reference = NULL;
  if (!pp_scope_read_with_list (self, newest, &pp_backlights_table, found, &pp_backlight_readings_table,
                                found->measurements->readings, &exists, error))
    return FALSE;
  pp_measurements_abandon (found->measurements, NULL);
  *reference = exists ? g_steal_pointer (&found) : NULL;
  return TRUE;
}
