#include "ui/setup/bench-bar.h"

#include "core/sequencer/guided/teaching.h"
#include "core/sequencer/scope.h"
#include "ui/parts/chooser.h"
#include "ui/parts/labels.h"
#include "ui/parts/style.h"

struct _PpBenchBar
{
  GtkBox parent_instance;

  PpWorkplace *workplace;
  GtkWidget *chooser, *state;
  PpJob *answered; /* holds the facts */
  gboolean stale, asking;
  char *problem;
};

G_DEFINE_FINAL_TYPE (PpBenchBar, pp_bench_bar, GTK_TYPE_BOX)

typedef struct
{
  PpStationFacts facts;
  PpModel *model;
} Survey;

static void
survey_free (gpointer data)
{
  Survey *self = data;

  g_strfreev (self->facts.probes);
  g_free (self->facts.center_probe);
  g_clear_pointer (&self->facts.corrections, g_ptr_array_unref);
  g_clear_pointer (&self->facts.backlight, pp_backlight_reference_free);
  pp_model_unref (self->model);
  g_free (self);
}

static gboolean
find_facts (const PpJobContext *context, gpointer data, GError **error)
{
  const PpModel *model = ((Survey *) data)->model;
  PpStationFacts *facts = &((Survey *) data)->facts;
  const PpBench *bench = pp_station_get_bench (context->station, model);
  const PpProbe *center = pp_bench_find_probe (bench, PP_CENTER, FALSE);
  PpScope scope = pp_scope_of (bench, model);
  PpCorners corners;

  facts->probes = g_new0 (char *, bench->probes->len + 1);
  for (guint i = 0; i < bench->probes->len; i++)
    facts->probes[i] = g_strdup (((const PpProbe *) bench->probes->pdata[i])->name);
  facts->center_probe = center != NULL ? g_strdup (center->name) : NULL;
  facts->has_waveform = bench->waveform != NULL;
  facts->has_stage = bench->stage.instrument != NULL;
  facts->corrections = pp_store_list_corrections (context->store, &scope, error);
  return facts->corrections != NULL
         && pp_store_find_backlight (context->store, &scope, &facts->backlight, error)
         && pp_taught_corners_find (bench, context->store, model, &corners, &facts->has_corners, error);
}

static void
announce (PpBenchBar *self)
{
  const char *name = pp_workplace_get_station_name (self->workplace);
  g_autofree char *station = name != NULL
                               ? g_strdup_printf (_ ("Station: %s"), name)
                               : g_strdup (_ ("There is no station yet. Choose one under Station."));

  gtk_label_set_text (GTK_LABEL (self->state), self->problem != NULL ? self->problem : station);
  pp_part_set_tone (self->state, self->problem != NULL || name == NULL ? "error" : NULL);
  gtk_widget_set_sensitive (self->chooser, self->asking || !pp_workplace_is_busy (self->workplace));
  g_signal_emit_by_name (self, "changed");
}

static void
on_answered (PpBenchBar *self, const GError *error, PpJob *job)
{
  g_free (self->problem);
  self->problem = error != NULL ? g_strdup (error->message) : NULL;
  g_clear_object (&self->answered);
  self->answered = error == NULL ? g_object_ref (job) : NULL;
  self->asking = FALSE;
  announce (self);
}

static void
ask_if_due (PpBenchBar *self)
{
  if (self->stale && gtk_widget_get_mapped (GTK_WIDGET (self)) && pp_workplace_has_station (self->workplace)
      && !pp_workplace_is_busy (self->workplace))
    {
      Survey survey = { .model = pp_model_ref (pp_bench_bar_get_model (self)) };
      g_autoptr (PpJob) job = pp_job_new (find_facts, g_memdup2 (&survey, sizeof survey), survey_free);

      self->stale = FALSE;
      self->asking = TRUE;
      pp_signal_forward (job, "finished", G_CALLBACK (on_answered), self);
      pp_workplace_start_job (self->workplace, job, NULL);
    }
  announce (self);
}

void
pp_bench_bar_refresh (PpBenchBar *self)
{
  self->stale = TRUE;
  ask_if_due (self);
}

/* Each visit starts from the Test page's model. */
static void
on_map (PpBenchBar *self)
{
  const GPtrArray *models = pp_workplace_get_models (self->workplace);
  g_autofree const char **names = g_new0 (const char *, models->len + 1);

  for (guint i = 0; i < models->len; i++)
    names[i] = ((const PpModel *) models->pdata[i])->name;
  g_object_freeze_notify (G_OBJECT (self->chooser));
  pp_part_set_choices (self->chooser, names);
  pp_part_choose (self->chooser, pp_workplace_get_model (self->workplace)->name);
  g_object_thaw_notify (G_OBJECT (self->chooser));
  pp_bench_bar_refresh (self);
}

PpModel *
pp_bench_bar_get_model (PpBenchBar *self)
{
  PpModel *model = pp_workplace_find_model (self->workplace, pp_part_get_choice (self->chooser));

  return model != NULL ? model : pp_workplace_get_model (self->workplace);
}

const PpStationFacts *
pp_bench_bar_get_facts (PpBenchBar *self)
{
  return self->answered != NULL ? &((const Survey *) pp_job_get_data (self->answered))->facts : NULL;
}

gboolean
pp_bench_bar_is_ready (PpBenchBar *self)
{
  return self->answered != NULL && !self->stale && !pp_workplace_is_busy (self->workplace);
}

void
pp_bench_bar_start (PpBenchBar *self, PpJob *job)
{
  g_autoptr (GError) error = NULL;

  pp_signal_forward (self, "unmap", G_CALLBACK (pp_job_stop), job);
  if (!pp_workplace_start_job (self->workplace, job, &error))
    g_signal_emit_by_name (job, "finished", error);
}

PpBenchBar *
pp_bench_bar_new (PpWorkplace *workplace)
{
  PpBenchBar *self = g_object_new (PP_TYPE_BENCH_BAR, "spacing", 14, NULL);

  self->workplace = g_object_ref (workplace);
  self->chooser = pp_part_styled (pp_part_chooser (_ ("Model on the bench")), "subject");
  self->state = pp_part_label ("", NULL);
  gtk_widget_set_hexpand (self->state, TRUE);
  gtk_box_append (GTK_BOX (self), self->chooser);
  gtk_box_append (GTK_BOX (self), self->state);
  g_signal_connect_after (self, "map", G_CALLBACK (on_map), NULL);
  pp_signal_forward (self->chooser, "notify::selected", G_CALLBACK (pp_bench_bar_refresh), self);
  pp_signal_forward (workplace, "station-changed", G_CALLBACK (pp_bench_bar_refresh), self);
  pp_signal_forward (workplace, "busy-changed", G_CALLBACK (ask_if_due), self);
  return PP_BENCH_BAR (pp_part_styled (GTK_WIDGET (self), "top-bar"));
}

static void
pp_bench_bar_finalize (GObject *object)
{
  PpBenchBar *self = PP_BENCH_BAR (object);

  g_clear_object (&self->answered);
  g_object_unref (self->workplace);
  g_free (self->problem);
  G_OBJECT_CLASS (pp_bench_bar_parent_class)->finalize (object);
}

static void
pp_bench_bar_class_init (PpBenchBarClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_bench_bar_finalize;
  pp_signal_add (class, "changed", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_bench_bar_init (PpBenchBar *self)
{
}
