#include "ui/parts/entries.h"

#include "core/base/number.h"
#include "core/text/text.h"
#include "ui/parts/style.h"

#include <math.h>

#define TYPING_KEY "pp-typing"
#define TYPING_PAUSE_MS 700

char *
pp_part_read_text (gpointer editable)
{
  g_autofree char *typed = g_strdup (gtk_editable_get_text (editable));

  return g_strdup (pp_text_trim (typed));
}

GtkWidget *
pp_part_spin (double min, double max, double value, GCallback changed, gpointer receiver)
{
  GtkWidget *spin = gtk_spin_button_new_with_range (min, max, 1);

  g_object_set (spin, "value", value, "width-chars", 3, "max-width-chars", 3, NULL);
  pp_signal_forward (spin, "value-changed", changed, receiver);
  return spin;
}

static gboolean
enter_number (gpointer entry)
{
  g_object_steal_data (entry, TYPING_KEY);
  g_signal_emit_by_name (entry, "activate");
  return G_SOURCE_REMOVE;
}

static void
remove_source (gpointer id)
{
  g_source_remove (GPOINTER_TO_UINT (id));
}

static void
forget_typing (GObject *entry)
{
  g_object_set_data (entry, TYPING_KEY, NULL);
}

/* Or figures would stand beside a number that they were not made with. */
static void
on_number_typed (GtkWidget *entry)
{
  if (gtk_widget_get_state_flags (entry) & GTK_STATE_FLAG_FOCUS_WITHIN)
    g_object_set_data_full (G_OBJECT (entry), TYPING_KEY,
                            GUINT_TO_POINTER (g_timeout_add (TYPING_PAUSE_MS, enter_number, entry)),
                            remove_source);
}

GtkWidget *
pp_part_number_entry (GCallback activated, gpointer receiver)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0,
                                   "max-length", 30, "placeholder-text", "—", NULL);

  g_signal_connect (entry, "changed", G_CALLBACK (on_number_typed), NULL);
  g_signal_connect (entry, "activate", G_CALLBACK (forget_typing), NULL);
  pp_signal_forward (entry, "activate", activated, receiver);
  return entry;
}

gboolean
pp_part_read_number (GtkWidget *entry, double *value)
{
  g_autofree char *text = pp_part_read_text (entry);

  *value = NAN;

  gboolean valid = *text == '\0' || pp_number_parse (text, value);

  pp_part_set_tone (entry, valid ? NULL : "error");
  return valid;
}
