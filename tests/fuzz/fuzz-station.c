/* Reading a station file opens no instrument, so no address in it is ever reached. */
#include "instruments/station/file.h"
#include "tests/fuzz/fuzz.h"

int
LLVMFuzzerTestOneInput (const uint8_t *bytes, size_t size)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PpClock) clock = pp_clock_new_simulated ();
  g_autoptr (PpIni) ini = pp_ini_parse_bytes (FUZZ_NAME, bytes, size, &error);
  g_autoptr (PpBench) bench = ini != NULL ? pp_station_file_read (ini, clock, NULL, NULL, &error) : NULL;

  if (!check_outcome (bench != NULL, &error))
    return 0;
  g_assert_nonnull (bench->generator->class->generator);
  for (guint i = 0; i < bench->probes->len; i++)
    g_assert_nonnull (((const PpProbe *) bench->probes->pdata[i])->instrument->class->meter);
  return 0;
}
