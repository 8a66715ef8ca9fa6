#include "app/cli/testing/testing.h"

const PpCommand pp_testing_commands[] = {
  { "run", "", "Test one unit", pp_command_run },
  { "models", "[NAME]", "List the panel models, or show one", pp_command_models },
  { "bench", "", "Serve the virtual bench on loopback until stopped", pp_command_bench },
  { "backlight", "", "Measure an open cell's bare backlight and store it as the reference",
    pp_command_backlight },
  { "timeline", "", "Show where the time of a stored run went", pp_command_timeline },
  { NULL },
};
