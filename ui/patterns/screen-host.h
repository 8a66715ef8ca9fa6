/* Carries the `screen` generator's calls from the station's thread to its window, in the main loop. */
#pragma once

#include "ui/patterns/pattern-screen.h"

/* Does nothing to a bench with another generator. The screen must outlive the bench. */
void pp_screen_host_attach (PpPatternScreen *screen, PpBench *bench);
