#include "ui/parts/sheet.h"

#include "ui/parts/accessible.h"
#include "ui/parts/batches.h"
#include "ui/parts/bin.h"
#include "ui/parts/labels.h"
#include "ui/parts/layout.h"
#include "ui/parts/style.h"

typedef struct
{
  AdwBin parent_instance;

  const PpSheetColumn *columns;
  PpChoiceFunc activated;
  gpointer receiver;
  GtkWidget *list, *remark;
  GPtrArray *rows, *tones;
} PpSheet;

static void
clear (PpSheet *self)
{
  g_ptr_array_unref (self->rows);
  g_ptr_array_unref (self->tones);
}

PP_DEFINE_BIN (PpSheet, pp_sheet, clear)

static GtkWidget *
make_cells (const PpSheet *self)
{
  GtkWidget *cells = pp_part_styled (pp_part_across (10, NULL), "cells");

  for (const PpSheetColumn *column = self->columns; column->title != NULL; column++)
    {
      GtkWidget *cell = pp_part_line ("numeric");
      gboolean words = column->width_chars <= 0;
      int width = column->width_chars == 0 ? 8 : ABS (column->width_chars);

      g_object_set (cell, "label", _ (column->title), "hexpand", column->width_chars == 0, "xalign",
                    words ? 0.0 : 1.0, "width-chars", width, "max-width-chars", width, NULL);
      gtk_box_append (GTK_BOX (cells), cell);
    }
  return cells;
}

static GtkWidget *
make_row (gpointer data)
{
  const PpSheet *self = data;

  return g_object_new (GTK_TYPE_LIST_BOX_ROW, "child", make_cells (self), "activatable",
                       self->activated != NULL, NULL);
}

static void
fill_row (gpointer data, guint index)
{
  PpSheet *self = data;
  GtkWidget *row = pp_batches_get_row (self->list, index, make_row, self);
  GtkWidget *cells = gtk_list_box_row_get_child (GTK_LIST_BOX_ROW (row));
  char **texts = self->rows->pdata[index];
  g_autofree char *name = g_strjoinv (", ", texts);

  for (GtkWidget *cell = gtk_widget_get_first_child (cells); cell != NULL;
       cell = gtk_widget_get_next_sibling (cell), texts++)
    g_object_set (cell, "label", *texts, "tooltip-text",
                  gtk_label_get_xalign (GTK_LABEL (cell)) == 0 ? *texts : NULL, NULL);
  pp_part_set_tone (cells, self->tones->pdata[index]);
  pp_part_named (row, name);
}

static void
on_row_activated (PpSheet *self, GtkListBoxRow *row)
{
  self->activated (self->receiver, (guint) gtk_list_box_row_get_index (row));
}

GtkWidget *
pp_sheet_new (const char *name, const PpSheetColumn *columns, PpChoiceFunc activated, gpointer receiver)
{
  PpSheet *self = g_object_new (pp_sheet_get_type (), "overflow", GTK_OVERFLOW_HIDDEN, "css-classes",
                                (const char *[]){ "card", "sheet", NULL }, NULL);

  self->columns = columns;
  self->activated = activated;
  self->receiver = receiver;
  self->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  self->tones = g_ptr_array_new ();
  self->list =
    pp_part_named (g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL), name);
  self->remark = pp_part_label ("", "remark");
  pp_signal_forward (self->list, "row-activated", G_CALLBACK (on_row_activated), self);
  adw_bin_set_child (
    ADW_BIN (self),
    pp_part_down (0, PP_CHILDREN (pp_part_styled (make_cells (self), "headings"),
                                  pp_part_form (pp_part_down (0, PP_CHILDREN (self->list, self->remark))))));
  return GTK_WIDGET (self);
}

void
pp_sheet_begin (GtkWidget *sheet)
{
  PpSheet *self = (PpSheet *) sheet;

  g_ptr_array_set_size (self->rows, 0);
  g_ptr_array_set_size (self->tones, 0);
}

void
pp_sheet_add (GtkWidget *sheet, const char *tone, const char *const *cells)
{
  PpSheet *self = (PpSheet *) sheet;

  if (self->rows->len == PP_SHEET_MAX_ROWS)
    return;
  g_ptr_array_add (self->rows, g_strdupv ((char **) cells));
  g_ptr_array_add (self->tones, (gpointer) tone);
}

void
pp_sheet_end (GtkWidget *sheet, guint total, const char *when_empty)
{
  PpSheet *self = (PpSheet *) sheet;
  g_autofree char *more = total > self->rows->len
                            ? g_strdup_printf (_ ("Not listed here: %u more."), total - self->rows->len)
                            : NULL;

  pp_label_show (GTK_LABEL (self->remark), total == 0 ? when_empty : more);
  pp_batches_hide_rows (self->list, self->rows->len);
  pp_batches_start (self, self->rows->len, fill_row);
}
