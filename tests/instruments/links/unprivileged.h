#pragma once

#include "instruments/diagnosis/diagnosis.h"

/* pp_diagnose, held to the files' modes even in a test that runs as root. */
PpFinding *diagnose_unprivileged (PpInstrument *instrument);
