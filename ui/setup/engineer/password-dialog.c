#include "ui/setup/engineer/password-dialog.h"

#include "core/settings/change-log.h"
#include "core/settings/password.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/entries.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/engineer/file-work.h"

#define MAX_NAME_CHARACTERS 60

/* What the dialog was given, on its way to the thread and back. */
typedef struct
{
  gboolean asks_current, asks_new;
  char *name, *current, *chosen;
} Attempt;

typedef struct
{
  AdwBin parent_instance;

  PpEngineer *engineer;
  GtkWidget *name, *current, *chosen, *again; /* the last three may be NULL */
  GtkWidget *hint;
  gboolean checking;
} PpPasswordForm;

static void
clear (PpPasswordForm *self)
{
  g_object_unref (self->engineer);
}

PP_DEFINE_BIN (PpPasswordForm, pp_password_form, clear)

static void
wipe (char *secret)
{
  if (secret != NULL)
    explicit_bzero (secret, strlen (secret));
  g_free (secret);
}

static void
attempt_free (gpointer data)
{
  Attempt *self = data;

  g_free (self->name);
  wipe (self->current);
  wipe (self->chosen);
  g_free (self);
}

static gboolean
set_password (gpointer attempt, GError **error)
{
  return pp_password_set (NULL, ((Attempt *) attempt)->chosen, error);
}

/* A password that was set since the dialog opened is asked for all the same. */
static gboolean
do_attempt (gpointer data, const char *who, GError **error)
{
  Attempt *attempt = data;
  g_autoptr (GPtrArray) changes = pp_changes_new ();
  gboolean is_set = attempt->asks_current || pp_password_is_set (NULL);

  if (is_set && !pp_password_verify (NULL, attempt->current, error))
    {
      pp_changes_add (changes, "password", "refused", NULL, NULL);
      pp_change_log_append (NULL, attempt->name, changes, NULL);
      return FALSE;
    }
  if (attempt->asks_new)
    pp_changes_add (changes, "password", is_set ? "changed" : "set", NULL, NULL);
  return pp_change_log_commit (NULL, attempt->name, changes, set_password, attempt, error);
}

static const char *
text_of (GtkWidget *entry)
{
  return entry != NULL ? gtk_editable_get_text (GTK_EDITABLE (entry)) : "";
}

static void
show_hint (PpPasswordForm *self, const char *text, const char *tone)
{
  gtk_label_set_text (GTK_LABEL (self->hint), text);
  pp_part_set_tone (self->hint, tone);
}

static void
on_attempted (gpointer receiver, gpointer data, const GError *error)
{
  PpPasswordForm *self = receiver;
  GtkRoot *dialog = gtk_widget_get_root (receiver);

  self->checking = FALSE;
  g_signal_emit_by_name (self->engineer, "logged");
  if (dialog == NULL)
    return;
  if (error == NULL)
    {
      pp_engineer_unlock (self->engineer, ((const Attempt *) data)->name);
      gtk_window_destroy (GTK_WINDOW (dialog));
      return;
    }
  if (self->current != NULL)
    {
      gtk_editable_set_text (GTK_EDITABLE (self->current), "");
      gtk_widget_grab_focus (self->current);
    }
  show_hint (self,
             g_error_matches (error, G_IO_ERROR, G_IO_ERROR_PERMISSION_DENIED)
               ? _ ("That is not the password.")
               : error->message,
             "error");
}

/* Shows what is still wrong, and returns its field. */
static GtkWidget *
find_mistake (PpPasswordForm *self)
{
  g_autofree char *name = pp_part_read_text (self->name);
  g_autofree char *too_short =
    g_strdup_printf (_ ("A password needs at least %d characters."), PP_PASSWORD_MIN_CHARACTERS);
  const struct
  {
    gboolean wrong;
    GtkWidget *field;
    const char *text;
  } checks[] = {
    { *name == '\0', self->name, _ ("Give your name, for the change log.") },
    { *text_of (self->current) == '\0', self->current, _ ("Give the password.") },
    { !pp_password_is_acceptable (text_of (self->chosen)), self->chosen, too_short },
    { !g_str_equal (text_of (self->chosen), text_of (self->again)), self->again,
      _ ("Type the same password again.") },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (checks); i++)
    if (checks[i].wrong && checks[i].field != NULL)
      {
        show_hint (self, checks[i].text, "warning");
        return checks[i].field;
      }
  return NULL;
}

static void
on_accept (PpPasswordForm *self)
{
  GtkWidget *wrong = find_mistake (self);

  if (wrong != NULL)
    gtk_widget_grab_focus (wrong);
  if (wrong != NULL || self->checking)
    return;

  Attempt attempt = {
    self->current != NULL,
    self->chosen != NULL,
    pp_part_read_text (self->name),
    g_strdup (text_of (self->current)),
    g_strdup (text_of (self->chosen)),
  };

  self->checking = TRUE;
  show_hint (self, _ ("Checking…"), NULL);
  pp_file_work_start (self->engineer, (PpFileWork){ do_attempt, on_attempted, self,
                                                    g_memdup2 (&attempt, sizeof attempt), attempt_free });
}

static void
on_cancel (GtkWidget *self)
{
  gtk_window_destroy (GTK_WINDOW (gtk_widget_get_root (self)));
}

static GtkWidget *
add_field (PpPasswordForm *self, GtkWidget *box, const char *title, GtkWidget *entry)
{
  gtk_box_append (GTK_BOX (box), pp_part_name_above (title, entry));
  pp_signal_forward (entry, "activate", G_CALLBACK (on_accept), self);
  return entry;
}

static void
add_fields (PpPasswordForm *self, GtkWidget *box, gboolean asks_current, gboolean asks_new)
{
  self->name = add_field (self, box, _ ("Your name"),
                          g_object_new (GTK_TYPE_ENTRY, "text", pp_engineer_get_name (self->engineer),
                                        "max-length", MAX_NAME_CHARACTERS, NULL));
  if (asks_current)
    self->current = add_field (self, box, _ ("Password"), gtk_password_entry_new ());
  if (asks_new)
    {
      self->chosen = add_field (self, box, _ ("New password"), gtk_password_entry_new ());
      self->again = add_field (self, box, _ ("New password again"), gtk_password_entry_new ());
    }
}

static GtkWidget *
buttons_new (PpPasswordForm *self, const char *verb)
{
  GtkWidget *accept =
    pp_part_styled (pp_part_button (verb, G_CALLBACK (on_accept), self), "suggested-action");
  GtkWidget *buttons =
    pp_part_across (8, PP_CHILDREN (pp_part_button (_ ("_Cancel"), G_CALLBACK (on_cancel), self), accept));

  gtk_box_set_homogeneous (GTK_BOX (buttons), TRUE);
  return buttons;
}

/* Not an AdwMessageDialog, which closes on any answer: this one stays until the password is right. */
static void
present (PpEngineer *engineer, GtkWidget *parent, gboolean asks_current, gboolean asks_new)
{
  PpPasswordForm *self = g_object_new (pp_password_form_get_type (), NULL);
  const char *title = !asks_new      ? _ ("Unlock Set-up")
                      : asks_current ? _ ("Change the password")
                                     : _ ("Choose the engineer’s password");
  GtkWidget *box =
    pp_part_styled (pp_part_down (12, PP_CHILDREN (pp_part_label (title, "title-2"))), "password-form");
  GtkWindow *dialog = g_object_new (ADW_TYPE_WINDOW, "title", title, "transient-for",
                                    gtk_widget_get_root (parent), "modal", TRUE, "resizable", FALSE,
                                    "destroy-with-parent", TRUE, "default-width", 440, "content", self, NULL);
  GtkEventController *keys = gtk_shortcut_controller_new ();

  self->engineer = g_object_ref (engineer);
  add_fields (self, box, asks_current, asks_new);
  self->hint = pp_part_label (_ ("Each change is logged under your name."), NULL);
  gtk_box_append (GTK_BOX (box), self->hint);
  gtk_box_append (GTK_BOX (box), buttons_new (self, asks_new ? _ ("_Set Password") : _ ("_Unlock")));
  adw_bin_set_child (ADW_BIN (self), box);
  gtk_shortcut_controller_add_shortcut (
    GTK_SHORTCUT_CONTROLLER (keys),
    gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0), gtk_named_action_new ("window.close")));
  gtk_widget_add_controller (GTK_WIDGET (dialog), keys);
  gtk_window_present (dialog);
  gtk_widget_grab_focus (*text_of (self->name) != '\0' && asks_current ? self->current : self->name);
}

void
pp_password_dialog_unlock (PpEngineer *engineer, GtkWidget *parent)
{
  gboolean is_set = pp_password_is_set (NULL);

  present (engineer, parent, is_set, !is_set);
}

void
pp_password_dialog_change (PpEngineer *engineer, GtkWidget *parent)
{
  present (engineer, parent, pp_password_is_set (NULL), TRUE);
}
