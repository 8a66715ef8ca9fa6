/* Prints what was judged, and gives the verdict's exit status. */
#pragma once

#include "app/cli/cli.h"

PpExit pp_cli_exit_for_verdict (PpVerdict verdict);

/* A table of PpItems. */
void pp_cli_print_items (const GPtrArray *items);

/* The status is the verdict's even if standard output could not be written. Reasons go to standard error. */
PpExit pp_cli_present_record (const PpCli *cli, const PpRecord *record, GError **error);

/* For PpItems that are no unit's test. `subject` says what they were held against. */
PpExit pp_cli_present_items (const PpCli *cli, const GPtrArray *items, const char *subject,
                             gboolean simulated, GError **error);
