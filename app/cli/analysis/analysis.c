#include "app/cli/analysis/analysis.h"

const PpCommand pp_analysis_commands[] = {
  { NULL },
};
