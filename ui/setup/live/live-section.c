#include "core/color/temperature.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/chooser.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/bench-bar.h"
#include "ui/setup/live/live-job.h"
#include "ui/setup/live/pattern-picker.h"
#include "ui/setup/live/readout.h"
#include "ui/setup/sections.h"

#include <math.h>

typedef struct
{
  AdwBin parent_instance;

  PpBenchBar *bar;
  PpPatternPicker *picker;
  PpReadout *light, *flicker;
  GtkWidget *meter, *wants_flicker, *status, *go_on, *toggle;
  PpJob *job; /* while it runs */
  guint serial;
  double lowest_percent;
} PpLiveSection;

static void
clear (PpLiveSection *self)
{
  g_clear_object (&self->job);
}

PP_DEFINE_BIN (PpLiveSection, pp_live_section, clear)

static void
show_status (PpLiveSection *self, const char *english, const char *tone)
{
  pp_part_show_phrase (self->status, english, tone);
  gtk_widget_hide (self->go_on);
}

static void
show_light (PpReadout *readout, const PpLiveSample *sample)
{
  PpXy xy = sample->below_range ? (PpXy){ NAN, NAN } : pp_xyz_to_xy (sample->xyz);
  double luminance = sample->xyz.Y;
  double kelvin = NAN;

  if (!isfinite (xy.x) || !pp_temperature_find (xy, &kelvin, NULL, NULL))
    kelvin = NAN;
  pp_readout_show (readout, 0, sample->below_range ? "≈ " : "", luminance,
                   luminance >= 100 ? 1
                   : luminance >= 1 ? 2
                                    : 4);
  pp_readout_show (readout, 1, "", xy.x, 4);
  pp_readout_show (readout, 2, "", xy.y, 4);
  pp_readout_show (readout, 3, "", kelvin, 0);
}

static void
show_flicker (PpLiveSection *self, const PpFlicker *flicker)
{
  self->lowest_percent = fmin (self->lowest_percent, flicker->contrast_percent);
  pp_readout_show (self->flicker, 0, "", flicker->contrast_percent, 2);
  pp_readout_show (self->flicker, 1, "", self->lowest_percent, 2);
  pp_readout_show (self->flicker, 2, "", flicker->jeita_db, 1);
  pp_readout_show (self->flicker, 3, "", flicker->frequency_hz, 0);
}

static void
on_sample (PpLiveSection *self, const PpLiveSample *sample)
{
  if (sample->serial != self->serial)
    return;
  if (sample->has_reading)
    show_light (self->light, sample);
  else
    pp_readout_blank (self->light);
  if (sample->has_flicker)
    show_flicker (self, &sample->flicker);
  else
    pp_readout_blank (self->flicker);
  if (sample->problem != NULL)
    show_status (self, sample->problem, "error");
  else if (sample->below_range)
    show_status (self, _ ("This light is below the meter’s range."), "warning");
  else
    show_status (self, _ ("Reading."), NULL);
}

/* Figures of the last pattern must not stand under the next. */
static PpLiveWish
make_wish (PpLiveSection *self)
{
  self->lowest_percent = NAN;
  pp_readout_reset (self->light);
  pp_readout_reset (self->flicker);
  return (PpLiveWish){ pp_pattern_picker_get (self->picker),
                       gtk_check_button_get_active (GTK_CHECK_BUTTON (self->wants_flicker)), ++self->serial };
}

static void
on_wish_changed (PpLiveSection *self)
{
  PpLiveWish wish = make_wish (self);

  gtk_widget_set_visible (GTK_WIDGET (self->flicker), wish.flicker);
  if (self->job != NULL)
    pp_live_job_wish (self->job, wish);
}

/* Vcom shows most on mid gray. */
static void
on_flicker_toggled (PpLiveSection *self, GtkCheckButton *button)
{
  if (gtk_check_button_get_active (button))
    pp_pattern_picker_choose_gray (self->picker);
  else
    on_wish_changed (self);
}

static void
follow_bar (PpLiveSection *self)
{
  const PpStationFacts *facts = pp_bench_bar_get_facts (self->bar);
  gboolean first_time = pp_part_get_choice (self->meter) == NULL;
  gboolean has_waveform = facts != NULL && facts->has_waveform;

  pp_pattern_picker_set_geometry (self->picker, &pp_bench_bar_get_model (self->bar)->geometry);
  if (facts != NULL)
    pp_part_set_choices (self->meter, (const char *const *) facts->probes);
  if (facts != NULL && first_time)
    pp_part_choose (self->meter, facts->center_probe);
  if (!has_waveform)
    gtk_check_button_set_active (GTK_CHECK_BUTTON (self->wants_flicker), FALSE);
  gtk_widget_set_sensitive (self->wants_flicker, has_waveform);
  gtk_widget_set_tooltip_text (self->wants_flicker, has_waveform ? NULL : _ ("It needs a waveform meter."));
  gtk_widget_set_sensitive (self->meter, self->job == NULL);
  gtk_widget_set_sensitive (self->toggle, self->job != NULL || pp_bench_bar_is_ready (self->bar));
  pp_part_relabel_button (self->toggle, self->job != NULL ? _ ("_Stop") : _ ("_Start"));
}

static void
on_prompt (PpLiveSection *self, const PpPrompt *prompt)
{
  show_status (self, prompt->text, "warning");
  gtk_widget_show (self->go_on);
  gtk_widget_grab_focus (self->go_on);
}

static void
on_go_on (PpLiveSection *self)
{
  show_status (self, _ ("Working…"), NULL);
  pp_job_go_on (self->job);
}

static void
on_finished (PpLiveSection *self, const GError *error)
{
  g_clear_object (&self->job);
  pp_readout_blank (self->light);
  pp_readout_blank (self->flicker);
  if (error == NULL)
    show_status (self, _ ("Stopped, so that a still picture does not burn in."), "warning");
  else if (pp_error_is_cancelled (error))
    show_status (self, _ ("Stopped."), NULL);
  else
    show_status (self, error->message, "error");
  follow_bar (self);
}

static void
on_toggle (PpLiveSection *self)
{
  if (self->job != NULL)
    {
      self->serial++;
      pp_job_stop (self->job);
      return;
    }

  g_autoptr (PpJob) job =
    pp_live_job_new (pp_bench_bar_get_model (self->bar), pp_part_get_choice (self->meter), make_wish (self));

  self->job = g_object_ref (job);
  show_status (self, _ ("Working…"), NULL);
  pp_signal_forward (job, "prompt", G_CALLBACK (on_prompt), self);
  pp_signal_forward (job, "message", G_CALLBACK (on_sample), self);
  pp_signal_forward (job, "finished", G_CALLBACK (on_finished), self);
  pp_bench_bar_start (self->bar, job);
}

static GtkWidget *
build_readouts (PpLiveSection *self)
{
  const char *const light[] = { _ ("Luminance, cd/m²"), "x", "y", _ ("CCT, K") };
  const char *const flicker[] = { _ ("Flicker, % by contrast"), _ ("Lowest, %"), _ ("JEITA, dB"),
                                  _ ("Strongest, Hz") };

  self->light = pp_readout_new (light);
  self->flicker = pp_readout_new (flicker);
  self->meter = pp_part_chooser (_ ("Meter to read"));
  self->wants_flicker = gtk_check_button_new_with_label (_ ("Flicker, for tuning Vcom"));

  GtkWidget *options = pp_part_across (
    10, PP_CHILDREN (gtk_label_new (_ ("Meter")), self->meter, pp_part_spacer (), self->wants_flicker));

  return pp_part_form (
    pp_part_down (14, PP_CHILDREN (options, GTK_WIDGET (self->light), GTK_WIDGET (self->flicker))));
}

static GtkWidget *
build_bar (PpLiveSection *self)
{
  self->status = pp_part_described (pp_part_label ("", NULL), _ ("Status"));
  self->go_on = pp_part_button (_ ("_Go On"), G_CALLBACK (on_go_on), self);
  self->toggle = pp_part_styled (pp_part_button ("", G_CALLBACK (on_toggle), self), "suggested-action");
  gtk_widget_set_hexpand (self->status, TRUE);
  show_status (self, _ ("Start powers the unit and shows the pattern. Nothing is stored."), NULL);
  return pp_part_styled (pp_part_across (8, PP_CHILDREN (self->status, self->go_on, self->toggle)),
                         "bottom-bar");
}

GtkWidget *
pp_live_section_new (PpEngineer *engineer)
{
  PpLiveSection *self = g_object_new (pp_live_section_get_type (), NULL);

  self->bar = pp_bench_bar_new (pp_engineer_get_workplace (engineer));
  self->picker = pp_pattern_picker_new ();

  GtkWidget *middle =
    pp_part_across (0, PP_CHILDREN (build_readouts (self),
                                    pp_part_styled (pp_part_side (GTK_WIDGET (self->picker)), "wide")));

  adw_bin_set_child (ADW_BIN (self),
                     pp_part_down (0, PP_CHILDREN (GTK_WIDGET (self->bar), middle, build_bar (self))));
  pp_signal_forward (self->bar, "changed", G_CALLBACK (follow_bar), self);
  pp_signal_forward (self->picker, "changed", G_CALLBACK (on_wish_changed), self);
  pp_signal_forward (self->wants_flicker, "toggled", G_CALLBACK (on_flicker_toggled), self);
  return GTK_WIDGET (self);
}
