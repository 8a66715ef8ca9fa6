#include "ui/test/scanning/focus-keeper.h"

#include "ui/toolkit.h"

#define LEFT_ALONE_MS 10000

struct _PpFocusKeeper
{
  GObject parent_instance;

  GtkWidget *field;
  GtkRoot *root;
  guint source;
};

G_DEFINE_FINAL_TYPE (PpFocusKeeper, pp_focus_keeper, G_TYPE_OBJECT)

void
pp_focus_keeper_return_now (PpFocusKeeper *self)
{
  gtk_entry_grab_focus_without_selecting (GTK_ENTRY (self->field));
}

static gboolean
on_due (gpointer user_data)
{
  PpFocusKeeper *self = user_data;
  GtkWidget *focus = gtk_root_get_focus (self->root);
  gboolean in_open_list =
    focus != NULL && GTK_IS_POPOVER (gtk_widget_get_native (focus)) && gtk_widget_get_mapped (focus);

  self->source = 0;
  if (!in_open_list && gtk_widget_get_mapped (self->field))
    pp_focus_keeper_return_now (self);
  return G_SOURCE_REMOVE;
}

static void
return_in (PpFocusKeeper *self, guint delay_ms)
{
  g_clear_handle_id (&self->source, g_source_remove);
  self->source = g_timeout_add (delay_ms, on_due, self);
}

void
pp_focus_keeper_return_soon (PpFocusKeeper *self)
{
  return_in (self, 0);
}

void
pp_focus_keeper_postpone (PpFocusKeeper *self)
{
  return_in (self, LEFT_ALONE_MS);
}

static void
on_clicked (PpFocusKeeper *self, int presses, double x, double y)
{
  GtkWidget *clicked = gtk_widget_pick (GTK_WIDGET (self->root), x, y, GTK_PICK_DEFAULT);

  if (clicked != NULL && gtk_widget_get_ancestor (clicked, GTK_TYPE_ENTRY) != NULL)
    pp_focus_keeper_postpone (self);
  else
    pp_focus_keeper_return_soon (self);
}

PpFocusKeeper *
pp_focus_keeper_new (GtkEntry *field)
{
  PpFocusKeeper *self = g_object_new (PP_TYPE_FOCUS_KEEPER, NULL);
  GtkEventController *clicks = GTK_EVENT_CONTROLLER (gtk_gesture_click_new ());

  self->field = GTK_WIDGET (field);
  self->root = gtk_widget_get_root (self->field);
  gtk_event_controller_set_propagation_phase (clicks, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller (GTK_WIDGET (self->root), clicks);
  pp_signal_forward (clicks, "pressed", G_CALLBACK (on_clicked), self);
  pp_signal_forward (field, "map", G_CALLBACK (pp_focus_keeper_return_soon), self);
  pp_focus_keeper_return_now (self);
  return self;
}

static void
pp_focus_keeper_finalize (GObject *object)
{
  g_clear_handle_id (&PP_FOCUS_KEEPER (object)->source, g_source_remove);
  G_OBJECT_CLASS (pp_focus_keeper_parent_class)->finalize (object);
}

static void
pp_focus_keeper_class_init (PpFocusKeeperClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pp_focus_keeper_finalize;
}

static void
pp_focus_keeper_init (PpFocusKeeper *self)
{
}
