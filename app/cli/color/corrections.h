/* What the correction commands share. */
#pragma once

#include "app/cli/session.h"

/* The session's model and station. */
PpScope pp_corrections_scope (const PpSession *session);

/* Loads the session, checks that its station has the probe, and opens the store. */
gboolean pp_corrections_open_for_probe (PpSession *session, const char *probe, GError **error);

/* Takes the correction, stores it, and prints it with any that followed it. */
void pp_corrections_store (const PpCli *cli, const PpSession *session, PpProbeCorrection *correction,
                           GError **error);

/* Prints PpProbeCorrections. `session` is NULL for one that belongs to no station. */
void pp_corrections_print (const PpCli *cli, const PpSession *session, const GPtrArray *corrections,
                           GError **error);
