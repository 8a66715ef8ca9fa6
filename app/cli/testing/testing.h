/* The functions behind the table in testing.c. */
#pragma once

#include "app/cli/commands.h"

PpExit pp_command_run (PpCli *cli, GError **error);
PpExit pp_command_models (PpCli *cli, GError **error);
PpExit pp_command_bench (PpCli *cli, GError **error);
