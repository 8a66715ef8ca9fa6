#include "core/settings/changes.h"

#include "core/settings/ini-edit.h"
#include "core/settings/setting.h"

static void
change_free (gpointer data)
{
  PpChange *self = data;

  g_free (self->subject);
  g_free (self->what);
  g_free (self->old_value);
  g_free (self->new_value);
  g_clear_pointer (&self->when, g_date_time_unref);
  g_free (self->who);
  g_free (self->account);
  g_free (self);
}

GPtrArray *
pp_changes_new (void)
{
  return g_ptr_array_new_with_free_func (change_free);
}

PpChange *
pp_changes_add (GPtrArray *changes, const char *subject, const char *what, const char *old_value,
                const char *new_value)
{
  PpChange *change = g_new0 (PpChange, 1);

  change->subject = g_strdup (subject);
  change->what = g_strdup (what);
  change->old_value = g_strdup (old_value != NULL ? old_value : "");
  change->new_value = g_strdup (new_value != NULL ? new_value : "");
  g_ptr_array_add (changes, change);
  return change;
}

/* A file as names and values, in its order. */
typedef struct
{
  GPtrArray *names;
  GHashTable *values;
} Facts;

static void
facts_clear (Facts *self)
{
  g_ptr_array_unref (self->names);
  g_hash_table_unref (self->values);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Facts, facts_clear)

static void
take_fact (Facts *self, char *name, char *value)
{
  g_ptr_array_add (self->names, name);
  g_hash_table_insert (self->values, name, value);
}

static char *
describe_entry (const PpIniEntry *entry)
{
  if (entry->assumed == NULL)
    return g_strdup (entry->value);
  return g_strdup_printf ("%s (assumed%s%s)", entry->value, *entry->assumed != '\0' ? ": " : "",
                          entry->assumed);
}

static Facts
list_facts (const PpIni *ini)
{
  Facts self = { g_ptr_array_new_with_free_func (g_free),
                 g_hash_table_new_full (g_str_hash, g_str_equal, NULL, g_free) };

  for (guint i = 0; i < ini->groups->len; i++)
    {
      const PpIniGroup *group = ini->groups->pdata[i];
      g_autofree char *title = pp_ini_edit_get_title (group);

      /* An item with no keys is still measured. */
      if (group->entries->len == 0)
        take_fact (&self, g_strdup_printf ("[%s]", title), g_strdup ("(no keys)"));
      for (guint j = 0; j < group->entries->len; j++)
        {
          const PpIniEntry *entry = group->entries->pdata[j];

          take_fact (&self, g_strdup_printf ("[%s] %s", title, entry->key), describe_entry (entry));
        }
    }
  return self;
}

static void
add_facts (GPtrArray *changes, const char *subject, const PpIni *old_ini, const PpIni *new_ini)
{
  g_auto (Facts) before = list_facts (old_ini);
  g_auto (Facts) after = list_facts (new_ini);

  for (guint i = 0; i < after.names->len; i++)
    {
      const char *name = after.names->pdata[i];
      const char *old_value = g_hash_table_lookup (before.values, name);
      const char *new_value = g_hash_table_lookup (after.values, name);

      if (g_strcmp0 (old_value, new_value) != 0)
        pp_changes_add (changes, subject, name, old_value, new_value);
    }
  for (guint i = 0; i < before.names->len; i++)
    {
      const char *name = before.names->pdata[i];

      if (!g_hash_table_contains (after.values, name))
        pp_changes_add (changes, subject, name, g_hash_table_lookup (before.values, name), NULL);
    }
}

/* The lines of `text` that `other` lacks. */
static char *
subtract_lines (const char *text, const char *other)
{
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  g_auto (GStrv) other_lines = g_strsplit (other, "\n", -1);
  g_autoptr (GHashTable) known = g_hash_table_new (g_str_hash, g_str_equal);
  GString *rest = g_string_new (NULL);

  for (gsize i = 0; other_lines[i] != NULL; i++)
    g_hash_table_add (known, other_lines[i]);
  for (gsize i = 0; lines[i] != NULL; i++)
    if (*lines[i] != '\0' && !g_hash_table_contains (known, lines[i]))
      g_string_append_printf (rest, "%s%s", rest->len > 0 ? "\n" : "", lines[i]);
  return g_string_free (rest, FALSE);
}

static void
add_lines (GPtrArray *changes, const char *subject, const char *what, const char *old_text,
           const char *new_text)
{
  g_autofree char *removed = subtract_lines (old_text, new_text);
  g_autofree char *added = subtract_lines (new_text, old_text);

  pp_changes_add (changes, subject, what, removed, added);
}

void
pp_changes_add_ini (GPtrArray *changes, const char *subject, const char *old_text, const char *new_text)
{
  g_autoptr (PpIni) old_ini = pp_ini_parse (subject, old_text, NULL);
  g_autoptr (PpIni) new_ini = pp_ini_parse (subject, new_text, NULL);
  gboolean readable = old_ini != NULL && new_ini != NULL;
  guint count = changes->len;

  if (readable)
    add_facts (changes, subject, old_ini, new_ini);
  if (changes->len == count && !g_str_equal (old_text, new_text))
    add_lines (changes, subject, readable ? "comments or order" : "lines", old_text, new_text);
}

void
pp_changes_add_settings (GPtrArray *changes, const PpSettings *before, const PpSettings *after)
{
  for (const PpSetting *setting = pp_setting_table (); setting->key != NULL; setting++)
    {
      g_autofree char *what = g_strdup_printf ("[%s] %s", setting->group, setting->key);
      g_autofree char *old_value = pp_setting_format (setting, before);
      g_autofree char *new_value = pp_setting_format_if_changed (setting, before, after);

      if (new_value != NULL)
        pp_changes_add (changes, "settings", what, old_value, new_value);
    }
}
