#include "ui/results/files/file-view.h"

#include "core/base/phrase.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/entries.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/menu.h"
#include "ui/parts/pane.h"
#include "ui/parts/style.h"
#include "ui/results/badge.h"
#include "ui/results/files/recording-view.h"
#include "ui/results/record-view.h"

#define MOST_COLUMNS 64
#define NO_MODEL G_MAXUINT

static const char *const kinds[] = { N_ ("Recording of light"), N_ ("Color readings"), NULL };

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *pane, *name, *kind_menu, *recording_options, *column, *low, *high, *rate, *model_menu;
  GtkWidget *recording, *colors, *judgment, *verdict, *remark, *record_view;
  char *path, *model;
  PpFileKind kind;
} PpFileView;

static void
clear (PpFileView *self)
{
  g_object_unref (self->inquiry);
  g_free (self->path);
  g_free (self->model);
}

PP_DEFINE_BIN (PpFileView, pp_file_view, clear)

static void
show_colors (PpFileView *self, const PpFileStudy *study)
{
  const PpColorAnalysis *colors = study->colors;
  g_autofree char *reason = colors->reason != NULL ? pp_phrase_translate (colors->reason) : NULL;

  gtk_widget_set_visible (self->judgment, colors->has_verdict);
  pp_badge_show (self->verdict, colors->verdict);
  pp_label_show (GTK_LABEL (self->remark), reason == NULL && colors->partial
                                             ? _ ("Partial: the file lacks the readings for some items.")
                                             : reason);
  pp_record_view_show (self->record_view, study->record, NULL);
}

static void
show_kind (PpFileView *self)
{
  gtk_widget_set_visible (self->kind_menu, self->path != NULL);
  pp_part_menu_show (self->kind_menu, _ ("Read as"),
                     self->kind != PP_FILE_UNKNOWN ? _ (kinds[self->kind]) : NULL);
  gtk_widget_set_visible (self->recording_options, self->kind == PP_FILE_RECORDING);
  gtk_widget_set_visible (self->model_menu, self->kind == PP_FILE_COLORS);
}

static void
on_loaded (gpointer view, gpointer data, const char *problem)
{
  PpFileView *self = view;
  PpFileStudy *study = data;

  self->kind = study->kind;
  show_kind (self);
  if (!pp_pane_show (self->pane, problem))
    return;
  gtk_widget_set_visible (self->recording, study->kind == PP_FILE_RECORDING);
  gtk_widget_set_visible (self->colors, study->kind == PP_FILE_COLORS);
  if (study->kind == PP_FILE_COLORS)
    show_colors (self, study);
  else
    pp_recording_view_show (self->recording, study);
}

static double
value_of (GtkWidget *spin)
{
  return gtk_spin_button_get_value (GTK_SPIN_BUTTON (spin));
}

static void
reload (PpFileView *self)
{
  static const PpErrandKind kind = { pp_file_study_load, on_loaded, N_ ("Reading the file") };
  PpThresholds thresholds = { value_of (self->low), value_of (self->high) };
  double rate_hz = 0;

  pp_errand_drop (&kind, self);
  show_kind (self);
  if (self->kind == PP_FILE_RECORDING && (!pp_part_read_number (self->rate, &rate_hz) || rate_hz <= 0))
    {
      pp_pane_show (self->pane, _ ("The sample rate must be a number above 0, or empty for the file’s own."));
      return;
    }

  PpFileStudy *study = pp_file_study_new (self->path, self->kind);
  PpModel *model = pp_workplace_find_model (pp_inquiry_get_workplace (self->inquiry), self->model);

  study->options = (PpWaveformFileOptions){ (guint) value_of (self->column), rate_hz > 0 ? rate_hz : 0 };
  study->trace.thresholds = thresholds;
  study->model = model != NULL ? pp_model_ref (model) : NULL;
  pp_pane_wait (self->pane);
  pp_errand_start (self->inquiry, &kind, self, study);
}

static void
on_file_chosen (gpointer view, const char *path)
{
  PpFileView *self = view;
  g_autofree char *name = g_filename_display_basename (path);

  g_free (self->path);
  self->path = g_strdup (path);
  self->kind = PP_FILE_UNKNOWN;
  gtk_label_set_text (GTK_LABEL (self->name), name);
  gtk_editable_set_text (GTK_EDITABLE (self->rate), "");
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->column), 1);
  reload (self);
}

void
pp_file_view_open (GtkWidget *view)
{
  pp_part_ask_to_open (view, _ ("Open a Recording or Color Readings"), on_file_chosen);
}

static void
on_kind_chosen (gpointer view, guint kind)
{
  ((PpFileView *) view)->kind = (PpFileKind) kind;
  reload (view);
}

static GtkWidget *
list_kinds (gpointer self)
{
  return pp_part_menu_entries (kinds, on_kind_chosen, self);
}

static void
on_model_chosen (gpointer view, guint index)
{
  PpFileView *self = view;
  GPtrArray *models = pp_workplace_get_models (pp_inquiry_get_workplace (self->inquiry));

  g_free (self->model);
  self->model = index < models->len ? g_strdup (((const PpModel *) models->pdata[index])->name) : NULL;
  pp_part_menu_show (self->model_menu, _ ("Judge by a model"), self->model);
  reload (self);
}

static GtkWidget *
list_models (gpointer view)
{
  GPtrArray *models = pp_workplace_get_models (pp_inquiry_get_workplace (((PpFileView *) view)->inquiry));
  GtkWidget *list =
    pp_part_down (0, PP_CHILDREN (pp_part_menu_entry (_ ("No model"), on_model_chosen, view, NO_MODEL)));

  for (guint i = 0; i < models->len; i++)
    gtk_box_append (GTK_BOX (list), pp_part_menu_entry (((const PpModel *) models->pdata[i])->name,
                                                        on_model_chosen, view, i));
  return pp_part_menu_scroller (list);
}

static GtkWidget *
options_new (PpFileView *self)
{
  self->name = pp_part_line ("name");
  self->kind_menu = pp_part_menu (_ ("Read as"), list_kinds, self);
  self->model_menu = pp_part_menu (_ ("Judge by a model"), list_models, self);
  self->column = pp_part_spin (1, MOST_COLUMNS, 1, G_CALLBACK (reload), self);
  self->low = pp_part_spin (1, 49, PP_THRESHOLDS_10_90.low_percent, G_CALLBACK (reload), self);
  self->high = pp_part_spin (50, 99, PP_THRESHOLDS_10_90.high_percent, G_CALLBACK (reload), self);
  self->rate = pp_part_number_entry (G_CALLBACK (reload), self);
  self->recording_options =
    pp_part_across (10, PP_CHILDREN (pp_part_name_beside (_ ("Signal"), self->column),
                                     pp_part_name_beside (_ ("Low mark"), self->low),
                                     pp_part_name_beside (_ ("High mark"), self->high),
                                     pp_part_name_beside (_ ("Rate, Hz"), self->rate)));
  gtk_widget_set_hexpand (self->name, TRUE);
  return pp_part_across (
    10, PP_CHILDREN (pp_part_button (_ ("_Open File…"), G_CALLBACK (pp_file_view_open), self), self->name,
                     self->kind_menu, self->recording_options, self->model_menu));
}

GtkWidget *
pp_file_view_new (PpInquiry *inquiry)
{
  PpFileView *self = g_object_new (pp_file_view_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->kind = PP_FILE_UNKNOWN;
  self->recording = pp_recording_view_new (inquiry);
  self->record_view = pp_record_view_new (inquiry);
  self->verdict = pp_part_described (gtk_label_new (""), _ ("The file’s verdict"));
  self->remark = pp_part_label ("", NULL);
  self->judgment =
    pp_part_styled (pp_part_across (10, PP_CHILDREN (self->verdict, self->remark)), "unit-heading");
  self->colors = pp_part_down (6, PP_CHILDREN (self->judgment, self->record_view));
  self->pane = pp_pane_new (pp_part_down (0, PP_CHILDREN (self->recording, self->colors)));
  adw_bin_set_child (ADW_BIN (self), pp_part_down (10, PP_CHILDREN (options_new (self), self->pane)));
  pp_pane_say (
    self->pane, _ ("No file is open"),
    _ ("Open a recording of light from a scope or a probe, for response times and flicker. Or open "
       "color readings, as a table or a .ti3 file."));
  show_kind (self);
  return GTK_WIDGET (self);
}
