/* The functions behind the table in main.c. */
#pragma once

#include "app/cli/cli.h"

PpExit pp_command_run (PpCli *cli, GError **error);
PpExit pp_command_models (PpCli *cli, GError **error);
PpExit pp_command_bench (PpCli *cli, GError **error);
PpExit pp_command_export (PpCli *cli, GError **error);
PpExit pp_command_backlight (PpCli *cli, GError **error);
