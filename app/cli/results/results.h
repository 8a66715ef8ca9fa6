/* The functions behind the table in results.c. */
#pragma once

#include "app/cli/commands.h"

PpExit pp_command_export (PpCli *cli, GError **error);
