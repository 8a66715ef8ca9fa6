#include "ui/setup/editing/text-view.h"

#include "ui/parts/accessible.h"

#include <gtksourceview/gtksource.h>

#define MISTAKE_TAG "mistake"

static GtkTextBuffer *
buffer_of (gpointer view)
{
  return gtk_text_view_get_buffer (view);
}

static char *
get_text (GtkTextBuffer *buffer)
{
  char *text = NULL;

  g_object_get (buffer, "text", &text, NULL);
  return text;
}

static gboolean
is_passing (gpointer view)
{
  return g_object_get_data (view, "passing") != NULL;
}

static void
on_typed (GtkTextView *view)
{
  g_autofree char *text = get_text (buffer_of (view));

  if (is_passing (view))
    return;
  g_object_set_data (G_OBJECT (view), "passing", view);
  pp_draft_set_text (g_object_get_data (G_OBJECT (view), "draft"), text);
  g_object_set_data (G_OBJECT (view), "passing", NULL);
}

static void
mark_mistake (GtkTextView *view, int line)
{
  GtkTextBuffer *buffer = buffer_of (view);
  GtkTextIter start;
  GtkTextIter end;

  gtk_text_buffer_get_bounds (buffer, &start, &end);
  gtk_text_buffer_remove_tag_by_name (buffer, MISTAKE_TAG, &start, &end);
  if (line == 0)
    return;
  gtk_text_buffer_get_iter_at_line (buffer, &start, line - 1);
  gtk_text_buffer_get_iter_at_line (buffer, &end, line);
  gtk_text_buffer_apply_tag_by_name (buffer, MISTAKE_TAG, &start, &end);
}

static void
replace_text (GtkTextView *view, const char *text, int line)
{
  GtkTextBuffer *buffer = buffer_of (view);
  GtkTextIter place;

  g_object_set_data (G_OBJECT (view), "passing", view);
  gtk_text_buffer_begin_irreversible_action (buffer);
  gtk_text_buffer_set_text (buffer, text, -1);
  gtk_text_buffer_end_irreversible_action (buffer);
  g_object_set_data (G_OBJECT (view), "passing", NULL);
  gtk_text_buffer_get_iter_at_line (buffer, &place, MAX (line - 1, 0));
  gtk_text_buffer_place_cursor (buffer, &place);
  gtk_text_view_scroll_to_mark (view, gtk_text_buffer_get_insert (buffer), 0.2, FALSE, 0, 0);
}

/* Only while it is seen: a keystroke in a form would otherwise have the whole text colored again. */
static void
follow_draft (GtkTextView *view)
{
  PpDraft *draft = g_object_get_data (G_OBJECT (view), "draft");
  g_autofree char *shown = get_text (buffer_of (view));

  if (!gtk_widget_get_mapped (GTK_WIDGET (view)))
    return;
  gtk_text_view_set_editable (view, pp_draft_is_editable (draft));
  if (!is_passing (view) && !g_str_equal (shown, pp_draft_get_text (draft)))
    replace_text (view, pp_draft_get_text (draft), pp_draft_get_problem_line (draft));
  mark_mistake (view, pp_draft_get_problem_line (draft));
}

static void
follow_style (GtkTextView *view)
{
  const char *name =
    adw_style_manager_get_dark (adw_style_manager_get_default ()) ? "Adwaita-dark" : "Adwaita";

  gtk_source_buffer_set_style_scheme (
    GTK_SOURCE_BUFFER (buffer_of (view)),
    gtk_source_style_scheme_manager_get_scheme (gtk_source_style_scheme_manager_get_default (), name));
}

/* Finding the language is slow enough to need a turn of the main loop to itself. */
static gboolean
color_as_ini (gpointer buffer)
{
  gtk_source_buffer_set_language (
    buffer, gtk_source_language_manager_get_language (gtk_source_language_manager_get_default (), "ini"));
  return G_SOURCE_REMOVE;
}

GtkWidget *
pp_text_view_new (PpDraft *draft)
{
  /* Tab moves on, as everywhere else on the page. */
  GtkWidget *view = g_object_new (GTK_SOURCE_TYPE_VIEW, "monospace", TRUE, "show-line-numbers", TRUE,
                                  "accepts-tab", FALSE, "wrap-mode", GTK_WRAP_WORD_CHAR, "top-margin", 8,
                                  "bottom-margin", 8, "left-margin", 8, NULL);

  gtk_text_buffer_create_tag (buffer_of (view), MISTAKE_TAG, "paragraph-background-rgba",
                              &(GdkRGBA){ 0.88f, 0.11f, 0.14f, 0.25f }, NULL);
  g_idle_add_full (G_PRIORITY_LOW, color_as_ini, g_object_ref (buffer_of (view)), g_object_unref);
  g_object_set_data_full (G_OBJECT (view), "draft", g_object_ref (draft), g_object_unref);
  g_signal_connect_after (view, "map", G_CALLBACK (follow_draft), NULL);
  pp_signal_forward (draft, "changed", G_CALLBACK (follow_draft), view);
  pp_signal_forward (buffer_of (view), "changed", G_CALLBACK (on_typed), view);
  pp_signal_forward (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (follow_style), view);
  follow_style (GTK_TEXT_VIEW (view));
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", pp_part_named (view, _ ("Text of the file")),
                       "hexpand", TRUE, "vexpand", TRUE, NULL);
}
