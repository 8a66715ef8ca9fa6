/* Standard output, as JSON or in columns. */
#pragma once

#include "reports/json/json.h"

/* Begins an object with the format's version; pp_cli_print_json ends and prints it. */
JsonBuilder *pp_cli_begin_json (void);
gboolean pp_cli_print_json (JsonBuilder *builder, GError **error);

/* Prints `text` and then spaces, up to `width` characters. */
void pp_cli_print_padded (const char *text, int width);
