/* The options with which every command here chooses stored results. */
#pragma once

#include "app/cli/cli.h"
#include "core/store/query.h"

typedef struct
{
  char *db, *model, *lot, *from, *to, *verdict, *serials_file, *serial_part, *failed_item, *station, *source,
    *attempts;
  GStrv serials;
} PpSearchOptions;

typedef struct
{
  PpSearchOptions options;
  GPtrArray *serials;

  /* After pp_search_open. */
  PpStore *store;
  PpFilter filter;
  PpProgress progress; /* on standard error, if that is a terminal */
} PpSearch;

/* pp_cli_parse, with these options beside the command's own. */
gboolean pp_search_parse (PpSearch *self, PpCli *cli, const GOptionEntry *options, int min_operands,
                          int max_operands, GError **error);

gboolean pp_search_has_filter (const PpSearch *self);

/* Checks the filters, and opens the database. */
gboolean pp_search_open (PpSearch *self, const PpCli *cli, GError **error);
void pp_search_clear (PpSearch *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PpSearch, pp_search_clear)
