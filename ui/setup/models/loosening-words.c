#include "ui/setup/models/loosening-words.h"

#include "core/settings/loosening.h"
#include "ui/setup/editing/document.h"

#include <glib/gi18n.h>

static char *
describe (const PpLoosening *one)
{
  g_autofree char *before = pp_document_format_limits (one->before);
  g_autofree char *after = pp_document_format_limits (one->after);

  if (one->kind == PP_LOOSENING_METHOD)
    return g_strdup_printf (_ ("%s is measured differently."), _ (one->before->label));
  if (one->kind == PP_LOOSENING_REMOVED || !pp_limits_judge_anything (&one->after->limits))
    return g_strdup_printf (_ ("%s is no longer judged."), _ (one->before->label));
  return g_strdup_printf (_ ("%s: %s, in place of %s."), _ (one->before->label), after, before);
}

char *
pp_loosening_words_describe (const PpModel *before, const PpModel *after)
{
  g_autoptr (GArray) found = pp_loosening_find (before, after);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < found->len; i++)
    {
      g_autofree char *line = describe (&g_array_index (found, PpLoosening, i));

      if (!g_str_has_suffix (text->str, line))
        g_string_append_printf (text, "%s%s", text->len > 0 ? "\n" : "", line);
    }
  return g_string_free (text, FALSE);
}
