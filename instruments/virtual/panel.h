/* The physical model that the emulators share: which light leaves each point at each time. */
#pragma once

#include "instruments/virtual/light.h"
#include "instruments/virtual/optics.h"
#include "instruments/virtual/power.h"

/* The light of one point, followed forward in time. */
typedef struct PpSpot PpSpot;

PpVirtualPanel *pp_virtual_panel_new (const PpModel *model, const PpUnit *unit);
void pp_virtual_panel_free (PpVirtualPanel *self);

/* Puts another unit in the fixture. */
void pp_virtual_panel_set_unit (PpVirtualPanel *self, const PpUnit *unit);
const PpUnit *pp_virtual_panel_get_unit (const PpVirtualPanel *self);
const PpOptics *pp_virtual_panel_get_optics (const PpVirtualPanel *self);
PpVirtualPower *pp_virtual_panel_get_power (const PpVirtualPanel *self);

/* The middle of the last marker shown, where an operator would put a hand probe, and how many there have
 * been. */
PpPoint pp_virtual_panel_get_marker (const PpVirtualPanel *self, guint *count);

/* The true 10 to 90 % time between two drives. */
double pp_virtual_panel_response_ms (const PpVirtualPanel *self, double from, double to);

/* Seen from `degrees` off the normal: to the right or, if the last marker was an upright bar, from above. */
PpSpot *pp_spot_new (const PpVirtualPanel *panel, PpPoint point, double degrees);
void pp_spot_free (PpSpot *self);

/* The weight of each source, without ripple and flicker. Times must not go back. */
void pp_spot_weigh (PpSpot *self, double time_us, double weights[PP_SOURCE_COUNT]);

/* What ripple and flicker multiply the light by, at the time last weighed. */
double pp_spot_modulation (const PpSpot *self, double time_us);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpVirtualPanel, pp_virtual_panel_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpSpot, pp_spot_free)
