/* Fits a picture to what a generator really sends. */
#pragma once

#include "core/model/geometry.h"

/* Each code becomes the nearest one of the new depth. */
PpPicture pp_picture_with_bits (const PpPicture *self, int bits);

/* Each rectangle keeps its share of the signal, and at least one pixel. */
PpPicture pp_picture_with_size (const PpPicture *self, int width, int height);
