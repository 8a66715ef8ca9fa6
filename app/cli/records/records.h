/* The functions behind the table in records.c, and what they share. */
#pragma once

#include "app/cli/commands.h"
#include "core/settings/settings.h"
#include "core/store/store.h"

#define PP_STORE_OPTION(target, placeholder)                                                                 \
  PP_TEXT_OPTION ("db", target, "The results database", placeholder)
#define PP_SETTINGS_OPTION(target)                                                                           \
  PP_TEXT_OPTION ("settings", target, "A settings file in place of the user's", "FILE")

/* NULL is the default database. It is never made: a missing file is bad input. */
PpStore *pp_records_open (const PpCli *cli, const char *location, PpStoreMode mode, GError **error);

/* NULL is the user's own, which need not exist. One that is named must. */
PpSettings *pp_records_load_settings (const char *path, GError **error);

PpExit pp_command_sync (PpCli *cli, GError **error);
PpExit pp_command_deliver (PpCli *cli, GError **error);
PpExit pp_command_backup (PpCli *cli, GError **error);
PpExit pp_command_restore (PpCli *cli, GError **error);
PpExit pp_command_verify (PpCli *cli, GError **error);
PpExit pp_command_prune (PpCli *cli, GError **error);
