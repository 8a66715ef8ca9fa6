#include "core/store/calibration/scope.h"

#include <math.h>

static const PpColumn step_columns[] = {
  PP_COLUMN ("step", TEXT, PpStepResult, step),
  PP_COLUMN ("subject", TEXT, PpStepResult, subject),
  PP_COLUMN ("made_utc", UTC, PpStepResult, made),
};
const PpSqlTable pp_steps_table = PP_TABLE ("steps", PpStepResult, step_columns, PP_SCOPE_COLUMNS);

static const PpColumn figure_columns[] = {
  PP_COLUMN ("name", TEXT, PpStepFigure, name),
  PP_COLUMN ("value", REAL, PpStepFigure, value),
};
const PpSqlTable pp_step_figures_table =
  PP_LIST_TABLE ("step_figures", PpStepFigure, figure_columns, "steps");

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
  return pp_scope_insert_with_list (self, &pp_steps_table, scope, result, &pp_step_figures_table,
                                    result->figures, error);
}

gboolean
pp_store_find_step_result (PpStore *self, const PpScope *scope, const char *step, PpStepResult **result,
                           GError **error)
{
  g_autoptr (PpStatement) newest = pp_scope_select (
    self, &pp_steps_table, PP_IN_SCOPE " AND step = ?4 ORDER BY id DESC LIMIT 1", scope, error);
  g_autoptr (PpStepResult) found = new_empty_step_result ();
  gboolean exists = FALSE;

  *result = NULL;
  if (newest != NULL)
    pp_statement_bind_text (newest, 4, step);
  if (!pp_scope_read_with_list (self, newest, &pp_steps_table, found, &pp_step_figures_table, found->figures,
                                &exists, error))
    return FALSE;
  *result = exists ? g_steal_pointer (&found) : NULL;
  return TRUE;
}
