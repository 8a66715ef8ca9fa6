#include "app/cli/bring-up/bring-up.h"

const PpCommand pp_bring_up_commands[] = {
  { "check", "", "Try each instrument of a station, and list candidate ports", pp_command_check },
  { NULL },
};
