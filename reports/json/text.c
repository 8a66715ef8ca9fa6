/* JsonGenerator is not used: it gives 17 digits, and leaves U+001F raw, which is not JSON. */
#include "reports/files/output.h"
#include "reports/json/json.h"

#include <math.h>

static void
append_string (GString *text, const char *string)
{
  g_autofree char *valid = g_utf8_make_valid (string, -1);

  g_string_append_c (text, '"');
  for (const char *next = valid; *next != '\0'; next++)
    if (*next == '"' || *next == '\\')
      g_string_append_c (g_string_append_c (text, '\\'), *next);
    else if (g_ascii_iscntrl (*next))
      g_string_append_printf (text, "\\u%04x", *next);
    else
      g_string_append_c (text, *next);
  g_string_append_c (text, '"');
}

static void
append_value (GString *text, JsonNode *node)
{
  GType type = json_node_get_value_type (node);

  if (type == G_TYPE_STRING)
    append_string (text, json_node_get_string (node));
  else if (type == G_TYPE_BOOLEAN)
    g_string_append (text, json_node_get_boolean (node) ? "true" : "false");
  else if (type == G_TYPE_INT64)
    g_string_append_printf (text, "%" G_GINT64_FORMAT, json_node_get_int (node));
  else if (type == G_TYPE_DOUBLE && isfinite (json_node_get_double (node)))
    g_string_append (text, pp_number_short (json_node_get_double (node)).text);
  else
    g_string_append (text, "null");
}

typedef struct
{
  GString *text;
  PpJsonLayout layout;
  int depth;
  gboolean empty; /* nothing is in the open object or list yet */
} Writer;

static void append_node (Writer *writer, JsonNode *node);

static void
break_line (Writer *writer)
{
  if (writer->layout == PP_JSON_INDENTED)
    g_string_append_printf (writer->text, "\n%*s", 2 * writer->depth, "");
}

static void
begin_entry (Writer *writer)
{
  if (!writer->empty)
    g_string_append_c (writer->text, ',');
  writer->empty = FALSE;
  break_line (writer);
}

static void
append_member (JsonObject *object, const char *name, JsonNode *node, gpointer data)
{
  Writer *writer = data;

  begin_entry (writer);
  append_string (writer->text, name);
  g_string_append (writer->text, writer->layout == PP_JSON_INDENTED ? ": " : ":");
  append_node (writer, node);
}

static void
append_element (JsonArray *array, guint index, JsonNode *node, gpointer data)
{
  begin_entry (data);
  append_node (data, node);
}

static void
append_node (Writer *writer, JsonNode *node)
{
  gboolean is_object = JSON_NODE_HOLDS_OBJECT (node);
  Writer inner = { writer->text, writer->layout, writer->depth + 1, TRUE };

  if (!is_object && !JSON_NODE_HOLDS_ARRAY (node))
    {
      append_value (writer->text, node);
      return;
    }
  g_string_append_c (writer->text, is_object ? '{' : '[');
  if (is_object)
    json_object_foreach_member (json_node_get_object (node), append_member, &inner);
  else
    json_array_foreach_element (json_node_get_array (node), append_element, &inner);
  if (!inner.empty)
    break_line (writer);
  g_string_append_c (writer->text, is_object ? '}' : ']');
}

char *
pp_json_to_text (JsonNode *node, PpJsonLayout layout)
{
  Writer writer = { g_string_new (NULL), layout };

  append_node (&writer, node);
  return g_string_free (writer.text, FALSE);
}

gboolean
pp_json_print (JsonNode *node, GError **error)
{
  g_autofree char *text = pp_json_to_text (node, PP_JSON_INDENTED);
  g_autofree char *line = g_strconcat (text, "\n", NULL);

  return pp_output_save ("-", line, strlen (line), error);
}
