#include "core/store/sql/engine.h"

PpDialect
pp_database_dialect (const PpStore *store)
{
  return store->engine->dialect;
}

gboolean
pp_database_execute (PpStore *store, const char *sql, GError **error)
{
  return store->engine->execute (store, sql, error);
}

static PpStatement *
compile (PpStore *store, const char *sql, gboolean cached, GError **error)
{
  PpStatement *statement = cached ? g_hash_table_lookup (store->cache, sql) : NULL;

  if (statement == NULL || statement->in_use)
    {
      cached = cached && statement == NULL;
      statement = store->engine->prepare (store, sql, cached, error);
      if (statement == NULL)
        return NULL;
      *statement = (PpStatement){ store->engine, store, cached };
      if (cached)
        g_hash_table_insert (store->cache, g_strdup (sql), statement);
    }
  statement->in_use = TRUE;
  return statement;
}

static void
bind_all (PpStatement *statement, const char *types, va_list arguments)
{
  for (int i = 0; statement != NULL && types[i] != '\0'; i++)
    switch (types[i])
      {
      case 't':
        pp_statement_bind_text (statement, i + 1, va_arg (arguments, const char *));
        break;
      case 'r':
        pp_statement_bind_real (statement, i + 1, va_arg (arguments, double));
        break;
      default:
        pp_statement_bind_integer (statement, i + 1, va_arg (arguments, gint64));
      }
}

PpStatement *
pp_database_prepare (PpStore *store, GError **error, const char *sql, const char *types, ...)
{
  PpStatement *statement = compile (store, sql, FALSE, error);
  va_list arguments;

  va_start (arguments, types);
  bind_all (statement, types, arguments);
  va_end (arguments);
  return statement;
}

PpStatement *
pp_database_prepare_cached (PpStore *store, GError **error, const char *sql, const char *types, ...)
{
  PpStatement *statement = compile (store, sql, TRUE, error);
  va_list arguments;

  va_start (arguments, types);
  bind_all (statement, types, arguments);
  va_end (arguments);
  return statement;
}

gboolean
pp_database_begin (PpStore *store, GError **error)
{
  return (store->engine->check_writable == NULL || store->engine->check_writable (store, error))
         && pp_database_execute (store, store->engine->begin_writing, error);
}

gboolean
pp_database_begin_reading (PpStore *store, GError **error)
{
  return pp_database_execute (store, store->engine->begin_reading, error);
}

gboolean
pp_database_end (PpStore *store, gboolean succeeded, GError **error)
{
  if (succeeded && pp_database_execute (store, "COMMIT", error))
    return TRUE;
  pp_database_execute (store, "ROLLBACK", NULL);
  return FALSE;
}

gboolean
pp_statement_next (PpStatement *statement, gboolean *has_row, GError **error)
{
  *has_row = FALSE;
  return statement != NULL && statement->engine->next (statement, has_row, error);
}

gboolean
pp_statement_finish (PpStatement *statement, GError **error)
{
  gboolean has_row = FALSE;

  return pp_statement_next (statement, &has_row, error);
}

gboolean
pp_statement_read_number (PpStatement *statement, gint64 *number, GError **error)
{
  g_autoptr (PpStatement) owned = statement;
  gboolean has_row = FALSE;

  if (!pp_statement_next (owned, &has_row, error))
    return FALSE;
  *number = has_row ? pp_statement_integer (owned, 0) : 0;
  return TRUE;
}

gboolean
pp_statement_run (PpStatement *statement, GError **error)
{
  g_autoptr (PpStatement) owned = statement;

  return pp_statement_finish (owned, error);
}

void
pp_statement_bind_text (PpStatement *self, int parameter, const char *text)
{
  self->engine->bind_text (self, parameter, text);
}

void
pp_statement_bind_integer (PpStatement *self, int parameter, gint64 number)
{
  self->engine->bind_integer (self, parameter, number);
}

void
pp_statement_bind_real (PpStatement *self, int parameter, double number)
{
  self->engine->bind_real (self, parameter, number);
}

void
pp_statement_bind_bytes (PpStatement *self, int parameter, gconstpointer data, gsize size)
{
  self->engine->bind_bytes (self, parameter, data, size);
}

void
pp_statement_reset (PpStatement *self)
{
  self->engine->reset (self);
}

void
pp_statement_free (PpStatement *self)
{
  self->in_use = FALSE;
  if (self->cached)
    self->engine->reset (self);
  else
    self->engine->finalize (self);
}

PpValueType
pp_statement_type (PpStatement *self, int column)
{
  return self->engine->type (self, column);
}

gint64
pp_statement_integer (PpStatement *self, int column)
{
  return self->engine->integer (self, column);
}

double
pp_statement_real (PpStatement *self, int column)
{
  return self->engine->real (self, column);
}

const char *
pp_statement_text (PpStatement *self, int column)
{
  return self->engine->text (self, column);
}

gconstpointer
pp_statement_bytes (PpStatement *self, int column, gsize *size)
{
  return self->engine->bytes (self, column, size);
}
