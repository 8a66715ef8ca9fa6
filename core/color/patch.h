/* Readings of plain colors on one display, as a file of measurements holds them. */
#pragma once

#include "core/color/correction.h"
#include "core/color/spectrum.h"

/* Drive levels, 0 to 1. */
typedef struct
{
  double r, g, b;
} PpPatchRgb;

/* The mean of all readings of one color at one place. */
typedef struct
{
  PpPatchRgb rgb;
  char *point;          /* the file's name for the place, such as "3" or "center", or NULL */
  double at_x, at_y;    /* fractions of the active area from its top left, or NAN */
  PpXyz xyz;            /* X and Z are NAN where the file gives luminance only */
  PpSpectrum *spectrum; /* on the scale of `xyz`, or NULL */
  guint n_readings;
} PpPatch;

typedef struct
{
  GPtrArray *patches; /* PpPatch, in the order of their first readings */
  guint n_readings;
  gboolean is_absolute; /* Y is in cd/m2; otherwise only ratios and chromaticities mean anything */
  char *instrument;     /* or NULL */
  GHashTable *index;
} PpPatchSet;

/* An ArgyllCMS .ti3 file or a table of readings, told apart by their content. */
PpPatchSet *pp_patch_set_load (const char *path, GError **error);
PpPatchSet *pp_patch_set_parse (const char *name, const void *bytes, gsize size, GError **error);

PpPatchSet *pp_patch_set_new (void);
void pp_patch_set_free (PpPatchSet *self);

/* Copies one reading in, or averages it into the patch of the same color and place. */
void pp_patch_set_add (PpPatchSet *self, const PpPatch *reading);

/* At 0.5, 0.5, or named "center", or with no place at all. */
gboolean pp_patch_is_at_center (const PpPatch *patch);

/* The patch of that color, or NULL. With `point`, at the place of that name; without, at the center. */
const PpPatch *pp_patch_set_find (const PpPatchSet *self, PpPatchRgb rgb, const char *point);

/* These take the patches at the center, and fail naming what is missing. */
gboolean pp_patch_set_get_four_colors (const PpPatchSet *self, PpFourColors *colors, GError **error);
gboolean pp_patch_set_fit_gamma (const PpPatchSet *self, double *gamma, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpPatchSet, pp_patch_set_free)
