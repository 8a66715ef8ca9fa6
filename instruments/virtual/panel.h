/* The physical model that the emulators share: a unit in its fixture, and the frames that it was sent. */
#pragma once

#include "instruments/virtual/light.h"
#include "instruments/virtual/optics.h"
#include "instruments/virtual/power.h"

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

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpVirtualPanel, pp_virtual_panel_free)
