#include "ui/results/plots/plot-card.h"

#include "reports/files/output.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/menu.h"
#include "ui/parts/style.h"
#include "ui/results/errand.h"
#include "ui/results/plots/plot-input.h"

#define SAVED_WIDTH 1400
#define SAVED_HEIGHT 800
#define SAVED_TEXT_SIZE 19

static const struct
{
  const char *extension, *title;
} formats[] = {
  { "png", N_ ("Picture as PNG…") },
  { "svg", N_ ("Picture as SVG…") },
  { "pdf", N_ ("Picture as PDF…") },
  { "csv", N_ ("Numbers as CSV…") },
};

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  PpPlotArea *area;
  GtkWidget *heading, *title, *zoom_buttons;
  char *file_stem;
} PpPlotCard;

typedef struct
{
  GDestroyNotify clear;
  gpointer owner;
  PpPlot plot;
  char *path;
} Saving;

static void
clear (PpPlotCard *self)
{
  g_object_unref (self->inquiry);
  g_free (self->file_stem);
}

PP_DEFINE_BIN (PpPlotCard, pp_plot_card, clear)

static void
saving_clear (Saving *self)
{
  pp_counted_unref (self->owner);
  g_free (self->path);
}

static gboolean
save (PpErrandContext *context, gpointer data, GError **error)
{
  const Saving *saving = data;

  return pp_plot_save (saving->plot, (PpPlotStyle){ .text_size = SAVED_TEXT_SIZE }, saving->path, SAVED_WIDTH,
                       SAVED_HEIGHT, error);
}

static void
on_saved (gpointer self, gpointer data, const char *problem)
{
  pp_errand_tell_saved (self, problem, ((const Saving *) data)->path);
}

static void
on_path_chosen (gpointer card, const char *path)
{
  static const PpErrandKind kind = { save, on_saved, .independent = TRUE };
  PpPlotCard *self = card;
  Saving *saving = PP_COUNTED_NEW (Saving, saving_clear);

  saving->plot = pp_plot_area_get_plot (self->area, &saving->owner);
  saving->path = g_strdup (path);
  pp_counted_ref (saving->owner);
  pp_errand_start (self->inquiry, &kind, self, saving);
}

static void
on_format_chosen (gpointer card, guint index)
{
  PpPlotCard *self = card;
  g_autofree char *name = g_strdup_printf ("%s.%s", self->file_stem, formats[index].extension);

  pp_part_ask_to_save (self, _ ("Save Plot"), name, on_path_chosen);
}

static GtkWidget *
list_formats (gpointer self)
{
  GtkWidget *list = pp_part_down (0, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    gtk_box_append (GTK_BOX (list), pp_part_menu_entry (_ (formats[i].title), on_format_chosen, self, i));
  return list;
}

static void
on_drawn (PpPlotCard *self)
{
  const PpPlotMap *map = pp_plot_area_get_map (self->area);

  if (map != NULL)
    gtk_widget_set_visible (self->zoom_buttons, pp_plot_map_can_zoom (map));
}

static void
on_spot_activated (PpPlotCard *self, const PpSpot *spot)
{
  if (spot->id != 0)
    g_signal_emit_by_name (self->inquiry, "show-unit", spot->id);
}

GtkWidget *
pp_plot_card_new (PpInquiry *inquiry)
{
  PpPlotCard *self = g_object_new (pp_plot_card_get_type (), "css-classes",
                                   (const char *[]){ "card", "plot-card", NULL }, NULL);
  GtkWidget *save_menu = pp_part_menu (_ ("Save Plot"), list_formats, self);

  self->inquiry = g_object_ref (inquiry);
  self->area = pp_plot_area_new (inquiry);
  self->title = pp_part_line ("name");
  self->zoom_buttons =
    pp_part_across (0, PP_CHILDREN (pp_part_icon_button ("zoom-in-symbolic", _ ("Zoom in"),
                                                         G_CALLBACK (pp_plot_input_zoom_in), self->area),
                                    pp_part_icon_button ("zoom-out-symbolic", _ ("Zoom out"),
                                                         G_CALLBACK (pp_plot_input_zoom_out), self->area),
                                    pp_part_icon_button ("zoom-fit-best-symbolic", _ ("Show all"),
                                                         G_CALLBACK (pp_plot_input_show_all), self->area)));
  self->heading =
    pp_part_across (2, PP_CHILDREN (self->title, self->zoom_buttons, pp_part_styled (save_menu, "flat")));
  gtk_widget_set_hexpand (self->title, TRUE);
  gtk_widget_hide (self->zoom_buttons);
  pp_signal_forward (self->area, "drawn", G_CALLBACK (on_drawn), self);
  pp_signal_forward (self->area, "spot-activated", G_CALLBACK (on_spot_activated), self);
  adw_bin_set_child (ADW_BIN (self), pp_part_down (0, PP_CHILDREN (self->heading, GTK_WIDGET (self->area))));
  return GTK_WIDGET (self);
}

PpPlotArea *
pp_plot_card_get_area (GtkWidget *card)
{
  return ((PpPlotCard *) card)->area;
}

void
pp_plot_card_add_control (GtkWidget *card, GtkWidget *control)
{
  gtk_box_append (GTK_BOX (((PpPlotCard *) card)->heading), control);
}

void
pp_plot_card_show (GtkWidget *card, const char *subject, const char *title, PpPlot plot, gpointer owner)
{
  PpPlotCard *self = (PpPlotCard *) card;
  g_autofree char *name = g_strdup_printf ("%s-%s", subject, title);

  g_free (self->file_stem);
  self->file_stem = pp_output_safe_stem (name);
  gtk_label_set_text (GTK_LABEL (self->title), title);
  pp_part_named (GTK_WIDGET (self->area), title);
  pp_plot_area_show (self->area, plot, owner);
}
