/* The first table of a CGATS file (.ti3, .ccss, .ccmx), read by lcms2. */
#pragma once

#include "core/color/spectrum.h"

typedef struct PpCgats PpCgats;

/* Whether decoded text is CGATS rather than a plain table. */
gboolean pp_cgats_is_cgats (const char *text);

/* `text` comes from core/text/text.h. `name` stands for the file in messages. */
PpCgats *pp_cgats_parse (const char *name, const char *text, GError **error);
void pp_cgats_free (PpCgats *self);

/* The file's first word, such as CTI3. */
const char *pp_cgats_get_type (const PpCgats *self);

/* NULL if absent. */
const char *pp_cgats_get_property (const PpCgats *self, const char *key);

int pp_cgats_count_rows (const PpCgats *self);
int pp_cgats_get_line (const PpCgats *self, int row);

gboolean pp_cgats_has_field (const PpCgats *self, const char *field);
gboolean pp_cgats_get_number (const PpCgats *self, int row, const char *field, double *value, GError **error);

/* The fields XYZ_X, XYZ_Y and XYZ_Z. */
gboolean pp_cgats_get_xyz (const PpCgats *self, int row, PpXyz *xyz, GError **error);

gboolean pp_cgats_has_spectra (const PpCgats *self);

/* In W/(sr m2 nm), from the file's mW. */
gboolean pp_cgats_get_spectrum (const PpCgats *self, int row, PpSpectrum *spectrum, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PpCgats, pp_cgats_free)
