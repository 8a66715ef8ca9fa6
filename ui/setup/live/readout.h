/* A card with one large figure, three small ones, and the large one's recent course. */
#pragma once

#include "ui/toolkit.h"

#define PP_READOUT_FIGURES 4

#define PP_TYPE_READOUT (pp_readout_get_type ())
G_DECLARE_FINAL_TYPE (PpReadout, pp_readout, PP, READOUT, GtkBox)

PpReadout *pp_readout_new (const char *const titles[PP_READOUT_FIGURES]);

/* NAN shows as a dash. `prefix` stands before the figure. */
void pp_readout_show (PpReadout *self, int figure, const char *prefix, double value, int decimals);

/* Dashes, with the course kept or forgotten. */
void pp_readout_blank (PpReadout *self);
void pp_readout_reset (PpReadout *self);
