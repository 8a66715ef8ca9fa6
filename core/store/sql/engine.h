/* What SQLite and PostgreSQL each provide to database.c. */
#pragma once

#include "core/store/sql/database.h"

typedef struct
{
  PpDialect dialect;
  const char *begin_writing;
  const char *begin_reading;
  void (*close) (PpStore *store);
  gboolean (*check_writable) (PpStore *store, GError **error); /* may be NULL */
  gboolean (*execute) (PpStore *store, const char *sql, GError **error);
  PpStatement *(*prepare) (PpStore *store, const char *sql, gboolean cached, GError **error);
  gboolean (*next) (PpStatement *statement, gboolean *has_row, GError **error);
  void (*reset) (PpStatement *statement);
  void (*finalize) (PpStatement *statement);
  void (*bind_text) (PpStatement *statement, int parameter, const char *text);
  void (*bind_integer) (PpStatement *statement, int parameter, gint64 number);
  void (*bind_real) (PpStatement *statement, int parameter, double number);
  void (*bind_bytes) (PpStatement *statement, int parameter, gconstpointer data, gsize size);
  PpValueType (*type) (PpStatement *statement, int column);
  gint64 (*integer) (PpStatement *statement, int column);
  double (*real) (PpStatement *statement, int column);
  const char *(*text) (PpStatement *statement, int column);
  gconstpointer (*bytes) (PpStatement *statement, int column, gsize *size);
} PpEngine;

struct PpStore
{
  const PpEngine *engine;
  gpointer connection; /* the engine's own */
  char *name;
  GHashTable *cache; /* SQL to PpStatement */
  GCancellable *cancellable;
  gboolean queuing; /* for the outbox */
};

/* With no engine yet. */
PpStore *pp_store_new (void);

/* An engine's statement begins with this. */
struct PpStatement
{
  const PpEngine *engine;
  PpStore *store;
  gboolean cached;
  gboolean in_use;
};
