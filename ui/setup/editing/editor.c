#include "ui/setup/editing/editor.h"

#include "ui/parts/accessible.h"
#include "ui/parts/buttons.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/lazy.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/text-view.h"
#include "ui/setup/engineer/password-dialog.h"

struct _PpEditor
{
  GtkBox parent_instance;

  PpDraft *draft;
  GtkStack *pages;
  gboolean has_text;
  GtkWidget *status, *unlock, *discard, *save;
};

G_DEFINE_FINAL_TYPE (PpEditor, pp_editor, GTK_TYPE_BOX)

static void
show_status (PpEditor *self, const char *text, const char *tone)
{
  gtk_label_set_text (GTK_LABEL (self->status), text);
  gtk_widget_set_tooltip_text (self->status, g_strcmp0 (tone, "error") == 0 ? text : NULL);
  pp_part_described (self->status, _ ("Status"));
  pp_part_set_tone (self->status, tone);
}

void
pp_editor_tell (PpEditor *self, const GError *error, const char *success)
{
  show_status (self, error != NULL ? error->message : success, error != NULL ? "error" : "success");
}

gboolean
pp_editor_find_work (GtkWidget *widget)
{
  while (ADW_IS_BIN (widget))
    widget = adw_bin_get_child (ADW_BIN (widget));
  return PP_IS_EDITOR (widget) && pp_draft_holds_work (PP_EDITOR (widget)->draft);
}

static gboolean
can_save (PpEditor *self)
{
  return pp_draft_is_editable (self->draft) && pp_draft_is_modified (self->draft)
         && pp_draft_get_problem (self->draft) == NULL;
}

static void
follow_draft (PpEditor *self)
{
  const char *problem = pp_draft_get_problem (self->draft);
  int line = self->has_text ? pp_draft_get_problem_line (self->draft) : 0;
  gboolean unlocked = pp_engineer_is_unlocked (pp_draft_get_engineer (self->draft));
  gboolean modified = pp_draft_is_modified (self->draft);
  g_autofree char *located = line > 0 ? g_strdup_printf (_ ("Line %d: %s"), line, problem) : NULL;

  if (problem != NULL)
    show_status (self, located != NULL ? located : problem, "error");
  else if (modified && *pp_draft_get_saved_text (self->draft) == '\0')
    show_status (self, _ ("This is a sample to start from. It is not saved yet."), NULL);
  else if (modified)
    show_status (self, _ ("The changes are not saved yet."), "warning");
  else
    show_status (self, unlocked ? "" : _ ("Locked. Changes need the engineer’s password."), NULL);
  gtk_widget_set_visible (self->unlock, !unlocked);
  gtk_widget_set_visible (self->save, unlocked);
  gtk_widget_set_sensitive (self->save, can_save (self));
  gtk_widget_set_visible (self->discard,
                          unlocked || (modified && *pp_draft_get_saved_text (self->draft) != '\0'));
  gtk_widget_set_sensitive (self->discard, modified || problem != NULL);
}

static void
on_save (PpEditor *self)
{
  if (can_save (self))
    g_signal_emit_by_name (self, "save");
}

static void
on_discard (PpEditor *self)
{
  g_signal_emit_by_name (self, "discard");
}

static void
on_unlock (PpEditor *self)
{
  pp_password_dialog_unlock (pp_draft_get_engineer (self->draft), GTK_WIDGET (self));
}

static gboolean
on_save_key (GtkWidget *self, GVariant *arguments, gpointer unused)
{
  on_save (PP_EDITOR (self));
  return GDK_EVENT_STOP;
}

void
pp_editor_add_page (PpEditor *self, const char *title, PpPartBuilder build, gpointer data)
{
  gtk_stack_add_titled (self->pages, pp_part_lazy (build, data), NULL, title);
}

void
pp_editor_add_text (PpEditor *self)
{
  self->has_text = TRUE;
  pp_editor_add_page (self, _ ("Text"), (PpPartBuilder) pp_text_view_new, self->draft);
}

static GtkWidget *
build_bar (PpEditor *self)
{
  self->status = pp_part_label ("", NULL);
  g_object_set (self->status, "hexpand", TRUE, "width-chars", 40, "lines", 3, "ellipsize",
                PANGO_ELLIPSIZE_END, NULL);
  self->unlock = pp_part_button (_ ("Unlock…"), G_CALLBACK (on_unlock), self);
  self->discard = pp_part_button (_ ("_Discard"), G_CALLBACK (on_discard), self);
  self->save = pp_part_styled (pp_part_button (_ ("_Save"), G_CALLBACK (on_save), self), "suggested-action");
  return pp_part_styled (
    pp_part_across (8, PP_CHILDREN (self->status, self->discard, self->save, self->unlock)), "bottom-bar");
}

PpEditor *
pp_editor_new (PpDraft *draft, GtkWidget *tools, GtkWidget *preview)
{
  PpEditor *self = g_object_new (PP_TYPE_EDITOR, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
  GtkWidget *middle = pp_part_across (0, PP_CHILDREN (GTK_WIDGET (self->pages)));

  self->draft = g_object_ref (draft);
  if (tools != NULL)
    {
      GtkWidget *tabs = g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", self->pages, NULL);

      gtk_box_append (GTK_BOX (middle), pp_part_side (preview));
      gtk_box_append (
        GTK_BOX (self),
        pp_part_styled (pp_part_across (8, PP_CHILDREN (tools, pp_part_spacer (), tabs)), "top-bar"));
    }
  gtk_box_append (GTK_BOX (self), middle);
  gtk_box_append (GTK_BOX (self), build_bar (self));
  pp_signal_forward (draft, "changed", G_CALLBACK (follow_draft), self);
  follow_draft (self);
  return self;
}

static void
pp_editor_finalize (GObject *object)
{
  g_object_unref (PP_EDITOR (object)->draft);
  G_OBJECT_CLASS (pp_editor_parent_class)->finalize (object);
}

static void
pp_editor_class_init (PpEditorClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_editor_finalize;
  gtk_widget_class_add_binding (GTK_WIDGET_CLASS (class), GDK_KEY_s, GDK_CONTROL_MASK, on_save_key, NULL);
  pp_signal_add (class, "save", G_TYPE_NONE, G_TYPE_NONE);
  pp_signal_add (class, "discard", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_editor_init (PpEditor *self)
{
  self->pages = g_object_new (GTK_TYPE_STACK, "hhomogeneous", FALSE, "vhomogeneous", FALSE, NULL);
}
