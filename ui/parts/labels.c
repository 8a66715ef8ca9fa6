#include "ui/parts/labels.h"

#include "core/base/phrase.h"
#include "ui/parts/style.h"

GtkWidget *
pp_part_label (const char *text, const char *style)
{
  return pp_part_styled (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                       "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL),
                         style);
}

GtkWidget *
pp_part_line (const char *style)
{
  return pp_part_styled (g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                       "single-line-mode", TRUE, NULL),
                         style);
}

void
pp_part_printf (gpointer label, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);

  g_autofree char *text = g_strdup_vprintf (format, arguments);

  va_end (arguments);
  gtk_label_set_text (label, text);
}

void
pp_part_show_phrase (gpointer label, const char *english, const char *tone)
{
  g_autofree char *text = pp_phrase_translate (english != NULL ? english : "");

  gtk_label_set_text (label, text);
  pp_part_set_tone (label, tone);
}
