#include "app/cli/testing/testing.h"

const PpCommand pp_testing_commands[] = {
  { "run", "", "Test one unit", pp_command_run },
  { "models", "[NAME]", "List the panel models, or show one", pp_command_models },
  { "bench", "", "Serve the virtual bench on loopback until stopped", pp_command_bench },
  { NULL },
};
