/* The instruments' own time for a unit, from the virtual panel's true behavior. */
#pragma once

#include "core/record/record.h"
#include "instruments/virtual/unit.h"

/* Each time that a still pattern is shown: a frame and a half, settling to 0.1 % and the slowest reading.
 * With `one_probe`, each reading needs its pattern shown anew, but white comes up while the probe travels. */
double floor_of_stills_s (const PpModel *model, const PpUnit *unit, const PpRecord *record,
                          gboolean one_probe);

/* For each transition: the time to 99 % in whole frames, and one frame more. */
double floor_of_transitions_s (const PpModel *model, const PpUnit *unit, const PpRecord *record);

/* The quickest way through the record's points for the emulated stage, from any of them. */
double floor_of_travel_s (const PpModel *model, const PpRecord *record);

/* From the start of the first reading to the end of the last reading or capture. */
double measuring_time_s (const PpRecord *record);

/* On the run's timeline. */
double last_reading_s (const PpRecord *record);
