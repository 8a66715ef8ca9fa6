/* The functions behind the table in color.c. */
#pragma once

#include "app/cli/commands.h"
