#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/chooser.h"
#include "ui/parts/file-dialog.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/question.h"
#include "ui/parts/rows.h"
#include "ui/parts/style.h"
#include "ui/setup/bench-bar.h"
#include "ui/setup/guided/correction-steps.h"
#include "ui/setup/guided/fixture-steps.h"
#include "ui/setup/guided/guide.h"
#include "ui/setup/guided/instrument-steps.h"
#include "ui/setup/sections.h"

#define MAX_VALID_HOURS 720

typedef enum
{
  CHECK,
  ZERO,
  MATCH,
  IMPORT,
  REMOVE,
  BACKLIGHT,
  TEACH,
  N_STEPS
} Step;

typedef struct
{
  AdwBin parent_instance;

  PpEngineer *engineer;
  PpBenchBar *bar;
  PpGuide *guide;
  GtkWidget *rows[N_STEPS], *buttons[N_STEPS];
  GtkWidget *probe, *reference, *hours, *locked;
} PpGuidedSection;

static void
clear (PpGuidedSection *self)
{
  g_object_unref (self->engineer);
}

PP_DEFINE_BIN (PpGuidedSection, pp_guided_section, clear)

static const struct
{
  const char *title, *subtitle, *verb;
  PpJobFunc run;
  gboolean stores; /* and so needs the password */
} steps[N_STEPS] = {
  { N_ ("Check the instruments"), N_ ("Connects to each, and explains any fault"), N_ ("Chec_k"),
    pp_step_check_instruments },
  { N_ ("Zero"), N_ ("Takes the probes’ dark reading again"), N_ ("_Zero"), pp_step_zero },
  { N_ ("Correct to a reference"), N_ ("Each reads white, red, green and blue on one spot"), N_ ("C_orrect"),
    pp_step_match_probes, TRUE },
  { N_ ("Import a correction"), N_ ("From a .ccmx file, for the one probe chosen above"), N_ ("_Import…"),
    pp_step_import_correction, TRUE },
  { N_ ("Corrections in force"), NULL, N_ ("_Remove…"), pp_step_remove_corrections, TRUE },
  { N_ ("Backlight reference"), NULL, N_ ("_Measure"), pp_step_measure_backlight, TRUE },
  { N_ ("Teach the stage"), NULL, N_ ("_Teach"), pp_step_teach_stage, TRUE },
};

/* The chooser's first entry stands for all. */
static const char *
get_probe (PpGuidedSection *self)
{
  return gtk_drop_down_get_selected (GTK_DROP_DOWN (self->probe)) > 0 ? pp_part_get_choice (self->probe)
                                                                      : NULL;
}

/* "All probes" is one probe, where there is no other. */
static const char *
get_one_probe (PpGuidedSection *self)
{
  char **probes = pp_bench_bar_get_facts (self->bar)->probes;

  return g_strv_length (probes) == 1 ? probes[0] : get_probe (self);
}

static gboolean
can_run (PpGuidedSection *self, Step step)
{
  const PpStationFacts *facts = pp_bench_bar_get_facts (self->bar);
  const char *probe = get_probe (self);

  if (!pp_bench_bar_is_ready (self->bar) || (steps[step].stores && !pp_engineer_is_unlocked (self->engineer)))
    return FALSE;
  switch (step)
    {
    case MATCH:
      return g_strv_length (facts->probes) > 1
             && g_strcmp0 (probe, pp_part_get_choice (self->reference)) != 0;
    case IMPORT:
      return get_one_probe (self) != NULL;
    case REMOVE:
      return probe != NULL ? pp_probe_correction_find (facts->corrections, probe) != NULL
                           : facts->corrections->len > 0;
    case BACKLIGHT:
      return pp_backlight_is_needed (pp_bench_bar_get_model (self->bar));
    case TEACH:
      return facts->has_stage;
    default:
      return TRUE;
    }
}

static void
start (PpGuidedSection *self, Step step, const char *path)
{
  if (!can_run (self, step))
    return;

  PpStepOrder order = {
    .model = pp_model_ref (pp_bench_bar_get_model (self->bar)),
    .who = g_strdup (pp_engineer_get_name (self->engineer)),
    .probe = g_strdup (step == IMPORT ? get_one_probe (self) : get_probe (self)),
    .reference = g_strdup (pp_part_get_choice (self->reference)),
    .path = g_strdup (path),
    .valid_hours = gtk_spin_button_get_value (GTK_SPIN_BUTTON (self->hours)),
  };
  g_autoptr (PpJob) job = pp_job_new (steps[step].run, g_memdup2 (&order, sizeof order), pp_step_order_free);

  pp_guide_follow (self->guide, _ (steps[step].title), job);
  pp_signal_forward (job, "finished", G_CALLBACK (pp_bench_bar_refresh), self->bar);
  pp_bench_bar_start (self->bar, job);
}

static void
on_file_chosen (gpointer self, const char *path)
{
  start (self, IMPORT, path);
}

static void
on_remove_accepted (PpGuidedSection *self)
{
  start (self, REMOVE, NULL);
}

static void
on_step_chosen (gpointer self, guint step)
{

  if (step == IMPORT)
    pp_part_ask_to_open (self, _ ("Import a correction"), on_file_chosen);
  else if (step == REMOVE)
    pp_part_confirm (
      self, get_probe (self) != NULL ? _ ("Remove this probe’s correction?") : _ ("Remove every correction?"),
      _ ("Readings of this model then count as the probes give them."), _ ("_Remove"),
      G_CALLBACK (on_remove_accepted));
  else
    start (self, step, NULL);
}

static void
update_buttons (PpGuidedSection *self)
{
  for (Step step = 0; step < N_STEPS; step++)
    gtk_widget_set_sensitive (self->buttons[step], can_run (self, step));
  gtk_widget_set_visible (self->locked, !pp_engineer_is_unlocked (self->engineer));
}

static void
list_probes (PpGuidedSection *self, const PpStationFacts *facts)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  gboolean first_time = pp_part_get_choice (self->reference) == NULL;

  g_strv_builder_add (builder, _ ("All probes"));
  g_strv_builder_addv (builder, (const char **) facts->probes);

  g_auto (GStrv) with_all = g_strv_builder_end (builder);

  pp_part_set_choices (self->probe, (const char *const *) with_all);
  pp_part_set_choices (self->reference, (const char *const *) facts->probes);
  if (first_time)
    pp_part_choose (self->reference, facts->center_probe);
}

static char *
describe_corrections (const GPtrArray *corrections)
{
  GString *text = g_string_new (corrections->len == 0 ? _ ("None for this model") : NULL);

  for (guint i = 0; i < corrections->len; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? ", " : "",
                            ((const PpProbeCorrection *) corrections->pdata[i])->probe);
  return g_string_free (text, FALSE);
}

static char *
describe_backlight (const PpModel *model, const PpBacklightReference *reference)
{
  if (!pp_backlight_is_needed (model))
    return g_strdup (_ ("Only an open cell needs one"));
  if (reference == NULL)
    return g_strdup (_ ("None yet, and this model needs one"));

  g_autoptr (GDateTime) now = g_date_time_new_now_utc ();
  g_autofree char *expiry = pp_step_format_time (reference->expires);

  return g_date_time_compare (now, reference->expires) < 0 ? g_strdup_printf (_ ("Valid until %s"), expiry)
                                                           : g_strdup_printf (_ ("Expired at %s"), expiry);
}

static void
follow_bar (PpGuidedSection *self)
{
  const PpStationFacts *facts = pp_bench_bar_get_facts (self->bar);

  if (facts != NULL)
    {
      g_autofree char *corrections = describe_corrections (facts->corrections);
      g_autofree char *backlight = describe_backlight (pp_bench_bar_get_model (self->bar), facts->backlight);
      const char *corners = facts->has_corners ? _ ("It knows this model’s corners")
                                               : _ ("It does not know this model’s corners yet");

      list_probes (self, facts);
      adw_action_row_set_subtitle (ADW_ACTION_ROW (self->rows[REMOVE]), corrections);
      adw_action_row_set_subtitle (ADW_ACTION_ROW (self->rows[BACKLIGHT]), backlight);
      adw_action_row_set_subtitle (ADW_ACTION_ROW (self->rows[TEACH]),
                                   facts->has_stage ? corners : _ ("This station has no stage"));
    }
  update_buttons (self);
}

static void
add_step (PpGuidedSection *self, GtkWidget *group, Step step, GtkWidget *option)
{
  GtkWidget *button =
    pp_part_styled (pp_part_choice_button (_ (steps[step].verb), on_step_chosen, self, step), "step");

  self->buttons[step] = pp_part_described (button, _ (steps[step].title));
  self->rows[step] = pp_part_add_row (
    group, _ (steps[step].title), steps[step].subtitle != NULL ? _ (steps[step].subtitle) : NULL,
    option != NULL ? pp_part_across (12, PP_CHILDREN (option, button)) : button);
}

static GtkWidget *
build_steps (PpGuidedSection *self)
{
  GtkWidget *station = pp_part_group (NULL);
  GtkWidget *probes = pp_part_group (_ ("Probes"));
  GtkWidget *fixture = pp_part_group (NULL);

  self->probe = pp_part_chooser (_ ("Probes to work on"));
  self->reference = pp_part_chooser (_ ("Reference meter"));
  self->hours =
    pp_part_named (gtk_spin_button_new_with_range (1, MAX_VALID_HOURS, 1), _ ("Hours for which it is valid"));
  self->locked = pp_part_label (_ ("Steps that store something need the engineer’s password."), "dim-label");
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->hours), PP_BACKLIGHT_DEFAULT_HOURS);
  adw_preferences_group_set_header_suffix (ADW_PREFERENCES_GROUP (probes), self->probe);
  add_step (self, station, CHECK, NULL);
  for (Step step = ZERO; step <= REMOVE; step++)
    add_step (self, probes, step, step == MATCH ? self->reference : NULL);
  add_step (self, fixture, BACKLIGHT,
            pp_part_across (6, PP_CHILDREN (gtk_label_new (_ ("Hours")), self->hours)));
  add_step (self, fixture, TEACH, NULL);
  return pp_part_form (pp_part_down (16, PP_CHILDREN (station, probes, fixture, self->locked)));
}

GtkWidget *
pp_guided_section_new (PpEngineer *engineer)
{
  PpGuidedSection *self = g_object_new (pp_guided_section_get_type (), NULL);

  self->engineer = g_object_ref (engineer);
  self->bar = pp_bench_bar_new (pp_engineer_get_workplace (engineer));
  self->guide = pp_guide_new ();

  GtkWidget *middle = pp_part_across (
    0, PP_CHILDREN (build_steps (self), pp_part_styled (pp_part_side (GTK_WIDGET (self->guide)), "wide")));

  pp_signal_forward (self->bar, "changed", G_CALLBACK (follow_bar), self);
  pp_signal_forward (self->probe, "notify::selected", G_CALLBACK (update_buttons), self);
  pp_signal_forward (self->reference, "notify::selected", G_CALLBACK (update_buttons), self);
  pp_signal_forward (engineer, "lock-changed", G_CALLBACK (update_buttons), self);
  adw_bin_set_child (ADW_BIN (self), pp_part_down (0, PP_CHILDREN (GTK_WIDGET (self->bar), middle)));
  return GTK_WIDGET (self);
}
