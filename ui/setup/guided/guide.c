#include "ui/setup/guided/guide.h"

#include "ui/parts/accessible.h"
#include "ui/parts/buttons.h"
#include "ui/parts/chooser.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/point-map.h"

struct _PpGuide
{
  GtkBox parent_instance;

  PpJob *job; /* while it runs */
  gboolean prompting;
  GtkWidget *title, *instruction, *map, *progress, *notes;
  GtkWidget *jog_pad, *jog_step, *position, *go_on, *stop;
};

G_DEFINE_FINAL_TYPE (PpGuide, pp_guide, GTK_TYPE_BOX)

static const double jog_steps_mm[] = { 100, 10, 1, 0.1 };

static const struct
{
  const char *label, *name;
  int x, y;
} jogs[] = {
  { "−X", N_ ("Jog toward lower x"), -1, 0 },
  { "+X", N_ ("Jog toward higher x"), 1, 0 },
  { "−Y", N_ ("Jog toward lower y"), 0, -1 },
  { "+Y", N_ ("Jog toward higher y"), 0, 1 },
};

static void
set_job (PpGuide *self, PpJob *job)
{
  g_set_object (&self->job, job);
  self->prompting = FALSE;
  gtk_widget_set_visible (gtk_widget_get_parent (self->stop), job != NULL);
  gtk_widget_set_visible (self->progress, job != NULL);
  gtk_widget_set_sensitive (self->go_on, FALSE);
  gtk_widget_hide (self->jog_pad);
  gtk_widget_hide (self->map);
}

static void
on_progress (PpGuide *self, double fraction, const char *step)
{
  gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->progress), fraction);
  if (!self->prompting)
    pp_part_show_phrase (self->instruction, step, NULL);
}

static void
on_prompt (PpGuide *self, const PpPrompt *prompt)
{
  const PpStepOrder *order = pp_job_get_data (self->job);
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (PpPoint));

  self->prompting = TRUE;
  pp_part_show_phrase (self->instruction, prompt->text, NULL);
  g_array_append_val (points, prompt->point);
  pp_point_map_reset (PP_POINT_MAP (self->map), &order->model->geometry);
  pp_point_map_add (PP_POINT_MAP (self->map), _ ("The probe goes here"), points, NULL);
  gtk_widget_set_visible (self->map, prompt->has_point);
  gtk_widget_set_sensitive (self->go_on, TRUE);
  if (!gtk_widget_get_visible (self->jog_pad))
    gtk_widget_grab_focus (self->go_on);
}

static void
on_note (PpGuide *self, const PpStepNote *note)
{
  if (note->kind == PP_STEP_STAGE_POSITION)
    {
      gtk_label_set_text (GTK_LABEL (self->position), note->text);
      gtk_widget_show (self->jog_pad);
      gtk_widget_hide (self->progress);
      return;
    }

  gboolean good = note->kind == PP_STEP_GOOD;
  GtkWidget *icon =
    gtk_image_new_from_icon_name (good ? "object-select-symbolic" : "dialog-warning-symbolic");
  GtkWidget *title = pp_part_label ("", "heading");
  GtkWidget *text = pp_part_label ("", NULL);
  GtkWidget *words = pp_part_down (0, PP_CHILDREN (title, text));

  pp_part_show_phrase (title, note->title, NULL);
  pp_part_show_phrase (text, note->text, NULL);
  pp_part_named (pp_part_styled (icon, good ? "success" : "error"), good ? _ ("Good") : _ ("Fault"));
  gtk_box_insert_child_after (GTK_BOX (self->notes), pp_part_across (10, PP_CHILDREN (icon, words)),
                              good ? gtk_widget_get_last_child (self->notes) : NULL);
}

static void
on_finished (PpGuide *self, const GError *error)
{
  set_job (self, NULL);
  if (error == NULL)
    pp_part_show_phrase (self->instruction, _ ("Done."), "success");
  else if (pp_error_is_cancelled (error))
    pp_part_show_phrase (self->instruction, _ ("Stopped. Nothing was stored."), "warning");
  else
    pp_part_show_phrase (self->instruction, error->message, "error");
}

/* The station's thread reads the order again as soon as it has an answer, so it is written only before one.
 */
static void
answer (PpGuide *self, PpJog jog, double x_mm, double y_mm)
{
  PpStepOrder *order = self->prompting ? pp_job_get_data (self->job) : NULL;

  if (order == NULL)
    return;
  order->jog = jog;
  order->jog_x_mm = x_mm;
  order->jog_y_mm = y_mm;
  self->prompting = FALSE;
  gtk_widget_set_sensitive (self->go_on, FALSE);
  pp_job_go_on (self->job);
}

static void
on_go_on (PpGuide *self)
{
  pp_part_show_phrase (self->instruction, _ ("Working…"), NULL);
  answer (self, PP_JOG_ACCEPT, 0, 0);
}

static void
on_jog (gpointer guide, guint index)
{
  PpGuide *self = guide;
  double step_mm = jog_steps_mm[gtk_drop_down_get_selected (GTK_DROP_DOWN (self->jog_step))];

  answer (self, PP_JOG_MOVE, jogs[index].x * step_mm, jogs[index].y * step_mm);
}

static void
on_stop (PpGuide *self)
{
  if (self->job != NULL)
    pp_job_stop (self->job);
}

void
pp_guide_follow (PpGuide *self, const char *title, PpJob *job)
{
  set_job (self, job);
  gtk_label_set_text (GTK_LABEL (self->title), title);
  pp_box_remove_all (GTK_BOX (self->notes));
  on_progress (self, 0, _ ("Working…"));
  gtk_widget_grab_focus (self->stop);
  pp_signal_forward (job, "progress", G_CALLBACK (on_progress), self);
  pp_signal_forward (job, "prompt", G_CALLBACK (on_prompt), self);
  pp_signal_forward (job, "message", G_CALLBACK (on_note), self);
  pp_signal_forward (job, "finished", G_CALLBACK (on_finished), self);
}

static GtkWidget *
jog_pad_new (PpGuide *self)
{
  const char *const steps[] = { _ ("100 mm"), _ ("10 mm"), _ ("1 mm"), _ ("0.1 mm"), NULL };
  GtkWidget *keys = pp_part_across (6, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (jogs); i++)
    gtk_box_append (GTK_BOX (keys), pp_part_described (pp_part_choice_button (jogs[i].label, on_jog, self, i),
                                                       _ (jogs[i].name)));
  self->jog_step = pp_part_chooser (_ ("Length of a jog"));
  self->position = pp_part_described (pp_part_label ("", "heading"), _ ("Position of the stage"));
  pp_part_set_choices (self->jog_step, steps);
  pp_part_choose (self->jog_step, steps[1]);
  gtk_box_append (GTK_BOX (keys), self->jog_step);
  return pp_part_down (8, PP_CHILDREN (self->position, keys));
}

PpGuide *
pp_guide_new (void)
{
  return g_object_new (PP_TYPE_GUIDE, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
}

static void
pp_guide_finalize (GObject *object)
{
  g_clear_object (&PP_GUIDE (object)->job);
  G_OBJECT_CLASS (pp_guide_parent_class)->finalize (object);
}

static void
pp_guide_class_init (PpGuideClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_guide_finalize;
}

static void
pp_guide_init (PpGuide *self)
{
  self->title = pp_part_label (_ ("No step is running"), "dim-label");
  self->instruction = pp_part_described (
    pp_part_label (_ ("Start a step, and follow it here."), "instruction"), _ ("Guidance"));
  self->map = pp_point_map_new ();
  self->jog_pad = jog_pad_new (self);
  self->progress = pp_part_named (gtk_progress_bar_new (), _ ("Progress of the step"));
  self->go_on =
    pp_part_styled (pp_part_button (_ ("_Go On"), G_CALLBACK (on_go_on), self), "suggested-action");
  self->stop = pp_part_button (_ ("_Stop"), G_CALLBACK (on_stop), self);
  self->notes = pp_part_down (8, NULL);

  GtkWidget *buttons = pp_part_across (8, PP_CHILDREN (self->stop, self->go_on));

  gtk_box_set_homogeneous (GTK_BOX (buttons), TRUE);
  gtk_box_append (GTK_BOX (self),
                  pp_part_down (12, PP_CHILDREN (self->title, self->instruction, self->map, self->jog_pad,
                                                 self->progress, buttons, self->notes)));
  set_job (self, NULL);
}
