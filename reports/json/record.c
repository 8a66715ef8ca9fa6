#include "reports/json/json.h"

#include <math.h>

typedef void (*AddMembers) (JsonBuilder *builder, gconstpointer entry, const PpRecord *record);

static void
add_objects (JsonBuilder *builder, const char *name, const GPtrArray *entries, AddMembers add_members,
             const PpRecord *record)
{
  pp_json_begin_list (builder, name);
  for (guint i = 0; i < entries->len; i++)
    {
      json_builder_begin_object (builder);
      add_members (builder, entries->pdata[i], record);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

static void
add_item (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpItem *item = entry;

  pp_json_add_text (builder, "id", item->id);
  pp_json_add_text (builder, "label", item->label);
  pp_json_add_number_or_reason (builder, "value", item->value, item->reason);
  pp_json_add_text (builder, "unit", item->unit);
  pp_json_add_number (builder, "min", item->limits.min);
  pp_json_add_number (builder, "typical", item->limits.typical);
  pp_json_add_number (builder, "max", item->limits.max);
  pp_json_add_number (builder, "guard_band", item->limits.guard_band);
  pp_json_add_text (builder, "verdict", pp_item_verdict_name (item->verdict));
  pp_json_add_boolean (builder, "marginal", item->marginal);
  pp_json_add_boolean (builder, "lower_bound", item->bound == PP_BOUND_AT_LEAST);
  pp_json_add_text (builder, "detail", item->detail);
}

void
pp_json_add_items (JsonBuilder *builder, const GPtrArray *items)
{
  add_objects (builder, "items", items, add_item, NULL);
}

static void
add_instrument (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpInstrumentNote *instrument = entry;

  pp_json_add_text (builder, "title", instrument->title);
  pp_json_add_text (builder, "driver", instrument->driver);
  pp_json_add_text (builder, "link", instrument->link);
  pp_json_add_text (builder, "identity", instrument->identity);
}

static void
add_note (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpNote *note = entry;

  pp_json_add_text (builder, "kind", pp_note_kind_name (note->kind));
  pp_json_add_text (builder, "text", note->text);
}

static void
add_color (JsonBuilder *builder, const PpReading *reading)
{
  gboolean usable = pp_reading_is_usable (reading);
  PpXyz xyz = usable ? reading->xyz : (PpXyz){ NAN, NAN, NAN };
  PpXy xy = reading->below_range ? (PpXy){ NAN, NAN } : pp_xyz_to_xy (xyz);
  const char *reason = usable ? "There is too little light to give a color." : reading->problem;

  pp_json_add_number_or_reason (builder, "luminance_cd_m2", xyz.Y, reason);
  pp_json_add_number_or_reason (builder, "x", xy.x, reason);
  pp_json_add_number_or_reason (builder, "y", xy.y, reason);
  pp_json_add_boolean (builder, "below_range", reading->below_range);
}

static void
add_reading (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpReading *reading = entry;
  g_autofree char *pattern = pp_pattern_describe (&reading->pattern, record->bits);

  pp_json_add_text (builder, "pattern", reading->bare_backlight ? NULL : pattern);
  pp_json_add_boolean (builder, "bare_backlight", reading->bare_backlight);
  pp_json_add_number (builder, "point_x", reading->point.x);
  pp_json_add_number (builder, "point_y", reading->point.y);
  pp_json_add_text (builder, "kind", reading->kind == PP_READING_SPECTRUM ? "spectrum" : "color");
  pp_json_add_text (builder, "meter", reading->meter);
  add_color (builder, reading);
}

/* An entry with a problem gives no figure, whatever it held before. */
static void
add_figure (JsonBuilder *builder, const char *name, double value, const char *problem)
{
  pp_json_add_number_or_reason (builder, name, problem == NULL ? value : NAN, problem);
}

static void
add_transition (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpTransition *transition = entry;

  pp_json_add_integer (builder, "from", transition->from_code);
  pp_json_add_integer (builder, "to", transition->to_code);
  add_figure (builder, "time_ms", transition->time_ms, transition->problem);
  add_figure (builder, "overshoot_percent", transition->overshoot_percent, transition->problem);
  add_figure (builder, "ripple_hz", transition->done ? transition->ripple_hz : NAN, transition->problem);
}

static void
add_capture (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpCapture *capture = entry;

  pp_json_add_integer (builder, "code", capture->code);
  add_figure (builder, "contrast_percent", capture->contrast_percent, capture->problem);
  add_figure (builder, "jeita_db", capture->jeita_db, capture->problem);
  add_figure (builder, "vesa_db", capture->vesa_db, capture->problem);
  add_figure (builder, "frequency_hz", capture->frequency_hz, capture->problem);
}

static void
add_load (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpLoad *load = entry;

  pp_json_add_text (builder, "kind", pp_load_kind_names[load->kind]);
  add_figure (builder, "volts", load->volts, load->problem);
  add_figure (builder, "amps", load->amps, load->problem);
  add_figure (builder, "watts", load->watts, load->problem);
  pp_json_add_boolean (builder, "limited", load->limited);
}

static void
add_curve (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpCurve *curve = entry;
  g_autoptr (GArray) points = pp_measurements_list_curve_points (record->measurements, curve->kind);

  pp_json_add_text (builder, "kind", pp_curve_kind_names[curve->kind]);
  pp_json_add_text (builder, "source", curve->source);
  pp_json_add_text (builder, "reason", curve->problem);
  pp_json_begin_list (builder, "points");
  for (guint i = 0; i < points->len; i++)
    {
      json_builder_begin_object (builder);
      pp_json_add_number (builder, "x", g_array_index (points, PpCurvePoint, i).x);
      add_figure (builder, "y", g_array_index (points, PpCurvePoint, i).y, NULL);
      json_builder_end_object (builder);
    }
  json_builder_end_array (builder);
}

static void
add_climate (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpClimate *climate = entry;

  add_figure (builder, "celsius", climate->celsius, NULL);
  add_figure (builder, "humidity_percent", climate->humidity_percent, NULL);
}

static void
add_span (JsonBuilder *builder, gconstpointer entry, const PpRecord *record)
{
  const PpSpan *span = entry;

  pp_json_add_text (builder, "kind", pp_span_kind_names[span->kind]);
  pp_json_add_number (builder, "start_s", span->start_s);
  pp_json_add_number (builder, "duration_s", span->duration_s);
  pp_json_add_text (builder, "text", span->text);
}

static void
add_run (JsonBuilder *builder, const PpRecord *record)
{
  pp_json_add_text (builder, "verdict", pp_verdict_name (record->verdict));
  pp_json_add_text (builder, "reason", record->reason);
  pp_json_add_boolean (builder, "partial", record->partial);
  pp_json_add_boolean (builder, "simulated", record->simulated);
  pp_json_add_text (builder, "model", record->model);
  pp_json_add_text (builder, "serial", record->serial);
  pp_json_add_integer (builder, "attempt", record->attempt);
  pp_json_add_text (builder, "plan", record->plan);
  pp_json_add_text (builder, "lot", record->lot);
  pp_json_add_text (builder, "operator", record->operator_name);
  pp_json_add_text (builder, "station", record->station);
  pp_json_add_time (builder, "started", record->started);
  pp_json_add_number (builder, "seconds", record->seconds);
  pp_json_add_text (builder, "uuid", record->uuid);
  pp_json_add_text (builder, "program_version", record->program_version);
  pp_json_add_text (builder, "limits_hash", record->limits_hash);
}

JsonNode *
pp_json_from_record (const PpRecord *record)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_object (builder);
  pp_json_add_integer (builder, "format_version", PP_JSON_FORMAT_VERSION);
  add_run (builder, record);
  pp_json_add_items (builder, record->items);
  add_objects (builder, "instruments", record->instruments, add_instrument, record);
  add_objects (builder, "notes", record->notes, add_note, record);
  add_objects (builder, "readings", record->measurements->readings, add_reading, record);
  add_objects (builder, "transitions", record->measurements->transitions, add_transition, record);
  add_objects (builder, "flicker", record->measurements->captures, add_capture, record);
  add_objects (builder, "loads", record->measurements->loads, add_load, record);
  add_objects (builder, "curves", record->measurements->curves, add_curve, record);
  add_objects (builder, "climate", record->measurements->climate, add_climate, record);
  add_objects (builder, "timeline", record->timeline, add_span, record);
  json_builder_end_object (builder);
  return json_builder_get_root (builder);
}
