/* Estimates the noise of samples whose true values are unknown. */
#pragma once

#include "core/waveform/waveform.h"

/* The standard deviation of white noise that would make neighbors differ as they do. Steps, slopes and rare
 * spikes do not count. */
double pp_noise_white (const PpWaveform *waveform);

/* The same for means of `block` samples, given per sample, so that slow noise counts too, as do spikes. */
double pp_noise_in_blocks (const PpWaveform *waveform, gsize block);

/* The standard deviation of normal noise, from the sizes of its values. Reorders them. */
double pp_noise_from_sizes (double *sizes, gsize n);
