/* The light that leaves one point of the virtual panel, followed forward in time. */
#pragma once

#include "instruments/virtual/panel.h"

typedef struct PpSpot PpSpot;

/* Seen from `degrees` off the normal: to the right or, if the last marker was an upright bar, from above. */
PpSpot *pp_spot_new (const PpVirtualPanel *panel, PpPoint point, double degrees);
void pp_spot_free (PpSpot *self);

/* The weight of each source, without ripple and flicker. Times must not go back. */
void pp_spot_weigh (PpSpot *self, double time_us, double weights[PP_SOURCE_COUNT]);

/* What ripple and flicker multiply the light by, at the time last weighed. */
double pp_spot_modulation (const PpSpot *self, double time_us);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSpot, pp_spot_free)
