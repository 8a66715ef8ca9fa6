#include "ui/setup/editing/draft.h"

#include "core/settings/ini-edit.h"

struct _PpDraft
{
  GObject parent_instance;

  PpEngineer *engineer;
  PpDraftReader reader;
  char *path, *saved, *loaded;
  GString *text;

  /* Each keystroke in one field is applied to the text from before the first, so that emptying a field on the
   * way to a new value loses neither the key's place nor its note. */
  char *field, *text_before_field;

  PpIni *ini;
  gpointer result;
  GError *problem;
  int problem_line;
};

G_DEFINE_FINAL_TYPE (PpDraft, pp_draft, G_TYPE_OBJECT)

static void
announce (PpDraft *self)
{
  g_signal_emit_by_name (self, "changed");
}

static void
clear_result (PpDraft *self)
{
  if (self->result != NULL)
    self->reader.free_result (g_steal_pointer (&self->result));
}

/* Takes `refusal`, which may be NULL. */
static void
check (PpDraft *self, GError *refusal)
{
  g_clear_error (&self->problem);
  g_clear_pointer (&self->ini, pp_ini_free);
  self->ini = pp_ini_parse (self->path, self->text->str, &self->problem);

  gpointer result =
    self->ini != NULL ? self->reader.read (self->ini, self->reader.user_data, &self->problem) : NULL;

  if (result != NULL)
    {
      clear_result (self);
      self->result = result;
    }
  if (refusal != NULL)
    {
      g_clear_error (&self->problem);
      self->problem = refusal;
    }
  self->problem_line = self->problem != NULL ? pp_ini_edit_take_line (self->problem, self->path) : 0;
  announce (self);
}

static void
replace_text (PpDraft *self, const char *text)
{
  g_clear_pointer (&self->field, g_free);
  g_string_assign (self->text, text);
  if (self->text->len > 0 && !g_str_has_suffix (self->text->str, "\n"))
    g_string_append_c (self->text, '\n');
  check (self, NULL);
}

void
pp_draft_load (PpDraft *self, const char *path, const char *saved, const char *text)
{
  g_free (self->path);
  g_free (self->saved);
  self->path = g_strdup (path);
  self->saved = g_strdup (saved);
  g_free (self->loaded);
  self->loaded = g_strdup (text);
  clear_result (self);
  replace_text (self, text);
}

void
pp_draft_unload (PpDraft *self)
{
  g_clear_pointer (&self->path, g_free);
  g_clear_pointer (&self->ini, pp_ini_free);
  g_clear_error (&self->problem);
  clear_result (self);
  g_string_truncate (self->text, 0);
  self->saved[0] = '\0';
  announce (self);
}

void
pp_draft_set_text (PpDraft *self, const char *text)
{
  if (pp_draft_is_editable (self))
    replace_text (self, text);
}

void
pp_draft_set_value (PpDraft *self, const char *group, const char *key, const char *value)
{
  g_autofree char *field = g_strjoin ("\n", group, key, NULL);
  g_autofree char *copy = g_strdup (value);
  GError *refusal = NULL;

  if (!pp_draft_is_editable (self))
    return;
  if (g_strcmp0 (field, self->field) != 0)
    {
      g_free (self->field);
      g_free (self->text_before_field);
      self->field = g_steal_pointer (&field);
      self->text_before_field = g_strdup (self->text->str);
    }
  g_string_assign (self->text, self->text_before_field);
  pp_ini_edit_set (self->text, group, key, *g_strstrip (copy) != '\0' ? copy : NULL, &refusal);
  check (self, refusal);
}

void
pp_draft_remove_group (PpDraft *self, const char *group)
{
  g_autoptr (GString) text = g_string_new (self->text->str);

  if (pp_ini_edit_remove_group (text, group, NULL))
    pp_draft_set_text (self, text->str);
}

const char *
pp_draft_get_text (PpDraft *self)
{
  return self->text->str;
}

const char *
pp_draft_get_saved_text (PpDraft *self)
{
  return self->saved;
}

gboolean
pp_draft_is_modified (PpDraft *self)
{
  return !g_str_equal (self->text->str, self->saved);
}

gboolean
pp_draft_holds_work (PpDraft *self)
{
  return pp_draft_is_modified (self) && g_strcmp0 (self->text->str, self->loaded) != 0;
}

gboolean
pp_draft_is_editable (PpDraft *self)
{
  return self->path != NULL && pp_engineer_is_unlocked (self->engineer);
}

const PpIni *
pp_draft_get_ini (PpDraft *self)
{
  return self->ini;
}

const PpIniEntry *
pp_draft_get_entry (PpDraft *self, const char *group, const char *key)
{
  return self->ini != NULL ? pp_ini_get_entry (pp_ini_edit_find_group (self->ini, group), key) : NULL;
}

gpointer
pp_draft_get_result (PpDraft *self)
{
  return self->result;
}

const char *
pp_draft_get_problem (PpDraft *self)
{
  return self->problem != NULL ? self->problem->message : NULL;
}

int
pp_draft_get_problem_line (PpDraft *self)
{
  return self->problem_line;
}

PpEngineer *
pp_draft_get_engineer (PpDraft *self)
{
  return self->engineer;
}

PpDraft *
pp_draft_new (PpEngineer *engineer, PpDraftReader reader)
{
  PpDraft *self = g_object_new (PP_TYPE_DRAFT, NULL);

  self->engineer = g_object_ref (engineer);
  self->reader = reader;
  pp_signal_forward (engineer, "lock-changed", G_CALLBACK (announce), self);
  return self;
}

static void
pp_draft_finalize (GObject *object)
{
  PpDraft *self = PP_DRAFT (object);

  clear_result (self);
  g_clear_pointer (&self->ini, pp_ini_free);
  g_clear_error (&self->problem);
  g_string_free (self->text, TRUE);
  g_free (self->text_before_field);
  g_free (self->field);
  g_free (self->loaded);
  g_free (self->saved);
  g_free (self->path);
  g_object_unref (self->engineer);
  G_OBJECT_CLASS (pp_draft_parent_class)->finalize (object);
}

static void
pp_draft_class_init (PpDraftClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_draft_finalize;
  pp_signal_add (class, "changed", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_draft_init (PpDraft *self)
{
  self->text = g_string_new (NULL);
  self->saved = g_strdup ("");
}
