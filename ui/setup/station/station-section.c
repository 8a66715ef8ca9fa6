#include "core/base/error.h"
#include "instruments/station/file.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/chooser.h"
#include "ui/parts/entries.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/field.h"
#include "ui/setup/editing/group-list.h"
#include "ui/setup/editing/open-file.h"
#include "ui/setup/engineer/settings-change.h"
#include "ui/setup/sections.h"
#include "ui/setup/station/instrument-row.h"
#include "ui/setup/station/station-groups.h"
#include "ui/setup/station/station-preview.h"

#define BLANK_STATION                                                                                        \
  "[station]\nname = Line 1\n\n"                                                                             \
  "[generator]\ndriver = astro-vg\nlink = serial:/dev/ttyUSB0\n\n"                                           \
  "[meter probe]\ndriver = ca-410\nlink = serial:/dev/ttyACM0\nat = hand\n"

typedef struct
{
  AdwBin parent_instance;

  PpEngineer *engineer;
  PpWorkplace *workplace;
  PpOpenFile *file;
  PpDraft *draft;
  PpEditor *editor;
  PpClock *clock; /* for benches that are only read */
  GtkWidget *in_use, *use_virtual, *use_file, *open, *kind, *name;
} PpStationSection;

static void
clear (PpStationSection *self)
{
  g_object_unref (self->file);
  pp_clock_free (self->clock);
}

PP_DEFINE_BIN (PpStationSection, pp_station_section, clear)

static gpointer
read_station (PpIni *ini, gpointer clock, GError **error)
{
  return pp_station_file_read (ini, clock, NULL, NULL, error);
}

static const char *
get_path (PpStationSection *self)
{
  const PpDocument *document = pp_open_file_get_document (self->file);

  return document != NULL ? document->path : NULL;
}

static gboolean
is_file_in_use (PpStationSection *self)
{
  return get_path (self) != NULL
         && g_strcmp0 (get_path (self), pp_workplace_get_station_path (self->workplace)) == 0;
}

static void
follow_state (PpStationSection *self)
{
  gboolean has_station = pp_workplace_has_station (self->workplace);
  gboolean virtual = has_station && pp_workplace_get_station_path (self->workplace) == NULL;
  gboolean free = pp_engineer_is_unlocked (self->engineer) && !pp_workplace_is_busy (self->workplace);
  gboolean settled = !pp_draft_is_modified (self->draft);
  g_autofree char *in_use =
    has_station ? g_strdup_printf (_ ("In use: %s"), pp_workplace_get_station_name (self->workplace))
                : g_strdup (_ ("No station is in use"));

  gtk_label_set_text (GTK_LABEL (self->in_use), in_use);
  gtk_widget_set_visible (self->use_virtual, !virtual);
  gtk_widget_set_sensitive (self->use_virtual, free);
  gtk_widget_set_visible (self->use_file, !is_file_in_use (self));
  gtk_widget_set_sensitive (self->use_file, free && settled && get_path (self) != NULL
                                              && pp_draft_get_problem (self->draft) == NULL);
  gtk_widget_set_sensitive (self->open, settled || *pp_draft_get_saved_text (self->draft) == '\0');
}

static void
on_switched (gpointer receiver, const GError *error)
{
  pp_editor_tell (((PpStationSection *) receiver)->editor, error, _ ("This station is now in use."));
}

static void
on_switched_to_virtual (gpointer receiver, const GError *error)
{
  pp_editor_tell (((PpStationSection *) receiver)->editor, error, _ ("The virtual bench is now in use."));
}

static void
use_virtual (PpStationSection *self)
{
  pp_engineer_change_station (self->engineer, NULL, on_switched_to_virtual, self);
}

static void
use_file (PpStationSection *self)
{
  pp_engineer_change_station (self->engineer, get_path (self), on_switched, self);
}

/* A file that was given on the command line is for this run only, so the settings stay. */
static void
on_stored (PpStationSection *self)
{
  g_autoptr (GError) error = NULL;

  if (!pp_workplace_has_station (self->workplace))
    use_file (self);
  else if (is_file_in_use (self) && !pp_workplace_use_station_file (self->workplace, get_path (self), &error))
    pp_editor_tell (self->editor, error, NULL);
}

static void
on_save (PpStationSection *self)
{
  g_autoptr (GError) error = NULL;

  if (is_file_in_use (self) && pp_workplace_is_busy (self->workplace))
    {
      pp_fail (&error, PP_ERROR_UNSUPPORTED,
               _ ("The station is busy. Wait until it has finished, or stop it."));
      pp_editor_tell (self->editor, error, NULL);
    }
  else
    pp_open_file_save (self->file);
}

static void
on_file_chosen (gpointer self, const char *path)
{
  pp_open_file_open (((PpStationSection *) self)->file, path);
}

static void
on_open (PpStationSection *self)
{
  pp_part_ask_to_open (self, _ ("Open a station file"), on_file_chosen);
}

static const PpInstrumentKind *
get_kind_to_add (PpStationSection *self)
{
  return &pp_station_groups_list_kinds ()[gtk_drop_down_get_selected (GTK_DROP_DOWN (self->kind))];
}

static void
on_kind_chosen (PpStationSection *self)
{
  gtk_widget_set_visible (self->name, get_kind_to_add (self)->named);
}

static void
on_add (PpStationSection *self)
{
  g_autoptr (GString) text = g_string_new (pp_draft_get_text (self->draft));
  g_autofree char *name = pp_part_read_text (self->name);
  const PpInstrumentKind *kind = get_kind_to_add (self);
  g_autofree char *title = !kind->named || *name != '\0' ? pp_station_groups_add (text, kind, name) : NULL;
  g_autoptr (GError) error = NULL;

  if (title != NULL)
    {
      pp_draft_set_text (self->draft, text->str);
      gtk_editable_set_text (GTK_EDITABLE (self->name), "");
      return;
    }
  pp_fail (&error, PP_ERROR_INPUT, "%s",
           kind->named ? _ ("Give the meter a name of its own.")
                       : _ ("The station already has one, and can have no more."));
  pp_editor_tell (self->editor, error, NULL);
}

static GtkWidget *
row_new (const PpIniGroup *group, gpointer draft)
{
  return pp_instrument_row_new (draft, group);
}

static GtkWidget *
build_adder (PpStationSection *self)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();

  for (const PpInstrumentKind *kind = pp_station_groups_list_kinds (); kind->kind != NULL; kind++)
    g_strv_builder_add (builder, _ (kind->title));

  g_auto (GStrv) titles = g_strv_builder_end (builder);

  self->kind = pp_part_chooser (_ ("Kind of instrument to add"));
  self->name = pp_part_named (g_object_new (GTK_TYPE_ENTRY, "placeholder-text", _ ("Its name"), NULL),
                              _ ("Name of the new meter"));
  pp_part_set_choices (self->kind, (const char *const *) titles);
  pp_part_choose (self->kind, _ (pp_station_groups_find_kind ("meter")->title));
  pp_signal_forward (self->kind, "notify::selected", G_CALLBACK (on_kind_chosen), self);
  pp_signal_forward (self->name, "activate", G_CALLBACK (on_add), self);
  return pp_field_guard (
    self->draft, pp_part_across (8, PP_CHILDREN (self->kind, self->name,
                                                 pp_part_button (_ ("_Add"), G_CALLBACK (on_add), self))));
}

static GtkWidget *
build_form (gpointer data)
{
  PpStationSection *self = data;
  GtkWidget *list = pp_part_styled (gtk_list_box_new (), "boxed-list");

  pp_group_list_bind (GTK_LIST_BOX (list), self->draft, (PpGroupRows){ NULL, row_new, NULL, self->draft });
  return pp_part_form (pp_part_down (14, PP_CHILDREN (list, build_adder (self))));
}

static GtkWidget *
build_tools (PpStationSection *self)
{
  self->in_use = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "margin-end", 8, NULL);
  self->use_file = pp_part_button (_ ("Use This _File"), G_CALLBACK (use_file), self);
  self->use_virtual = pp_part_button (_ ("Use the _Virtual Bench"), G_CALLBACK (use_virtual), self);
  self->open = pp_part_button (_ ("_Open…"), G_CALLBACK (on_open), self);
  return pp_part_across (
    8, PP_CHILDREN (pp_part_styled (self->in_use, "heading"), self->use_file, self->use_virtual, self->open));
}

static void
open_first (PpStationSection *self)
{
  g_autofree char *usual = pp_settings_build_path ("station.ini");
  const char *path = pp_workplace_get_station_path (self->workplace);

  if (path == NULL)
    path = pp_workplace_get_settings (self->workplace)->station_file;
  pp_open_file_open (self->file, path != NULL ? path : usual);
}

GtkWidget *
pp_station_section_new (PpEngineer *engineer)
{
  PpStationSection *self = g_object_new (pp_station_section_get_type (), NULL);

  self->engineer = engineer;
  self->workplace = pp_engineer_get_workplace (engineer);
  self->clock = pp_clock_new_simulated ();
  self->file = pp_open_file_new (engineer, PP_DOCUMENT_STATION,
                                 (PpDraftReader){ read_station, (GDestroyNotify) pp_bench_free, self->clock },
                                 BLANK_STATION);
  self->draft = pp_open_file_get_draft (self->file);
  self->editor =
    pp_open_file_new_editor (self->file, build_tools (self), pp_station_preview_new (self->file));
  pp_editor_add_page (self->editor, _ ("Instruments"), build_form, self);
  pp_editor_add_text (self->editor);
  pp_signal_forward (self->editor, "save", G_CALLBACK (on_save), self);
  pp_signal_forward (self->file, "stored", G_CALLBACK (on_stored), self);
  pp_signal_forward (self->draft, "changed", G_CALLBACK (follow_state), self);
  pp_signal_forward (self->workplace, "station-changed", G_CALLBACK (follow_state), self);
  pp_signal_forward (self->workplace, "busy-changed", G_CALLBACK (follow_state), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->editor));
  follow_state (self);
  open_first (self);
  return GTK_WIDGET (self);
}
