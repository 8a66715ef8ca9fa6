#include "ui/setup/parts/parts.h"

#define LAZY_TURNS 64

void
pp_part_load_style (void)
{
  GdkDisplay *display = gdk_display_get_default ();

  if (g_object_get_data (G_OBJECT (display), "setup-style") != NULL)
    return;

  GtkCssProvider *provider = gtk_css_provider_new ();

  gtk_css_provider_load_from_resource (provider, PP_RESOURCE ("setup/setup.css"));
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  g_object_set_data_full (G_OBJECT (display), "setup-style", provider, g_object_unref);
}

GtkWidget *
pp_part_styled (GtkWidget *widget, const char *style)
{
  if (style != NULL)
    gtk_widget_add_css_class (widget, style);
  return widget;
}

GtkWidget *
pp_part_named (GtkWidget *widget, const char *accessible_name)
{
  if (GTK_IS_DROP_DOWN (widget) || GTK_IS_MENU_BUTTON (widget))
    pp_name_inner_button (widget, accessible_name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, accessible_name,
                                  -1);
  return widget;
}

GtkWidget *
pp_part_described (GtkWidget *widget, const char *accessible_description)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  accessible_description, -1);
  return widget;
}

GtkWidget *
pp_part_label (const char *text, const char *style)
{
  return pp_part_styled (g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                       "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL),
                         style);
}

void
pp_part_set_tone (gpointer widget, const char *tone)
{
  static const char *const tones[] = { "success", "warning", "error" };

  for (gsize i = 0; i < G_N_ELEMENTS (tones); i++)
    if (g_strcmp0 (tone, tones[i]) == 0)
      gtk_widget_add_css_class (widget, tones[i]);
    else
      gtk_widget_remove_css_class (widget, tones[i]);
}

static GtkWidget *
box_new (GtkOrientation orientation, int spacing, GtkWidget *const *children)
{
  GtkWidget *box = gtk_box_new (orientation, spacing);

  for (gsize i = 0; children != NULL && children[i] != NULL; i++)
    gtk_box_append (GTK_BOX (box), children[i]);
  return box;
}

GtkWidget *
pp_part_across (int spacing, GtkWidget *const *children)
{
  return box_new (GTK_ORIENTATION_HORIZONTAL, spacing, children);
}

GtkWidget *
pp_part_down (int spacing, GtkWidget *const *children)
{
  return box_new (GTK_ORIENTATION_VERTICAL, spacing, children);
}

GtkWidget *
pp_part_spacer (void)
{
  return g_object_new (GTK_TYPE_BOX, "hexpand", TRUE, NULL);
}

static gboolean
fill_place (gpointer place)
{
  PpPartBuilder build = g_object_get_data (place, "build");

  if (adw_bin_get_child (place) == NULL && gtk_widget_get_mapped (place))
    adw_bin_set_child (place, build (g_object_get_data (place, "data")));
  return G_SOURCE_REMOVE;
}

/* Idle sources of one priority run in one turn of the main loop. These each get a turn, with drawing between.
 */
static void
on_lazy_map (GtkWidget *place)
{
  GObject *display = G_OBJECT (gtk_widget_get_display (place));
  int turn = (GPOINTER_TO_INT (g_object_get_data (display, "setup-turn")) + 1) % LAZY_TURNS;

  g_object_set_data (display, "setup-turn", GINT_TO_POINTER (turn));
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE + turn, fill_place, g_object_ref (place), g_object_unref);
}

GtkWidget *
pp_part_lazy (PpPartBuilder build, gpointer data)
{
  GtkWidget *place = g_object_new (ADW_TYPE_BIN, "hexpand", TRUE, NULL);

  g_object_set_data (G_OBJECT (place), "data", data);
  g_object_set_data (G_OBJECT (place), "build", build);
  g_signal_connect_after (place, "map", G_CALLBACK (on_lazy_map), NULL);
  return place;
}

/* Not a box, which asks each wrapping label how wide it must be for a given height. A label finds that by
 * laying out its text again and again. */
GtkWidget *
pp_part_columns (int spacing, GtkWidget *const *children)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", spacing, "column-homogeneous", TRUE, NULL);

  for (int i = 0; children[i] != NULL; i++)
    gtk_grid_attach (GTK_GRID (grid), children[i], i, 0, 1, 1);
  return grid;
}

GtkWidget *
pp_part_form (GtkWidget *child)
{
  GtkWidget *viewport =
    g_object_new (GTK_TYPE_VIEWPORT, "child", pp_part_styled (child, "form"), "scroll-to-focus", TRUE, NULL);

  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", viewport, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "hexpand", TRUE, "vexpand", TRUE, NULL);
}

GtkWidget *
pp_part_side (GtkWidget *child)
{
  GtkWidget *side = pp_part_form (child);

  gtk_widget_set_hexpand (side, FALSE);
  return pp_part_styled (side, "side");
}

/* GTK would name it twice over, and once with the underscore. */
static void
forget_raw_label (GtkAccessible *button)
{
  gtk_accessible_reset_property (button, GTK_ACCESSIBLE_PROPERTY_LABEL);
}

GtkWidget *
pp_part_button (const char *mnemonic, GCallback handler, gpointer receiver)
{
  GtkWidget *button = gtk_button_new_with_mnemonic (mnemonic);

  gtk_widget_set_valign (button, GTK_ALIGN_CENTER);
  forget_raw_label (GTK_ACCESSIBLE (button));
  pp_signal_forward (button, "clicked", handler, receiver);
  return button;
}

GtkWidget *
pp_part_chooser (const char *accessible_name)
{
  GtkWidget *chooser = gtk_drop_down_new (G_LIST_MODEL (gtk_string_list_new (NULL)), NULL);

  gtk_widget_set_valign (chooser, GTK_ALIGN_CENTER);
  return pp_part_named (chooser, accessible_name);
}

const char *
pp_part_get_choice (GtkWidget *chooser)
{
  GtkStringObject *item = gtk_drop_down_get_selected_item (GTK_DROP_DOWN (chooser));

  return item != NULL ? gtk_string_object_get_string (item) : NULL;
}

gboolean
pp_part_choose (GtkWidget *chooser, const char *choice)
{
  GListModel *list = gtk_drop_down_get_model (GTK_DROP_DOWN (chooser));

  for (guint i = 0; i < g_list_model_get_n_items (list); i++)
    if (g_strcmp0 (gtk_string_list_get_string (GTK_STRING_LIST (list), i), choice) == 0)
      {
        gtk_drop_down_set_selected (GTK_DROP_DOWN (chooser), i);
        return TRUE;
      }
  return FALSE;
}

void
pp_part_set_choices (GtkWidget *chooser, const char *const *choices)
{
  GListModel *list = gtk_drop_down_get_model (GTK_DROP_DOWN (chooser));
  const char *const *shown = g_object_get_data (G_OBJECT (chooser), "choices");
  g_autofree char *choice = g_strdup (pp_part_get_choice (chooser));

  if (shown != NULL && g_strv_equal (shown, choices))
    return;
  g_object_set_data_full (G_OBJECT (chooser), "choices", g_strdupv ((char **) choices),
                          (GDestroyNotify) g_strfreev);
  g_object_freeze_notify (G_OBJECT (chooser));
  gtk_string_list_splice (GTK_STRING_LIST (list), 0, g_list_model_get_n_items (list), choices);
  pp_part_choose (chooser, choice);
  g_object_thaw_notify (G_OBJECT (chooser));
}

AdwMessageDialog *
pp_part_dialog (gpointer parent, const char *heading, const char *body, const char *verb)
{
  AdwMessageDialog *dialog =
    ADW_MESSAGE_DIALOG (adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, body));

  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "accept", verb, NULL);
  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "accept");
  adw_message_dialog_set_close_response (dialog, "cancel");
  return dialog;
}

void
pp_part_confirm (gpointer parent, const char *heading, const char *body, const char *verb, GCallback accepted)
{
  AdwMessageDialog *dialog = pp_part_dialog (parent, heading, body, verb);

  adw_message_dialog_set_response_appearance (dialog, "accept", ADW_RESPONSE_DESTRUCTIVE);
  adw_message_dialog_set_default_response (dialog, "cancel");
  pp_signal_forward (dialog, "response::accept", accepted, parent);
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
on_file_response (GObject *parent, int response, GtkFileChooser *dialog)
{
  g_autoptr (GFile) file = response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file (dialog) : NULL;
  void (*chosen) (gpointer, const char *) = g_object_get_data (G_OBJECT (dialog), "chosen");

  if (file != NULL && g_file_peek_path (file) != NULL)
    chosen (parent, g_file_peek_path (file));
}

void
pp_part_choose_file (gpointer parent, const char *title, void (*chosen) (gpointer parent, const char *path))
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
    title, GTK_WINDOW (gtk_widget_get_root (parent)), GTK_FILE_CHOOSER_ACTION_OPEN, NULL, NULL);

  g_object_set_data_full (parent, "file-dialog", dialog, g_object_unref);
  g_object_set_data (G_OBJECT (dialog), "chosen", chosen);
  pp_signal_forward (dialog, "response", G_CALLBACK (on_file_response), parent);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}
