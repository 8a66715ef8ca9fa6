/* Which member of a record goes in which column. The tables of both databases, the hash chain and forwarding
 * all follow from these lists. */
#pragma once

#include "core/store/tables/table.h"

/* A GPtrArray of a record, and the table that holds it. */
typedef struct
{
  const PpSqlTable *table;
  gsize offset;
  gboolean in_measurements; /* the offset is in PpMeasurements, not in PpRecord */
} PpRecordList;

/* What is known when a run begins, and the one row that its end adds beside the lists. */
extern const PpSqlTable pp_runs_table;
extern const PpSqlTable pp_outcomes_table;

/* Ends in an empty entry. */
extern const PpRecordList pp_record_lists[];
GPtrArray *pp_record_list_rows (const PpRecordList *self, const PpRecord *record);

extern const PpSqlTable pp_items_table;
extern const PpSqlTable pp_backlight_readings_table;

/* What a station keeps between units, from calibration/. These stay in its own file. Ends in NULL. */
extern const PpSqlTable *const pp_calibration_tables[];
