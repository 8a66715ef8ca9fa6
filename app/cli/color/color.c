#include "app/cli/color/color.h"

const PpCommand pp_color_commands[] = {
  { "analyze color", "FILE", "Figures from a .ti3 file or a table of readings", pp_command_analyze_color },
  { NULL },
};
