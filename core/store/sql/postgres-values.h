/* A PostgreSQL statement's parameters and columns, for postgres.c. */
#pragma once

#include "core/store/sql/engine.h"
#include "core/store/sql/postgres-link.h"

#define PP_OID_BYTEA 17
#define PP_OID_INT8 20
#define PP_OID_INT4 23
#define PP_OID_TEXT 25
#define PP_OID_FLOAT8 701

typedef struct
{
  PpStatement base;
  char *sql;

  int n_parameters;
  Oid *types;
  char **values;
  int *lengths, *formats;

  char *name;             /* on the server, once it is prepared there */
  guint prepared_on;      /* which of the store's connections that was */
  PpPostgresLink *stream; /* a connection of its own, while rows are still to come */
  char *cursor;           /* its name, within a transaction */
  PGresult *result;
  int row;
  guchar *decoded; /* the last bytes that were read */
} PpPostgresStatement;

/* Rewrites ?1 as $1. */
void pp_postgres_statement_init (PpPostgresStatement *self, const char *sql);
void pp_postgres_statement_clear (PpPostgresStatement *self);

void pp_postgres_bind_text (PpStatement *statement, int parameter, const char *text);
void pp_postgres_bind_integer (PpStatement *statement, int parameter, gint64 number);
void pp_postgres_bind_real (PpStatement *statement, int parameter, double number);

/* The bytes are the binary form of whichever type the SQL calls for. */
void pp_postgres_bind_bytes (PpStatement *statement, int parameter, gconstpointer data, gsize size);

PpValueType pp_postgres_type (PpStatement *statement, int column);
gint64 pp_postgres_integer (PpStatement *statement, int column);
double pp_postgres_real (PpStatement *statement, int column);
const char *pp_postgres_text (PpStatement *statement, int column);
gconstpointer pp_postgres_bytes (PpStatement *statement, int column, gsize *size);
