#include "app/cli/records/records.h"

const PpCommand pp_records_commands[] = {
  { NULL },
};
