/* Records as JSON, and the parts from which every command builds its own. Numbers have a decimal point in any
 * locale, and one that is not finite is null. */
#pragma once

#include "core/record/record.h"

#include <json-glib/json-glib.h>

/* Raised when a key is renamed, dropped or given another meaning. A new key does not raise it. */
#define PP_JSON_FORMAT_VERSION 1

/* What `run --json` prints and an export lists. */
JsonNode *pp_json_from_record (const PpRecord *record);

/* Each of these adds a member to the builder's open object. A NULL text is null. */
void pp_json_add_text (JsonBuilder *builder, const char *name, const char *text);
void pp_json_add_boolean (JsonBuilder *builder, const char *name, gboolean value);
void pp_json_add_integer (JsonBuilder *builder, const char *name, gint64 value);

/* ISO 8601, with its offset. */
void pp_json_add_time (JsonBuilder *builder, const char *name, GDateTime *time);

/* For a figure that may rightly be absent, such as a limit. */
void pp_json_add_number (JsonBuilder *builder, const char *name, double value);

/* For a figure that was wanted: if it is missing, the object also gets `reason`. */
void pp_json_add_number_or_reason (JsonBuilder *builder, const char *name, double value, const char *reason);

/* Adds `items`, from an array of PpItem. */
void pp_json_add_items (JsonBuilder *builder, const GPtrArray *items);

/* Opens a member that is a list; json_builder_end_array closes it. */
void pp_json_begin_list (JsonBuilder *builder, const char *name);

typedef enum
{
  PP_JSON_INDENTED,
  PP_JSON_ONE_LINE,
} PpJsonLayout;

/* UTF-8 with no final newline. Use this and not JsonGenerator, which prints 0.647 as 0.64700000000000002. */
char *pp_json_to_text (JsonNode *node, PpJsonLayout layout);

/* To standard output, indented, as UTF-8 whatever the locale. Fails with PP_ERROR_OUTPUT. */
gboolean pp_json_print (JsonNode *node, GError **error);
