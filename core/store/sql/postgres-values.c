#include "core/store/sql/postgres-values.h"

#include <math.h>

#define OID_BOOL 16
#define OID_INT2 21
#define OID_FLOAT4 700
#define OID_NUMERIC 1700

#define SELF(statement) ((PpPostgresStatement *) (statement))

void
pp_postgres_statement_init (PpPostgresStatement *self, const char *sql)
{
  gboolean quoted = FALSE;

  self->sql = g_strdup (sql);
  for (char *c = self->sql; *c != '\0'; c++)
    if (*c == '\'')
      quoted = !quoted;
    else if (*c == '?' && !quoted && g_ascii_isdigit (c[1]))
      {
        *c = '$';
        self->n_parameters = MAX (self->n_parameters, (int) g_ascii_strtoll (c + 1, NULL, 10));
      }

  gsize count = (gsize) self->n_parameters;

  self->types = g_new (Oid, count);
  self->values = g_new0 (char *, count);
  self->lengths = g_new0 (int, count);
  self->formats = g_new0 (int, count);
  for (gsize i = 0; i < count; i++)
    self->types[i] = PP_OID_TEXT;
}

void
pp_postgres_statement_clear (PpPostgresStatement *self)
{
  for (int i = 0; i < self->n_parameters; i++)
    g_free (self->values[i]);
  g_free (self->values);
  g_free (self->types);
  g_free (self->lengths);
  g_free (self->formats);
  g_free (self->sql);
  g_free (self->name);
  PQfreemem (self->decoded);
}

/* Takes `value`. A parameter that the SQL does not use is no fault. */
static void
set_parameter (PpPostgresStatement *self, int parameter, Oid type, char *value, gsize binary_size)
{
  int i = parameter - 1;

  if (i >= self->n_parameters)
    {
      g_free (value);
      return;
    }
  g_free (self->values[i]);
  self->values[i] = value;
  self->types[i] = type;
  self->lengths[i] = (int) binary_size;
  self->formats[i] = type == InvalidOid;
}

void
pp_postgres_bind_text (PpStatement *statement, int parameter, const char *text)
{
  set_parameter (SELF (statement), parameter, PP_OID_TEXT, text != NULL ? g_utf8_make_valid (text, -1) : NULL,
                 0);
}

void
pp_postgres_bind_integer (PpStatement *statement, int parameter, gint64 number)
{
  set_parameter (SELF (statement), parameter, PP_OID_INT8, g_strdup_printf ("%" G_GINT64_FORMAT, number), 0);
}

void
pp_postgres_bind_real (PpStatement *statement, int parameter, double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  set_parameter (SELF (statement), parameter, PP_OID_FLOAT8,
                 isnan (number) ? NULL : g_strdup (g_ascii_dtostr (text, sizeof text, number)), 0);
}

void
pp_postgres_bind_bytes (PpStatement *statement, int parameter, gconstpointer data, gsize size)
{
  set_parameter (SELF (statement), parameter, InvalidOid, g_memdup2 (data, size), size);
}

const char *
pp_postgres_text (PpStatement *statement, int column)
{
  const PpPostgresStatement *self = SELF (statement);

  return PQgetisnull (self->result, self->row, column) ? NULL : PQgetvalue (self->result, self->row, column);
}

PpValueType
pp_postgres_type (PpStatement *statement, int column)
{
  if (pp_postgres_text (statement, column) == NULL)
    return PP_VALUE_NULL;
  switch (PQftype (SELF (statement)->result, column))
    {
    case OID_BOOL:
    case OID_INT2:
    case PP_OID_INT4:
    case PP_OID_INT8:
      return PP_VALUE_INTEGER;
    case OID_FLOAT4:
    case PP_OID_FLOAT8:
    case OID_NUMERIC:
      return PP_VALUE_REAL;
    case PP_OID_BYTEA:
      return PP_VALUE_BYTES;
    default:
      return PP_VALUE_TEXT;
    }
}

gint64
pp_postgres_integer (PpStatement *statement, int column)
{
  const char *text = pp_postgres_text (statement, column);

  if (text == NULL)
    return 0;
  return PQftype (SELF (statement)->result, column) == OID_BOOL ? *text == 't'
                                                                : g_ascii_strtoll (text, NULL, 10);
}

double
pp_postgres_real (PpStatement *statement, int column)
{
  const char *text = pp_postgres_text (statement, column);

  return text != NULL ? g_ascii_strtod (text, NULL) : NAN;
}

gconstpointer
pp_postgres_bytes (PpStatement *statement, int column, gsize *size)
{
  PpPostgresStatement *self = SELF (statement);
  const char *text = pp_postgres_text (statement, column);

  *size = 0;
  PQfreemem (self->decoded);
  self->decoded = text != NULL ? PQunescapeBytea ((const guchar *) text, size) : NULL;
  return self->decoded;
}
