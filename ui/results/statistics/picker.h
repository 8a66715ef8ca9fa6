/* The frame of a view of one item: it chooses the item or a file's column, and loads the values. */
#pragma once

#include "ui/results/statistics/sample.h"

typedef enum
{
  PP_PICK_STORED,
  PP_PICK_STORED_OR_TABLE,
  PP_PICK_STORED_OR_STUDY, /* of stored results it takes every attempt */
} PpPick;

/* The view answers with pp_picker_show, when it has its figures. */
typedef void (*PpPickedFunc) (gpointer view, PpSample *sample, const PpSeries *series);

/* `options` is the view's own controls, or NULL. */
GtkWidget *pp_picker_new (PpInquiry *inquiry, PpPick pick, GtkWidget *options, GtkWidget *content,
                          PpPickedFunc picked, gpointer view);

/* As pp_pane_show. FALSE also if the picker has gone on to other values than `sample`. */
gboolean pp_picker_show (GtkWidget *picker, const PpSample *sample, const char *problem);

/* Calls `picked` again, if values are loaded. */
void pp_picker_repeat (GtkWidget *picker);
