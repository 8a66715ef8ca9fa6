#include "ui/results/statistics/picker.h"

#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/entries.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/menu.h"
#include "ui/parts/pane.h"

#define NO_COLUMN G_MAXUINT

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  PpPick pick;
  PpPickedFunc picked;
  gpointer view;
  GtkWidget *pane, *item_menu, *file_controls, *file_name, *subgroup_menu, *min, *max, *open_button;

  char *path, *value_column, *subgroup_column;
  PpSample *sample; /* the last that was tried */
  gboolean loaded;
  const PpSeries *series;
} PpPicker;

static void
clear (PpPicker *self)
{
  g_object_unref (self->inquiry);
  pp_counted_unref (self->sample);
  g_free (self->path);
  g_free (self->value_column);
  g_free (self->subgroup_column);
}

PP_DEFINE_BIN (PpPicker, pp_picker, clear)

void
pp_picker_repeat (GtkWidget *picker)
{
  PpPicker *self = (PpPicker *) picker;

  if (!self->loaded)
    return;
  self->series = pp_sample_get_series (self->sample, pp_inquiry_get_item (self->inquiry));
  if (self->path == NULL)
    pp_part_menu_show (self->item_menu, _ ("Item"), _ (self->series->item->label));
  pp_pane_wait (self->pane);
  self->picked (self->view, self->sample, self->series);
}

static void
on_loaded (gpointer picker, gpointer sample, const char *problem)
{
  PpPicker *self = picker;

  pp_counted_set (&self->sample, sample);
  self->loaded = problem == NULL;
  gtk_widget_set_sensitive (self->item_menu, self->loaded || self->sample->headings != NULL);
  gtk_widget_set_sensitive (self->subgroup_menu, self->sample->headings != NULL);
  pp_part_menu_show (self->item_menu, self->path != NULL ? _ ("Column") : _ ("Item"),
                     self->sample->value_column);
  pp_part_menu_show (self->subgroup_menu, _ ("Subgroups"), self->subgroup_column);
  if (problem != NULL)
    pp_pane_show (self->pane, problem);
  pp_picker_repeat (picker);
}

static void
reload (PpPicker *self)
{
  static const PpErrandKind stored = { pp_sample_load, on_loaded, N_ ("Reading results"), TRUE };
  static const PpErrandKind file = { pp_sample_load, on_loaded, N_ ("Reading the file") };
  gboolean is_study = self->pick == PP_PICK_STORED_OR_STUDY;
  PpLimits limits = pp_limits_none ();

  pp_errand_drop (&stored, self);
  pp_errand_drop (&file, self);
  self->loaded = FALSE;
  gtk_widget_set_visible (self->file_controls, self->path != NULL);
  gtk_widget_set_visible (self->item_menu, self->path == NULL || !is_study);
  gtk_widget_set_visible (self->open_button, self->path == NULL && self->pick != PP_PICK_STORED);
  if (self->path != NULL
      && (!pp_part_read_number (self->min, &limits.min) || !pp_part_read_number (self->max, &limits.max)
          || limits.min >= limits.max))
    {
      pp_pane_show (self->pane,
                    _ ("A limit must be a number such as 1.25, and the minimum below the maximum."));
      return;
    }

  PpSample *sample = pp_sample_new (is_study ? PP_ATTEMPTS_ALL : PP_ATTEMPTS_USUAL);

  sample->path = g_strdup (self->path);
  sample->is_study = is_study;
  sample->value_column = g_strdup (self->value_column);
  sample->subgroup_column = g_strdup (self->subgroup_column);
  sample->limits = limits;
  pp_pane_wait (self->pane);
  pp_errand_start (self->inquiry, self->path != NULL ? &file : &stored, self, sample);
}

/* Another view may have chosen another item meanwhile. */
static void
on_map (PpPicker *self)
{
  if (self->loaded
      && self->series != pp_sample_get_series (self->sample, pp_inquiry_get_item (self->inquiry)))
    pp_picker_repeat (GTK_WIDGET (self));
}

static void
use_file (gpointer picker, const char *path)
{
  PpPicker *self = picker;
  g_autofree char *name = g_filename_display_basename (path != NULL ? path : "");

  g_free (self->path);
  self->path = g_strdup (path);
  g_clear_pointer (&self->value_column, g_free);
  g_clear_pointer (&self->subgroup_column, g_free);
  gtk_label_set_text (GTK_LABEL (self->file_name), name);
  reload (self);
}

static void
on_open (PpPicker *self)
{
  pp_part_ask_to_open (self, _ ("Open a Table"), use_file);
}

static void
on_close (PpPicker *self)
{
  use_file (self, NULL);
}

static void
set_column (PpPicker *self, char **column, guint index)
{
  GStrv headings = self->sample->headings;

  g_free (*column);
  *column = headings != NULL && index < g_strv_length (headings) ? g_strdup (headings[index]) : NULL;
  reload (self);
}

static void
on_item_chosen (gpointer picker, guint index)
{
  PpPicker *self = picker;
  const PpLot *lot = self->sample->lot;

  if (lot == NULL)
    set_column (self, &self->value_column, index);
  else if (index < lot->series->len)
    {
      pp_inquiry_set_item (self->inquiry, ((const PpSeries *) lot->series->pdata[index])->item->id);
      pp_picker_repeat (picker);
    }
}

static void
on_subgroup_chosen (gpointer picker, guint index)
{
  set_column (picker, &((PpPicker *) picker)->subgroup_column, index);
}

static GtkWidget *
list_choices (PpPicker *self, GtkWidget *first, PpChoiceFunc chosen)
{
  GtkWidget *list = pp_part_down (0, PP_CHILDREN (first));
  const PpLot *lot = self->sample->lot;

  for (guint i = 0; lot != NULL && i < lot->series->len; i++)
    gtk_box_append (
      GTK_BOX (list),
      pp_part_menu_entry (_ (((const PpSeries *) lot->series->pdata[i])->item->label), chosen, self, i));
  for (guint i = 0; self->sample->headings != NULL && self->sample->headings[i] != NULL; i++)
    gtk_box_append (GTK_BOX (list), pp_part_menu_entry (self->sample->headings[i], chosen, self, i));
  return pp_part_menu_scroller (list);
}

static GtkWidget *
list_items (gpointer self)
{
  return list_choices (self, NULL, on_item_chosen);
}

static GtkWidget *
list_subgroups (gpointer self)
{
  return list_choices (self, pp_part_menu_entry (_ ("No column"), on_subgroup_chosen, self, NO_COLUMN),
                       on_subgroup_chosen);
}

static GtkWidget *
file_controls_new (PpPicker *self)
{
  self->file_name = pp_part_line ("name");
  self->subgroup_menu = pp_part_menu (_ ("Subgroups"), list_subgroups, self);
  self->min = pp_part_number_entry (G_CALLBACK (reload), self);
  self->max = pp_part_number_entry (G_CALLBACK (reload), self);
  g_object_set (self->subgroup_menu, "visible", self->pick == PP_PICK_STORED_OR_TABLE, "sensitive", FALSE,
                NULL);
  return pp_part_across (10, PP_CHILDREN (self->subgroup_menu, pp_part_name_beside (_ ("Minimum"), self->min),
                                          pp_part_name_beside (_ ("Maximum"), self->max), self->file_name,
                                          pp_part_icon_button ("window-close-symbolic",
                                                               _ ("Close the file and use stored results"),
                                                               G_CALLBACK (on_close), self)));
}

GtkWidget *
pp_picker_new (PpInquiry *inquiry, PpPick pick, GtkWidget *options, GtkWidget *content, PpPickedFunc picked,
               gpointer view)
{
  PpPicker *self = g_object_new (pp_picker_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->pick = pick;
  self->picked = picked;
  self->view = view;
  self->pane = pp_pane_new (content);
  self->item_menu = pp_part_menu (_ ("Item"), list_items, self);
  self->file_controls = file_controls_new (self);
  self->open_button = pp_part_button (_ ("_Use a CSV File…"), G_CALLBACK (on_open), self);
  gtk_widget_set_sensitive (self->item_menu, FALSE);

  GtkWidget *bar = pp_part_across (
    12, PP_CHILDREN (self->item_menu, pp_part_spacer (), self->file_controls, self->open_button));

  if (options != NULL)
    gtk_box_insert_child_after (GTK_BOX (bar), options, self->item_menu);
  adw_bin_set_child (ADW_BIN (self), pp_part_down (10, PP_CHILDREN (bar, self->pane)));
  pp_inquiry_follow (inquiry, self, G_CALLBACK (reload));
  g_signal_connect (self, "map", G_CALLBACK (on_map), NULL);
  return GTK_WIDGET (self);
}

gboolean
pp_picker_show (GtkWidget *picker, const PpSample *sample, const char *problem)
{
  PpPicker *self = (PpPicker *) picker;

  return self->loaded && sample == self->sample && pp_pane_show (self->pane, problem);
}
