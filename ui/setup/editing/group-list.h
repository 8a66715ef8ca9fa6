/* Keeps one row in a list box for each group of a draft, while that is seen. It adds a few rows at a time,
 * since a hundred fields at once would stall the window. */
#pragma once

#include "ui/setup/editing/draft.h"

typedef struct
{
  const char *kind; /* of the groups that get a row; NULL for all */
  GtkWidget *(*row_new) (const PpIniGroup *group, gpointer data);
  void (*row_update) (GtkWidget *row, const PpIniGroup *group, gpointer data); /* may be NULL */
  gpointer data;
} PpGroupRows;

void pp_group_list_bind (GtkListBox *list, PpDraft *draft, PpGroupRows rows);
