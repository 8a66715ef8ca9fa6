/* The lock on the Set-up page, and who has opened it.
 *
 * Signals:
 *   lock-changed ()
 *   logged ()          a change was tried, so the log may have grown */
#pragma once

#include "ui/toolkit.h"
#include "ui/workplace/workplace.h"

#define PP_TYPE_ENGINEER (pp_engineer_get_type ())
G_DECLARE_FINAL_TYPE (PpEngineer, pp_engineer, PP, ENGINEER, GObject)

PpEngineer *pp_engineer_new (PpWorkplace *workplace);
PpWorkplace *pp_engineer_get_workplace (PpEngineer *self);

gboolean pp_engineer_is_unlocked (PpEngineer *self);

/* Of whoever unlocked it last; "" before that. */
const char *pp_engineer_get_name (PpEngineer *self);

/* It locks again by itself when pp_engineer_note_activity is not called for five minutes. */
void pp_engineer_unlock (PpEngineer *self, const char *name);
void pp_engineer_note_activity (PpEngineer *self);
void pp_engineer_lock (PpEngineer *self);
