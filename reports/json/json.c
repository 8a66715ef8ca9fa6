#include "reports/json/json.h"

#include <math.h>

void
pp_json_add_text (JsonBuilder *builder, const char *name, const char *text)
{
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  json_builder_set_member_name (builder, name);
  if (valid == NULL)
    json_builder_add_null_value (builder);
  else
    json_builder_add_string_value (builder, valid);
}

void
pp_json_add_boolean (JsonBuilder *builder, const char *name, gboolean value)
{
  json_builder_add_boolean_value (json_builder_set_member_name (builder, name), value);
}

void
pp_json_add_integer (JsonBuilder *builder, const char *name, gint64 value)
{
  json_builder_add_int_value (json_builder_set_member_name (builder, name), value);
}

void
pp_json_add_time (JsonBuilder *builder, const char *name, GDateTime *time)
{
  g_autofree char *text = g_date_time_format (time, "%Y-%m-%dT%H:%M:%S.%f%:z");

  pp_json_add_text (builder, name, text);
}

void
pp_json_add_number (JsonBuilder *builder, const char *name, double value)
{
  json_builder_set_member_name (builder, name);
  if (isfinite (value))
    json_builder_add_double_value (builder, value);
  else
    json_builder_add_null_value (builder);
}

void
pp_json_add_number_or_reason (JsonBuilder *builder, const char *name, double value, const char *reason)
{
  pp_json_add_number (builder, name, value);
  if (!isfinite (value))
    pp_json_add_text (builder, "reason", reason != NULL ? reason : "It was not measured.");
}

void
pp_json_begin_list (JsonBuilder *builder, const char *name)
{
  json_builder_begin_array (json_builder_set_member_name (builder, name));
}
