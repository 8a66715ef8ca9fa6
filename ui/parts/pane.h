/* A view's content, or in its place the reason why there is none. */
#pragma once

#include "ui/toolkit.h"

/* It is blank at first. */
GtkWidget *pp_pane_new (GtkWidget *content);

/* Fades what it shows, which is out of date until one of the next two is called. */
void pp_pane_wait (GtkWidget *pane);
void pp_pane_say (GtkWidget *pane, const char *title, const char *text);

/* Shows the content and returns TRUE, unless there is a problem to show. */
gboolean pp_pane_show (GtkWidget *pane, const char *problem);
