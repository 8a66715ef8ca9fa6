#include "ui/setup/live/pattern-picker.h"

#include "ui/parts/buttons.h"
#include "ui/parts/chooser.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/point-map.h"

#include <math.h>

enum
{
  RED,
  GREEN,
  BLUE,
  N_CHANNELS
};

enum
{
  PLAIN,
  BOX,
  STRIPES,
};

struct _PpPatternPicker
{
  GtkBox parent_instance;

  int bits;
  GtkWidget *map, *shape, *box_rows, *box_size;
  GtkSpinButton *field[N_CHANNELS], *box[N_CHANNELS];
  gboolean setting;
};

G_DEFINE_FINAL_TYPE (PpPatternPicker, pp_pattern_picker, GTK_TYPE_BOX)

enum
{
  WHITE,
  GRAY,
  BLACK,
};

static const struct
{
  const char *label;
  double shares[N_CHANNELS];
} presets[] = {
  [WHITE] = { N_ ("White"), { 1, 1, 1 } }, [GRAY] = { N_ ("Gray"), { 0.5, 0.5, 0.5 } },
  [BLACK] = { N_ ("Black"), { 0, 0, 0 } }, { N_ ("Red"), { 1, 0, 0 } },
  { N_ ("Green"), { 0, 1, 0 } },           { N_ ("Blue"), { 0, 0, 1 } },
};

static PpRgb
get_color (GtkSpinButton *const *channels)
{
  return (PpRgb){ gtk_spin_button_get_value_as_int (channels[RED]),
                  gtk_spin_button_get_value_as_int (channels[GREEN]),
                  gtk_spin_button_get_value_as_int (channels[BLUE]) };
}

PpPattern
pp_pattern_picker_get (PpPatternPicker *self)
{
  guint shape = gtk_drop_down_get_selected (GTK_DROP_DOWN (self->shape));
  double half = gtk_spin_button_get_value (GTK_SPIN_BUTTON (self->box_size)) / 200;
  PpPattern pattern = pp_pattern_plain (get_color (self->field));

  pattern.stripes = shape == STRIPES;
  pattern.has_box = shape == BOX;
  if (pattern.has_box)
    {
      pattern.box = (PpRect){ 0.5 - half, 0.5 - half, 0.5 + half, 0.5 + half };
      pattern.box_color = get_color (self->box);
    }
  return pattern;
}

static void
announce (PpPatternPicker *self)
{
  PpPattern pattern = pp_pattern_picker_get (self);

  if (self->setting)
    return;
  gtk_widget_set_visible (self->box_rows, pattern.has_box);
  pp_point_map_show_pattern (PP_POINT_MAP (self->map), &pattern);
  g_signal_emit_by_name (self, "changed");
}

static void
set_color (PpPatternPicker *self, GtkSpinButton *const *channels, guint preset)
{
  self->setting = TRUE;
  for (int i = 0; i < N_CHANNELS; i++)
    {
      gtk_spin_button_set_range (channels[i], 0, pp_full_code (self->bits));
      gtk_spin_button_set_value (channels[i], ceil (presets[preset].shares[i] * pp_full_code (self->bits)));
    }
  self->setting = FALSE;
  announce (self);
}

static void
on_preset (gpointer picker, guint preset)
{
  PpPatternPicker *self = picker;

  set_color (self, self->field, preset);
}

void
pp_pattern_picker_choose_gray (PpPatternPicker *self)
{
  set_color (self, self->field, GRAY);
}

void
pp_pattern_picker_set_geometry (PpPatternPicker *self, const PpGeometry *geometry)
{
  PpPattern pattern = pp_pattern_picker_get (self);

  pp_point_map_reset (PP_POINT_MAP (self->map), geometry);
  pp_point_map_show_pattern (PP_POINT_MAP (self->map), &pattern);
  if (self->bits == geometry->bits)
    return;
  self->bits = geometry->bits;
  set_color (self, self->box, BLACK);
  set_color (self, self->field, WHITE);
}

static GtkWidget *
channels_new (PpPatternPicker *self, GtkSpinButton **channels, const char *const *titles)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, NULL);

  for (int i = 0; i < N_CHANNELS; i++)
    {
      channels[i] = GTK_SPIN_BUTTON (gtk_spin_button_new_with_range (0, 1, 1));
      pp_signal_forward (channels[i], "value-changed", G_CALLBACK (announce), self);
      gtk_box_append (GTK_BOX (row), pp_part_name_above (titles[i], GTK_WIDGET (channels[i])));
    }
  return row;
}

static GtkWidget *
presets_new (PpPatternPicker *self)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (presets); i++)
    gtk_box_append (
      GTK_BOX (row),
      pp_part_styled (pp_part_choice_button (_ (presets[i].label), on_preset, self, i), "preset"));
  return pp_part_styled (row, "linked");
}

PpPatternPicker *
pp_pattern_picker_new (void)
{
  return g_object_new (PP_TYPE_PATTERN_PICKER, "orientation", GTK_ORIENTATION_VERTICAL, NULL);
}

static void
pp_pattern_picker_class_init (PpPatternPickerClass *class)
{
  pp_signal_add (class, "changed", G_TYPE_NONE, G_TYPE_NONE);
}

static void
pp_pattern_picker_init (PpPatternPicker *self)
{
  const char *const shapes[] = { _ ("Full field"), _ ("With a box"), _ ("Alternate rows black"), NULL };
  const char *const field_titles[] = { _ ("Red code"), _ ("Green code"), _ ("Blue code") };
  const char *const box_titles[] = { _ ("Red of the box"), _ ("Green of the box"), _ ("Blue of the box") };

  self->map = pp_point_map_new ();
  self->shape = pp_part_chooser (_ ("Shape of the pattern"));
  self->box_size = gtk_spin_button_new_with_range (1, 99, 1);
  self->box_rows = pp_part_down (
    12, PP_CHILDREN (channels_new (self, self->box, box_titles),
                     pp_part_name_above (_ ("Side of the box, % of the panel’s"), self->box_size)));
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->box_size), 50);
  pp_part_set_choices (self->shape, shapes);
  gtk_box_append (
    GTK_BOX (self),
    pp_part_down (12,
                  PP_CHILDREN (pp_part_label (_ ("Pattern"), "heading"), self->map, presets_new (self),
                               channels_new (self, self->field, field_titles), self->shape, self->box_rows)));
  pp_signal_forward (self->shape, "notify::selected", G_CALLBACK (announce), self);
  pp_signal_forward (self->box_size, "value-changed", G_CALLBACK (announce), self);
}
