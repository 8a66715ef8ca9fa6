/* Which member of a record goes in which column. For this folder only. */
#pragma once

#include "core/store/table.h"

extern const PpTable pp_runs_table;
extern const PpTable pp_outcomes_table;
extern const PpTable pp_items_table;
extern const PpTable pp_readings_table;
extern const PpTable pp_backlight_readings_table;
extern const PpTable pp_transitions_table;
extern const PpTable pp_captures_table;
extern const PpTable pp_instruments_table;
extern const PpTable pp_notes_table;
extern const PpTable pp_timeline_table;
