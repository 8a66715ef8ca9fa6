/* The engineer's changes to the settings. Each is refused while Set-up is locked. */
#pragma once

#include "ui/setup/engineer/engineer.h"

/* Logs and saves the values that differ between the two, and then puts them in force. */
void pp_engineer_change_settings (PpEngineer *self, const PpSettings *before, const PpSettings *after,
                                  void (*done) (gpointer receiver, const GError *error), gpointer receiver);

/* The same for the choice of station, which the workplace then uses. `path` is NULL for the virtual bench. */
void pp_engineer_change_station (PpEngineer *self, const char *path,
                                 void (*done) (gpointer receiver, const GError *error), gpointer receiver);
