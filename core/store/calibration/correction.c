#include "core/store/calibration/scope.h"

static const PpColumn correction_columns[] = {
  PP_COLUMN ("probe", TEXT, PpProbeCorrection, probe),
  PP_COLUMN ("identity", TEXT, PpProbeCorrection, identity),
  PP_COLUMN ("made_utc", UTC, PpProbeCorrection, made),
  PP_COLUMN ("source", TEXT, PpProbeCorrection, source),
  PP_COLUMN ("removed", INT, PpProbeCorrection, removed),
  PP_COLUMN ("xx", REAL, PpProbeCorrection, matrix.m[0][0]),
  PP_COLUMN ("xy", REAL, PpProbeCorrection, matrix.m[0][1]),
  PP_COLUMN ("xz", REAL, PpProbeCorrection, matrix.m[0][2]),
  PP_COLUMN ("yx", REAL, PpProbeCorrection, matrix.m[1][0]),
  PP_COLUMN ("yy", REAL, PpProbeCorrection, matrix.m[1][1]),
  PP_COLUMN ("yz", REAL, PpProbeCorrection, matrix.m[1][2]),
  PP_COLUMN ("zx", REAL, PpProbeCorrection, matrix.m[2][0]),
  PP_COLUMN ("zy", REAL, PpProbeCorrection, matrix.m[2][1]),
  PP_COLUMN ("zz", REAL, PpProbeCorrection, matrix.m[2][2]),
};
const PpSqlTable pp_corrections_table =
  PP_TABLE ("corrections", PpProbeCorrection, correction_columns, PP_SCOPE_COLUMNS);

PpProbeCorrection *
pp_probe_correction_new (const char *probe, const char *identity, const char *source, PpCorrection matrix)
{
  PpProbeCorrection correction = { g_strdup (probe),
                                   g_strdup (identity),
                                   g_date_time_new_now_utc (),
                                   g_utf8_make_valid (source, -1),
                                   FALSE,
                                   matrix };

  return g_memdup2 (&correction, sizeof correction);
}

PpProbeCorrection *
pp_probe_correction_new_removal (const PpProbeCorrection *old)
{
  PpProbeCorrection *self =
    pp_probe_correction_new (old->probe, old->identity, "removed", PP_CORRECTION_IDENTITY);

  self->removed = TRUE;
  return self;
}

void
pp_probe_correction_free (PpProbeCorrection *self)
{
  g_free (self->probe);
  g_free (self->identity);
  g_clear_pointer (&self->made, g_date_time_unref);
  g_free (self->source);
  g_free (self);
}

const PpProbeCorrection *
pp_probe_correction_find (const GPtrArray *corrections, const char *probe)
{
  for (guint i = 0; corrections != NULL && i < corrections->len; i++)
    {
      const PpProbeCorrection *correction = corrections->pdata[i];

      if (g_str_equal (correction->probe, probe))
        return correction;
    }
  return NULL;
}

gboolean
pp_store_add_corrections (PpStore *self, const PpScope *scope, const GPtrArray *corrections, GError **error)
{
  gboolean written = TRUE;

  if (!pp_database_begin (self, error))
    return FALSE;
  for (guint i = 0; i < corrections->len && written; i++)
    written = pp_scope_insert (self, &pp_corrections_table, scope, corrections->pdata[i], NULL, error);
  return pp_database_end (self, written, error);
}

GPtrArray *
pp_store_list_corrections (PpStore *self, const PpScope *scope, GError **error)
{
  g_autoptr (GPtrArray) corrections =
    g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
  g_autoptr (PpStatement) statement =
    pp_scope_select (self, &pp_corrections_table,
                     "id IN (SELECT max (id) FROM corrections WHERE " PP_IN_SCOPE
                     " GROUP BY probe) AND NOT removed ORDER BY probe",
                     scope, error);

  return statement != NULL
             && pp_sql_table_read_rows (&pp_corrections_table, self, statement, corrections, error)
           ? g_steal_pointer (&corrections)
           : NULL;
}
