#include "reports/json/export.h"

#include "reports/files/output.h"
#include "reports/json/json.h"

struct PpJsonExport
{
  PpOutput *output;
  gboolean has_results;
};

static gboolean
write_text (PpJsonExport *self, const char *text, GError **error)
{
  return pp_output_write (self->output, text, strlen (text), error);
}

PpJsonExport *
pp_json_export_open (const char *path, GError **error)
{
  g_autoptr (PpJsonExport) self = g_new0 (PpJsonExport, 1);

  self->output = pp_output_open (path, error);
  if (self->output == NULL || !write_text (self, "{\"results\": [", error))
    return NULL;
  return g_steal_pointer (&self);
}

gboolean
pp_json_export_add (PpJsonExport *self, const PpRecord *record, GError **error)
{
  g_autoptr (JsonNode) node = pp_json_from_record (record);
  g_autofree char *line = pp_json_to_text (node, PP_JSON_ONE_LINE);
  const char *separator = self->has_results ? ",\n" : "\n";

  self->has_results = TRUE;
  return write_text (self, separator, error) && write_text (self, line, error);
}

gboolean
pp_json_export_finish (PpJsonExport *self, GError **error)
{
  return write_text (self, "\n]}\n", error) && pp_output_commit (self->output, error);
}

void
pp_json_export_free (PpJsonExport *self)
{
  g_clear_pointer (&self->output, pp_output_free);
  g_free (self);
}
