#include "core/items/method.h"
#include "core/settings/ini-edit.h"
#include "panels/plan-file.h"
#include "ui/parts/bin.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/rows.h"
#include "ui/parts/style.h"
#include "ui/setup/editing/field.h"
#include "ui/setup/editing/library.h"
#include "ui/setup/plans/plan-words.h"
#include "ui/setup/point-map.h"
#include "ui/setup/sections.h"

#define COLUMNS 3

typedef struct
{
  AdwBin parent_instance;

  PpOpenFile *file;
  PpDraft *draft;
  PpWorkplace *workplace;
  GtkWidget *own_items, *other_items; /* grids of check buttons */
  GPtrArray *checks;
  gboolean showing;
  GtkWidget *map, *title, *standing;
} PpPlansSection;

static void
clear (PpPlansSection *self)
{
  g_ptr_array_unref (self->checks);
  g_object_unref (self->file);
}

PP_DEFINE_BIN (PpPlansSection, pp_plans_section, clear)

static const PpFieldRow rows[] = {
  { "plan", "description", N_ ("Description") },
  { "plan", "gray-levels", N_ ("Gray levels for gray-to-gray"),
    N_ ("Fewer are quicker, and make the test partial"), N_ ("All of the model’s") },
  { NULL },
};

/* A plan may be meant for another model than the chosen one, so it is wrong only if it suits none. */
static gpointer
read_plan (PpIni *ini, gpointer workplace, GError **error)
{
  const GPtrArray *models = pp_workplace_get_models (workplace);
  g_autoptr (PpPlan) plan = pp_plan_file_read (ini, error);

  for (guint i = 0; plan != NULL && i < models->len; i++)
    if (pp_plan_check (plan, models->pdata[i], NULL))
      return g_steal_pointer (&plan);
  if (plan != NULL && pp_plan_check (plan, pp_workplace_get_model (workplace), error))
    return g_steal_pointer (&plan);
  return NULL;
}

static void
on_toggled (PpPlansSection *self, GtkCheckButton *check)
{
  const PpPlan *plan = pp_draft_get_result (self->draft);
  g_autoptr (GString) text = g_string_new (pp_draft_get_text (self->draft));

  if (self->showing || plan == NULL)
    return;
  pp_plan_words_choose (text, plan, pp_workplace_get_model (self->workplace),
                        g_object_get_data (G_OBJECT (check), "id"), gtk_check_button_get_active (check));
  pp_draft_set_text (self->draft, text->str);
}

static void
add_check (PpPlansSection *self, GtkWidget *grid, int place, const char *id, const char *label)
{
  GtkWidget *check = pp_field_guard (self->draft, gtk_check_button_new_with_label (label));

  g_object_set_data_full (G_OBJECT (check), "id", g_strdup (id), g_free);
  pp_signal_forward (check, "toggled", G_CALLBACK (on_toggled), self);
  gtk_grid_attach (GTK_GRID (grid), check, place % COLUMNS, place / COLUMNS, 1, 1);
  g_ptr_array_add (self->checks, check);
}

static gboolean
uses_method (const PpModel *model, const char *name)
{
  for (guint i = 0; i < model->items->len; i++)
    if (g_str_equal (((const PpItemSpec *) model->items->pdata[i])->method->name, name))
      return TRUE;
  return FALSE;
}

static void
list_items (PpPlansSection *self)
{
  const PpModel *model = pp_workplace_get_model (self->workplace);
  g_auto (GStrv) methods = pp_method_list_names ();
  int place = 0;

  for (guint i = 0; i < self->checks->len; i++)
    gtk_grid_remove (GTK_GRID (gtk_widget_get_parent (self->checks->pdata[i])), self->checks->pdata[i]);
  g_ptr_array_set_size (self->checks, 0);
  for (guint i = 0; i < model->items->len; i++)
    {
      const PpItemSpec *spec = model->items->pdata[i];

      add_check (self, self->own_items, (int) i, spec->id, _ (spec->label));
    }
  for (gsize i = 0; methods[i] != NULL; i++)
    if (!uses_method (model, methods[i]))
      add_check (self, self->other_items, place++, methods[i], _ (pp_method_find (methods[i])->label));
}

static void
show_standing (PpPlansSection *self, const PpPlan *plan, const PpModel *model, const PpSelection *selection)
{
  g_autoptr (GError) error = NULL;
  const char *standing = selection->partial ? _ ("A PASS on this plan is shown and stored as partial.")
                                            : _ ("This plan is a full test.");

  if (!pp_plan_check (plan, model, &error))
    pp_ini_edit_take_line (error, plan->path);
  gtk_label_set_text (GTK_LABEL (self->standing), error != NULL ? error->message : standing);
  pp_part_set_tone (self->standing, error != NULL || selection->partial ? "warning" : "success");
}

static void
follow_draft (PpPlansSection *self)
{
  const PpPlan *plan = pp_draft_get_result (self->draft);
  const PpModel *model = pp_workplace_get_model (self->workplace);
  g_autofree char *title = g_strdup_printf (_ ("On model %s"), model->name);

  gtk_label_set_text (GTK_LABEL (self->title), title);
  pp_point_map_reset (PP_POINT_MAP (self->map), &model->geometry);
  gtk_widget_set_visible (self->standing, plan != NULL);
  if (plan == NULL)
    return;

  g_autoptr (PpSelection) selection = pp_plan_select (plan, model);

  self->showing = TRUE;
  for (guint i = 0; i < self->checks->len; i++)
    gtk_check_button_set_active (
      self->checks->pdata[i],
      pp_plan_words_has (selection, g_object_get_data (self->checks->pdata[i], "id")));
  self->showing = FALSE;
  pp_point_map_add_items (PP_POINT_MAP (self->map), selection->items);
  show_standing (self, plan, model, selection);
}

static void
follow_model (PpPlansSection *self)
{
  if (self->own_items == NULL || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  list_items (self);
  follow_draft (self);
}

static GtkWidget *
item_group_new (const char *title, GtkWidget **grid)
{
  GtkWidget *group = pp_part_group (title);

  *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group),
                             pp_part_styled (pp_part_styled (*grid, "card"), "padded"));
  return group;
}

static GtkWidget *
build_form (gpointer data)
{
  PpPlansSection *self = data;
  GtkWidget *general = pp_part_group (NULL);
  GtkWidget *own = item_group_new (_ ("Items of the model"), &self->own_items);
  GtkWidget *others = item_group_new (_ ("Further items"), &self->other_items);

  pp_field_add_rows (general, self->draft, rows);
  follow_model (self);
  return pp_part_form (pp_part_down (14, PP_CHILDREN (general, own, others)));
}

GtkWidget *
pp_plans_section_new (PpEngineer *engineer)
{
  PpPlansSection *self = g_object_new (pp_plans_section_get_type (), NULL);

  self->workplace = pp_engineer_get_workplace (engineer);
  self->file =
    pp_open_file_new (engineer, PP_DOCUMENT_PLAN,
                      (PpDraftReader){ read_plan, (GDestroyNotify) pp_plan_free, self->workplace }, NULL);
  self->draft = pp_open_file_get_draft (self->file);
  self->checks = g_ptr_array_new ();
  self->title = pp_part_label ("", "heading");
  self->map = pp_point_map_new ();
  self->standing = pp_part_styled (pp_part_label ("", "heading"), "apart");

  PpEditor *editor =
    pp_open_file_new_editor (self->file, pp_library_new (self->file, PP_DOCUMENT_PLAN),
                             pp_part_down (6, PP_CHILDREN (self->title, self->map, self->standing)));

  pp_editor_add_page (editor, _ ("Items"), build_form, self);
  pp_editor_add_text (editor);
  pp_signal_forward (editor, "save", G_CALLBACK (pp_open_file_save), self->file);
  pp_signal_forward (self->draft, "changed", G_CALLBACK (follow_draft), self);
  pp_signal_forward (self->workplace, "order-changed", G_CALLBACK (follow_model), self);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (editor));
  return GTK_WIDGET (self);
}
