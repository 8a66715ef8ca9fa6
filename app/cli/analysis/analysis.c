#include "app/cli/analysis/analysis.h"

const PpCommand pp_analysis_commands[] = {
  { "analyze response", "FILE", "Find and time every edge in a recording of light",
    pp_command_analyze_response },
  { "analyze flicker", "FILE", "Measure the flicker in a recording of a still picture",
    pp_command_analyze_flicker },
  { "analyze viewing-angle", "FILE", "Judge a conoscope's table of contrast by angle",
    pp_command_analyze_viewing_angle },
  { NULL },
};
