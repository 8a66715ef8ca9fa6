#include "ui/results/record-view.h"

#include "core/base/phrase.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/parts/tabs.h"
#include "ui/results/counted.h"
#include "ui/results/plots/plot-card.h"
#include "ui/test/unit/item-table.h"

enum
{
  ITEMS,
  COLOR,
  LUMINANCE,
  GRAY_TO_GRAY,
  GAMMA,
  SPECTRUM,
  VIEWING_ANGLE,
  WARM_UP,
  TIMELINE,
  NOTES,
};

static const char *const tab_titles[] = {
  N_ ("Items"),         N_ ("Color"),   N_ ("Luminance"), N_ ("Gray-to-gray"), N_ ("Gamma"), N_ ("Spectrum"),
  N_ ("Viewing angle"), N_ ("Warm-up"), N_ ("Timeline"),  N_ ("Notes"),        NULL,
};

static const struct
{
  const char *title;
  PpPlot (*make) (const PpRecord *record);
} plots[] = {
  [COLOR] = { N_ ("CIE 1931 chromaticity"), pp_plot_chromaticity },
  [LUMINANCE] = { N_ ("Luminance map"), pp_plot_points },
  [GRAY_TO_GRAY] = { N_ ("Gray-to-gray times"), pp_plot_transitions },
  [GAMMA] = { N_ ("Gamma curve"), pp_plot_gamma },
  [SPECTRUM] = { N_ ("Spectra"), pp_plot_spectrum },
  [VIEWING_ANGLE] = { N_ ("Contrast against angle"), pp_plot_viewing_angle },
  [WARM_UP] = { N_ ("Luminance while warming up"), pp_plot_warm_up },
  [TIMELINE] = { N_ ("Timeline of the test"), pp_plot_timeline },
};

typedef struct
{
  GDestroyNotify clear;
  PpRecord *record;
  GPtrArray *others;
} Exhibit;

typedef struct
{
  AdwBin parent_instance;

  GtkWidget *tabs, *items, *plot, *waveform, *notes, *notes_text, *hint;
  Exhibit *exhibit;
  guint tab;
  gboolean waveform_open;
  int from_code, to_code;
} PpRecordView;

static void
clear (PpRecordView *self)
{
  pp_counted_unref (self->exhibit);
}

PP_DEFINE_BIN (PpRecordView, pp_record_view, clear)

static void
exhibit_clear (Exhibit *self)
{
  pp_record_unref (self->record);
  g_ptr_array_unref (self->others);
}

static void
show_notes (PpRecordView *self, const PpRecord *record)
{
  static const char *const kinds[] = {
    [PP_NOTE_CONDITION] = N_ ("Condition, not measured"),
    [PP_NOTE_ASSUMPTION] = N_ ("Assumption"),
    [PP_NOTE_METHOD] = N_ ("Method"),
    [PP_NOTE_NOT_TESTED] = N_ ("Not tested"),
    [PP_NOTE_WARNING] = N_ ("Warning"),
  };
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < record->notes->len; i++)
    {
      const PpNote *note = record->notes->pdata[i];
      g_autofree char *words = pp_phrase_translate (note->text);

      g_string_append_printf (text, "%s: %s\n", _ (kinds[note->kind]), words);
    }
  for (guint i = 0; i < record->instruments->len; i++)
    {
      const PpInstrumentNote *instrument = record->instruments->pdata[i];
      g_autofree char *title = pp_phrase_translate (instrument->title);

      g_string_append_printf (text, "\n%s: %s · %s · %s", title, instrument->driver, instrument->link,
                              instrument->identity);
    }
  gtk_label_set_text (GTK_LABEL (self->notes_text), g_strstrip (text->str));
}

static void
show_plot (PpRecordView *self, GtkWidget *card, const char *title, PpPlot plot)
{
  plot.others = self->exhibit->others;
  pp_plot_card_show (card, self->exhibit->record->serial, title, plot, self->exhibit);
}

static void
show_waveform (PpRecordView *self)
{
  gboolean open = self->tab == GRAY_TO_GRAY && self->waveform_open;
  g_autofree char *title = g_strdup_printf (_ ("Waveform, %d to %d"), self->from_code, self->to_code);

  if (open)
    show_plot (self, self->waveform, title,
               pp_plot_transition (self->exhibit->record, self->from_code, self->to_code));
  gtk_widget_set_visible (self->waveform, open);
  gtk_widget_set_visible (self->hint, self->tab == GRAY_TO_GRAY && !open);
  /* Several matrices and a waveform do not fit side by side. */
  gtk_widget_set_visible (self->plot, self->tab != ITEMS && self->tab != NOTES
                                        && !(open && self->exhibit->others->len > 0));
}

static void
on_tab_chosen (gpointer view, guint tab)
{
  PpRecordView *self = view;
  const PpRecord *record = self->exhibit->record;

  self->tab = tab;
  if (tab == ITEMS)
    pp_item_table_show_record (PP_ITEM_TABLE (self->items), record);
  else if (tab == NOTES)
    show_notes (self, record);
  else
    show_plot (self, self->plot, _ (plots[tab].title), plots[tab].make (record));
  gtk_widget_set_visible (self->items, tab == ITEMS);
  gtk_widget_set_visible (self->notes, tab == NOTES);
  show_waveform (self);
}

static void
on_spot_activated (PpRecordView *self, const PpSpot *spot)
{
  if (!spot->is_transition)
    return;
  self->waveform_open = TRUE;
  self->from_code = spot->from_code;
  self->to_code = spot->to_code;
  show_waveform (self);
  if (!gtk_widget_get_visible (self->plot))
    gtk_widget_grab_focus (GTK_WIDGET (pp_plot_card_get_area (self->waveform)));
}

static void
on_close_waveform (PpRecordView *self)
{
  self->waveform_open = FALSE;
  show_waveform (self);
  gtk_widget_grab_focus (GTK_WIDGET (pp_plot_card_get_area (self->plot)));
}

/* The usual plots stay on offer, and say so when a stored record has nothing for them. A file's has no uuid.
 */
static gboolean
is_offered (const PpRecord *record, guint tab)
{
  if (tab == VIEWING_ANGLE || tab == WARM_UP || (record->uuid == NULL && (tab == GAMMA || tab == SPECTRUM)))
    return pp_plot_has_curves (plots[tab].make (record));
  return record->uuid != NULL || (tab != GRAY_TO_GRAY && tab != TIMELINE && tab != NOTES);
}

void
pp_record_view_show (GtkWidget *view, PpRecord *record, const GPtrArray *others)
{
  PpRecordView *self = (PpRecordView *) view;
  Exhibit *exhibit = PP_COUNTED_NEW (Exhibit, exhibit_clear);

  exhibit->record = pp_record_ref (record);
  exhibit->others = g_ptr_array_new_with_free_func ((GDestroyNotify) pp_record_unref);
  for (guint i = 0; others != NULL && i < others->len; i++)
    if (g_strcmp0 (((const PpRecord *) others->pdata[i])->uuid, record->uuid) != 0)
      g_ptr_array_add (exhibit->others, pp_record_ref (others->pdata[i]));
  pp_counted_unref (self->exhibit);
  self->exhibit = exhibit;
  for (guint tab = ITEMS; tab <= NOTES; tab++)
    gtk_widget_set_visible (pp_part_get_tab (self->tabs, tab), is_offered (record, tab));
  if (is_offered (record, self->tab))
    on_tab_chosen (self, self->tab);
  else
    pp_part_choose_tab (self->tabs, ITEMS);
}

GtkWidget *
pp_record_view_new (PpInquiry *inquiry)
{
  PpRecordView *self = g_object_new (pp_record_view_get_type (), "hexpand", TRUE, "vexpand", TRUE, NULL);

  self->tabs = pp_part_tabs (tab_titles, on_tab_chosen, self);
  self->items = g_object_new (PP_TYPE_ITEM_TABLE, NULL);
  self->plot = pp_plot_card_new (inquiry);
  self->waveform = pp_plot_card_new (inquiry);
  self->notes_text = pp_part_label ("", "notes");
  self->notes = pp_part_styled (pp_part_form (self->notes_text), "card");
  self->hint = pp_part_label (_ ("Choose a cell to see its waveform."), "dim-label");
  g_object_set (self->notes_text, "selectable", TRUE, "yalign", 0.0, NULL);
  pp_plot_card_add_control (self->waveform,
                            pp_part_icon_button ("window-close-symbolic", _ ("Close the waveform"),
                                                 G_CALLBACK (on_close_waveform), self));
  pp_signal_forward (pp_plot_card_get_area (self->plot), "spot-activated", G_CALLBACK (on_spot_activated),
                     self);

  GtkWidget *cards = pp_part_across (10, PP_CHILDREN (self->items, self->plot, self->waveform, self->notes));

  gtk_box_set_homogeneous (GTK_BOX (cards), TRUE);
  adw_bin_set_child (ADW_BIN (self), pp_part_down (6, PP_CHILDREN (self->tabs, cards, self->hint)));
  return GTK_WIDGET (self);
}
