/* A view's content, or in its place the reason why there is none. */
#pragma once

#include "ui/toolkit.h"

/* It is blank at first. */
GtkWidget *pp_stage_new (GtkWidget *content);

/* Fades what it shows, which is out of date until one of the next two is called. */
void pp_stage_wait (GtkWidget *stage);
void pp_stage_say (GtkWidget *stage, const char *title, const char *text);

/* Shows the content and returns TRUE, unless there is a problem to show. */
gboolean pp_stage_show (GtkWidget *stage, const char *problem);
