#include "panels/model-file.h"
#include "ui/parts/bin.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/lazy.h"
#include "ui/parts/question.h"
#include "ui/parts/rows.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/field.h"
#include "ui/setup/editing/library.h"
#include "ui/setup/models/limits-table.h"
#include "ui/setup/models/loosening-words.h"
#include "ui/setup/point-map.h"
#include "ui/setup/sections.h"

typedef struct
{
  AdwBin parent_instance;

  PpOpenFile *file;
  PpDraft *draft;
  GtkWidget *map, *size, *standing, *looser, *place;
} PpModelsSection;

static void
clear (PpModelsSection *self)
{
  g_object_unref (self->file);
}

PP_DEFINE_BIN (PpModelsSection, pp_models_section, clear)

static const PpFieldRow identity_rows[] = {
  { "model", "maker", N_ ("Maker") },
  { "model", "serial-rule", N_ ("Rule for serials"), N_ ("A regular expression for the whole serial"),
    N_ ("Any serial") },
  { "model", "notes", N_ ("Notes") },
  { NULL },
};

static const PpFieldRow geometry_rows[] = {
  { "geometry", "width-mm", N_ ("Active width, mm") },
  { "geometry", "height-mm", N_ ("Active height, mm") },
  { "geometry", "signal-width", N_ ("Signal width, pixels") },
  { "geometry", "signal-height", N_ ("Signal height, pixels") },
  { "geometry", "bits", N_ ("Bits for each color") },
  { "geometry", "refresh-hz", N_ ("Refresh rate, Hz") },
  { NULL },
};

/* Under another name it would take the place of a model that nobody meant to change. */
static gpointer
read_model (PpIni *ini, gpointer data, GError **error)
{
  const PpModel *saved = pp_open_file_get_document (((PpModelsSection *) data)->file)->model;
  g_autoptr (PpModel) model = pp_model_file_read (ini, error);

  if (model == NULL || saved == NULL || g_str_equal (model->name, saved->name))
    return g_steal_pointer (&model);
  pp_ini_fail (pp_ini_find_group (ini, "model"), "name", error,
               _ ("The name must stay %s. For another name, make a copy."), saved->name);
  return NULL;
}

static void
show_standing (PpModelsSection *self, const PpModel *datasheet, const PpModel *model)
{
  g_autofree char *looser = datasheet != NULL ? pp_loosening_words_describe (datasheet, model) : NULL;
  g_autofree char *standing = NULL;

  if (datasheet == NULL)
    standing = g_strdup (_ ("This model has no shipped datasheet to compare with."));
  else if (g_str_equal (datasheet->name, model->name))
    standing = g_strdup (*looser != '\0' ? _ ("Looser than the datasheet") : _ ("Within the datasheet"));
  else if (*looser != '\0')
    standing = g_strdup_printf (_ ("Looser than the datasheet of %s"), datasheet->name);
  else
    standing = g_strdup_printf (_ ("Within the datasheet of %s"), datasheet->name);
  gtk_label_set_text (GTK_LABEL (self->standing), standing);
  pp_part_set_tone (self->standing, looser == NULL ? NULL : *looser != '\0' ? "error" : "success");
  pp_label_show (GTK_LABEL (self->looser), looser);
}

static void
follow_draft (PpModelsSection *self)
{
  const PpDocument *document = pp_open_file_get_document (self->file);
  const PpModel *model = pp_draft_get_result (self->draft);

  gtk_widget_set_visible (gtk_widget_get_parent (self->map), model != NULL);
  if (model == NULL)
    return;

  const PpGeometry *geometry = &model->geometry;
  g_autofree char *size =
    g_strdup_printf (_ ("%s × %s mm, from the front"), pp_number_short (geometry->width_mm).text,
                     pp_number_short (geometry->height_mm).text);
  g_autofree char *path = g_filename_display_name (document->path);

  gtk_label_set_text (GTK_LABEL (self->size), size);
  gtk_label_set_text (GTK_LABEL (self->place),
                      document->own_text != NULL ? path : _ ("As shipped. Saving keeps the original."));
  pp_point_map_reset (PP_POINT_MAP (self->map), geometry);
  pp_point_map_add_items (PP_POINT_MAP (self->map), model->items);
  show_standing (self, document->datasheet, model);
}

static void
save (PpModelsSection *self)
{
  pp_open_file_save (self->file);
}

static void
on_save (PpModelsSection *self)
{
  const PpDocument *document = pp_open_file_get_document (self->file);
  const PpModel *before = document->model != NULL ? document->model : document->datasheet;
  g_autofree char *looser =
    before != NULL ? pp_loosening_words_describe (before, pp_draft_get_result (self->draft)) : NULL;

  if (looser == NULL || *looser == '\0')
    {
      save (self);
      return;
    }

  g_autofree char *body = g_strdup_printf ("%s\n\n%s", _ ("Units that fail now could pass."), looser);

  pp_part_confirm (self, _ ("Loosen the limits?"), body, _ ("_Loosen"), G_CALLBACK (save));
}

static GtkWidget *
build_panel_form (gpointer draft)
{
  GtkWidget *identity = pp_part_group (_ ("Model"));
  GtkWidget *geometry = pp_part_group (_ ("Geometry"));

  pp_field_add_rows (identity, draft, identity_rows);
  pp_field_add_rows (geometry, draft, geometry_rows);
  return pp_part_form (pp_part_down (18, PP_CHILDREN (identity, geometry)));
}

static GtkWidget *
build_preview (PpModelsSection *self)
{
  self->map = pp_point_map_new ();
  self->size = pp_part_label ("", "dim-label");
  self->standing = pp_part_styled (pp_part_label ("", "heading"), "apart");
  self->looser = pp_part_label ("", "error");
  self->place = pp_part_styled (pp_part_label ("", "dim-label"), "apart");
  return pp_part_down (6, PP_CHILDREN (pp_part_label (_ ("Points"), "heading"), self->size, self->map,
                                       self->standing, self->looser, self->place));
}

GtkWidget *
pp_models_section_new (PpEngineer *engineer)
{
  PpModelsSection *self = g_object_new (pp_models_section_get_type (), NULL);
  PpDraftReader reader = { read_model, (GDestroyNotify) pp_model_unref, self };

  self->file = pp_open_file_new (engineer, PP_DOCUMENT_MODEL, reader, NULL);
  self->draft = pp_open_file_get_draft (self->file);

  PpEditor *editor = pp_open_file_new_editor (self->file, pp_library_new (self->file, PP_DOCUMENT_MODEL),
                                              build_preview (self));

  pp_editor_add_page (editor, _ ("Limits"), (PpPartBuilder) pp_limits_table_new, self->file);
  pp_editor_add_page (editor, _ ("Panel"), build_panel_form, self->draft);
  pp_editor_add_text (editor);
  pp_signal_forward (editor, "save", G_CALLBACK (on_save), self);
  pp_signal_forward (self->draft, "changed", G_CALLBACK (follow_draft), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (editor));
  return GTK_WIDGET (self);
}
