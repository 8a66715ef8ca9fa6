#include "ui/results/parts/controls.h"

#include "ui/window.h"

#include <math.h>

#define CHOICE_KEY "pp-choice"
#define TYPING_KEY "pp-typing"
#define TYPING_PAUSE_MS 700

typedef struct
{
  PpChoiceFunc chosen;
  gpointer receiver;
  guint index;
} Choice;

GtkWidget *
pp_control_line (const char *style)
{
  return pp_part_styled (g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                                       "single-line-mode", TRUE, NULL),
                         style);
}

void
pp_control_printf (gpointer label, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);

  g_autofree char *text = g_strdup_vprintf (format, arguments);

  va_end (arguments);
  gtk_label_set_text (label, text);
}

PpNumberText
pp_control_number (double value, int decimals)
{
  return isfinite (value) ? pp_number_fixed (value, decimals) : (PpNumberText){ "—" };
}

GtkWidget *
pp_control_icon_button (const char *icon, const char *name, GCallback handler, gpointer receiver)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", icon, "tooltip-text", name, "has-frame",
                                    FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  pp_signal_forward (button, "clicked", handler, receiver);
  return pp_part_named (button, name);
}

GtkWidget *
pp_control_halves (GtkWidget *left, GtkWidget *right)
{
  GtkWidget *box = pp_part_across (10, PP_CHILDREN (left, right));

  gtk_box_set_homogeneous (GTK_BOX (box), TRUE);
  return box;
}

GtkWidget *
pp_control_field (const char *name, GtkWidget *control)
{
  return pp_part_across (
    6, PP_CHILDREN (pp_part_styled (gtk_label_new (name), "dim-label"), pp_part_named (control, name)));
}

GtkWidget *
pp_control_spin (double min, double max, double value, GCallback changed, gpointer receiver)
{
  GtkWidget *spin = gtk_spin_button_new_with_range (min, max, 1);

  g_object_set (spin, "value", value, "width-chars", 3, "max-width-chars", 3, NULL);
  pp_signal_forward (spin, "value-changed", changed, receiver);
  return spin;
}

static gboolean
enter_number (gpointer entry)
{
  g_object_steal_data (entry, TYPING_KEY);
  g_signal_emit_by_name (entry, "activate");
  return G_SOURCE_REMOVE;
}

static void
remove_source (gpointer id)
{
  g_source_remove (GPOINTER_TO_UINT (id));
}

static void
forget_typing (GObject *entry)
{
  g_object_set_data (entry, TYPING_KEY, NULL);
}

/* Or figures would stand beside a number that they were not made with. */
static void
on_number_typed (GtkWidget *entry)
{
  if (gtk_widget_get_state_flags (entry) & GTK_STATE_FLAG_FOCUS_WITHIN)
    g_object_set_data_full (G_OBJECT (entry), TYPING_KEY,
                            GUINT_TO_POINTER (g_timeout_add (TYPING_PAUSE_MS, enter_number, entry)),
                            remove_source);
}

GtkWidget *
pp_control_number_entry (GCallback activated, gpointer receiver)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 6, "max-width-chars", 6, "xalign", 1.0,
                                   "max-length", 30, "placeholder-text", "—", NULL);

  g_signal_connect (entry, "changed", G_CALLBACK (on_number_typed), NULL);
  g_signal_connect (entry, "activate", G_CALLBACK (forget_typing), NULL);
  pp_signal_forward (entry, "activate", activated, receiver);
  return entry;
}

gboolean
pp_control_read_number (GtkWidget *entry, double *value)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));

  *value = NAN;

  gboolean valid = *text == '\0' || pp_number_parse (text, value);

  pp_part_set_tone (entry, valid ? NULL : "error");
  return valid;
}

static void
fill_menu (GtkMenuButton *menu, gpointer receiver)
{
  PpMenuFiller fill = g_object_get_data (G_OBJECT (menu), "pp-fill");

  if (gtk_menu_button_get_popover (menu) == NULL)
    gtk_menu_button_set_popover (menu, g_object_new (GTK_TYPE_POPOVER, "has-arrow", FALSE, NULL));
  gtk_popover_set_child (gtk_menu_button_get_popover (menu), fill (receiver));
}

GtkWidget *
pp_control_menu (const char *text, PpMenuFiller fill, gpointer receiver)
{
  GtkWidget *label = pp_control_line (NULL);
  GtkWidget *menu =
    g_object_new (GTK_TYPE_MENU_BUTTON, "child", label, "always-show-arrow", TRUE, "accessible-role",
                  GTK_ACCESSIBLE_ROLE_GROUP, "valign", GTK_ALIGN_CENTER, NULL);

  gtk_label_set_max_width_chars (GTK_LABEL (label), 24);
  g_object_set_data (G_OBJECT (menu), "pp-fill", fill);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (menu), fill_menu, receiver, NULL);
  pp_control_menu_show (menu, text, NULL);
  return menu;
}

void
pp_control_menu_show (GtkWidget *menu, const char *name, const char *choice)
{
  g_autofree char *both = choice != NULL ? g_strdup_printf ("%s: %s", name, choice) : NULL;

  gtk_label_set_text (GTK_LABEL (gtk_menu_button_get_child (GTK_MENU_BUTTON (menu))),
                      choice != NULL ? choice : name);
  gtk_widget_set_tooltip_text (menu, both);
  /* The button inside, which has the focus, takes its name from this. */
  gtk_accessible_update_property (GTK_ACCESSIBLE (menu), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                  both != NULL ? both : name, -1);
  if (choice != NULL)
    gtk_widget_add_css_class (menu, "chosen");
  else
    gtk_widget_remove_css_class (menu, "chosen");
}

static void
on_chosen (GtkWidget *button)
{
  Choice choice = *(Choice *) g_object_get_data (G_OBJECT (button), CHOICE_KEY);
  GtkWidget *popover = gtk_widget_get_ancestor (button, GTK_TYPE_POPOVER);

  if (GTK_IS_TOGGLE_BUTTON (button) && !gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button)))
    return;
  if (popover != NULL)
    gtk_popover_popdown (GTK_POPOVER (popover));
  choice.chosen (choice.receiver, choice.index);
}

static GtkWidget *
offer (GtkWidget *button, const char *signal_name, Choice choice)
{
  g_object_set_data_full (G_OBJECT (button), CHOICE_KEY, g_memdup2 (&choice, sizeof choice), g_free);
  g_signal_connect (button, signal_name, G_CALLBACK (on_chosen), NULL);
  return pp_part_styled (button, "flat");
}

GtkWidget *
pp_control_entry (const char *text, PpChoiceFunc chosen, gpointer receiver, guint index)
{
  GtkWidget *label = pp_control_line (NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, NULL);

  g_object_set (label, "label", text, "max-width-chars", 40, NULL);
  return offer (pp_part_named (pp_part_styled (button, "entry"), text), "clicked",
                (Choice){ chosen, receiver, index });
}

GtkWidget *
pp_control_scrolling (GtkWidget *list)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child",
                       g_object_new (GTK_TYPE_VIEWPORT, "child", list, "scroll-to-focus", TRUE, NULL),
                       "hscrollbar-policy", GTK_POLICY_NEVER, "propagate-natural-width", TRUE,
                       "propagate-natural-height", TRUE, "max-content-height", 520, NULL);
}

GtkWidget *
pp_control_tabs (const char *const *titles, PpChoiceFunc chosen, gpointer receiver)
{
  GtkWidget *tabs = pp_part_styled (pp_part_across (2, NULL), "tabs");

  for (guint i = 0; titles[i] != NULL; i++)
    {
      GtkWidget *label = pp_control_line (NULL);
      GtkWidget *tab = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", label, "active", i == 0, "group",
                                     gtk_widget_get_first_child (tabs), NULL);

      gtk_label_set_text (GTK_LABEL (label), _ (titles[i]));
      gtk_box_append (GTK_BOX (tabs),
                      offer (pp_part_named (tab, _ (titles[i])), "toggled", (Choice){ chosen, receiver, i }));
    }
  return tabs;
}

GtkWidget *
pp_control_tab (GtkWidget *tabs, guint index)
{
  GtkWidget *tab = gtk_widget_get_first_child (tabs);

  for (guint i = 0; i < index; i++)
    tab = gtk_widget_get_next_sibling (tab);
  return tab;
}

void
pp_control_choose_tab (GtkWidget *tabs, guint index)
{
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (pp_control_tab (tabs, index)), TRUE);
}

static void
on_path_response (GtkWidget *parent, int response, GtkFileChooser *dialog)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (dialog) : NULL;
  void (*chosen) (gpointer, const char *) = g_object_get_data (G_OBJECT (dialog), CHOICE_KEY);

  if (file != NULL && g_file_peek_path (file) != NULL)
    chosen (parent, g_file_peek_path (file));
  else if (response == GTK_RESPONSE_ACCEPT)
    pp_window_warn (GTK_WINDOW (gtk_widget_get_root (parent)),
                    _ ("Nothing was saved. Choose a folder on this computer."));
}

void
pp_control_ask_path (gpointer parent, const char *title, const char *name,
                     void (*chosen) (gpointer parent, const char *path))
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
    title, GTK_WINDOW (gtk_widget_get_root (parent)),
    name != NULL ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER, _ ("_Save"), NULL);

  if (name != NULL)
    gtk_file_chooser_set_current_name (GTK_FILE_CHOOSER (dialog), name);
  g_object_set (dialog, "modal", TRUE, NULL);
  g_object_set_data (G_OBJECT (dialog), CHOICE_KEY, chosen);
  g_object_set_data_full (parent, "pp-path-dialog", dialog, g_object_unref);
  pp_signal_forward (dialog, "response", G_CALLBACK (on_path_response), parent);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}
