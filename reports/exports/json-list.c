/* Writes {"results": [...]} one record at a time, so that memory does not grow with their number. */
#include "reports/exports/writers.h"
#include "reports/files/output.h"
#include "reports/json/json.h"

typedef struct
{
  PpOutput *output;
  const char *separator;
} List;

static gboolean
write_text (PpOutput *output, const char *text, GError **error)
{
  return pp_output_write (output, text, strlen (text), error);
}

static gboolean
add_record (PpRecord *record, gpointer data, GError **error)
{
  List *list = data;
  g_autoptr (JsonNode) node = pp_json_from_record (record);
  g_autofree char *line = pp_json_to_text (node, PP_JSON_ONE_LINE);
  gboolean written =
    write_text (list->output, list->separator, error) && write_text (list->output, line, error);

  list->separator = ",\n";
  return written;
}

gboolean
pp_write_json (PpExporting *self, GError **error)
{
  g_autoptr (PpOutput) output = pp_output_open (self->job->path, error);

  return output != NULL && write_text (output, "{\"results\": [", error)
         && pp_results_each_record (self->results, add_record, &(List){ output, "\n" }, self->progress, error)
         && write_text (output, "\n]}\n", error) && pp_output_commit (output, error);
}
