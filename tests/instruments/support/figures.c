#include "tests/instruments/support/figures.h"

static double
tolerance_of (const PpItem *item)
{
  if (g_str_has_suffix (item->id, "_x") || g_str_has_suffix (item->id, "_y"))
    return 0.0005;

  /* In points of a percentage, as on a bench with no fault. */
  if (g_str_equal (item->id, "crosstalk"))
    return 0.15;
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
