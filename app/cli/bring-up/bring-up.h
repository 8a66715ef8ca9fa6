/* The functions behind the table in bring-up.c. */
#pragma once

#include "app/cli/commands.h"
