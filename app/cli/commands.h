/* The commands, by the folder that holds them. Each list ends in an empty entry. */
#pragma once

#include "app/cli/cli.h"

typedef struct
{
  const char *name; /* one word or two */
  const char *operands;
  const char *summary;
  PpCommandFunc run;
} PpCommand;

extern const PpCommand pp_testing_commands[];
extern const PpCommand pp_analysis_commands[];
extern const PpCommand pp_color_commands[];
extern const PpCommand pp_results_commands[];
extern const PpCommand pp_records_commands[];
extern const PpCommand pp_bring_up_commands[];
extern const PpCommand pp_fixture_commands[];
