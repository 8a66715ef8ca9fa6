#include "ui/setup/editing/library.h"

#include "ui/parts/accessible.h"
#include "ui/parts/buttons.h"
#include "ui/parts/chooser.h"
#include "ui/parts/question.h"
#include "ui/parts/style.h"
#include "ui/setup/engineer/file-work.h"

struct _PpLibrary
{
  GtkBox parent_instance;

  PpOpenFile *file;
  PpDraft *draft;
  PpWorkplace *workplace;
  PpDocumentKind kind;
  GtkWidget *chooser, *copy, *remove;
  GPtrArray *paths; /* of the chooser's entries */
  char *wanted;     /* the name to choose once the list has it */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (PpLibrary, pp_library, GTK_TYPE_BOX)

typedef struct
{
  PpDocumentKind kind;
  GPtrArray *own_paths;
} Listing;

static void
listing_free (gpointer data)
{
  g_ptr_array_unref (((Listing *) data)->own_paths);
  g_free (data);
}

static void
open_chosen (PpLibrary *self)
{
  guint index = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->chooser));

  if (!self->filling && index < self->paths->len && !pp_draft_is_modified (self->draft))
    pp_open_file_open (self->file, self->paths->pdata[index]);
}

static void
list_catalog (PpLibrary *self, GStrvBuilder *names)
{
  gboolean models = self->kind == PP_DOCUMENT_MODEL;
  const GPtrArray *entries = (models ? pp_workplace_get_models : pp_workplace_get_plans) (self->workplace);

  g_ptr_array_set_size (self->paths, 0);
  for (guint i = 0; i < entries->len; i++)
    {
      const PpModel *model = entries->pdata[i];
      const PpPlan *plan = entries->pdata[i];

      g_strv_builder_add (names, models ? model->name : plan->name);
      g_ptr_array_add (self->paths, g_strdup (models ? model->path : plan->path));
    }
}

static gboolean
do_list (gpointer data, const char *who, GError **error)
{
  Listing *listing = data;

  listing->own_paths = pp_document_list_own (listing->kind);
  return TRUE;
}

static void
on_listed (gpointer receiver, gpointer data, const GError *error)
{
  PpLibrary *self = receiver;
  const GPtrArray *own_paths = ((const Listing *) data)->own_paths;
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autofree char *wanted = g_steal_pointer (&self->wanted);

  list_catalog (self, builder);
  for (guint i = 0; i < own_paths->len; i++)
    if (!g_ptr_array_find_with_equal_func (self->paths, own_paths->pdata[i], g_str_equal, NULL))
      {
        g_autofree char *file_name = g_filename_display_basename (own_paths->pdata[i]);
        g_autofree char *name = g_strdup_printf (_ ("%s (not in use)"), file_name);

        g_strv_builder_add (builder, name);
        g_ptr_array_add (self->paths, g_strdup (own_paths->pdata[i]));
      }

  g_auto (GStrv) names = g_strv_builder_end (builder);

  self->filling = TRUE;
  pp_part_set_choices (self->chooser, (const char *const *) names);
  pp_part_choose (self->chooser, wanted);
  self->filling = FALSE;
  open_chosen (self);
}

static void
refresh (PpLibrary *self)
{
  Listing listing = { self->kind };

  pp_file_work_start (
    pp_draft_get_engineer (self->draft),
    (PpFileWork){ do_list, on_listed, self, g_memdup2 (&listing, sizeof listing), listing_free });
}

/* Also when the page appears, so that what it shows of a file edited by hand is what is in force. */
static void
reload (PpLibrary *self)
{
  pp_workplace_reload_catalog (self->workplace);
}

static void
on_stored (PpLibrary *self)
{
  g_free (self->wanted);
  self->wanted = g_strdup (pp_open_file_get_document (self->file)->name);
  reload (self);
}

static void
follow_draft (PpLibrary *self)
{
  const PpDocument *document = pp_open_file_get_document (self->file);
  gboolean settled = !pp_draft_is_modified (self->draft);
  gboolean editable = settled && pp_draft_is_editable (self->draft);

  gtk_widget_set_sensitive (self->chooser, settled);
  gtk_widget_set_sensitive (self->copy, editable && pp_draft_get_problem (self->draft) == NULL);
  gtk_widget_set_sensitive (self->remove, editable);
  gtk_widget_set_visible (self->remove, document != NULL && document->own_text != NULL);
  pp_part_relabel_button (self->remove, document != NULL && document->shipped_text != NULL ? _ ("_Restore…")
                                                                                           : _ ("_Remove…"));
}

static gboolean
is_taken (PpLibrary *self, const char *name)
{
  GListModel *names = gtk_drop_down_get_model (GTK_DROP_DOWN (self->chooser));

  for (guint i = 0; i < g_list_model_get_n_items (names); i++)
    if (g_ascii_strcasecmp (gtk_string_list_get_string (GTK_STRING_LIST (names), i), name) == 0)
      return TRUE;
  return FALSE;
}

static AdwMessageDialog *
dialog_of (gpointer entry)
{
  return ADW_MESSAGE_DIALOG (gtk_widget_get_root (entry));
}

static void
on_name_typed (PpLibrary *self, GtkEditable *entry)
{
  const char *name = gtk_editable_get_text (entry);
  gboolean taken = is_taken (self, name);

  adw_message_dialog_set_response_enabled (dialog_of (entry), "accept",
                                           pp_document_is_good_name (name) && !taken);
  adw_message_dialog_set_body (dialog_of (entry),
                               taken ? _ ("That name is taken.")
                                     : _ ("Name the copy with letters, digits, spaces, dots and dashes."));
}

static void
on_copy_accepted (PpLibrary *self, const char *response, AdwMessageDialog *dialog)
{
  pp_open_file_copy (self->file,
                     gtk_editable_get_text (GTK_EDITABLE (adw_message_dialog_get_extra_child (dialog))));
}

static void
on_copy (PpLibrary *self)
{
  g_autofree char *heading = g_strdup_printf (_ ("Copy %s"), pp_open_file_get_document (self->file)->name);
  AdwMessageDialog *dialog = pp_part_dialog (self, heading, NULL, _ ("C_opy"));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, NULL);

  adw_message_dialog_set_extra_child (dialog, pp_part_named (entry, _ ("Name of the copy")));
  pp_signal_forward (entry, "changed", G_CALLBACK (on_name_typed), self);
  pp_signal_forward (dialog, "response::accept", G_CALLBACK (on_copy_accepted), self);
  on_name_typed (self, GTK_EDITABLE (entry));
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (entry);
}

static void
on_remove_accepted (PpLibrary *self)
{
  pp_open_file_remove (self->file);
}

static void
on_remove (PpLibrary *self)
{
  const PpDocument *document = pp_open_file_get_document (self->file);
  gboolean shipped = document->shipped_text != NULL;
  g_autofree char *heading = shipped ? g_strdup_printf (_ ("Restore %s as it was shipped?"), document->name)
                                     : g_strdup_printf (_ ("Remove %s?"), document->name);

  pp_part_confirm (self, heading,
                   shipped
                     ? _ ("Your changes are lost, and with them any limit that you tightened. The change log "
                          "keeps the values.")
                     : _ ("Its file is deleted. Stored results stay, and the change log keeps the values."),
                   shipped ? _ ("_Restore") : _ ("_Remove"), G_CALLBACK (on_remove_accepted));
}

GtkWidget *
pp_library_new (PpOpenFile *file, PpDocumentKind kind)
{
  PpLibrary *self = g_object_new (PP_TYPE_LIBRARY, "spacing", 8, NULL);
  gboolean models = kind == PP_DOCUMENT_MODEL;

  self->file = g_object_ref (file);
  self->kind = kind;
  self->draft = pp_open_file_get_draft (file);
  self->workplace = pp_engineer_get_workplace (pp_draft_get_engineer (self->draft));
  self->wanted = g_strdup (models ? pp_workplace_get_model (self->workplace)->name
                                  : pp_workplace_get_plan (self->workplace)->name);
  self->chooser =
    pp_part_styled (pp_part_chooser (models ? _ ("Model to edit") : _ ("Plan to edit")), "subject");
  self->copy = pp_part_button (_ ("_Copy…"), G_CALLBACK (on_copy), self);
  self->remove = pp_part_button ("", G_CALLBACK (on_remove), self);
  gtk_box_append (GTK_BOX (self), self->chooser);
  gtk_box_append (GTK_BOX (self), self->copy);
  gtk_box_append (GTK_BOX (self), self->remove);
  g_signal_connect (self, "map", G_CALLBACK (reload), NULL);
  pp_signal_forward (self->chooser, "notify::selected", G_CALLBACK (open_chosen), self);
  pp_signal_forward (self->workplace, "catalog-changed", G_CALLBACK (refresh), self);
  pp_signal_forward (self->draft, "changed", G_CALLBACK (follow_draft), self);
  pp_signal_forward (file, "stored", G_CALLBACK (on_stored), self);
  follow_draft (self);
  return GTK_WIDGET (self);
}

static void
pp_library_finalize (GObject *object)
{
  PpLibrary *self = PP_LIBRARY (object);

  g_object_unref (self->file);
  g_ptr_array_unref (self->paths);
  g_free (self->wanted);
  G_OBJECT_CLASS (pp_library_parent_class)->finalize (object);
}

static void
pp_library_class_init (PpLibraryClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_library_finalize;
}

static void
pp_library_init (PpLibrary *self)
{
  self->paths = g_ptr_array_new_with_free_func (g_free);
}
