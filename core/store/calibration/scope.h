/* Rows that hold for one PpScope. */
#pragma once

#include "core/store/calibration.h"
#include "core/store/tables/record-tables.h"

#define PP_SCOPE_COLUMNS "station TEXT NOT NULL, model TEXT NOT NULL, simulated INTEGER NOT NULL"
#define PP_IN_SCOPE "station = ?1 AND model = ?2 AND simulated = ?3"

extern const PpSqlTable pp_backlights_table, pp_corrections_table, pp_steps_table, pp_step_figures_table;

/* Sets `id`, which may be NULL. */
gboolean pp_scope_insert (PpStore *store, const PpSqlTable *table, const PpScope *scope, gconstpointer row,
                          gint64 *id, GError **error);

/* In one transaction. */
gboolean pp_scope_insert_with_list (PpStore *store, const PpSqlTable *table, const PpScope *scope,
                                    gconstpointer row, const PpSqlTable *list_table, const GPtrArray *list,
                                    GError **error);

/* `rest` follows WHERE, with the parameters of PP_IN_SCOPE. The row's id follows the table's columns. */
PpStatement *pp_scope_select (PpStore *store, const PpSqlTable *table, const char *rest, const PpScope *scope,
                              GError **error);

/* The first row of a pp_scope_select, which may have failed. */
gboolean pp_scope_read_with_list (PpStore *store, PpStatement *statement, const PpSqlTable *table,
                                  gpointer row, const PpSqlTable *list_table, GPtrArray *list,
                                  gboolean *exists, GError **error);
