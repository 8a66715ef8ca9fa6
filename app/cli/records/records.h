/* The functions behind the table in records.c. */
#pragma once

#include "app/cli/commands.h"
