/* The faults that wait for an emulator's exchanges, and what they do to a reply. */
#pragma once

#include "instruments/emulation/emulator.h"

/* Moves a list of PpFault on by one exchange, and returns the fault that strikes it. */
PpFault pp_faults_take (GArray *faults);

/* Whether a hang-up has struck and still lasts. Asking uses up one of its count. */
gboolean pp_faults_refuse_connection (GArray *faults);

/* `line_ends` may be NULL. */
void pp_fault_damage_reply (const PpFault *self, GByteArray *reply, const char *line_ends);
