/* The functions behind the table in analysis.c. */
#pragma once

#include "app/cli/commands.h"
