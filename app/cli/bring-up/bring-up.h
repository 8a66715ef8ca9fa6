/* The functions behind the table in bring-up.c. */
#pragma once

#include "app/cli/commands.h"

PpExit pp_command_check (PpCli *cli, GError **error);
