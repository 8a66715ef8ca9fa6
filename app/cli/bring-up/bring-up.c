#include "app/cli/bring-up/bring-up.h"

const PpCommand pp_bring_up_commands[] = {
  { NULL },
};
