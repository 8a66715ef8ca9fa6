#include "core/store/calibration.h"

#include "core/store/record-tables.h"

#include <math.h>

#define SCOPE_COLUMNS "station TEXT NOT NULL, model TEXT NOT NULL, simulated INTEGER NOT NULL"
#define IN_SCOPE "station = ?1 AND model = ?2 AND simulated = ?3"

static const PpColumn backlight_columns[] = {
  PP_COLUMN ("measured_utc", UTC, PpBacklightReference, measured),
  PP_COLUMN ("expires_utc", UTC, PpBacklightReference, expires),
  PP_COLUMN ("probes", TEXT, PpBacklightReference, probes),
};
static const PpTable backlights_table =
  PP_TABLE ("backlights", PpBacklightReference, backlight_columns, SCOPE_COLUMNS);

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
static const PpTable corrections_table =
  PP_TABLE ("corrections", PpProbeCorrection, correction_columns, SCOPE_COLUMNS);

static const PpColumn step_columns[] = {
  PP_COLUMN ("step", TEXT, PpStepResult, step),
  PP_COLUMN ("subject", TEXT, PpStepResult, subject),
  PP_COLUMN ("made_utc", UTC, PpStepResult, made),
};
static const PpTable steps_table = PP_TABLE ("steps", PpStepResult, step_columns, SCOPE_COLUMNS);

static const PpColumn figure_columns[] = {
  PP_COLUMN ("name", TEXT, PpStepFigure, name),
  PP_COLUMN ("value", REAL, PpStepFigure, value),
};
static const PpTable figures_table = PP_LIST_TABLE ("step_figures", PpStepFigure, figure_columns, "steps");

const PpTable *const pp_calibration_tables[] = {
  &backlights_table, &pp_backlight_readings_table, &corrections_table, &steps_table, &figures_table, NULL,
};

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

void
pp_probe_correction_free (PpProbeCorrection *self)
{
  g_free (self->probe);
  g_free (self->identity);
  g_clear_pointer (&self->made, g_date_time_unref);
  g_free (self->source);
  g_free (self);
}

static gboolean
insert_in_scope (PpStore *self, const PpTable *table, const PpScope *scope, gconstpointer row, gint64 *id,
                 GError **error)
{
  return pp_table_insert (table, self, row, (const char *const[]){ "station", "model", "simulated", NULL },
                          (const char *const[]){ scope->station, scope->model, scope->simulated ? "1" : "0" },
                          id, error);
}

/* `rest` has the parameters of IN_SCOPE. The row's id follows the table's columns. */
static PpStatement *
select_in_scope (PpStore *self, const PpTable *table, const char *rest, const PpScope *scope, GError **error)
{
  g_autofree char *columns = pp_table_list_columns (table);
  g_autofree char *sql = g_strdup_printf ("SELECT %s, id FROM %s WHERE %s", columns, table->name, rest);

  return pp_database_prepare (self, error, sql, "tti", scope->station, scope->model,
                              (gint64) scope->simulated);
}

static gboolean
insert_with_list (PpStore *self, const PpTable *table, const PpScope *scope, gconstpointer row,
                  const PpTable *list_table, const GPtrArray *list, GError **error)
{
  gint64 id = 0;

  if (!pp_database_begin (self, error))
    return FALSE;

  gboolean written = insert_in_scope (self, table, scope, row, &id, error)
                     && pp_table_insert_list (list_table, self, id, list, error);

  return pp_database_end (self, written, error);
}

/* The first row of a select_in_scope, which may have failed. */
static gboolean
read_with_list (PpStore *self, PpStatement *statement, const PpTable *table, gpointer row,
                const PpTable *list_table, GPtrArray *list, gboolean *exists, GError **error)
{
  if (statement == NULL || !pp_database_next (self, statement, exists, error))
    return FALSE;
  return !*exists
         || (pp_table_read_row (table, self, statement, row, error)
             && pp_table_read_list (list_table, self,
                                    pp_statement_integer (statement, (int) table->n_columns), list, error));
}

gboolean
pp_store_add_backlight (PpStore *self, const PpScope *scope, const PpBacklightReference *reference,
                        GError **error)
{
  return insert_with_list (self, &backlights_table, scope, reference, &pp_backlight_readings_table,
                           reference->measurements->readings, error);
}

gboolean
pp_store_find_backlight (PpStore *self, const PpScope *scope, PpBacklightReference **reference,
                         GError **error)
{
  g_autoptr (PpStatement) newest =
    select_in_scope (self, &backlights_table, IN_SCOPE " ORDER BY id DESC", scope, error);
  g_autoptr (PpBacklightReference) found = pp_backlight_reference_new ();
  gboolean exists = FALSE;

  *reference = NULL;
  if (!read_with_list (self, newest, &backlights_table, found, &pp_backlight_readings_table,
                       found->measurements->readings, &exists, error))
    return FALSE;
  pp_measurements_abandon (found->measurements, NULL);
  *reference = exists ? g_steal_pointer (&found) : NULL;
  return TRUE;
}

gboolean
pp_store_add_corrections (PpStore *self, const PpScope *scope, const GPtrArray *corrections, GError **error)
{
  gboolean written = TRUE;

  if (!pp_database_begin (self, error))
    return FALSE;
  for (guint i = 0; i < corrections->len && written; i++)
    written = insert_in_scope (self, &corrections_table, scope, corrections->pdata[i], NULL, error);
  return pp_database_end (self, written, error);
}

GPtrArray *
pp_store_list_corrections (PpStore *self, const PpScope *scope, GError **error)
{
  g_autoptr (GPtrArray) corrections =
    g_ptr_array_new_with_free_func ((GDestroyNotify) pp_probe_correction_free);
  g_autoptr (PpStatement) statement =
    select_in_scope (self, &corrections_table,
                     "id IN (SELECT max (id) FROM corrections WHERE " IN_SCOPE
                     " GROUP BY probe) AND NOT removed ORDER BY probe",
                     scope, error);

  return statement != NULL && pp_table_read_rows (&corrections_table, self, statement, corrections, error)
           ? g_steal_pointer (&corrections)
           : NULL;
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

static void
free_figure (gpointer figure)
{
  g_free (((PpStepFigure *) figure)->name);
  g_free (figure);
}

static PpStepResult *
new_empty_step_result (void)
{
  PpStepResult *self = g_new0 (PpStepResult, 1);

  self->figures = g_ptr_array_new_with_free_func (free_figure);
  return self;
}

PpStepResult *
pp_step_result_new (const char *step, const char *subject)
{
  PpStepResult *self = new_empty_step_result ();

  self->step = g_strdup (step);
  self->subject = g_utf8_make_valid (subject != NULL ? subject : "", -1);
  self->made = g_date_time_new_now_utc ();
  return self;
}

void
pp_step_result_free (PpStepResult *self)
{
  g_free (self->step);
  g_free (self->subject);
  g_clear_pointer (&self->made, g_date_time_unref);
  g_ptr_array_unref (self->figures);
  g_free (self);
}

void
pp_step_result_add (PpStepResult *self, const char *name, double value)
{
  PpStepFigure figure = { g_strdup (name), value };

  g_ptr_array_add (self->figures, g_memdup2 (&figure, sizeof figure));
}

double
pp_step_result_get (const PpStepResult *self, const char *name)
{
  for (guint i = 0; i < self->figures->len; i++)
    if (g_str_equal (((const PpStepFigure *) self->figures->pdata[i])->name, name))
      return ((const PpStepFigure *) self->figures->pdata[i])->value;
  return NAN;
}

double
pp_step_result_age_hours (const PpStepResult *self)
{
  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();

  return (double) g_date_time_difference (now, self->made) / G_TIME_SPAN_HOUR;
}

gboolean
pp_store_add_step_result (PpStore *self, const PpScope *scope, const PpStepResult *result, GError **error)
{
  return insert_with_list (self, &steps_table, scope, result, &figures_table, result->figures, error);
}

gboolean
pp_store_find_step_result (PpStore *self, const PpScope *scope, const char *step, PpStepResult **result,
                           GError **error)
{
  g_autoptr (PpStatement) newest =
    select_in_scope (self, &steps_table, IN_SCOPE " AND step = ?4 ORDER BY id DESC LIMIT 1", scope, error);
  g_autoptr (PpStepResult) found = new_empty_step_result ();
  gboolean exists = FALSE;

  *result = NULL;
  if (newest != NULL)
    pp_statement_bind_text (newest, 4, step);
  if (!read_with_list (self, newest, &steps_table, found, &figures_table, found->figures, &exists, error))
    return FALSE;
  *result = exists ? g_steal_pointer (&found) : NULL;
  return TRUE;
}
