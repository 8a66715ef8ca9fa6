#include "ui/parts/bin.h"
#include "ui/parts/figures.h"
#include "ui/parts/layout.h"
#include "ui/parts/sheet.h"
#include "ui/results/plots/plot-card.h"
#include "ui/results/statistics/capability-row.h"
#include "ui/results/statistics/picker.h"
#include "ui/results/statistics/views.h"
#include "ui/results/tiles.h"

typedef struct
{
  GDestroyNotify clear;
  PpSample *sample;
  const PpSeries *series;

  GArray *stations;                  /* PpStationFigures */
  PpYield yields[PP_SHEET_MAX_ROWS]; /* by station */
} Comparison;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *picker, *tiles, *sheet, *plot;
} PpStationsView;

static void
clear (PpStationsView *self)
{
  g_object_unref (self->inquiry);
}

PP_DEFINE_BIN (PpStationsView, pp_stations_view, clear)

static void
comparison_clear (Comparison *self)
{
  g_clear_pointer (&self->stations, g_array_unref);
  pp_counted_unref (self->sample);
}

static gboolean
compare (PpErrandContext *context, gpointer data, GError **error)
{
  Comparison *self = data;

  self->stations = pp_capability_by_station (self->series);
  context->filter.source = self->series->simulated ? PP_SOURCE_SIMULATED : PP_SOURCE_REAL;

  guint count = MIN (self->stations->len, PP_SHEET_MAX_ROWS);

  for (guint i = 0; i < count; i++)
    {
      context->filter.station = g_array_index (self->stations, PpStationFigures, i).station;
      if (!pp_progress_step (context->progress, i, count, error)
          || !pp_store_yield (context->store, &context->filter, &self->yields[i], error))
        return FALSE;
    }
  return TRUE;
}

static void
on_compared (gpointer view, gpointer data, const char *problem)
{
  PpStationsView *self = view;
  Comparison *comparison = data;
  const PpLot *lot = comparison->sample->lot;
  const PpItem *item = comparison->series->item;

  if (!pp_picker_show (self->picker, comparison->sample, problem))
    return;

  guint count = comparison->stations->len;

  pp_tiles_show (self->tiles, PP_CELLS (lot->model, pp_number_short (count).text,
                                        pp_number_short ((double) lot->yield.units).text,
                                        pp_part_percent (pp_yield_first_percent (&lot->yield)).text));
  pp_tiles_remark (
    self->tiles, lot->simulated,
    count < 2 ? _ ("These results are from one station. The central database holds every station’s.") : NULL,
    lot);
  pp_sheet_begin (self->sheet);
  for (guint i = 0; i < MIN (count, PP_SHEET_MAX_ROWS); i++)
    {
      const PpStationFigures *station = &g_array_index (comparison->stations, PpStationFigures, i);
      g_autofree char *name = g_strdup_printf ("%s (%u)", station->station, station->capability.count);

      pp_capability_row_add (self->sheet, name, item, &station->capability,
                             pp_part_percent (pp_yield_first_percent (&comparison->yields[i])).text);
    }
  pp_sheet_end (self->sheet, count, NULL);
  pp_plot_card_show (self->plot, item->id, _ ("Stations compared"), pp_plot_stations (comparison->series),
                     comparison);
}

static void
on_picked (gpointer view, PpSample *sample, const PpSeries *series)
{
  static const PpErrandKind kind = { compare, on_compared, N_ ("Comparing stations"), TRUE };
  Comparison *comparison = PP_COUNTED_NEW (Comparison, comparison_clear);

  comparison->sample = pp_counted_ref (sample);
  comparison->series = series;
  pp_errand_start (((PpStationsView *) view)->inquiry, &kind, view, comparison);
}

GtkWidget *
pp_stations_view_new (PpInquiry *inquiry)
{
  static const char *const titles[] = { N_ ("Model"), N_ ("Stations"), N_ ("Units"), N_ ("First-pass yield"),
                                        NULL };
  static const PpSheetColumn columns[] = {
    { N_ ("Station (values)") }, PP_CAPABILITY_COLUMNS, { N_ ("First pass"), 9 }, { NULL }
  };
  PpStationsView *self = g_object_new (pp_stations_view_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->tiles = pp_tiles_new (titles);
  self->sheet = pp_sheet_new (_ ("Stations"), columns, NULL, NULL);
  self->plot = pp_plot_card_new (inquiry);
  self->picker = pp_picker_new (
    inquiry, PP_PICK_STORED, NULL,
    pp_part_down (8, PP_CHILDREN (self->tiles, pp_part_columns (10, PP_CHILDREN (self->sheet, self->plot)))),
    on_picked, self);
  adw_bin_set_child (ADW_BIN (self), self->picker);
  return GTK_WIDGET (self);
}
