#include "ui/setup/editing/open-file.h"

#include "ui/setup/engineer/file-work.h"

struct _PpOpenFile
{
  GObject parent_instance;

  PpDocumentKind kind;
  const char *blank;
  PpDraft *draft;
  PpDocument *document;
};

G_DEFINE_FINAL_TYPE (PpOpenFile, pp_open_file, G_TYPE_OBJECT)

typedef struct
{
  PpDocumentKind kind;
  PpDocument *before, *after;
  char *argument;      /* a path to open, a text to save, or a copy's name */
  const char *success; /* NULL if nothing is stored */
  gboolean keeps_text; /* the user may have typed on meanwhile */
} Task;

static void
task_free (gpointer data)
{
  Task *self = data;

  g_clear_pointer (&self->before, pp_document_unref);
  g_clear_pointer (&self->after, pp_document_unref);
  g_free (self->argument);
  g_free (self);
}

static gboolean
open_after (Task *task, const char *path, GError **error)
{
  task->after = pp_document_open (task->kind, path, error);
  return task->after != NULL;
}

static gboolean
do_open (gpointer task, const char *who, GError **error)
{
  return open_after (task, ((Task *) task)->argument, error);
}

static gboolean
do_save (gpointer data, const char *who, GError **error)
{
  Task *task = data;

  return pp_document_save (task->before, task->argument, who, error)
         && open_after (task, task->before->path, error);
}

static gboolean
do_copy (gpointer data, const char *who, GError **error)
{
  Task *task = data;
  g_autofree char *path = pp_document_copy (task->before, task->argument, who, error);

  return path != NULL && open_after (task, path, error);
}

static void
load_draft (PpOpenFile *self, const char *text)
{
  const char *saved = pp_document_get_text (self->document);

  if (text == NULL)
    text = *saved == '\0' && self->blank != NULL ? self->blank : saved;
  pp_draft_load (self->draft, self->document->path, saved, text);
}

static gboolean
is_open (PpOpenFile *self, const PpDocument *document)
{
  return self->document != NULL && g_str_equal (self->document->path, document->path)
         && g_strcmp0 (self->document->own_text, document->own_text) == 0;
}

static void
on_done (gpointer receiver, gpointer data, const GError *error)
{
  PpOpenFile *self = receiver;
  Task *task = data;
  g_autofree char *text = task->keeps_text ? g_strdup (pp_draft_get_text (self->draft)) : NULL;

  if (error != NULL && task->success == NULL)
    {
      g_clear_pointer (&self->document, pp_document_unref);
      pp_draft_unload (self->draft);
    }
  if (error == NULL && !is_open (self, task->after))
    {
      g_clear_pointer (&self->document, pp_document_unref);
      self->document = pp_document_ref (task->after);
      load_draft (self, text);
    }
  if (error == NULL && task->success != NULL)
    g_signal_emit_by_name (self, "stored");
  if (error != NULL || task->success != NULL)
    g_signal_emit_by_name (self, "outcome", error, task->success);
}

static void
start (PpOpenFile *self, gboolean (*work) (gpointer, const char *, GError **), const char *argument,
       Task task)
{
  task.kind = self->kind;
  task.before = self->document != NULL ? pp_document_ref (self->document) : NULL;
  task.argument = g_strdup (argument);

  PpFileWork file_work = { work, on_done, self, g_memdup2 (&task, sizeof task), task_free };

  (task.success != NULL ? pp_file_work_start_change
                        : pp_file_work_start) (pp_draft_get_engineer (self->draft), file_work);
}

void
pp_open_file_open (PpOpenFile *self, const char *path)
{
  start (self, do_open, path, (Task){ 0 });
}

void
pp_open_file_save (PpOpenFile *self)
{
  start (self, do_save, pp_draft_get_text (self->draft),
         (Task){ .success = _ ("Saved."), .keeps_text = TRUE });
}

void
pp_open_file_remove (PpOpenFile *self)
{
  start (self, do_save, NULL, (Task){ .success = _ ("Your version is removed.") });
}

void
pp_open_file_copy (PpOpenFile *self, const char *name)
{
  start (self, do_copy, name, (Task){ .success = _ ("This is the copy.") });
}

static void
discard (PpOpenFile *self)
{
  if (self->document == NULL)
    return;
  load_draft (self, NULL);
  pp_open_file_open (self, self->document->path);
}

PpEditor *
pp_open_file_new_editor (PpOpenFile *self, GtkWidget *tools, GtkWidget *preview)
{
  PpEditor *editor = pp_editor_new (self->draft, tools, preview);

  pp_signal_forward (editor, "discard", G_CALLBACK (discard), self);
  pp_signal_forward (self, "outcome", G_CALLBACK (pp_editor_tell), editor);
  return editor;
}

PpDraft *
pp_open_file_get_draft (PpOpenFile *self)
{
  return self->draft;
}

const PpDocument *
pp_open_file_get_document (PpOpenFile *self)
{
  return self->document;
}

PpOpenFile *
pp_open_file_new (PpEngineer *engineer, PpDocumentKind kind, PpDraftReader reader, const char *blank)
{
  PpOpenFile *self = g_object_new (PP_TYPE_OPEN_FILE, NULL);

  self->kind = kind;
  self->blank = blank;
  self->draft = pp_draft_new (engineer, reader);
  return self;
}

static void
pp_open_file_finalize (GObject *object)
{
  PpOpenFile *self = PP_OPEN_FILE (object);

  g_clear_pointer (&self->document, pp_document_unref);
  g_object_unref (self->draft);
  G_OBJECT_CLASS (pp_open_file_parent_class)->finalize (object);
}

static void
pp_open_file_class_init (PpOpenFileClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_open_file_finalize;
  pp_signal_add (class, "stored", G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "outcome", G_TYPE_POINTER, G_TYPE_STRING);
}

static void
pp_open_file_init (PpOpenFile *self)
{
}
