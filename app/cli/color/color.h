/* The functions behind the table in color.c. */
#pragma once

#include "app/cli/commands.h"

PpExit pp_command_analyze_color (PpCli *cli, GError **error);
