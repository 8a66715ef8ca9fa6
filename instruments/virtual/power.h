/* The virtual unit's connectors: what it draws, when its backlight shines, and what harms it. A feed that no
 * emulator is wired to is the fixture's, and always right. A harmed unit is dark and shorted until its supply
 * has been off. */
#pragma once

#include "core/bench/bench.h"
#include "instruments/virtual/light.h"
#include "instruments/virtual/unit.h"

typedef struct PpVirtualPower PpVirtualPower;

/* The unit is not copied. */
PpVirtualPower *pp_virtual_power_new (const PpModel *model, const PpUnit *unit);

/* Harm that nobody has taken is a critical warning, which fails the test that caused it. */
void pp_virtual_power_free (PpVirtualPower *self);

/* For emulators. A feed starts off. `volts` is 0 for off, and for a relay 1 for on. */
void pp_virtual_power_wire (PpVirtualPower *self, PpFeedKind kind);
void pp_virtual_power_feed (PpVirtualPower *self, PpFeedKind kind, double volts, gint64 time_us);
double pp_virtual_power_get_amps (const PpVirtualPower *self, PpFeedKind kind);

/* For the panel. The second is negative while the backlight is dark. */
void pp_virtual_power_show (PpVirtualPower *self, const PpFrame *frame, gint64 time_us);
double pp_virtual_power_seconds_lit (const PpVirtualPower *self, double time_us);

/* For tests and for `bench`. The first harm since the last call, or NULL. */
char *pp_virtual_power_take_harm (PpVirtualPower *self);
gboolean pp_virtual_power_is_anything_on (const PpVirtualPower *self);
guint pp_virtual_power_count_switchings (const PpVirtualPower *self, PpFeedKind kind, gboolean on);
