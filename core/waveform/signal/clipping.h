/* Tells from the samples that they hit the end of the sensor's range, where no instrument says so. */
#pragma once

#include "core/waveform/waveform.h"

/* Whether samples pile up on the highest or lowest value although two steady parts of the signal show that
 * there would be noise there. */
gboolean pp_clipping_of_step (const PpWaveform *waveform, const PpWaveform *steady,
                              const PpWaveform *other_steady);

/* The same for the top of a steady signal, which has no quiet part to compare with: whether the samples below
 * the top take many values, and yet more of them pile up on it than any smooth crest would leave there. */
gboolean pp_clipping_of_crests (const PpWaveform *waveform);
