#include "ui/setup/editing/field.h"

#include "ui/parts/rows.h"
#include "ui/parts/style.h"

typedef struct Field Field;

struct Field
{
  PpDraft *draft;
  char *group, *key;
  void (*show) (const Field *self, GtkWidget *widget, const char *value);
  char **values;    /* of a choice */
  gboolean passing; /* a value is on its way between the widget and the draft */
};

static void
field_free (gpointer data)
{
  Field *self = data;

  g_object_unref (self->draft);
  g_free (self->group);
  g_free (self->key);
  g_strfreev (self->values);
  g_free (self);
}

static Field *
field_of (gpointer widget)
{
  return g_object_get_data (widget, "field");
}

static gboolean
can_change (PpDraft *draft)
{
  return pp_draft_is_editable (draft) && pp_draft_get_ini (draft) != NULL;
}

static void
follow_draft (GtkWidget *widget)
{
  Field *self = field_of (widget);
  const PpIniEntry *entry = pp_draft_get_entry (self->draft, self->group, self->key);
  gboolean wrong = entry != NULL && entry->line == pp_draft_get_problem_line (self->draft);

  pp_part_set_tone (widget, wrong ? "error" : NULL);
  gtk_accessible_update_state (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_STATE_INVALID,
                               wrong ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE, -1);
  if (self->passing)
    return;
  self->passing = TRUE;
  self->show (self, widget, entry != NULL ? entry->value : "");
  self->passing = FALSE;
}

static void
pass_on (gpointer widget, const char *value)
{
  Field *self = field_of (widget);

  if (self->passing)
    return;
  self->passing = TRUE;
  pp_draft_set_value (self->draft, self->group, self->key, value);
  self->passing = FALSE;
}

static GtkWidget *
bind (GtkWidget *widget, PpDraft *draft, const char *group, const char *key, Field field)
{
  field.draft = g_object_ref (draft);
  field.group = g_strdup (group);
  field.key = g_strdup (key);
  g_object_set_data_full (G_OBJECT (widget), "field", g_memdup2 (&field, sizeof field), field_free);
  pp_signal_forward (draft, "changed", G_CALLBACK (follow_draft), widget);
  follow_draft (widget);
  return widget;
}

/* A locked entry stays sensitive, so that it can be read and reached by keyboard. */
static void
show_in_entry (const Field *self, GtkWidget *widget, const char *value)
{
  gtk_editable_set_editable (GTK_EDITABLE (widget), can_change (self->draft));
  pp_part_set_style (widget, "locked", !can_change (self->draft));
  if (!g_str_equal (gtk_editable_get_text (GTK_EDITABLE (widget)), value))
    gtk_editable_set_text (GTK_EDITABLE (widget), value);
}

static void
on_typed (GtkEditable *entry)
{
  pass_on (entry, gtk_editable_get_text (entry));
}

GtkWidget *
pp_field_entry (PpDraft *draft, const char *group, const char *key, const char *placeholder)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "placeholder-text", placeholder, "truncate-multiline",
                                   TRUE, "width-chars", 12, "max-width-chars", 32, NULL);

  g_signal_connect (entry, "changed", G_CALLBACK (on_typed), NULL);
  return bind (entry, draft, group, key, (Field){ .show = show_in_entry });
}

static void
show_in_switch (const Field *self, GtkWidget *widget, const char *value)
{
  gtk_widget_set_sensitive (widget, can_change (self->draft));
  gtk_switch_set_active (GTK_SWITCH (widget), g_str_equal (value, "yes"));
}

static void
on_switched (GtkSwitch *widget)
{
  pass_on (widget, gtk_switch_get_active (widget) ? "yes" : "no");
}

GtkWidget *
pp_field_switch (PpDraft *draft, const char *group, const char *key)
{
  GtkWidget *widget = gtk_switch_new ();

  g_signal_connect (widget, "notify::active", G_CALLBACK (on_switched), NULL);
  return bind (widget, draft, group, key, (Field){ .show = show_in_switch });
}

static void
show_in_choice (const Field *self, GtkWidget *widget, const char *value)
{
  g_autofree char *word = g_strndup (value, strcspn (value, " \t"));
  guint index = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; self->values[i] != NULL; i++)
    if (g_ascii_strcasecmp (self->values[i], word) == 0)
      index = i;
  gtk_widget_set_sensitive (widget, can_change (self->draft));
  gtk_drop_down_set_selected (GTK_DROP_DOWN (widget), index);
}

static void
on_chosen (GtkDropDown *widget)
{
  guint index = gtk_drop_down_get_selected (widget);

  if (index != GTK_INVALID_LIST_POSITION)
    pass_on (widget, field_of (widget)->values[index]);
}

GtkWidget *
pp_field_choice (PpDraft *draft, const char *group, const char *key, const char *const *values,
                 const char *const *labels)
{
  GtkWidget *widget = gtk_drop_down_new_from_strings (labels);

  g_signal_connect (widget, "notify::selected", G_CALLBACK (on_chosen), NULL);
  return bind (widget, draft, group, key,
               (Field){ .show = show_in_choice, .values = g_strdupv ((char **) values) });
}

static void
follow_lock (GtkWidget *widget, PpDraft *draft)
{
  gtk_widget_set_sensitive (widget, can_change (draft));
}

GtkWidget *
pp_field_guard (PpDraft *draft, GtkWidget *widget)
{
  pp_signal_forward (draft, "changed", G_CALLBACK (follow_lock), widget);
  follow_lock (widget, draft);
  return widget;
}

static const char *
translate (const char *text)
{
  return text != NULL ? _ (text) : NULL;
}

void
pp_field_add_rows (GtkWidget *group, PpDraft *draft, const PpFieldRow *rows)
{
  for (const PpFieldRow *row = rows; row->key != NULL; row++)
    pp_part_add_row (group, _ (row->title), translate (row->subtitle),
                     pp_field_entry (draft, row->group, row->key, translate (row->placeholder)));
}
