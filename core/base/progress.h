/* How long work tells of its progress and learns that it should stop. */
#pragma once

#include <gio/gio.h>

/* Any member may be NULL, and so may a pointer to the whole. */
typedef struct
{
  GCancellable *cancellable;
  /* On the working thread, about once for each percent. Work of several passes starts again from 0. */
  void (*report) (gint64 done, gint64 total, gpointer user_data);
  gpointer user_data;
} PpProgress;

/* Fails only when cancelled. */
gboolean pp_progress_step (const PpProgress *self, gint64 done, gint64 total, GError **error);
