#include "reports/wording.h"

#include "core/base/phrase.h"

#include <glib/gi18n.h>
#include <math.h>

static void G_GNUC_PRINTF (3, 4) append_part (GString *text, const char *separator, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append (text, separator);
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

const char *
pp_wording_verdict (PpVerdict verdict)
{
  static const char *const words[] = {
    [PP_VERDICT_ERROR] = N_ ("ERROR"),
    [PP_VERDICT_PASS] = N_ ("PASS"),
    [PP_VERDICT_FAIL] = N_ ("FAIL"),
    [PP_VERDICT_ABORTED] = N_ ("ABORTED"),
  };

  return _ (words[verdict]);
}

const char *
pp_wording_verdict_style (PpVerdict verdict)
{
  static const char *const styles[] = {
    [PP_VERDICT_ERROR] = "fault",
    [PP_VERDICT_PASS] = "pass",
    [PP_VERDICT_FAIL] = "fail",
    [PP_VERDICT_ABORTED] = "aborted",
  };

  return styles[verdict];
}

const char *
pp_wording_station (const char *name)
{
  return g_strcmp0 (name, "Virtual bench") == 0 ? _ ("Virtual bench") : name;
}

char *
pp_wording_title (const PpItem *item)
{
  if (*item->unit == '\0')
    return g_strdup (_ (item->label));
  return g_strdup_printf (C_ ("an item and its unit", "%s, %s"), _ (item->label), pp_item_unit_symbol (item));
}

char *
pp_wording_limits (const PpItem *item)
{
  g_autofree char *english = pp_item_format_limits (item);

  return pp_phrase_translate (english);
}

char *
pp_wording_yield (double percent)
{
  if (isnan (percent))
    return g_strdup ("—");
  return g_strdup_printf ("%s\u00a0%%",
                          pp_number_fixed (percent < 100 ? fmin (percent, 99.9) : percent, 1).text);
}

char *
pp_wording_named (const char *name, const char *text)
{
  return g_strdup_printf (C_ ("a name and its text", "%s: %s"), name, text);
}

void
pp_wording_add_to_list (GString *list, const char *name)
{
  append_part (list, C_ ("between the names of a list", ", "), "%s", name);
}

char *
pp_wording_value (const PpItem *item)
{
  g_autofree char *number = pp_item_format_value (item);

  if (isnan (item->value) || *item->unit == '\0')
    return g_steal_pointer (&number);
  return g_strconcat (number, "\u00a0", pp_item_unit_symbol (item), NULL);
}

/* With enough digits that a miss never reads as zero. */
static PpNumberText
format_miss (double miss, int decimals)
{
  while (decimals < 12 && miss < 0.5 * pow (10, -decimals) * (1 + 1e-9))
    decimals++;
  return pp_number_fixed (miss, decimals);
}

char *
pp_wording_failure (const PpItem *item)
{
  g_autofree char *value = pp_wording_value (item);
  gboolean under = item->value < item->limits.min;
  double limit = under ? item->limits.min : item->limits.max;
  double miss = fabs (item->value - limit);

  /* A panel that gives no light fails with a reason in place of a figure. */
  if (isnan (miss))
    {
      g_autofree char *reason = pp_phrase_translate (item->reason != NULL ? item->reason : value);

      return pp_wording_named (_ (item->label), reason);
    }
  return g_strdup_printf (
    under ? _ ("%s: %s, %s under the minimum of %s") : _ ("%s: %s, %s over the maximum of %s"),
    _ (item->label), value, format_miss (miss, item->decimals).text, pp_number_short (limit).text);
}

char *
pp_wording_qualifiers (const PpRecord *record)
{
  GString *text = g_string_new (NULL);

  if (record->partial)
    append_part (text, " · ", "%s", _ ("Partial test"));
  if (record->attempt > 1)
    append_part (text, " · ", _ ("Retest, attempt %d"), record->attempt);
  if (record->simulated)
    append_part (text, " · ", "%s", _ ("Simulated"));
  return g_string_free (text, FALSE);
}

static void
append_pass_details (GString *text, const PpRecord *record)
{
  g_autoptr (GString) left_out = g_string_new (NULL);

  for (guint i = 0; i < record->notes->len; i++)
    {
      const PpNote *note = record->notes->pdata[i];

      if (note->kind == PP_NOTE_NOT_TESTED)
        pp_wording_add_to_list (left_out, _ (note->text));
    }
  if (left_out->len > 0)
    append_part (text, "\n", _ ("Not tested: %s"), left_out->str);
  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];

      if (item->marginal)
        append_part (text, "\n", _ ("%s is close to its limit."), _ (item->label));
    }
}

char *
pp_wording_details (const PpRecord *record)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < record->items->len; i++)
    {
      const PpItem *item = record->items->pdata[i];
      g_autofree char *failure = item->verdict == PP_ITEM_FAIL ? pp_wording_failure (item) : NULL;

      if (failure != NULL)
        append_part (text, "\n", "%s", failure);
    }
  if (record->reason != NULL)
    {
      g_autofree char *reason = pp_phrase_translate (record->reason);

      append_part (text, "\n", "%s", reason);
    }
  if (record->verdict == PP_VERDICT_ERROR)
    append_part (text, "\n", "%s", _ ("The panel is not judged. Put this right, then scan it again."));
  if (record->verdict == PP_VERDICT_PASS)
    append_pass_details (text, record);
  return g_string_free (text, FALSE);
}

char *
pp_wording_warnings (const PpRecord *record)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < record->notes->len; i++)
    {
      const PpNote *note = record->notes->pdata[i];
      g_autofree char *warning = note->kind == PP_NOTE_WARNING ? pp_phrase_translate (note->text) : NULL;

      if (warning != NULL)
        append_part (text, " ", "%s", warning);
    }
  return g_string_free (text, text->len == 0);
}
