/* A command of panelproof-cli: its options and its exit status. */
#pragma once

#include "app/cli/printing.h"
#include "core/base/error.h"

typedef enum
{
  PP_EXIT_DONE = 0, /* or PASS */
  PP_EXIT_FAIL = 1,
  PP_EXIT_USAGE = 2,
  PP_EXIT_ERROR = 3,
  PP_EXIT_ABORTED = 4,
} PpExit;

typedef struct
{
  int argc; /* from the command's last word on; after pp_cli_parse, that word and the operands */
  char **argv;
  const char *name; /* "analyze response" */
  const char *operands;
  const char *summary;
  gboolean json;
  GCancellable *cancellable; /* by SIGINT and SIGTERM */
} PpCli;

/* An `error` is printed. If the command returned PP_EXIT_DONE with it, the error's kind sets the status. */
typedef PpExit (*PpCommandFunc) (PpCli *cli, GError **error);

/* Text options are taken as bytes, like file names, so that they pass through in any locale. */
#define PP_TEXT_OPTION(name, target, help, placeholder)                                                      \
  {                                                                                                          \
    name, 0, 0, G_OPTION_ARG_FILENAME, target, help, placeholder                                             \
  }
#define PP_FLAG_OPTION(name, target, help)                                                                   \
  {                                                                                                          \
    name, 0, 0, G_OPTION_ARG_NONE, target, help, NULL                                                        \
  }

/* `group` may be NULL, and is taken. */
gboolean pp_cli_parse (PpCli *self, const GOptionEntry *options, GOptionGroup *group, int min_operands,
                       int max_operands, GError **error);

gboolean pp_cli_require (const char *value, const char *option, GError **error);

/* Leaves `number` alone if `text` is NULL. */
gboolean pp_cli_parse_number (const char *text, const char *option, double min, double max, double *number,
                              GError **error);

/* The place of `word` in a list that ends in NULL, in any letter case. A NULL word leaves `index` alone. */
gboolean pp_cli_choose (const char *word, const char *option, const char *const *choices, int *index,
                        GError **error);

/* Leaves `count` alone if `text` is NULL. */
gboolean pp_cli_parse_count (const char *text, const char *option, guint min, guint max, guint *count,
                             GError **error);

/* Refuses an output that would replace the results database. `path` may be NULL. */
gboolean pp_cli_check_not_store (const char *path, const char *store_path, GError **error);
