#include "app/cli/results/results.h"

const PpCommand pp_results_commands[] = {
  { "list", "", "List stored results, newest first", pp_command_list },
  { "export", "", "Write stored results as tables, reports, labels or a certificate", pp_command_export },
  { "print", "", "Send reports, labels or a certificate to a printer", pp_command_print },
  { "plot", "KIND", "Save a plot of stored results, or its numbers", pp_command_plot },
  { "timeline", "", "Show where the time of a stored run went", pp_command_timeline },
  { "stats lot", "", "Give yields, failures and each item's capability", pp_command_stats_lot },
  { "stats capability", "[FILE]", "Give Cp, Cpk, Pp and Ppk of a table or a stored item",
    pp_command_stats_capability },
  { "stats chart", "[FILE]", "Give control limits, and the points that break run rules",
    pp_command_stats_chart },
  { "stats gauge", "[FILE]", "Give gauge repeatability and reproducibility", pp_command_stats_gauge },
  { "stats stations", "", "Compare stations on one item", pp_command_stats_stations },
  { "stats drift", "", "Find items that are moving toward a limit", pp_command_stats_drift },
  { "stats what-if", "", "Judge stored units again under other limits", pp_command_stats_what_if },
  { NULL },
};
