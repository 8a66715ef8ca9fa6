#include "core/store/tables/record-tables.h"

static const char *const reading_kinds[] = { "color", "spectrum", NULL };

static const PpColumn run_columns[] = {
  PP_COLUMN ("uuid", TEXT, PpRecord, uuid),
  PP_COLUMN ("serial", TEXT, PpRecord, serial),
  PP_COLUMN ("attempt", INT, PpRecord, attempt),
  PP_COLUMN ("model", TEXT, PpRecord, model),
  PP_COLUMN ("plan", TEXT, PpRecord, plan),
  PP_COLUMN ("lot", TEXT, PpRecord, lot),
  PP_COLUMN ("operator", TEXT, PpRecord, operator_name),
  PP_COLUMN ("station", TEXT, PpRecord, station),
  PP_COLUMN ("program_version", TEXT, PpRecord, program_version),
  PP_COLUMN ("started_utc", UTC, PpRecord, started),
  PP_COLUMN ("utc_offset_s", UTC_OFFSET, PpRecord, started),
  PP_COLUMN ("simulated", INT, PpRecord, simulated),
  PP_COLUMN ("partial", INT, PpRecord, partial),
  PP_COLUMN ("bits", INT, PpRecord, bits),
  PP_COLUMN ("active_width_mm", REAL, PpRecord, active_width_mm),
  PP_COLUMN ("active_height_mm", REAL, PpRecord, active_height_mm),
  PP_COLUMN ("limits_hash", TEXT, PpRecord, limits_hash),
};
const PpSqlTable pp_runs_table = PP_TABLE ("runs", PpRecord, run_columns, "model_hash TEXT NOT NULL");

static const PpColumn outcome_columns[] = {
  { "verdict", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpRecord, verdict), pp_verdict_names },
  PP_OPTIONAL_COLUMN ("reason", TEXT, PpRecord, reason),
  PP_COLUMN ("seconds", REAL, PpRecord, seconds),
};
const PpSqlTable pp_outcomes_table = PP_LIST_TABLE ("outcomes", PpRecord, outcome_columns, "runs");

static const PpColumn item_columns[] = {
  PP_COLUMN ("id", TEXT, PpItem, id),
  PP_COLUMN ("label", TEXT, PpItem, label),
  PP_COLUMN ("unit", TEXT, PpItem, unit),
  PP_COLUMN ("decimals", INT, PpItem, decimals),
  PP_COLUMN ("min", REAL, PpItem, limits.min),
  PP_COLUMN ("typical", REAL, PpItem, limits.typical),
  PP_COLUMN ("max", REAL, PpItem, limits.max),
  PP_COLUMN ("guard_band", REAL, PpItem, limits.guard_band),
  PP_COLUMN ("value", REAL, PpItem, value),
  PP_COLUMN ("lower_bound", INT, PpItem, bound),
  { "verdict", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpItem, verdict), pp_item_verdict_names },
  PP_COLUMN ("marginal", INT, PpItem, marginal),
  PP_OPTIONAL_COLUMN ("reason", TEXT, PpItem, reason),
  PP_OPTIONAL_COLUMN ("detail", TEXT, PpItem, detail),
};
const PpSqlTable pp_items_table = PP_LIST_TABLE ("items", PpItem, item_columns, "runs");

static const PpColumn reading_columns[] = {
  { "kind", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpReading, kind), reading_kinds },
  PP_COLUMN ("bare_backlight", INT, PpReading, bare_backlight),
  PP_COLUMN ("red", INT, PpReading, pattern.background.red),
  PP_COLUMN ("green", INT, PpReading, pattern.background.green),
  PP_COLUMN ("blue", INT, PpReading, pattern.background.blue),
  PP_COLUMN ("has_box", INT, PpReading, pattern.has_box),
  PP_COLUMN ("box_left", REAL, PpReading, pattern.box.left),
  PP_COLUMN ("box_top", REAL, PpReading, pattern.box.top),
  PP_COLUMN ("box_right", REAL, PpReading, pattern.box.right),
  PP_COLUMN ("box_bottom", REAL, PpReading, pattern.box.bottom),
  PP_COLUMN ("box_red", INT, PpReading, pattern.box_color.red),
  PP_COLUMN ("box_green", INT, PpReading, pattern.box_color.green),
  PP_COLUMN ("box_blue", INT, PpReading, pattern.box_color.blue),
  PP_COLUMN ("point_x", REAL, PpReading, point.x),
  PP_COLUMN ("point_y", REAL, PpReading, point.y),
  PP_OPTIONAL_COLUMN ("meter", TEXT, PpReading, meter),
  PP_COLUMN ("tristimulus_x", REAL, PpReading, xyz.X),
  PP_COLUMN ("tristimulus_y", REAL, PpReading, xyz.Y),
  PP_COLUMN ("tristimulus_z", REAL, PpReading, xyz.Z),
  PP_COLUMN ("below_range", INT, PpReading, below_range),
  PP_COLUMN ("range_floor", REAL, PpReading, range_floor_cd_m2),
  PP_COLUMN ("spectrum", SPECTRUM, PpReading, spectrum),
  PP_OPTIONAL_COLUMN ("problem", TEXT, PpReading, problem),
};
static const PpSqlTable readings_table = PP_LIST_TABLE ("readings", PpReading, reading_columns, "runs");
const PpSqlTable pp_backlight_readings_table =
  PP_LIST_TABLE ("backlight_readings", PpReading, reading_columns, "backlights");

static const PpColumn transition_columns[] = {
  PP_COLUMN ("from_code", INT, PpTransition, from_code),
  PP_COLUMN ("to_code", INT, PpTransition, to_code),
  PP_COLUMN ("time_ms", REAL, PpTransition, time_ms),
  PP_COLUMN ("overshoot_percent", REAL, PpTransition, overshoot_percent),
  PP_COLUMN ("ripple_hz", REAL, PpTransition, ripple_hz),
  PP_OPTIONAL_COLUMN ("problem", TEXT, PpTransition, problem),
  PP_COLUMN ("waveform", WAVEFORM, PpTransition, waveform),
};
static const PpSqlTable transitions_table =
  PP_LIST_TABLE ("transitions", PpTransition, transition_columns, "runs");

static const PpColumn capture_columns[] = {
  PP_COLUMN ("code", INT, PpCapture, code),
  PP_COLUMN ("contrast_percent", REAL, PpCapture, contrast_percent),
  PP_COLUMN ("jeita_db", REAL, PpCapture, jeita_db),
  PP_COLUMN ("vesa_db", REAL, PpCapture, vesa_db),
  PP_COLUMN ("frequency_hz", REAL, PpCapture, frequency_hz),
  PP_OPTIONAL_COLUMN ("problem", TEXT, PpCapture, problem),
  PP_COLUMN ("waveform", WAVEFORM, PpCapture, waveform),
};
static const PpSqlTable captures_table = PP_LIST_TABLE ("captures", PpCapture, capture_columns, "runs");

static const PpColumn load_columns[] = {
  { "kind", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpLoad, kind), pp_load_kind_names },
  PP_COLUMN ("volts", REAL, PpLoad, volts),
  PP_COLUMN ("amps", REAL, PpLoad, amps),
  PP_COLUMN ("watts", REAL, PpLoad, watts),
  PP_COLUMN ("limited", INT, PpLoad, limited),
  PP_OPTIONAL_COLUMN ("problem", TEXT, PpLoad, problem),
};
static const PpSqlTable loads_table = PP_LIST_TABLE ("loads", PpLoad, load_columns, "runs");

static const PpColumn curve_columns[] = {
  { "kind", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpCurve, kind), pp_curve_kind_names },
  PP_OPTIONAL_COLUMN ("source", TEXT, PpCurve, source),
  PP_COLUMN ("limit_degrees", REAL, PpCurve, limit_degrees),
  PP_OPTIONAL_COLUMN ("problem", TEXT, PpCurve, problem),
};
static const PpSqlTable curves_table = PP_LIST_TABLE ("curves", PpCurve, curve_columns, "runs");

static const PpColumn curve_point_columns[] = {
  { "kind", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpCurvePoint, kind), pp_curve_kind_names },
  PP_COLUMN ("x", REAL, PpCurvePoint, x),
  PP_COLUMN ("y", REAL, PpCurvePoint, y),
};
static const PpSqlTable curve_points_table =
  PP_LIST_TABLE ("curve_points", PpCurvePoint, curve_point_columns, "runs");

static const PpColumn climate_columns[] = {
  PP_COLUMN ("celsius", REAL, PpClimate, celsius),
  PP_COLUMN ("humidity_percent", REAL, PpClimate, humidity_percent),
};
static const PpSqlTable climate_table = PP_LIST_TABLE ("climate", PpClimate, climate_columns, "runs");

static const PpColumn instrument_columns[] = {
  PP_COLUMN ("title", TEXT, PpInstrumentNote, title),
  PP_COLUMN ("driver", TEXT, PpInstrumentNote, driver),
  PP_COLUMN ("link", TEXT, PpInstrumentNote, link),
  PP_COLUMN ("identity", TEXT, PpInstrumentNote, identity),
};
static const PpSqlTable instruments_table =
  PP_LIST_TABLE ("instruments", PpInstrumentNote, instrument_columns, "runs");

static const PpColumn note_columns[] = {
  { "kind", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpNote, kind), pp_note_kind_names },
  PP_COLUMN ("text", TEXT, PpNote, text),
};
static const PpSqlTable notes_table = PP_LIST_TABLE ("notes", PpNote, note_columns, "runs");

static const PpColumn span_columns[] = {
  { "kind", PP_COLUMN_NAME, G_STRUCT_OFFSET (PpSpan, kind), pp_span_kind_names },
  PP_COLUMN ("start_s", REAL, PpSpan, start_s),
  PP_COLUMN ("duration_s", REAL, PpSpan, duration_s),
  PP_COLUMN ("text", TEXT, PpSpan, text),
};
static const PpSqlTable timeline_table = PP_LIST_TABLE ("timeline", PpSpan, span_columns, "runs");

const PpRecordList pp_record_lists[] = {
  { &pp_items_table, G_STRUCT_OFFSET (PpRecord, items) },
  { &readings_table, G_STRUCT_OFFSET (PpMeasurements, readings), .in_measurements = TRUE },
  { &transitions_table, G_STRUCT_OFFSET (PpMeasurements, transitions), .in_measurements = TRUE },
  { &captures_table, G_STRUCT_OFFSET (PpMeasurements, captures), .in_measurements = TRUE },
  { &loads_table, G_STRUCT_OFFSET (PpMeasurements, loads), .in_measurements = TRUE },
  { &curves_table, G_STRUCT_OFFSET (PpMeasurements, curves), .in_measurements = TRUE },
  { &curve_points_table, G_STRUCT_OFFSET (PpMeasurements, curve_points), .in_measurements = TRUE },
  { &climate_table, G_STRUCT_OFFSET (PpMeasurements, climate), .in_measurements = TRUE },
  { &instruments_table, G_STRUCT_OFFSET (PpRecord, instruments) },
  { &notes_table, G_STRUCT_OFFSET (PpRecord, notes) },
  { &timeline_table, G_STRUCT_OFFSET (PpRecord, timeline) },
  { NULL },
};

GPtrArray *
pp_record_list_rows (const PpRecordList *self, const PpRecord *record)
{
  gconstpointer holder = self->in_measurements ? (gconstpointer) record->measurements : record;

  return *(GPtrArray *const *) ((const guint8 *) holder + self->offset);
}
