#include "core/settings/setting.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/layout.h"
#include "ui/parts/lazy.h"
#include "ui/parts/rows.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/editor.h"
#include "ui/setup/editing/field.h"
#include "ui/setup/engineer/settings-change.h"
#include "ui/setup/sections.h"

#define NAME "settings"

typedef struct
{
  AdwBin parent_instance;

  PpEngineer *engineer;
  PpDraft *draft;
  PpEditor *editor;
  PpSettings *before; /* what the draft started from */
} PpSettingsSection;

static void
clear (PpSettingsSection *self)
{
  pp_settings_free (self->before);
  g_object_unref (self->draft);
}

PP_DEFINE_BIN (PpSettingsSection, pp_settings_section, clear)

static const PpFieldRow testing_rows[] = {
  { "testing", "retest-limit", N_ ("Retest limit"), N_ ("Tests of a unit after its first"), N_ ("No limit") },
  { "testing", "shift-starts", N_ ("Shifts start at"), N_ ("The counts start again then") },
  { NULL },
};

static const PpFieldRow printer_rows[] = {
  { "printing", "printer", N_ ("Printer"), N_ ("Its name in the system"), N_ ("The default printer") },
  { "printing", "label-printer", N_ ("Label printer"), NULL, N_ ("No labels") },
  { NULL },
};

static const PpFieldRow report_rows[] = {
  { "report", "company", N_ ("Company") },
  { NULL },
};

static const PpFieldRow factory_rows[] = {
  { "factory", "central-database", N_ ("Central database"), N_ ("Its password goes in ~/.pgpass"),
    N_ ("postgresql://user@host/database") },
  { "factory", "before-command", N_ ("Command before a test"), N_ ("It can refuse the unit") },
  { "factory", "before-deadline", N_ ("Deadline before, s") },
  { "factory", "after-command", N_ ("Command after a test"), N_ ("It is given the result") },
  { "factory", "after-deadline", N_ ("Deadline after, s") },
  { NULL },
};

static gpointer
read_settings (PpIni *ini, gpointer unused, GError **error)
{
  return pp_settings_read (ini, error);
}

static void
load (PpSettingsSection *self)
{
  g_autofree char *text =
    pp_settings_format (pp_workplace_get_settings (pp_engineer_get_workplace (self->engineer)));

  pp_draft_load (self->draft, NAME, text, text);
  pp_settings_free (self->before);
  self->before = pp_settings_copy (pp_draft_get_result (self->draft));
}

static void
load_unless_modified (PpSettingsSection *self)
{
  if (!pp_draft_is_modified (self->draft))
    load (self);
}

static void
on_saved (gpointer receiver, const GError *error)
{
  PpSettingsSection *self = receiver;

  if (error == NULL)
    load (self);
  pp_editor_tell (self->editor, error, _ ("Saved."));
}

static void
on_save (PpSettingsSection *self)
{
  pp_engineer_change_settings (self->engineer, self->before, pp_draft_get_result (self->draft), on_saved,
                               self);
}

static void
on_logo_chosen (gpointer self, const char *path)
{
  pp_draft_set_value (((PpSettingsSection *) self)->draft, "report", "logo", path);
}

static void
on_choose_logo (PpSettingsSection *self)
{
  pp_part_ask_to_open (self, _ ("Choose the logo"), on_logo_chosen);
}

static GtkWidget *
choice_new (PpDraft *draft, const char *group, const char *key, const char *const *labels)
{
  return pp_field_choice (draft, group, key, pp_setting_find (group, key)->choices, labels);
}

static GtkWidget *
build_testing (gpointer draft)
{
  GtkWidget *group = pp_part_group (_ ("Testing"));

  pp_part_add_row (group, _ ("Stop at the first failure"),
                   _ ("Quicker, but the record lacks the later items"),
                   pp_field_switch (draft, "testing", "stop-at-first-failure"));
  pp_part_add_row (group, _ ("Sound the verdict"), NULL, pp_field_switch (draft, "testing", "sound"));
  pp_field_add_rows (group, draft, testing_rows);
  return group;
}

static GtkWidget *
build_printing (gpointer draft)
{
  const char *const occasions[] = { _ ("Never"), _ ("On PASS"), _ ("On FAIL"), _ ("Always"), NULL };
  GtkWidget *group = pp_part_group (_ ("Printing"));

  pp_part_add_row (group, _ ("Print the report"), _ ("With no dialog"),
                   choice_new (draft, "printing", "when", occasions));
  pp_field_add_rows (group, draft, printer_rows);
  return group;
}

static GtkWidget *
build_report (gpointer data)
{
  PpSettingsSection *self = data;
  const char *const papers[] = { _ ("A4"), _ ("Letter"), NULL };
  GtkWidget *group = pp_part_group (_ ("Reports"));
  GtkWidget *logo = pp_part_named (pp_field_entry (self->draft, "report", "logo", _ ("No logo")), _ ("Logo"));
  GtkWidget *choose =
    pp_field_guard (self->draft, pp_part_button (_ ("C_hoose…"), G_CALLBACK (on_choose_logo), self));

  gtk_editable_set_max_width_chars (GTK_EDITABLE (logo), 20);
  pp_field_add_rows (group, self->draft, report_rows);
  pp_part_add_row (group, _ ("Logo"), NULL,
                   pp_part_styled (pp_part_across (0, PP_CHILDREN (logo, choose)), "linked"));
  pp_part_add_row (group, _ ("Paper"), NULL, choice_new (self->draft, "report", "paper", papers));
  return group;
}

static GtkWidget *
build_factory (gpointer draft)
{
  GtkWidget *group = pp_part_group (_ ("Factory systems"));

  pp_field_add_rows (group, draft, factory_rows);
  return group;
}

static GtkWidget *
build_form (gpointer data)
{
  PpSettingsSection *self = data;
  GtkWidget *left = pp_part_down (
    18, PP_CHILDREN (pp_part_lazy (build_testing, self->draft), pp_part_lazy (build_printing, self->draft)));
  GtkWidget *right = pp_part_down (
    18, PP_CHILDREN (pp_part_lazy (build_report, self), pp_part_lazy (build_factory, self->draft)));

  return pp_part_form (pp_part_columns (18, PP_CHILDREN (left, right)));
}

GtkWidget *
pp_settings_section_new (PpEngineer *engineer)
{
  PpSettingsSection *self = g_object_new (pp_settings_section_get_type (), NULL);

  self->engineer = engineer;
  self->draft = pp_draft_new (engineer, (PpDraftReader){ read_settings, (GDestroyNotify) pp_settings_free });
  self->editor = pp_editor_new (self->draft, NULL, NULL);
  load (self);
  pp_editor_add_page (self->editor, "", build_form, self);
  pp_signal_forward (self->editor, "save", G_CALLBACK (on_save), self);
  pp_signal_forward (self->editor, "discard", G_CALLBACK (load), self);
  pp_signal_forward (pp_engineer_get_workplace (engineer), "settings-changed",
                     G_CALLBACK (load_unless_modified), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->editor));
  return GTK_WIDGET (self);
}
