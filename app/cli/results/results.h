/* The functions behind the table in results.c. */
#pragma once

#include "app/cli/commands.h"

PpExit pp_command_list (PpCli *cli, GError **error);
PpExit pp_command_export (PpCli *cli, GError **error);
PpExit pp_command_print (PpCli *cli, GError **error);
PpExit pp_command_plot (PpCli *cli, GError **error);
PpExit pp_command_timeline (PpCli *cli, GError **error);
PpExit pp_command_stats_lot (PpCli *cli, GError **error);
PpExit pp_command_stats_capability (PpCli *cli, GError **error);
PpExit pp_command_stats_chart (PpCli *cli, GError **error);
PpExit pp_command_stats_gauge (PpCli *cli, GError **error);
PpExit pp_command_stats_stations (PpCli *cli, GError **error);
PpExit pp_command_stats_drift (PpCli *cli, GError **error);
PpExit pp_command_stats_what_if (PpCli *cli, GError **error);
