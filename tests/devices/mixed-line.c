#include "tests/devices/mixed-line.h"

#include "instruments/drivers.h"

static void
replace (Line *line, PpVirtualInstrument *instrument, const char *driver)
{
  g_autoptr (GRegex) old_driver = g_regex_new ("driver = .*\n(sample-rate = .*\n)?", 0, 0, NULL);
  g_autofree char *new_driver = g_strdup_printf ("driver = %s\n", driver);
  g_autofree char *group = instrument->group;

  instrument->group = g_regex_replace_literal (old_driver, group, -1, 0, new_driver, 0, NULL);
  pp_emulator_free (instrument->emulator);
  instrument->emulator = pp_driver_find (driver)->emulate (
    &(PpEmulatorSetup){ line->clock, line->virtual_bench->panel, instrument->sensor });
}

Line *
mixed_line_new (const char *model, Makes makes)
{
  Line *line = line_new (model, "good", PP_PROBES_FIXED);

  pp_bench_free (line->bench);
  for (guint i = 0; i < line->virtual_bench->instruments->len; i++)
    {
      PpVirtualInstrument *instrument = line->virtual_bench->instruments->pdata[i];
      const char *driver = strstr (instrument->group, "driver = ca-410") != NULL ? makes.meters : NULL;

      if (g_str_equal (instrument->name, "generator"))
        driver = makes.generator;
      else if (g_str_equal (instrument->name, "waveform"))
        driver = makes.waveform;
      if (driver != NULL)
        replace (line, instrument, driver);
    }
  line->bench = pp_virtual_bench_connect (line->virtual_bench);
  return line;
}

static double
tolerance_of (const PpItem *item)
{
  if (g_str_has_suffix (item->id, "_x") || g_str_has_suffix (item->id, "_y"))
    return 0.0005;
  if (g_str_equal (item->id, "crosstalk"))
    return 0.1;
  return fabs (item->value) * (g_str_has_prefix (item->id, "g2g") ? 0.05 : 0.01);
}

guint
count_wrong_figures (const PpRecord *record, const PpRecord *reference, const char *circumstances)
{
  guint count =
    record->verdict == PP_VERDICT_PASS || (record->verdict == PP_VERDICT_ERROR && record->reason != NULL) ? 0
                                                                                                          : 1;

  if (count > 0)
    print_error ("%s: a good unit is %s.\n", circumstances, pp_verdict_name (record->verdict));
  for (guint i = 0; i < reference->items->len; i++)
    {
      const PpItem *truth = reference->items->pdata[i];
      const PpItem *item = record_item (record, truth->id);
      gboolean may_lack = record->verdict == PP_VERDICT_ERROR || truth->verdict != PP_ITEM_PASS;

      if (fabs (item->value - truth->value) <= tolerance_of (truth)
          || (may_lack && item->verdict == PP_ITEM_NOT_MEASURED))
        continue;
      print_error ("%s: %s is %g, not %g.\n", circumstances, item->id, item->value, truth->value);
      count++;
    }
  return count;
}
