#include "core/record/verdict.h"

static gboolean
any_item_is (const GPtrArray *items, PpItemVerdict verdict)
{
  for (guint i = 0; i < items->len; i++)
    if (((const PpItem *) items->pdata[i])->verdict == verdict)
      return TRUE;
  return FALSE;
}

PpVerdict
pp_verdict_decide (const GPtrArray *items, gboolean fault, gboolean stopped)
{
  if (any_item_is (items, PP_ITEM_FAIL))
    return PP_VERDICT_FAIL;
  if (fault)
    return PP_VERDICT_ERROR;
  if (stopped)
    return PP_VERDICT_ABORTED;
  return any_item_is (items, PP_ITEM_PASS) && !any_item_is (items, PP_ITEM_NOT_MEASURED) ? PP_VERDICT_PASS
                                                                                         : PP_VERDICT_ERROR;
}

char *
pp_verdict_hash_limits (const GPtrArray *items)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < items->len; i++)
    {
      const PpItem *item = items->pdata[i];

      g_string_append_printf (
        text, "%s %s %s %s %s\n", item->id, item->unit, pp_number_short (item->limits.min).text,
        pp_number_short (item->limits.max).text, pp_number_short (item->limits.guard_band).text);
    }
  return g_compute_checksum_for_string (G_CHECKSUM_SHA256, text->str, -1);
}
