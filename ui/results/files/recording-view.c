#include "ui/results/files/recording-view.h"

#include "core/base/phrase.h"
#include "ui/parts/bin.h"
#include "ui/parts/figures.h"
#include "ui/parts/layout.h"
#include "ui/parts/sheet.h"
#include "ui/parts/style.h"
#include "ui/results/plots/plot-card.h"
#include "ui/results/tiles.h"

typedef struct
{
  AdwBin parent_instance;

  GtkWidget *tiles, *plot, *edges;
  PpFileStudy *study;
} PpRecordingView;

static void
clear (PpRecordingView *self)
{
  pp_counted_unref (self->study);
}

PP_DEFINE_BIN (PpRecordingView, pp_recording_view, clear)

static void
list_edges (PpRecordingView *self, const PpResponse *response)
{
  g_autofree char *reason = response->reason != NULL ? pp_phrase_translate (response->reason) : NULL;

  pp_sheet_begin (self->edges);
  for (guint i = 0; i < MIN (response->edges->len, PP_SHEET_MAX_ROWS); i++)
    {
      const PpEdge *edge = &g_array_index (response->edges, PpEdge, i);
      gboolean good = edge->quality == PP_EDGE_GOOD;
      g_autofree char *remark = pp_phrase_translate (good ? "" : pp_edge_quality_reason (edge->quality));

      pp_sheet_add (self->edges, good ? NULL : "warning",
                    PP_CELLS (pp_number_short (i + 1).text, edge->rising ? _ ("Rise") : _ ("Fall"),
                              pp_part_figure (1000 * edge->start_s, 3).text,
                              pp_part_figure (edge->time_ms, 3).text,
                              pp_part_percent (edge->overshoot_percent).text, remark));
    }
  pp_sheet_end (self->edges, response->edges->len, reason);
}

void
pp_recording_view_show (GtkWidget *view, PpFileStudy *study)
{
  PpRecordingView *self = (PpRecordingView *) view;
  const PpFlicker *flicker = &study->flicker;
  double rate_hz = study->waveform->sample_rate_hz;
  g_autofree char *cause =
    study->no_flicker != NULL ? pp_phrase_translate (study->no_flicker->message) : NULL;
  g_autofree char *remark = cause != NULL ? g_strdup_printf (_ ("Flicker is not measured. %s"), cause) : NULL;

  pp_counted_set (&self->study, study);
  pp_tiles_show (self->tiles, PP_CELLS (pp_number_short ((double) study->waveform->n_samples).text,
                                        pp_number_fixed (rate_hz, rate_hz < 100 ? 3 : 0).text,
                                        pp_number_short (study->response->edges->len).text,
                                        pp_part_figure (flicker->contrast_percent, 2).text,
                                        pp_part_figure (flicker->jeita_db, 1).text,
                                        pp_part_figure (flicker->vesa_db, 1).text,
                                        pp_part_figure (flicker->frequency_hz, 1).text));
  pp_tiles_remark (self->tiles, FALSE, remark, NULL);
  pp_plot_card_show (self->plot, study->name, _ ("Recording"), pp_plot_trace (&study->trace), study);
  list_edges (self, study->response);
}

static void
on_edge_activated (gpointer view, guint index)
{
  PpRecordingView *self = view;
  PpRange seconds;

  pp_edge_close_up (&g_array_index (self->study->response->edges, PpEdge, index), &seconds.low,
                    &seconds.high);
  pp_plot_area_set_zoom (pp_plot_card_get_area (self->plot),
                         (PpRange){ 1000 * seconds.low, 1000 * seconds.high });
}

GtkWidget *
pp_recording_view_new (PpInquiry *inquiry)
{
  static const char *const titles[] = {
    N_ ("Samples"),  N_ ("Samples a second"), N_ ("Edges"), N_ ("Flicker, percent"), N_ ("JEITA, dB"),
    N_ ("VESA, dB"), N_ ("Most visible, Hz"), NULL,
  };
  static const PpSheetColumn columns[] = {
    { N_ ("Edge"), 5 },
    { N_ ("Direction"), 9 },
    { N_ ("Start, ms"), 11 },
    { N_ ("Time, ms"), 10 },
    { N_ ("Overshoot"), 10 },
    { N_ ("Remark") },
    { NULL },
  };
  PpRecordingView *self = g_object_new (pp_recording_view_get_type (), NULL);

  self->tiles = pp_tiles_new (titles);
  self->plot = pp_plot_card_new (inquiry);
  self->edges = pp_sheet_new (_ ("Edges"), columns, on_edge_activated, self);
  gtk_widget_set_vexpand (pp_part_styled (self->edges, "short"), FALSE);
  adw_bin_set_child (ADW_BIN (self), pp_part_down (8, PP_CHILDREN (self->tiles, self->plot, self->edges)));
  return GTK_WIDGET (self);
}
