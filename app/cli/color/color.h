/* The functions behind the table in color.c. */
#pragma once

#include "app/cli/commands.h"

PpExit pp_command_analyze_color (PpCli *cli, GError **error);
PpExit pp_command_correction_make (PpCli *cli, GError **error);
PpExit pp_command_correction_match (PpCli *cli, GError **error);
PpExit pp_command_correction_import (PpCli *cli, GError **error);
PpExit pp_command_correction_export (PpCli *cli, GError **error);
PpExit pp_command_correction_list (PpCli *cli, GError **error);
PpExit pp_command_correction_remove (PpCli *cli, GError **error);
