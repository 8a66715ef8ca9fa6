/* The lock on the Set-up page, and the thread that does the page's file work, one errand after another.
 *
 * Signals:
 *   lock-changed ()
 *   logged ()          a change was tried, so the log may have grown */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_ENGINEER (pp_engineer_get_type ())
G_DECLARE_FINAL_TYPE (PpEngineer, pp_engineer, PP, ENGINEER, GObject)

typedef struct
{
  /* On the thread. `who` is the engineer's name, or NULL for an errand that changes nothing. */
  gboolean (*work) (gpointer data, const char *who, GError **error);
  /* In the main loop. `receiver` is an object, which the errand keeps alive. */
  void (*done) (gpointer receiver, gpointer data, const GError *error);
  gpointer receiver;
  gpointer data;
  GDestroyNotify free_data;
} PpErrand;

PpEngineer *pp_engineer_new (PpWorkplace *workplace);
PpWorkplace *pp_engineer_get_workplace (PpEngineer *self);

gboolean pp_engineer_is_unlocked (PpEngineer *self);

/* Of whoever unlocked it last; "" before that. */
const char *pp_engineer_get_name (PpEngineer *self);

/* It locks again by itself when pp_engineer_note_activity is not called for five minutes. */
void pp_engineer_unlock (PpEngineer *self, const char *name);
void pp_engineer_note_activity (PpEngineer *self);
void pp_engineer_lock (PpEngineer *self);

/* The program does not end before its errands have. The second is refused while locked. */
void pp_engineer_run (PpEngineer *self, PpErrand errand);
void pp_engineer_change (PpEngineer *self, PpErrand errand);

/* Logs and saves the values that differ between the two, and then puts them in force. */
void pp_engineer_change_settings (PpEngineer *self, const PpSettings *before, const PpSettings *after,
                                  void (*done) (gpointer receiver, const GError *error), gpointer receiver);

/* The same for the choice of station, which the workplace then uses. `path` is NULL for the virtual bench. */
void pp_engineer_change_station (PpEngineer *self, const char *path,
                                 void (*done) (gpointer receiver, const GError *error), gpointer receiver);
