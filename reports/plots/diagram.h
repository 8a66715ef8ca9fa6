/* The parts of the CIE 1931 diagram. For this folder only. */
#pragma once

#include "reports/plots/canvas.h"

/* Sets the frame, at equal scales inside `area`, and draws its axes and the spectral locus. */
void pp_diagram_draw (PpCanvas *canvas, PpRect area);

/* A side with no limit runs out of the frame. */
void pp_diagram_tolerance_box (PpCanvas *canvas, PpLimits x, PpLimits y);
