#include "core/statistics/gauge.h"
#include "ui/parts/bin.h"
#include "ui/parts/figures.h"
#include "ui/parts/layout.h"
#include "ui/parts/sheet.h"
#include "ui/parts/tabs.h"
#include "ui/results/statistics/picker.h"
#include "ui/results/statistics/views.h"
#include "ui/results/tiles.h"

#include <math.h>

typedef struct
{
  GDestroyNotify clear;
  PpSample *sample;
  const PpSeries *series;
  PpAppraiser appraiser;
  PpGauge gauge;
} Study;

typedef struct
{
  AdwBin parent_instance;

  PpInquiry *inquiry;
  GtkWidget *picker, *appraisers, *tiles, *sheet;
  PpAppraiser appraiser;
} PpGaugeView;

static void
clear (PpGaugeView *self)
{
  g_object_unref (self->inquiry);
}

PP_DEFINE_BIN (PpGaugeView, pp_gauge_view, clear)

static void
study_clear (Study *self)
{
  pp_counted_unref (self->sample);
}

static gboolean
analyze (PpErrandContext *context, gpointer data, GError **error)
{
  Study *study = data;

  return pp_gauge_study (study->series, study->appraiser, &study->gauge, error);
}

static PpNumberText
format_significant (double value)
{
  PpNumberText number;

  g_ascii_formatd (number.text, sizeof number.text, "%.5g", value);
  return number;
}

static void
list_variances (PpGaugeView *self, const PpGauge *gauge)
{
  const struct
  {
    const char *name;
    double variance;
  } rows[] = {
    { _ ("Repeatability"), gauge->repeatability },
    { _ ("Reproducibility: appraiser"), gauge->appraiser },
    { gauge->pooled ? _ ("Interaction: not significant, counted as repeatability")
                    : _ ("Reproducibility: interaction"),
      gauge->interaction },
    { _ ("Gauge R&R"), gauge->grr },
    { _ ("Part to part"), gauge->part },
    { _ ("Total"), gauge->total },
  };

  pp_sheet_begin (self->sheet);
  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    pp_sheet_add (self->sheet, NULL,
                  PP_CELLS (rows[i].name, format_significant (rows[i].variance).text,
                            format_significant (sqrt (rows[i].variance)).text,
                            pp_part_percent (100 * rows[i].variance / gauge->total).text,
                            pp_part_percent (100 * sqrt (rows[i].variance / gauge->total)).text));
  pp_sheet_end (self->sheet, G_N_ELEMENTS (rows), NULL);
}

static void
on_analyzed (gpointer view, gpointer data, const char *problem)
{
  PpGaugeView *self = view;
  const Study *study = data;
  const PpGauge *gauge = &study->gauge;
  g_autofree char *advice =
    problem != NULL && study->sample->lot != NULL ? g_strconcat (
      problem, "\n\n",
      _ ("For a study, have each appraiser test the same units two or more times under a lot of its "
         "own, and choose that lot."),
      NULL)
                                                  : NULL;

  if (!pp_picker_show (self->picker, study->sample, advice != NULL ? advice : problem))
    return;
  pp_tiles_show (
    self->tiles,
    PP_CELLS (pp_part_percent (gauge->grr_percent).text, pp_part_percent (gauge->tolerance_percent).text,
              pp_part_figure (gauge->distinct_categories, 0).text, pp_number_short (gauge->parts).text,
              pp_number_short (gauge->appraisers).text, pp_number_short (gauge->trials).text,
              pp_part_figure (gauge->interaction_p, 3).text));
  pp_tiles_remark (self->tiles, study->series->simulated, pp_gauge_describe (gauge), study->sample->lot);
  list_variances (self, gauge);
}

static void
on_picked (gpointer view, PpSample *sample, const PpSeries *series)
{
  static const PpErrandKind kind = { analyze, on_analyzed };
  PpGaugeView *self = view;
  Study *study = PP_COUNTED_NEW (Study, study_clear);

  study->sample = pp_counted_ref (sample);
  study->series = series;
  study->appraiser = sample->lot != NULL ? self->appraiser : PP_APPRAISER_OPERATOR;
  gtk_widget_set_visible (self->appraisers, sample->lot != NULL);
  pp_errand_start (self->inquiry, &kind, self, study);
}

static void
on_appraiser_chosen (gpointer view, guint appraiser)
{
  PpGaugeView *self = view;

  self->appraiser = (PpAppraiser) appraiser;
  pp_picker_repeat (self->picker);
}

GtkWidget *
pp_gauge_view_new (PpInquiry *inquiry)
{
  static const char *const appraisers[] = { N_ ("By operator"), N_ ("By station"), NULL };
  static const char *const titles[] = {
    N_ ("R&R of variation"), N_ ("R&R of tolerance"), N_ ("Distinct categories"), N_ ("Parts"),
    N_ ("Appraisers"),       N_ ("Trials"),           N_ ("Interaction, p"),      NULL,
  };
  static const PpSheetColumn columns[] = {
    { N_ ("Source of variation") },   { N_ ("Variance"), 14 },           { N_ ("Deviation"), 14 },
    { N_ ("Share of variance"), 18 }, { N_ ("Share of deviation"), 18 }, { NULL },
  };
  PpGaugeView *self = g_object_new (pp_gauge_view_get_type (), NULL);

  self->inquiry = g_object_ref (inquiry);
  self->appraisers = pp_part_tabs (appraisers, on_appraiser_chosen, self);
  self->tiles = pp_tiles_new (titles);
  self->sheet = pp_sheet_new (_ ("Components of variance"), columns, NULL, NULL);
  self->picker = pp_picker_new (inquiry, PP_PICK_STORED_OR_STUDY, self->appraisers,
                                pp_part_down (8, PP_CHILDREN (self->tiles, self->sheet)), on_picked, self);
  adw_bin_set_child (ADW_BIN (self), self->picker);
  return GTK_WIDGET (self);
}
