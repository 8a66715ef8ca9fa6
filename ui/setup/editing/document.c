#include "ui/setup/editing/document.h"

#include "core/base/error.h"
#include "core/base/installation.h"
#include "core/settings/change-log.h"
#include "core/settings/config-file.h"
#include "core/settings/ini-edit.h"
#include "core/settings/loosening.h"
#include "panels/model-file.h"
#include "ui/setup/data-folder.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <string.h>

/* The first line of a copy. It lets the editor keep comparing with the datasheet. */
#define COPY_NOTE "# Copied from model "

static const char *const nouns[] = { "model", "plan", "station" };
static const char *const folders[] = { "models", "plans", "stations" };

static char *
find_shipped_folder (PpDocumentKind kind)
{
  g_autofree char *relative = g_build_filename (PP_DATA_FOLDER, folders[kind], NULL);

  return pp_installation_find_folder (relative);
}

static char *
build_own_path (PpDocumentKind kind, const char *name)
{
  g_autofree char *relative = g_strdup_printf ("%s/%s.ini", folders[kind], name);

  return pp_settings_build_path (relative);
}

static GPtrArray *
list_folder (const char *folder)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GDir) files = folder != NULL ? g_dir_open (folder, 0, NULL) : NULL;
  const char *name = NULL;

  while (files != NULL && (name = g_dir_read_name (files)) != NULL)
    if (g_regex_match_simple ("^[^.].*\\.ini$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0))
      g_ptr_array_add (paths, g_build_filename (folder, name, NULL));
  return paths;
}

GPtrArray *
pp_document_list_own (PpDocumentKind kind)
{
  g_autofree char *folder = pp_settings_build_path (folders[kind]);

  return list_folder (folder);
}

static char *
name_after_file (const char *path)
{
  char *name = g_filename_display_basename (path);

  if (strrchr (name, '.') > name)
    *strrchr (name, '.') = '\0';
  return name;
}

static PpModel *
parse_model (const char *text)
{
  g_autoptr (PpIni) ini = text != NULL ? pp_ini_parse ("model", text, NULL) : NULL;

  return ini != NULL ? pp_model_file_read (ini, NULL) : NULL;
}

/* Each shipped file is named after its model or plan. */
static char *
load_shipped (PpDocumentKind kind, const char *name)
{
  g_autofree char *folder = find_shipped_folder (kind);
  g_autoptr (GPtrArray) paths = list_folder (folder);

  for (guint i = 0; i < paths->len; i++)
    {
      g_autofree char *other = name_after_file (paths->pdata[i]);

      if (g_ascii_strcasecmp (other, name) == 0)
        return pp_config_file_load (paths->pdata[i], NULL);
    }
  return NULL;
}

static PpModel *
load_datasheet (const PpDocument *self)
{
  const char *text = pp_document_get_text (self);

  if (self->shipped_text != NULL || !g_str_has_prefix (text, COPY_NOTE))
    return parse_model (self->shipped_text);
  text += strlen (COPY_NOTE);

  g_autofree char *origin = g_strndup (text, strcspn (text, "\n"));
  g_autofree char *shipped = load_shipped (PP_DOCUMENT_MODEL, origin);

  return parse_model (shipped);
}

/* The usual file name may be taken by another model. */
static char *
find_own_path (PpDocumentKind kind, const char *name)
{
  for (int number = 1;; number++)
    {
      g_autofree char *stem = number > 1 ? g_strdup_printf ("%s-%d", name, number) : g_strdup (name);
      g_autofree char *path = build_own_path (kind, stem);
      g_autoptr (PpModel) model = kind == PP_DOCUMENT_MODEL ? pp_model_file_load (path, NULL) : NULL;

      if (model == NULL || g_ascii_strcasecmp (model->name, name) == 0)
        return g_steal_pointer (&path);
    }
}

static gboolean
load_own (const char *path, char **text, GError **error)
{
  gboolean exists = g_file_test (path, G_FILE_TEST_EXISTS);

  *text = exists ? pp_config_file_load (path, error) : NULL;
  return !exists || *text != NULL;
}

PpDocument *
pp_document_open (PpDocumentKind kind, const char *path, GError **error)
{
  g_autoptr (PpDocument) self = g_atomic_rc_box_new0 (PpDocument);
  g_autofree char *shipped_folder = find_shipped_folder (kind);
  g_autofree char *folder = g_path_get_dirname (path);

  self->kind = kind;
  self->name = kind == PP_DOCUMENT_STATION ? g_filename_display_name (path) : name_after_file (path);
  self->path = g_strcmp0 (folder, shipped_folder) == 0 ? find_own_path (kind, self->name) : g_strdup (path);
  if (!load_own (self->path, &self->own_text, error))
    return NULL;
  self->model = kind == PP_DOCUMENT_MODEL ? parse_model (self->own_text) : NULL;
  if (self->model != NULL)
    {
      g_free (self->name);
      self->name = g_strdup (self->model->name);
    }
  self->shipped_text = load_shipped (kind, self->name);
  if (kind == PP_DOCUMENT_MODEL)
    self->datasheet = load_datasheet (self);
  if (kind == PP_DOCUMENT_MODEL && self->own_text == NULL)
    self->model = parse_model (self->shipped_text);
  return g_steal_pointer (&self);
}

PpDocument *
pp_document_ref (PpDocument *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  PpDocument *self = data;

  g_free (self->name);
  g_free (self->path);
  g_free (self->own_text);
  g_free (self->shipped_text);
  g_clear_pointer (&self->model, pp_model_unref);
  g_clear_pointer (&self->datasheet, pp_model_unref);
}

void
pp_document_unref (PpDocument *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

static const char *
or_shipped (const PpDocument *self, const char *text)
{
  if (text != NULL)
    return text;
  return self->shipped_text != NULL ? self->shipped_text : "";
}

const char *
pp_document_get_text (const PpDocument *self)
{
  return or_shipped (self, self->own_text);
}

typedef struct
{
  const char *path, *text;
} Writing;

static gboolean
write_or_remove (gpointer data, GError **error)
{
  const Writing *writing = data;

  if (writing->text != NULL)
    return pp_config_file_save (writing->path, writing->text, 0644, error);
  return g_remove (writing->path) == 0
         || pp_fail (error, PP_ERROR_OUTPUT, _ ("Cannot remove %s: %s."), writing->path, g_strerror (errno));
}

char *
pp_document_format_limits (const PpItemSpec *spec)
{
  g_autoptr (PpItem) item =
    spec != NULL ? pp_item_new (spec->id, spec->label, spec->unit, spec->decimals, spec->limits) : NULL;

  return item != NULL ? pp_item_format_limits (item) : NULL;
}

/* So that one search of the log finds every loosening, whichever key brought it about. */
static void
add_loosenings (GPtrArray *changes, const char *subject, const PpDocument *self, const char *text)
{
  const PpModel *before = self->model != NULL ? self->model : self->datasheet;
  g_autoptr (PpModel) after = before != NULL ? parse_model (text) : NULL;
  g_autoptr (GArray) found = after != NULL ? pp_loosening_find (before, after) : NULL;

  for (guint i = 0; found != NULL && i < found->len; i++)
    {
      const PpLoosening *one = &g_array_index (found, PpLoosening, i);
      g_autofree char *what =
        g_strdup_printf ("loosened: %s%s", one->before->id,
                         one->kind == PP_LOOSENING_METHOD ? " is measured differently" : "");
      g_autofree char *old_limits = pp_document_format_limits (one->before);
      g_autofree char *new_limits = pp_document_format_limits (one->after);

      if (i == 0 || !g_str_equal (one[-1].before->id, one->before->id))
        pp_changes_add (changes, subject, what, old_limits, new_limits);
    }
}

gboolean
pp_document_save (const PpDocument *self, const char *text, const char *who, GError **error)
{
  g_autoptr (PpConfigLock) lock = pp_config_lock_new (self->path, error);
  g_autofree char *subject = g_strdup_printf ("%s %s", nouns[self->kind], self->name);
  g_autoptr (GPtrArray) changes = pp_changes_new ();
  g_autofree char *on_disk = NULL;

  if (lock == NULL || !load_own (self->path, &on_disk, error))
    return FALSE;
  if (g_strcmp0 (on_disk, text) == 0)
    return TRUE;
  if (g_strcmp0 (on_disk, self->own_text) != 0)
    return pp_fail (error, PP_ERROR_OUTPUT,
                    _ ("%s was changed by another program meanwhile. Discard your changes to see it."),
                    self->path);
  if (text == NULL)
    pp_changes_add (changes, subject, "file removed", self->path, NULL);
  pp_changes_add_ini (changes, subject, pp_document_get_text (self), or_shipped (self, text));
  add_loosenings (changes, subject, self, or_shipped (self, text));
  return pp_change_log_commit (NULL, who, changes, write_or_remove, &(Writing){ self->path, text }, error);
}

gboolean
pp_document_is_good_name (const char *name)
{
  return g_regex_match_simple ("\\A[\\pL\\pN]([\\pL\\pN ._+-]{0,58}[\\pL\\pN])?(?<!\\.ini)\\z", name,
                               G_REGEX_CASELESS, 0);
}

static gboolean
rename_model (const PpDocument *self, GString *text, const char *name, GError **error)
{
  g_autofree char *note = self->shipped_text != NULL ? g_strconcat (COPY_NOTE, self->name, "\n", NULL) : NULL;

  if (note != NULL)
    g_string_prepend (text, note);
  return pp_ini_edit_set (text, "model", "name", name, error);
}

char *
pp_document_copy (const PpDocument *self, const char *name, const char *who, GError **error)
{
  g_autofree char *path = build_own_path (self->kind, name);
  g_autofree char *subject = g_strdup_printf ("%s %s", nouns[self->kind], name);
  g_autoptr (GString) text = g_string_new (pp_document_get_text (self));
  g_autoptr (GPtrArray) changes = pp_changes_new ();

  if (!pp_document_is_good_name (name) || g_file_test (path, G_FILE_TEST_EXISTS))
    {
      pp_fail (error, PP_ERROR_INPUT, _ ("The name “%s” cannot be used. Choose another."), name);
      return NULL;
    }
  if (self->kind == PP_DOCUMENT_MODEL && !rename_model (self, text, name, error))
    return NULL;
  pp_changes_add (changes, subject, "copied from", NULL, self->name);
  return pp_change_log_commit (NULL, who, changes, write_or_remove, &(Writing){ path, text->str }, error)
           ? g_steal_pointer (&path)
           : NULL;
}
