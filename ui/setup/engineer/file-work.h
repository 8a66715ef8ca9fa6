/* The Set-up page's work on files. One thread does it in order, so a read sees every change that was asked
 * for before it. The program does not end before the work has. */
#pragma once

#include "ui/setup/engineer/engineer.h"

typedef struct
{
  /* On the thread. `who` is the engineer's name for a change, and otherwise NULL. */
  gboolean (*run) (gpointer data, const char *who, GError **error);
  /* In the main loop. `receiver` is an object, which is kept alive until then. */
  void (*done) (gpointer receiver, gpointer data, const GError *error);
  gpointer receiver;
  gpointer data;
  GDestroyNotify free_data;
} PpFileWork;

void pp_file_work_start (PpEngineer *engineer, PpFileWork work);

/* The same for work that needs the password. It is refused while Set-up is locked. */
void pp_file_work_start_change (PpEngineer *engineer, PpFileWork work);
