/* Waveforms as the store keeps them: small, and enough to recompute their figures. */
#pragma once

#include "core/waveform/edge.h"
#include "core/waveform/waveform.h"

/* With the edge that was found in it, keeps what that edge needs, in at most 2.3 kB; backlight ripple is
 * divided out of it. With NULL, keeps the whole span, for flicker. */
GBytes *pp_waveform_pack (const PpWaveform *waveform, const PpEdge *edge);

PpWaveform *pp_waveform_unpack (GBytes *packed, GError **error);

/* Times a packed edge again, to the level that it was given, if any. */
gboolean pp_waveform_retime (GBytes *packed, PpThresholds thresholds, PpEdge *edge, GError **error);
