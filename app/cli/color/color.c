#include "app/cli/color/color.h"

const PpCommand pp_color_commands[] = {
  { "analyze color", "FILE", "Figures from a .ti3 file or a table of readings", pp_command_analyze_color },
  { "correction make", "[PROBE-FILE REFERENCE-FILE]",
    "Correct a probe to a reference meter, or from two files of readings", pp_command_correction_make },
  { "correction match", "", "Match all probes to one of them", pp_command_correction_match },
  { "correction import", "FILE", "Correct a probe by a .ccmx file", pp_command_correction_import },
  { "correction export", "FILE", "Write a probe's correction as .ccmx", pp_command_correction_export },
  { "correction list", "", "Show the corrections in force for a model on a station",
    pp_command_correction_list },
  { "correction remove", "", "Stop correcting a probe", pp_command_correction_remove },
  { NULL },
};
