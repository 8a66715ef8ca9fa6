#include "app/cli/printing.h"

#include <stdio.h>

JsonBuilder *
pp_cli_begin_json (void)
{
  JsonBuilder *builder = json_builder_new ();

  json_builder_begin_object (builder);
  pp_json_add_integer (builder, "format_version", PP_JSON_FORMAT_VERSION);
  return builder;
}

gboolean
pp_cli_print_json (JsonBuilder *builder, GError **error)
{
  g_autoptr (JsonNode) root = json_builder_get_root (json_builder_end_object (builder));

  return pp_json_print (root, error);
}

void
pp_cli_print_padded (const char *text, int width)
{
  printf ("%s%*s", text, (int) MAX (width - g_utf8_strlen (text, -1), 1), "");
}
