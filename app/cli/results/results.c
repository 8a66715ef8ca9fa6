#include "app/cli/results/results.h"

const PpCommand pp_results_commands[] = {
  { "export", "", "Write stored results to a file", pp_command_export },
  { NULL },
};
