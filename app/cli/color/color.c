#include "app/cli/color/color.h"

const PpCommand pp_color_commands[] = {
  { NULL },
};
