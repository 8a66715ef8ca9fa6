#include "core/store/query/builder.h"

#include "core/store/tables/column.h"

PpQuery *
pp_query_new (const char *beginning)
{
  PpQuery self = { g_string_new (beginning), g_ptr_array_new_with_free_func (g_free) };

  return g_memdup2 (&self, sizeof self);
}

void
pp_query_free (PpQuery *self)
{
  g_string_free (self->sql, TRUE);
  g_ptr_array_unref (self->parameters);
  g_free (self);
}

/* The text is bound in place of the condition's question mark. With NULL there is no condition. */
static void
add_text (PpQuery *self, const char *condition, const char *text)
{
  const char *rest = strchr (condition, '?') + 1;

  if (text == NULL)
    return;
  g_ptr_array_add (self->parameters, g_utf8_make_valid (text, -1));
  g_string_append_printf (self->sql, "%.*s%u%s", (int) (rest - condition), condition, self->parameters->len,
                          rest);
}

static void
add_time (PpQuery *self, const char *condition, GDateTime *time)
{
  g_autofree char *text = time != NULL ? pp_column_format_time (time) : NULL;

  add_text (self, condition, text);
}

/* For a condition on the lower () of a column, which on either engine knows only ASCII. PostgreSQL's lower ()
 * of a parameter would follow the server's locale. */
static void
add_lowercase (PpQuery *self, const char *condition, const char *text)
{
  g_autofree char *lowercase = text != NULL ? g_ascii_strdown (text, -1) : NULL;

  add_text (self, condition, lowercase);
}

static void
add_serial_part (PpQuery *self, const char *part)
{
  g_autoptr (GString) pattern = g_string_new (part);

  g_string_replace (pattern, "!", "!!", 0);
  g_string_replace (pattern, "%", "!%", 0);
  g_string_replace (pattern, "_", "!_", 0);
  g_string_prepend_c (g_string_append_c (pattern, '%'), '%');
  add_lowercase (self, " AND lower (r.serial) LIKE ? ESCAPE '!'", pattern->str);
}

static void
add_serials (PpQuery *self, const char *const *serials)
{
  g_string_append (self->sql, " AND r.serial IN (NULL");
  for (gsize i = 0; serials[i] != NULL; i++)
    add_text (self, ", ?", serials[i]);
  g_string_append_c (self->sql, ')');
}

void
pp_query_add_same_unit (PpQuery *self, const char *lot, GDateTime *until)
{
  g_string_append (self->sql, " FROM runs e JOIN outcomes v ON v.owner = e.id WHERE e.serial = r.serial"
                              " AND e.model = r.model AND e.simulated = r.simulated"
                              " AND v.verdict IN ('PASS', 'FAIL')");
  add_text (self, " AND e.lot = ?", lot);
  add_time (self, " AND e.started_utc < ?", until);
}

static void
add_attempts (PpQuery *self, const PpFilter *filter)
{
  gboolean first = filter->attempts == PP_ATTEMPTS_FIRST;

  g_string_append (self->sql, " AND o.verdict IN ('PASS', 'FAIL') AND NOT EXISTS (SELECT 1");
  pp_query_add_same_unit (self, first ? filter->lot : NULL, NULL);
  g_string_append_printf (self->sql, " AND (e.started_utc, e.id) %s (r.started_utc, r.id))",
                          first ? "<" : ">");
}

void
pp_query_add_filter (PpQuery *self, const char *tables, const PpFilter *filter)
{
  g_string_append_printf (self->sql, " FROM " PP_QUERY_RUNS " %s WHERE 1 = 1", tables);
  if (filter == NULL)
    return;
  add_lowercase (self, " AND lower (r.model) = ?", filter->model);
  add_text (self, " AND r.lot = ?", filter->lot);
  add_text (self, " AND r.serial = ?", filter->serial);
  add_text (self, " AND r.station = ?", filter->station);
  add_lowercase (self, " AND lower (coalesce (o.verdict, 'ERROR')) = ?", filter->verdict);
  add_text (self, " AND r.id IN (SELECT f.owner FROM items f WHERE f.verdict = 'FAIL' AND f.id = ?)",
            filter->failed_item);
  add_time (self, " AND r.started_utc >= ?", filter->from);
  add_time (self, " AND r.started_utc < ?", filter->until);
  if (filter->source != PP_SOURCE_ANY)
    g_string_append_printf (self->sql, " AND r.simulated = %d", filter->source == PP_SOURCE_SIMULATED);
  if (filter->serial_part != NULL)
    add_serial_part (self, filter->serial_part);
  if (filter->serials != NULL)
    add_serials (self, filter->serials);
  if (filter->attempts == PP_ATTEMPTS_FIRST || filter->attempts == PP_ATTEMPTS_LAST)
    add_attempts (self, filter);
}

void
pp_query_add_ids (PpQuery *self, const gint64 *ids, guint count)
{
  for (guint i = 0; i < count; i++)
    g_string_append_printf (self->sql, "%c%" G_GINT64_FORMAT, i == 0 ? '(' : ',', ids[i]);
  g_string_append (self->sql, count > 0 ? ")" : "(NULL)");
}

PpStatement *
pp_query_prepare (const PpQuery *self, PpStore *store, GError **error)
{
  if (self->parameters->len > PP_FILTER_MAX_SERIALS + 16)
    {
      pp_fail (error, PP_ERROR_INPUT, "A filter takes at most %d serials. Split the list.",
               PP_FILTER_MAX_SERIALS);
      return NULL;
    }

  PpStatement *statement = pp_database_prepare (store, error, self->sql->str, "");

  for (guint i = 0; statement != NULL && i < self->parameters->len; i++)
    pp_statement_bind_text (statement, (int) i + 1, self->parameters->pdata[i]);
  return statement;
}

gboolean
pp_query_run (const PpQuery *self, PpStore *store, void (*take) (PpStatement *row, gpointer data),
              gpointer data, GError **error)
{
  g_autoptr (PpStatement) statement = pp_query_prepare (self, store, error);
  gboolean has_row = FALSE;

  while (pp_statement_next (statement, &has_row, error))
    {
      if (!has_row)
        return TRUE;
      take (statement, data);
    }
  return FALSE;
}
