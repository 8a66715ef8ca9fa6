/* The settings that a scope writes above its samples. For columns.c. */
#pragma once

#include "core/table/table.h"

/* Each is 0 if the file does not state it. */
double pp_preamble_find_interval_s (const PpTable *table);
double pp_preamble_find_start_s (const PpTable *table);
