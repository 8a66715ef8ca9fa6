#include "reports/json/hooks.h"

#include "core/base/error.h"
#include "reports/json/json.h"

/* The parser recurses once for each level. */
#define MAX_BRACKETS 64

static char *
write_candidate (const PpCandidate *unit)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();

  json_builder_begin_object (builder);
  pp_json_add_integer (builder, "format_version", PP_JSON_FORMAT_VERSION);
  pp_json_add_text (builder, "serial", unit->serial);
  pp_json_add_text (builder, "model", unit->model);
  pp_json_add_text (builder, "plan", unit->plan);
  pp_json_add_text (builder, "lot", unit->lot != NULL ? unit->lot : "");
  pp_json_add_text (builder, "operator", unit->operator_name != NULL ? unit->operator_name : "");
  pp_json_add_text (builder, "station", unit->station);
  pp_json_add_boolean (builder, "simulated", unit->simulated);

  g_autoptr (JsonNode) root = json_builder_get_root (json_builder_end_object (builder));

  return pp_json_to_text (root, PP_JSON_ONE_LINE);
}

static gboolean
read_member (const char *name, JsonNode *node, PpHookAnswer *answer)
{
  char **text = g_str_equal (name, "model")    ? &answer->model
                : g_str_equal (name, "reason") ? &answer->reason
                                               : NULL;

  if (g_str_equal (name, "allow") && json_node_get_value_type (node) == G_TYPE_BOOLEAN)
    answer->refused = !json_node_get_boolean (node);
  else if (text != NULL && json_node_get_value_type (node) == G_TYPE_STRING)
    *text = *json_node_get_string (node) != '\0' ? g_utf8_make_valid (json_node_get_string (node), -1) : NULL;
  else
    return text != NULL && JSON_NODE_HOLDS_NULL (node);
  return TRUE;
}

/* The parser takes several values in a row and keeps one, so the text is read as the first of a list of two.
 */
static JsonNode *
parse_one_object (const char *text)
{
  g_autofree char *list =
    g_strconcat ("[", text + (g_str_has_prefix (text, "\xef\xbb\xbf") ? 3 : 0), ", 0]", NULL);
  g_autoptr (JsonParser) parser = json_parser_new ();
  int brackets = 0;

  for (const char *c = text; *c != '\0'; c++)
    brackets += *c == '[' || *c == '{';
  if (brackets > MAX_BRACKETS || !json_parser_load_from_data (parser, list, -1, NULL))
    return NULL;

  JsonNode *root = json_parser_get_root (parser);
  JsonArray *values = JSON_NODE_HOLDS_ARRAY (root) ? json_node_get_array (root) : NULL;
  JsonNode *only =
    values != NULL && json_array_get_length (values) == 2 ? json_array_get_element (values, 0) : NULL;

  return only != NULL && JSON_NODE_HOLDS_OBJECT (only) ? json_node_copy (only) : NULL;
}

/* Strict, because a misspelled refusal must not let a unit through. */
static gboolean
read_answer (const char *text, PpHookAnswer *answer, GError **error)
{
  g_autoptr (JsonNode) root = parse_one_object (text);
  JsonObjectIter members;
  const char *name = NULL;
  JsonNode *value = NULL;

  if (root == NULL)
    return pp_fail (error, PP_ERROR_PROTOCOL,
                    "The before-command's answer is not one JSON object. It must print that, or nothing.");
  json_object_iter_init (&members, json_node_get_object (root));
  while (json_object_iter_next (&members, &name, &value))
    if (!read_member (name, value, answer))
      return pp_fail (
        error, PP_ERROR_PROTOCOL,
        "The before-command's answer has a bad \"%s\". It may hold \"allow\" as true or false, and "
        "\"reason\" and \"model\" as texts.",
        name);
  return TRUE;
}

static char *
write_result (const PpRecord *record)
{
  g_autoptr (JsonNode) root = pp_json_from_record (record);

  return pp_json_to_text (root, PP_JSON_ONE_LINE);
}

const PpHookCodec pp_json_hook_codec = { write_candidate, read_answer, write_result };
