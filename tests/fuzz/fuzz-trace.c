#include "instruments/trace/trace.h"
#include "tests/fuzz/as-file.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = as_file (bytes, size);
  g_autoptr (PpTrace) trace = pp_trace_load (path, &error);

  if (!check_file_outcome (trace != NULL, &error))
    return 0;
  for (guint i = 0; i < trace->links->len; i++)
    {
      const GArray *events = ((const PpTraceLink *) trace->links->pdata[i])->events;

      for (guint j = 0; j < events->len; j++)
        g_assert_true (g_array_index (events, PpTraceEvent, j).time_us >= 0);
    }
  return 0;
}
