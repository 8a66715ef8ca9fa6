#include "core/settings/change-log.h"
#include "ui/parts/accessible.h"
#include "ui/parts/bin.h"
#include "ui/parts/buttons.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"
#include "ui/setup/engineer/file-work.h"
#include "ui/setup/sections.h"

#define ROWS_PER_PAGE 12

typedef struct
{
  AdwBin parent_instance;

  PpEngineer *engineer;
  GtkWidget *search, *rows, *status, *newer, *older;
  guint page;
} PpLogSection;

static void
clear (PpLogSection *self)
{
  g_object_unref (self->engineer);
}

PP_DEFINE_BIN (PpLogSection, pp_log_section, clear)

typedef struct
{
  char *search;
  guint first, total;
  GPtrArray *changes;
} Query;

static void
query_free (gpointer data)
{
  Query *self = data;

  g_free (self->search);
  g_clear_pointer (&self->changes, g_ptr_array_unref);
  g_free (self);
}

static const struct
{
  const char *title;
  int share; /* of the width */
} columns[] = {
  { N_ ("When"), 4 }, { N_ ("Who"), 3 }, { N_ ("Subject"), 4 },
  { N_ ("What"), 6 }, { N_ ("Old"), 4 }, { N_ ("New"), 4 },
};

static GtkWidget *
row_new (const char *const *cells, const char *style)
{
  GtkWidget *row = pp_part_styled (
    g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, "column-spacing", 8, NULL), style);

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    {
      g_autofree char *text = g_utf8_substring (cells[i], 0, MIN (g_utf8_strlen (cells[i], -1), 1000));
      GtkWidget *cell = pp_part_label (text, NULL);

      g_object_set (cell, "hexpand", TRUE, "yalign", 0.0, NULL);
      gtk_grid_attach_next_to (GTK_GRID (row), pp_part_described (cell, _ (columns[i].title)), NULL,
                               GTK_POS_RIGHT, columns[i].share, 1);
    }
  return row;
}

static GtkWidget *
headings_new (void)
{
  const char *titles[G_N_ELEMENTS (columns)];

  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    titles[i] = _ (columns[i].title);
  return row_new (titles, "headings");
}

static GtkWidget *
change_row_new (const PpChange *change)
{
  g_autoptr (GDateTime) local = change->when != NULL ? g_date_time_to_local (change->when) : NULL;
  g_autofree char *when = local != NULL ? g_date_time_format (local, "%Y-%m-%d %H:%M:%S") : g_strdup ("");
  const char *cells[] = { when,         change->who,       change->subject,
                          change->what, change->old_value, change->new_value };
  GtkWidget *row = row_new (cells, "line");

  pp_part_set_tone (row,
                    change->when == NULL || g_str_has_prefix (change->what, "loosened") ? "error" : NULL);
  return row;
}

static gboolean
do_read (gpointer data, const char *who, GError **error)
{
  Query *query = data;

  query->changes =
    pp_change_log_read (NULL, query->search, query->first + ROWS_PER_PAGE, &query->total, error);
  return query->changes != NULL;
}

static void
on_read (gpointer receiver, gpointer data, const GError *error)
{
  PpLogSection *self = receiver;
  const Query *query = data;
  guint count = error == NULL ? query->changes->len : 0;
  g_autofree char *range =
    g_strdup_printf (_ ("%u to %u of %u, newest first"), query->first + 1, count, query->total);
  const char *nothing =
    *query->search != '\0' ? _ ("No change matches.") : _ ("Nothing has been changed yet.");

  pp_box_remove_all (GTK_BOX (self->rows));
  for (guint i = query->first; i < count; i++)
    gtk_box_append (GTK_BOX (self->rows), change_row_new (query->changes->pdata[i]));
  gtk_label_set_text (GTK_LABEL (self->status), error != NULL ? error->message : count > 0 ? range : nothing);
  pp_part_set_tone (self->status, error != NULL ? "error" : NULL);
  gtk_widget_set_sensitive (self->newer, query->first > 0);
  gtk_widget_set_sensitive (self->older, count < query->total);
}

static void
show_page (PpLogSection *self, guint page)
{
  Query query = { g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->search))), page * ROWS_PER_PAGE };

  self->page = page;
  pp_file_work_start (self->engineer,
                      (PpFileWork){ do_read, on_read, self, g_memdup2 (&query, sizeof query), query_free });
}

static void
show_newest (PpLogSection *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    show_page (self, 0);
}

static void
on_newer (PpLogSection *self)
{
  show_page (self, MAX (self->page, 1) - 1);
}

static void
on_older (PpLogSection *self)
{
  show_page (self, self->page + 1);
}

GtkWidget *
pp_log_section_new (PpEngineer *engineer)
{
  PpLogSection *self = g_object_new (pp_log_section_get_type (), NULL);

  self->engineer = g_object_ref (engineer);
  self->search = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Name, model, key or date"),
                               "width-chars", 36, NULL);
  self->rows = pp_part_down (0, NULL);
  self->status = pp_part_label ("", NULL);
  self->newer = pp_part_button (_ ("_Newer"), G_CALLBACK (on_newer), self);
  self->older = pp_part_button (_ ("_Older"), G_CALLBACK (on_older), self);
  gtk_widget_set_hexpand (self->status, TRUE);

  GtkWidget *table = pp_part_styled (pp_part_down (0, PP_CHILDREN (headings_new (), self->rows)), "card");
  GtkWidget *top = pp_part_across (8, PP_CHILDREN (pp_part_named (self->search, _ ("Search the changes"))));
  GtkWidget *bottom = pp_part_across (8, PP_CHILDREN (self->status, self->newer, self->older));

  pp_part_styled (pp_part_styled (table, "table"), "log");
  adw_bin_set_child (ADW_BIN (self),
                     pp_part_down (0, PP_CHILDREN (pp_part_styled (top, "top-bar"),
                                                   pp_part_form (pp_part_down (0, PP_CHILDREN (table))),
                                                   pp_part_styled (bottom, "bottom-bar"))));
  g_signal_connect_after (self, "map", G_CALLBACK (show_newest), NULL);
  pp_signal_forward (self->search, "search-changed", G_CALLBACK (show_newest), self);
  pp_signal_forward (engineer, "logged", G_CALLBACK (show_newest), self);
  return GTK_WIDGET (self);
}
